/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Demangles a C++ or D name with libiberty. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* From libiberty's demangle.h, which is only there once binutils is unpacked. */
enum { WITH_PARAMETERS = 1 };
char *cplus_demangle_v3(const char *mangled, int options);
char *dlang_demangle(const char *mangled, int options);

int main(int argc, char **argv) {
  /* A copy, because AddressSanitizer does not know where an argument ends. */
  char *mangled = argc == 2 ? strdup(argv[1]) : NULL;
  if (!mangled)
    return EXIT_FAILURE;
  char *name = cplus_demangle_v3(mangled, WITH_PARAMETERS);
  if (!name)
    name = dlang_demangle(mangled, WITH_PARAMETERS);
  puts(name ? name : mangled);
  free(name);
  free(mangled);
  return EXIT_SUCCESS;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What GCC would find after inlining is not said a second time. GCC 11 cannot be stopped, because it
   looks for pragmas at the outermost call. */
/* { dg-require gcc>=12 } */
/* { dg-options "-O2 -Wall" } */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <string.h>

void fill(int *cells, int count) __attribute__((access(write_only, 1, 2)));
static void fill_some(int *cells, int count) { fill(cells, count); } /* { dg-warning "CWE-119" } */
void fill_too_many(void) {
  int cells[4];
  fill_some(cells, 5);
}

static int has_magic(const char *data, size_t size) {
  return memcmp(data, "GIF8", size) == 0; /* { dg-warning "CWE-119" } */
}
int compare_too_many(const char *data) { return has_magic(data, 12); }

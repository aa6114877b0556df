/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs a file of JavaScript in Duktape, and prints the value of its last expression. */
#include "read_text.h"

#include <duktape.h>
#include <sys/time.h>

/* Duktape seeds the pivots of its sort from the clock. With this one, every run does the same work.
 */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): those are reserved */
int gettimeofday(struct timeval *now, void *zone) {
  (void)zone;
  *now = (struct timeval){.tv_sec = 1};
  return 0;
}

int main(int argc, char **argv) {
  duk_context *context = duk_create_heap_default();
  if (!context)
    return EXIT_FAILURE;
  char *script = read_text_argument(argc, argv);
  int failed = duk_peval_string(context, script);
  fprintf(failed ? stderr : stdout, "%s\n", duk_safe_to_string(context, -1));
  duk_destroy_heap(context);
  free(script);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

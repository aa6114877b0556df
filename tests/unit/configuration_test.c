/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Naming how two configurations of GCC differ. */
#include "plugin/driver/configuration.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static void assert_difference(const char *built_for, const char *loaded_by, const char *expected) {
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  configuration_write_difference(built_for, loaded_by, out);
  fclose(out);
  assert_string_equal(text, expected);
  free(text);
}

static void shared_words_are_left_out(void **state) {
  (void)state;
  assert_difference("configure -v --enable-lto --target=x86", "configure --target=arm  -v",
                    "  built for: --enable-lto\n"
                    "             --target=x86\n"
                    "  loaded by: --target=arm\n");
  assert_difference("--enable", "--enable-lto --enable", "  loaded by: --enable-lto\n");
  assert_difference("-v", "", "  built for: -v\n");
}

static void quotes_keep_a_word_whole(void **state) {
  (void)state;
  assert_difference("--with='Debian 1' -v", "--with='Debian 2' -v 'open end",
                    "  built for: --with='Debian 1'\n"
                    "  loaded by: --with='Debian 2'\n"
                    "             'open end\n");
}

static void order_alone_is_said(void **state) {
  (void)state;
  assert_difference("a b", "b a",
                    "  The same words stand in another order, or another number of times.\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(shared_words_are_left_out),
      cmocka_unit_test(quotes_keep_a_word_whole),
      cmocka_unit_test(order_alone_is_said),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

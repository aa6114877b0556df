/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/options.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/scratch.h"

static Options with(const char *key, const char *value) {
  Options options = options_default();
  assert_null(options_set(&options, key, value));
  return options;
}

static void rejects(const char *key, const char *value, const char *message) {
  Options options = options_default();
  assert_owned_text_has(options_set(&options, key, value), message);
  assert_int_equal(options.solver.k, 2);
  assert_int_equal(options.level, 1);
  assert_int_equal(options.checks, default_checks());
}

static void defaults(void **state) {
  (void)state;
  Options options = options_default();
  assert_int_equal(options.solver.context, CONTEXT_CALL_STRINGS);
  assert_int_equal(options.solver.domain, DOMAIN_PRODUCT);
  assert_true(options.solver.budget == BUDGET_AUTOMATIC);
  assert_false(options.annotate || options.verify || options.stats || options.help);
  assert_false(options.dump.wanted || options.dot.wanted || options.sarif.wanted);
}

static void numbers_of_any_size(void **state) {
  (void)state;
  assert_int_equal(with("k", "0").solver.k, 0);
  assert_int_equal(with("k", "010").solver.k, 10);
  assert_int_equal(with("k", "inf").solver.k, K_UNBOUNDED);
  assert_int_equal(with("k", "4294967296").solver.k, K_UNBOUNDED);
  assert_int_equal(with("k", "99999999999999999999999999").solver.k, K_UNBOUNDED);
  assert_int_equal(with("level", "3").level, 3);
  assert_int_equal(with("budget", "0").solver.budget, 0);
  assert_true(with("budget", "99999999999999999999999999").solver.budget == UINT64_MAX - 1);
}

static void names_and_flags(void **state) {
  (void)state;
  assert_int_equal(with("context", "none").solver.context, CONTEXT_NONE);
  assert_int_equal(with("context", "functional").solver.context, CONTEXT_FUNCTIONAL);
  assert_int_equal(with("domain", "sign").solver.domain, DOMAIN_SIGN);
  assert_int_equal(with("domain", "sign-states").solver.domain, DOMAIN_SIGN_STATES);
  assert_true(with("annotate", NULL).annotate && with("verify", NULL).verify);
  assert_true(with("stats", NULL).stats && with("help", NULL).help);
  assert_true(with("dump", NULL).dump.wanted && with("dot", "a").dot.wanted);
  assert_null(with("sarif", NULL).sarif.path);
  assert_string_equal(with("sarif", "a b").sarif.path, "a b");
  assert_string_equal(with("focus", "main").focus, "main");
  assert_string_equal(with("baseline", "old").baseline, "old");
}

static void check_lists_apply_in_order(void **state) {
  (void)state;
  Options options = with("disable", "all");
  assert_int_equal(options.checks, 0);
  assert_null(options_set(&options, "enable", "shift,null,assert"));
  assert_null(options_set(&options, "disable", "null"));
  assert_int_equal(options.checks, 1 << CHECK_SHIFT | 1 << CHECK_ASSERT);
  assert_null(options_set(&options, "enable", "all"));
  assert_int_equal(options.checks, default_checks());
}

static void errors_name_the_nearest_spelling(void **state) {
  (void)state;
  rejects("levle", "2", "unknown argument 'levle'; did you mean 'level'?");
  rejects("K", "2", "did you mean 'k'?");
  rejects("domain", "intervals", "bad value 'intervals' for argument 'domain'");
  rejects("domain", "intervals", "did you mean 'interval'?");
  rejects("context", "call_string", "did you mean 'call-strings'?");
  rejects("disable", "null,shfit", "'shfit' is not one of");
  rejects("disable", "null,shfit", "did you mean 'shift'?");
  rejects("disable", "div", "did you mean 'div-by-zero'?");
  rejects("level", "7", "did you mean '3'?");
  rejects("level", "-1", "did you mean '1'?");
}

static void malformed_values(void **state) {
  (void)state;
  const char *const bad[] = {"-1", "+1", " 1", "1x", "0x10", "2.5", "infinity"};
  for (size_t i = 0; i < COUNT_OF(bad); i++) {
    rejects("k", bad[i], "or 'inf'");
    rejects("budget", bad[i], "whole number");
  }
  rejects("k", NULL, "needs a value");
  rejects("sarif", "", "needs a value");
  rejects("sarif", "a=b.sari", "contains '='");
  rejects("disable", "null,", "'' is not one of");
  rejects("annotate", "0", "takes no value");
}

static void help_lists_everything(void **state) {
  (void)state;
  const char *const parts[] = {"k=N|inf", "dump[=FILE]", "baseline=FILE", "large-assumptions"};
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    assert_owned_text_has(options_help(), parts[i]);
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    assert_owned_text_has(options_help(), check_info(check)->name);
    assert_int_equal(with("disable", check_info(check)->name).checks,
                     default_checks() & ~check_bit(check));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(defaults),
      cmocka_unit_test(numbers_of_any_size),
      cmocka_unit_test(names_and_flags),
      cmocka_unit_test(check_lists_apply_in_order),
      cmocka_unit_test(errors_name_the_nearest_spelling),
      cmocka_unit_test(malformed_values),
      cmocka_unit_test(help_lists_everything),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

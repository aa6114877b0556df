/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a range fits a type, against each of its members. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/check/check.h"
#include "tests/support/random.h"

enum { TRIALS = 20000, WIDEST = 6 };

static IntType random_type(Random *dice) {
  uint8_t width = (uint8_t)random_between(dice, 2, WIDEST);
  return (IntType){width, random_percent(dice, 50)};
}

static void a_range_misses_a_type_as_its_members_do(void **state) {
  (void)state;
  Random dice = {1};
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType from = random_type(&dice), to = random_type(&dice);
    Number any = number_top(from), target = number_top(to);
    int64_t low = random_between(&dice, number_min(any), number_max(any));
    int64_t high = random_between(&dice, low, number_max(any));
    int64_t misses = 0;
    for (int64_t value = low; value <= high; value++)
      misses += value < number_min(target) || value > number_max(target);
    assert_int_equal(number_misses(number_between(from, low, high), to), misses == 0 ? TRUTH_NEVER
                                                                         : misses == high - low + 1
                                                                             ? TRUTH_ALWAYS
                                                                             : TRUTH_MAYBE);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_range_misses_a_type_as_its_members_do)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

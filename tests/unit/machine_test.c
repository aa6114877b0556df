/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/machine.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/exact.h"
#include "tests/support/samples.h"

static void check_operations(IntType type, Bits a, Bits b) {
  for (Operator op = OP_ADD; op <= OP_ABS; op++) {
    Outcome expected = exact_apply(op, type, a, b);
    Bits value = 0;
    assert_int_equal(machine_apply(op, type, a, b, &value), expected.valid);
    assert_true(value == expected.value);
    assert_int_equal(machine_overflows(op, type, a, b), expected.overflows);
  }
  for (Comparison comparison = CMP_EQ; comparison <= CMP_GE; comparison++) {
    bool expected = exact_compare(comparison, type, a, b);
    assert_int_equal(machine_compare(comparison, type, a, b), expected);
    assert_int_equal(machine_compare(comparison_negate(comparison), type, a, b), !expected);
    assert_int_equal(machine_compare(comparison_swap(comparison), type, b, a), expected);
  }
}

static void check_all_pairs(IntType type) {
  for (Bits i = 0; i <= machine_mask(type); i++)
    for (Bits j = 0; j <= machine_mask(type); j++)
      check_operations(type, machine_min(type) + i, machine_min(type) + j);
}

static void small_operations_are_exact(void **state) {
  (void)state;
  for (uint8_t width = 1; width <= 6; width++) {
    check_all_pairs((IntType){width, false});
    check_all_pairs((IntType){width, true});
  }
}

static void large_operations_are_exact(void **state) {
  (void)state;
  Random random = random_new(1);
  for (int round = 0; round < 20000; round++) {
    IntType type = sample_type(&random);
    Bits a = sample_value(&random, type);
    check_operations(type, a, sample_value(&random, type));
    check_operations(type, a, machine_wrap(type, random_below(&random, type.width)));
  }
}

static void values_convert_clamp_and_print(void **state) {
  (void)state;
  Random random = random_new(2);
  mpz_t exact;
  mpz_init(exact);
  for (int round = 0; round < 20000; round++) {
    IntType type = sample_type(&random);
    IntType other = sample_type(&random);
    Bits value = sample_value(&random, type);
    exact_set(exact, type, value);
    assert_true(machine_wrap(other, value) == exact_wrap(other, exact));
    int64_t limit = mpz_sgn(exact) < 0 ? INT64_MIN : INT64_MAX;
    assert_int_equal(machine_clamp(type, value),
                     mpz_fits_slong_p(exact) ? mpz_get_si(exact) : limit);
    char text[MACHINE_TEXT_SIZE];
    char expected[MACHINE_TEXT_SIZE + 1];
    assert_string_equal(machine_format(type, value, text), mpz_get_str(expected, 10, exact));
  }
  mpz_clear(exact);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_operations_are_exact),
      cmocka_unit_test(large_operations_are_exact),
      cmocka_unit_test(values_convert_clamp_and_print),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

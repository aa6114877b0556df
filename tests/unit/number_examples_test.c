/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/number.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

/* The property tests show that results are sound. These show that they are of use. */

#define INT ((IntType){32, true})
#define UNSIGNED ((IntType){32, false})
#define LONG ((IntType){64, true})
#define BOOL ((IntType){1, false})
#define BYTE ((IntType){8, false})
#define HUGE_INT ((IntType){128, true})

#define ASSERT_IN(projection, n, expected)                                                         \
  assert_string_equal(number_format(projection, n, (char[NUMBER_TEXT_SIZE]){0}), expected)
#define ASSERT_IS(n, expected) ASSERT_IN(KEEP_ALL, n, expected)

static Number range(int64_t low, int64_t high) {
  return number_between(INT, low, high);
}

static Number just(int64_t value) {
  return range(value, value);
}

static Number any(void) {
  return number_top(INT);
}

static Number around_zero(void) {
  return number_join(range(-3, -1), range(1, 3));
}

static Number apply(Operator op, Number a, Number b) {
  return number_apply(op, a, b, OVERFLOW_UNDEFINED);
}

static Number apply_in(Projection keep, Operator op, Number a, Number b) {
  return apply(op, number_project(keep, a), number_project(keep, b));
}

static Number operand_for(Operator op, Number a, Number b, Number result) {
  number_assume_result(op, result, &a, &b, OVERFLOW_UNDEFINED);
  return a;
}

static Number assuming(Number a, Comparison comparison, Number b) {
  number_assume(comparison, &a, &b);
  return a;
}

static void values_print_as_the_probe_shows_them(void **state) {
  (void)state;
  ASSERT_IS(just(-8), "-8");
  ASSERT_IS(any(), "unknown");
  ASSERT_IS(range(2, 1), "unreachable");
  ASSERT_IS(around_zero(), "[-3, -1] [1, 3]");
  ASSERT_IS(number_join(just(-7), just(7)), "[-7, -7] [7, 7]");
  ASSERT_IS(number_join(just(1), just(5)), "[1, 5]");
  ASSERT_IS(number_join(number_join(just(1), just(5)), just(13)), "[1, 13]; 1 mod 4");
  ASSERT_IS(number_between(BYTE, -5, 300), "unknown");
  ASSERT_IS(number_between(BYTE, -5, -1), "unreachable");
  ASSERT_IS(number_nonzero(HUGE_INT), "[-170141183460469231731687303715884105728, -1] "
                                      "[1, 170141183460469231731687303715884105727]");
  ASSERT_IN(KEEP_SIGN, any(), "{-,0,+}");
  ASSERT_IN(KEEP_SIGN, number_top(UNSIGNED), "{0,+}");
  ASSERT_IN(KEEP_SIGN, number_bottom(INT), "unreachable");
  ASSERT_IN(KEEP_CONSTANT, range(1, 2), "unknown");
  ASSERT_IN(KEEP_PARITY, just(-3), "odd");
  ASSERT_IN(KEEP_INTERVAL, around_zero(), "[-3, 3]");
}

static void single_domains_follow_the_textbook(void **state) {
  (void)state;
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_ADD, just(1), just(2)), "{+}");
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_SUB, just(5), just(2)), "{-,0,+}");
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_SUB, just(-5), range(0, 2)), "{-}");
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_MUL, around_zero(), around_zero()), "{-,+}");
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_MUL, any(), just(0)), "{0}");
  ASSERT_IN(KEEP_SIGN, apply_in(KEEP_SIGN, OP_DIV, just(6), just(2)), "{0,+}");
  ASSERT_IN(KEEP_PARITY, apply_in(KEEP_PARITY, OP_ADD, just(4), just(2)), "even");
  ASSERT_IN(KEEP_PARITY, apply_in(KEEP_PARITY, OP_MUL, just(3), just(5)), "odd");
  ASSERT_IN(KEEP_PARITY, apply_in(KEEP_PARITY, OP_MUL, any(), just(2)), "even");
  ASSERT_IN(KEEP_PARITY, apply_in(KEEP_PARITY, OP_DIV, just(4), just(2)), "unknown");
  ASSERT_IN(KEEP_INTERVAL, apply_in(KEEP_INTERVAL, OP_ADD, any(), just(1)), "unknown");
}

static void arithmetic_is_precise(void **state) {
  (void)state;
  ASSERT_IS(apply(OP_MUL, around_zero(), around_zero()), "[-9, -1] [1, 9]");
  ASSERT_IS(apply(OP_MUL, range(0, 9), just(12)), "[0, 108]; 0 mod 12");
  ASSERT_IS(apply(OP_DIV, just(12), range(0, 3)), "[4, 12]");
  ASSERT_IS(apply(OP_ABS, around_zero(), any()), "[1, 3]");
  ASSERT_IS(apply(OP_REM, any(), just(8)), "[-7, 7]");
  ASSERT_IS(apply(OP_REM, range(17, 19), just(8)), "[1, 3]");
  ASSERT_IS(apply(OP_SHL, just(1), range(0, 4)), "[1, 16]");
  ASSERT_IS(apply(OP_SHR, range(-64, -1), just(3)), "[-8, -1]");
  ASSERT_IS(apply(OP_MIN, any(), just(5)), "[-2147483648, 5]");
  ASSERT_IS(apply(OP_ADD, just(INT32_MAX), just(1)), "unknown");
  ASSERT_IS(number_apply(OP_ADD, just(INT32_MAX), just(1), OVERFLOW_WRAPS), "-2147483648");
  ASSERT_IS(apply(OP_ADD, number_between(BYTE, 250, 255), number_constant(BYTE, 10)), "[4, 9]");
  Number large = number_range(HUGE_INT, (Bits)1 << 126, ((Bits)1 << 126) + 2);
  ASSERT_IS(number_apply(OP_MUL, large, number_constant(HUGE_INT, 4), OVERFLOW_WRAPS),
            "[0, 8]; 0 mod 4");
}

static void bitwise_results_are_precise(void **state) {
  (void)state;
  ASSERT_IS(apply(OP_OR, any(), just(1)), "[-2147483647, -1] [1, 2147483647]; 1 mod 2");
  ASSERT_IS(apply(OP_AND, any(), just(63)), "[0, 63]");
  ASSERT_IS(apply(OP_AND, range(10, 100), just(~7)), "[8, 96]; 0 mod 8");
  ASSERT_IS(apply(OP_XOR, range(0, 5), just(8)), "[8, 13]");
  assert_true(number_possible_bits(apply(OP_AND, any(), just(0x70))) == 0x70);
}

static void nonzero_survives(void **state) {
  (void)state;
  Number nonzero = number_nonzero(INT);
  ASSERT_IN(KEEP_SIGN, number_convert(nonzero, LONG), "{-,+}");
  ASSERT_IN(KEEP_SIGN, number_convert(nonzero, UNSIGNED), "{+}");
  ASSERT_IN(KEEP_SIGN, number_convert(number_nonzero(UNSIGNED), INT), "{-,+}");
  ASSERT_IN(KEEP_SIGN, number_apply(OP_NEG, nonzero, nonzero, OVERFLOW_WRAPS), "{-,+}");
  ASSERT_IN(KEEP_SIGN, apply(OP_SHL, just(1), range(0, 31)), "{-,+}");
  ASSERT_IN(KEEP_SIGN, number_widen(just(1), around_zero(), (Thresholds){0}), "{-,+}");
}

static void widening_stops_at_thresholds(void **state) {
  (void)state;
  Thresholds thresholds = {(const int64_t[]){-20, 10, 100}, 3};
  ASSERT_IS(number_widen(range(0, 1), range(-1, 11), thresholds), "[-20, 100]");
  ASSERT_IS(number_widen(just(0), just(24), thresholds), "[0, 96]; 0 mod 24");
  ASSERT_IS(number_widen(range(5, 9), just(4), thresholds), "[1, 9]");
}

static void branches_narrow_operands(void **state) {
  (void)state;
  ASSERT_IS(assuming(range(-3, 3), CMP_NE, just(0)), "[-3, -1] [1, 3]");
  ASSERT_IS(assuming(range(1, 5), CMP_NE, just(5)), "[1, 4]");
  ASSERT_IS(operand_for(OP_ADD, any(), just(3), range(0, 9)), "[-3, 6]");
  ASSERT_IS(operand_for(OP_SUB, range(4, 9), just(4), number_nonzero(INT)), "[5, 9]");
  ASSERT_IS(operand_for(OP_ABS, any(), any(), range(1, 3)), "[-3, -1] [1, 3]");
  ASSERT_IS(operand_for(OP_MUL, any(), just(4), range(1, 17)), "[1, 4]");
  ASSERT_IS(operand_for(OP_DIV, any(), just(10), range(0, 2)), "[-9, 29]");
  ASSERT_IS(operand_for(OP_REM, range(0, 20), just(4), just(1)), "[1, 17]; 1 mod 4");
  ASSERT_IS(operand_for(OP_SHR, any(), just(4), just(0)), "[0, 15]");
  ASSERT_IS(operand_for(OP_MAX, any(), just(0), range(5, 6)), "[5, 6]");
  ASSERT_IS(operand_for(OP_XOR, any(), just(6), just(0)), "6");
  ASSERT_IS(operand_for(OP_AND, any(), just(~63), just(0)), "[0, 63]");
  ASSERT_IN(KEEP_SIGN, operand_for(OP_AND, any(), any(), number_nonzero(INT)), "{-,+}");
  ASSERT_IS(operand_for(OP_OR, any(), any(), just(0)), "0");
}

static void booleans_are_taken_apart(void **state) {
  (void)state;
  Number yes = number_constant(BOOL, 1);
  Number no = number_constant(BOOL, 0);
  Number either = number_top(BOOL);
  ASSERT_IS(operand_for(OP_AND, either, either, yes), "1");
  ASSERT_IS(operand_for(OP_AND, either, yes, no), "0");
  ASSERT_IS(operand_for(OP_OR, either, either, no), "0");
  ASSERT_IS(operand_for(OP_OR, either, no, yes), "1");
  ASSERT_IS(operand_for(OP_NOT, either, either, yes), "0");
}

/* GCC folds `x >= 1 && x <= 9` to `(unsigned)x + 4294967295 <= 8`. */
static Number after_range_test(Number x, Comparison comparison) {
  Number converted = number_convert(x, UNSIGNED);
  Number minus_one = number_constant(UNSIGNED, UINT32_MAX);
  Number sum =
      assuming(apply(OP_ADD, converted, minus_one), comparison, number_constant(UNSIGNED, 8));
  return number_assume_converted(x, operand_for(OP_ADD, converted, minus_one, sum));
}

static void conversions_are_undone(void **state) {
  (void)state;
  ASSERT_IS(after_range_test(any(), CMP_LE), "[1, 9]");
  ASSERT_IS(after_range_test(range(0, 9), CMP_GT), "0");
  ASSERT_IS(number_assume_converted(any(), number_between(LONG, -4, INT64_MAX)),
            "[-4, 2147483647]");
  ASSERT_IS(number_assume_converted(range(0, 255), number_between(BYTE, 3, 5)), "[3, 5]");
  ASSERT_IS(number_assume_converted(range(0, 600), number_constant(BYTE, 7)),
            "[7, 519]; 7 mod 256");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_print_as_the_probe_shows_them),
      cmocka_unit_test(single_domains_follow_the_textbook),
      cmocka_unit_test(arithmetic_is_precise),
      cmocka_unit_test(bitwise_results_are_precise),
      cmocka_unit_test(nonzero_survives),
      cmocka_unit_test(widening_stops_at_thresholds),
      cmocka_unit_test(branches_narrow_operands),
      cmocka_unit_test(booleans_are_taken_apart),
      cmocka_unit_test(conversions_are_undone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ranges of reals, against the host's floating point. */
#include "lattice/real.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include <float.h>
#include <math.h>
#include <string.h>

#include "tests/support/samples.h"

enum { MEMBERS = 3, ROUNDS = 3000 };

typedef struct {
  Number keys;
  double members[MEMBERS];
} Reals;

static const IntType truth_type = {1, false};

static double sample_real(Random *random) {
  static const double edges[] = {0,       0.5,     1,       0x1p31,   0x1p63,
                                 FLT_MAX, DBL_MAX, DBL_MIN, INFINITY, NAN};
  double value = random_percent(random, 25)
                     ? edges[random_below(random, sizeof edges / sizeof *edges)]
                     : ldexp(random_below(random, 1000), (int)random_between(random, -12, 30));
  return random_percent(random, 30) ? -value : value;
}

static Reals sample_reals(Random *random) {
  Reals reals = {.keys = number_bottom(REAL_KEY_TYPE)};
  bool constant = random_percent(random, 30);
  for (int i = 0; i < MEMBERS; i++) {
    reals.members[i] = constant && i ? reals.members[0] : sample_real(random);
    reals.keys = number_join(reals.keys, real_constant(reals.members[i]));
  }
  return reals;
}

static bool covers(Number keys, double value) {
  return number_leq(real_constant(value), keys);
}

static double concretely(RealOperator op, double a, double b) {
  const double results[REAL_OPERATOR_COUNT] = {[REAL_EQ] = a == b,
                                               [REAL_NE] = a != b,
                                               [REAL_LT] =
                                                   a<b, [REAL_LE] = a <= b, [REAL_GT] = a> b,
                                               [REAL_GE] = a >= b,
                                               [REAL_ADD] = a + b,
                                               [REAL_SUB] = a - b,
                                               [REAL_MUL] = a * b,
                                               [REAL_DIV] = a / b,
                                               [REAL_MIN] = fmin(a, b),
                                               [REAL_MAX] = fmax(a, b),
                                               [REAL_POW] = pow(a, b),
                                               [REAL_CONVERT] = a,
                                               [REAL_NEG] = -a,
                                               [REAL_ABS] = fabs(a),
                                               [REAL_FLOOR] = floor(a),
                                               [REAL_CEIL] = ceil(a),
                                               [REAL_TRUNC] = trunc(a),
                                               [REAL_ROUND] = round(a),
                                               [REAL_RINT] = rint(a),
                                               [REAL_SQRT] = sqrt(a),
                                               [REAL_EXP] = exp(a),
                                               [REAL_LOG] = log(a),
                                               [REAL_LOG2] = log2(a),
                                               [REAL_LOG10] = log10(a)};
  return results[op];
}

static void check_operator(RealOperator op, bool is_single, const Reals *a, const Reals *b) {
  Number claimed =
      real_apply((RealOperation){op, is_single, real_compares(op) ? truth_type : REAL_KEY_TYPE},
                 a->keys, b->keys);
  for (int i = 0; i < MEMBERS * MEMBERS; i++) {
    double result = concretely(op, a->members[i / MEMBERS], b->members[i % MEMBERS]);
    REQUIRE(real_symbol(op),
            real_compares(op) ? number_contains(claimed, result != 0)
                              : covers(claimed, is_single ? (float)result : result),
            a->keys, b->keys, claimed);
  }
}

static void operators_cover_their_results(void **state) {
  (void)state;
  Random random = random_new(1);
  for (int round = 0; round < ROUNDS; round++) {
    Reals a = sample_reals(&random);
    Reals b = sample_reals(&random);
    for (RealOperator op = REAL_EQ; op < REAL_OPERATOR_COUNT; op++)
      if (op < REAL_FROM_INTEGER || op >= REAL_CONVERT)
        check_operator(op, round % 2, &a, &b);
  }
}

static void a_comparison_keeps_the_members_that_pass(void **state) {
  (void)state;
  Random random = random_new(2);
  for (int round = 0; round < 10 * ROUNDS; round++) {
    Reals a = sample_reals(&random);
    Reals b = sample_reals(&random);
    RealOperator op = REAL_EQ + round % (REAL_GE - REAL_NONE);
    double x = a.members[0];
    double y = b.members[0];
    Number left = a.keys;
    Number right = b.keys;
    real_assume(op, concretely(op, x, y) != 0, &left, &right);
    /* Minus zero then goes by the key of zero. */
    REQUIRE(real_symbol(op),
            isnan(x) || isnan(y) || (covers(left, x + 0.0) && covers(right, y + 0.0)), a.keys,
            b.keys, left, right);
  }
}

static void conversions_cover_their_results(void **state) {
  (void)state;
  Random random = random_new(3);
  for (int round = 0; round < 10 * ROUNDS; round++) {
    IntType type = {(uint8_t)random_between(&random, 2, 64), round % 2};
    Reals reals = sample_reals(&random);
    long double whole = truncl(reals.members[0]);
    bool fits = whole >= (long double)(SignedBits)machine_min(type) &&
                whole <= (long double)(uint64_t)machine_max(type);
    Number integer =
        real_apply((RealOperation){REAL_TO_INTEGER, false, type}, reals.keys, reals.keys);
    REQUIRE("to integer", real_exceeds(reals.keys, type) != (fits ? TRUTH_ALWAYS : TRUTH_NEVER),
            reals.keys);
    REQUIRE("to integer", !fits || number_contains(integer, (Bits)(SignedBits)whole), reals.keys,
            integer);

    Sample sample = sample_number(&random, type);
    bool is_single = round % 4 < 2;
    Number keys = real_apply((RealOperation){REAL_FROM_INTEGER, is_single, REAL_KEY_TYPE},
                             sample.number, sample.number);
    for (unsigned i = 0; i < sample.count; i++) {
      SignedBits value = (SignedBits)sample.members[i];
      REQUIRE("from integer", covers(keys, is_single ? (float)value : (double)value), sample.number,
              keys);
    }
  }
}

static void bits_are_those_of_memory(void **state) {
  (void)state;
  Random random = random_new(4);
  for (int round = 0; round < 10 * ROUNDS; round++) {
    Reals reals = sample_reals(&random);
    bool is_single = round % 2;
    double value = is_single ? (float)reals.members[0] : reals.members[0];
    float single = (float)value;
    int64_t whole;
    int32_t half;
    memcpy(&whole, &value, sizeof whole);
    memcpy(&half, &single, sizeof half);
    Number bits = real_apply((RealOperation){REAL_TO_BITS, is_single, {is_single ? 32 : 64, true}},
                             reals.keys, reals.keys);
    Number back = real_apply((RealOperation){REAL_FROM_BITS, is_single, REAL_KEY_TYPE}, bits, bits);
    REQUIRE("pack", number_contains(bits, (Bits)(is_single ? half : whole)), reals.keys, bits);
    REQUIRE("unpack", covers(back, value), bits, back);
  }
}

static void known_values_stay_known(void **state) {
  (void)state;
  char text[REAL_TEXT_SIZE];
  Number product = real_apply((RealOperation){REAL_MUL, false, REAL_KEY_TYPE}, real_between(2, 7),
                              real_constant(0.1));
  const IntType int_type = {32, true};
  assert_true(
      number_equal(real_apply((RealOperation){REAL_TO_INTEGER, false, int_type}, product, product),
                   number_constant(int_type, 0)));
  assert_string_equal(real_format(real_constant(0.1F).low, text), "0.1");
  assert_string_equal(real_format(real_constant(-3e9).low, text), "-3000000000");
  assert_int_equal(real_exceeds(real_constant(0x1p31), int_type), TRUTH_ALWAYS);
  assert_int_equal(real_exceeds(real_constant(-0x1p31), int_type), TRUTH_NEVER);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(operators_cover_their_results),
      cmocka_unit_test(a_comparison_keeps_the_members_that_pass),
      cmocka_unit_test(conversions_cover_their_results),
      cmocka_unit_test(bits_are_those_of_memory),
      cmocka_unit_test(known_values_stay_known),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/number.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/exact.h"
#include "tests/support/samples.h"

enum { ROUNDS = 5000 };

typedef struct {
  Operator op;
  OverflowRule rule;
  const Sample *a, *b;
  Outcome outcomes[SAMPLE_MEMBERS][SAMPLE_MEMBERS];
  unsigned pairs, defined, overflowing;
} Trial;

/* Numbers the members of a with i, and those of b with j. */
#define FOR_MEMBER_PAIRS(a, b)                                                                     \
  for (unsigned i = 0; i < (a)->count; i++)                                                        \
    for (unsigned j = 0; j < (b)->count; j++)

static bool is_defined(const Trial *trial, Outcome outcome) {
  return outcome_is_defined(outcome, trial->a->number.type, trial->rule);
}

static Number result_of(const Trial *trial) {
  return number_apply(trial->op, trial->a->number, trial->b->number, trial->rule);
}

typedef void TrialProperty(const Trial *trial, Random *random);

static void run_trial(TrialProperty *property, Trial *trial, Random *random) {
  IntType type = trial->a->number.type;
  FOR_MEMBER_PAIRS(trial->a, trial->b) {
    Outcome outcome = exact_apply(trial->op, type, trial->a->members[i], trial->b->members[j]);
    trial->outcomes[i][j] = outcome;
    trial->pairs++;
    trial->defined += is_defined(trial, outcome);
    trial->overflowing += outcome.overflows;
  }
  property(trial, random);
}

static void for_operators(TrialProperty *property, const Sample *a, const Sample *b,
                          Random *random) {
  IntType type = a->number.type;
  Sample count = type.width > EXHAUSTIVE_WIDTH ? sample_count(random, type.width) : *b;
  for (Operator op = OP_ADD; op <= OP_ABS; op++) {
    const Sample *second = operator_shifts(op) ? &count : b;
    if (operator_is_unary(op) && number_is_bottom(b->number))
      continue;
    run_trial(property, &(Trial){.op = op, .rule = OVERFLOW_WRAPS, .a = a, .b = second}, random);
    if (type.is_signed)
      run_trial(property, &(Trial){.op = op, .rule = OVERFLOW_UNDEFINED, .a = a, .b = second},
                random);
  }
}

/* `holding` of the `tried` pairs have the property. */
static bool truth_agrees(Truth truth, unsigned holding, unsigned tried, bool complete) {
  if (truth == TRUTH_MAYBE)
    return !complete || (holding > 0 && holding < tried);
  return holding == (truth == TRUTH_ALWAYS ? tried : 0);
}

static void check_forward(const Trial *trial, Random *random) {
  (void)random;
  const char *name = operator_symbol(trial->op);
  Number a = trial->a->number;
  Number b = trial->b->number;
  Number result = result_of(trial);
  bool complete = trial->a->complete && trial->b->complete;
  require_canonical(result);
  REQUIRE(name, number_is_bottom(result) == (trial->pairs == 0), a, b, result);
  FOR_MEMBER_PAIRS(trial->a, trial->b) {
    Outcome outcome = trial->outcomes[i][j];
    if (is_defined(trial, outcome))
      REQUIRE(name, is_member(result, outcome.value), a, b, result);
    else if (operator_shifts(trial->op) || (complete && !trial->defined))
      REQUIRE(name, number_is_top(result), a, b, result);
  }
  if (trial->defined && number_is_constant(a) && number_is_constant(b))
    REQUIRE(name, number_is_constant(result), a, b, result);
  Truth overflows = number_overflows(trial->op, a, b);
  REQUIRE(name, truth_agrees(overflows, trial->overflowing, trial->pairs, complete), a, b);
}

static void forward_pair(const Sample *a, const Sample *b, Random *random) {
  for_operators(check_forward, a, b, random);
}

static void results_cover_every_defined_pair(void **state) {
  (void)state;
  for_sample_pairs(forward_pair, ROUNDS);
}

static Number grown(Number n, Random *random) {
  Bits value = random_percent(random, 50) ? sample_value(random, n.type) : n.high + n.modulus;
  return random_percent(random, 30) ? n : number_join(n, number_constant(n.type, value));
}

/* Operands for which no pair is defined give top, and larger ones may give less, so they are
   exempt. So are types over 64 bits, whose join is not the least upper bound. */
static void check_monotone(const Trial *trial, Random *random) {
  if (!trial->defined || trial->a->number.type.width > 64)
    return;
  Number a = grown(trial->a->number, random);
  Number b = grown(trial->b->number, random);
  Number result = number_apply(trial->op, a, b, trial->rule);
  REQUIRE(operator_symbol(trial->op), number_leq(result_of(trial), result), trial->a->number,
          trial->b->number, result_of(trial), a, b, result);
}

static void monotone_pair(const Sample *a, const Sample *b, Random *random) {
  for_operators(check_monotone, a, b, random);
}

static void results_are_monotone(void **state) {
  (void)state;
  for_sample_pairs(monotone_pair, ROUNDS);
}

static bool must_keep(const Trial *trial, Outcome outcome, Number result) {
  if (is_defined(trial, outcome))
    return is_member(result, outcome.value);
  bool none_defined = trial->a->complete && trial->b->complete && !trial->defined;
  return !outcome.valid || none_defined;
}

static void check_backward_from(const Trial *trial, Number result) {
  const char *name = operator_symbol(trial->op);
  Number a = trial->a->number;
  Number b = trial->b->number;
  number_assume_result(trial->op, result, &a, &b, trial->rule);
  require_canonical(a);
  require_canonical(b);
  REQUIRE(name, number_leq(a, trial->a->number) && number_leq(b, trial->b->number),
          trial->a->number, trial->b->number, result, a, b);
  FOR_MEMBER_PAIRS(trial->a, trial->b)
  if (must_keep(trial, trial->outcomes[i][j], result))
    REQUIRE(name, is_member(a, trial->a->members[i]) && is_member(b, trial->b->members[j]),
            trial->a->number, trial->b->number, result, a, b);
}

/* Assumes one real summary, then more and more besides. */
static void check_backward(const Trial *trial, Random *random) {
  if (!trial->pairs)
    return;
  const Outcome *row = trial->outcomes[random_below(random, trial->a->count)];
  Number result =
      number_constant(trial->a->number.type, row[random_below(random, trial->b->count)].value);
  for (int step = 0; step < 3; step++) {
    check_backward_from(trial, result);
    result = grown(result, random);
  }
}

static void backward_pair(const Sample *a, const Sample *b, Random *random) {
  for_operators(check_backward, a, b, random);
}

static void assuming_a_result_keeps_its_operands(void **state) {
  (void)state;
  for_sample_pairs(backward_pair, ROUNDS);
}

static void check_comparison(Comparison comparison, const Sample *a, const Sample *b) {
  const char *name = comparison_symbol(comparison);
  Number x = a->number;
  Number y = b->number;
  number_assume(comparison, &x, &y);
  require_canonical(x);
  require_canonical(y);
  REQUIRE(name, number_leq(x, a->number) && number_leq(y, b->number), a->number, b->number, x, y);
  unsigned holding = 0;
  Number least = number_bottom(x.type);
  FOR_MEMBER_PAIRS(a, b) {
    if (!exact_compare(comparison, x.type, a->members[i], b->members[j]))
      continue;
    holding++;
    least = number_join(least, number_constant(x.type, a->members[i]));
    REQUIRE(name, is_member(x, a->members[i]) && is_member(y, b->members[j]), a->number, b->number,
            x, y);
  }
  bool complete = a->complete && b->complete;
  REQUIRE(name, !complete || number_equal(x, least), a->number, b->number, x, least);
  Truth truth = number_compare(comparison, a->number, b->number);
  REQUIRE(name, truth_agrees(truth, holding, a->count * b->count, complete), a->number, b->number);
}

static void comparison_pair(const Sample *a, const Sample *b, Random *random) {
  (void)random;
  for (Comparison comparison = CMP_EQ; comparison <= CMP_GE; comparison++)
    check_comparison(comparison, a, b);
}

static void comparisons_are_decided_and_assumed(void **state) {
  (void)state;
  for_sample_pairs(comparison_pair, ROUNDS);
}

static void check_conversion(const Sample *source, IntType to, Random *random) {
  Number n = source->number;
  Number result = number_convert(n, to);
  require_canonical(result);
  if (n.type.width <= 64 && to.width <= 64)
    REQUIRE("monotone", number_leq(result, number_convert(grown(n, random), to)), n, result);
  for (unsigned i = 0; i < source->count; i++) {
    Bits value = exact_convert(n.type, source->members[i], to);
    REQUIRE("forward", is_member(result, value), n, result);
    Number assumed = grown(grown(number_constant(to, value), random), random);
    Number kept = number_assume_converted(n, assumed);
    require_canonical(kept);
    REQUIRE("backward", is_member(kept, source->members[i]) && number_leq(kept, n), n, assumed,
            kept);
  }
}

static void conversion_pair(const Sample *a, const Sample *b, Random *random) {
  uint8_t small = (uint8_t)random_between(random, 1, EXHAUSTIVE_WIDTH + 1);
  check_conversion(a, sample_type(random), random);
  check_conversion(a, (IntType){small, random_percent(random, 50)}, random);
  check_conversion(b, (IntType){b->number.type.width, !b->number.type.is_signed}, random);
}

static void conversions_cover_both_ways(void **state) {
  (void)state;
  for_sample_pairs(conversion_pair, ROUNDS);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(results_cover_every_defined_pair),
      cmocka_unit_test(results_are_monotone),
      cmocka_unit_test(assuming_a_result_keeps_its_operands),
      cmocka_unit_test(comparisons_are_decided_and_assumed),
      cmocka_unit_test(conversions_cover_both_ways),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

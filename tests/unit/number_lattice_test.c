/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/number.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/support/vector.h"
#include "tests/support/samples.h"

enum { ROUNDS = 30000 };

/* Wider types cannot store every modulus, so they have bounds but not always best ones. */
static bool has_best_bounds(Number n) {
  return n.type.width <= 64;
}

static bool all_are_members(const Sample *sample, Number n) {
  for (unsigned i = 0; i < sample->count; i++)
    if (!is_member(n, sample->members[i]))
      return false;
  return true;
}

static void check_order(const Sample *a, const Sample *b, Random *random) {
  Number x = a->number;
  Number y = b->number;
  require_canonical(x);
  REQUIRE("made to cover", all_are_members(a, x), x);
  bool included = all_are_members(a, y);
  REQUIRE("order", number_leq(x, y) ? included : !included || !a->complete, x, y);
  REQUIRE("antisymmetry", (number_leq(x, y) && number_leq(y, x)) == number_equal(x, y), x, y);
  REQUIRE("ends", number_leq(number_bottom(x.type), x) && number_leq(x, number_top(x.type)), x);
  REQUIRE("top", number_is_top(x) == number_equal(x, number_top(x.type)), x);
  Bits value = sample_value(random, x.type);
  REQUIRE("contains", number_contains(x, value) == is_member(x, value), x);
  for (unsigned i = 0; i < a->count; i++)
    REQUIRE("bits", !(a->members[i] & machine_mask(x.type) & ~number_possible_bits(x)), x);
}

static void order_is_inclusion(void **state) {
  (void)state;
  for_sample_pairs(check_order, ROUNDS);
}

static void check_bounds(const Sample *a, const Sample *b, Random *random) {
  (void)random;
  Number x = a->number;
  Number y = b->number;
  Number joined = number_join(x, y);
  Number met = number_meet(x, y);
  require_canonical(joined);
  require_canonical(met);
  REQUIRE("join", all_are_members(a, joined) && all_are_members(b, joined), x, y, joined);
  REQUIRE("join", number_leq(x, joined) && number_leq(y, joined), x, y, joined);
  REQUIRE("meet", number_leq(met, x) && (number_leq(met, y) || !has_best_bounds(x)), x, y, met);
  for (unsigned i = 0; i < a->count; i++)
    REQUIRE("meet", is_member(met, a->members[i]) || !is_member(y, a->members[i]), x, y, met);
  REQUIRE("absorption", number_leq(number_meet(joined, x), joined), x, joined);
  REQUIRE("absorption", number_leq(x, number_meet(joined, x)), x, joined);
}

static void join_and_meet_are_bounds(void **state) {
  (void)state;
  for_sample_pairs(check_bounds, ROUNDS);
}

static void check_shared_member(const Sample *a, const Sample *b, Random *random) {
  Number shared = number_constant(a->number.type, sample_value(random, a->number.type));
  Number met = number_meet(number_join(a->number, shared), number_join(b->number, shared));
  require_canonical(met);
  REQUIRE("meet", is_member(met, shared.low), a->number, b->number, shared, met);
}

static void meet_keeps_a_shared_member(void **state) {
  (void)state;
  for_sample_pairs(check_shared_member, ROUNDS);
}

typedef Number Bound(Number, Number);

static void check_laws_of(const char *name, Bound *op, Bound *dual, Number x, Number y, Number z) {
  REQUIRE(name, number_equal(op(x, x), x), x);
  REQUIRE(name, number_equal(op(x, y), op(y, x)), x, y);
  REQUIRE(name, number_equal(op(x, op(y, z)), op(op(x, y), z)), x, y, z);
  REQUIRE(name, number_equal(op(x, dual(x, y)), x), x, y);
}

static void check_laws(const Sample *a, const Sample *b, Random *random) {
  if (!has_best_bounds(a->number))
    return;
  Number third = sample_number(random, a->number.type).number;
  check_laws_of("join", number_join, number_meet, a->number, b->number, third);
  check_laws_of("meet", number_meet, number_join, a->number, b->number, third);
}

static void lattice_laws_hold(void **state) {
  (void)state;
  for_sample_pairs(check_laws, ROUNDS);
}

static void check_projections(const Sample *a, const Sample *b, Random *random) {
  (void)random;
  Number x = a->number;
  for (Projection keep = KEEP_ALL; keep <= KEEP_INTERVAL; keep++) {
    Number projected = number_project(keep, x);
    Number other = number_project(keep, b->number);
    require_canonical(projected);
    REQUIRE("covers", number_leq(x, projected), x, projected);
    REQUIRE("idempotent", number_equal(number_project(keep, projected), projected), x, projected);
    REQUIRE("least", !number_leq(x, other) || number_leq(projected, other), x, projected, other);
  }
}

static void projection_is_the_least_cover(void **state) {
  (void)state;
  for_sample_pairs(check_projections, ROUNDS / 3);
}

static const int64_t STOPS[] = {INT64_MIN, -1000, -2, 0, 3, 100, 70000, INT64_MAX};
static const Thresholds THRESHOLDS = {STOPS, COUNT_OF(STOPS)};

/* The least growth of one factor: a step beyond a bound, or a step half as long. */
static Number slightly_more(Number n, Random *random) {
  const Bits choices[] = {n.low - n.modulus, n.high + n.modulus, n.low + n.modulus / 2, 0};
  return number_constant(n.type, choices[random_below(random, COUNT_OF(choices))]);
}

static void check_widening(const Sample *a, const Sample *b, Random *random) {
  /* Each threshold, each change of modulus, each sign and each end of the type. */
  enum { MOST_CHANGES = COUNT_OF(STOPS) + 8 + 3 + 2 };
  Number current = a->number;
  Number next = b->number;
  unsigned changes = 0;
  for (int step = 0; step < 60; step++) {
    Number widened = number_widen(current, next, THRESHOLDS);
    REQUIRE("covers", number_leq(current, widened) && number_leq(next, widened), current, next);
    changes += !number_equal(widened, current);
    current = widened;
    next = slightly_more(current, random);
  }
  require_canonical(current);
  REQUIRE("ends", changes <= MOST_CHANGES, a->number, b->number);
}

static void widening_covers_and_ends(void **state) {
  (void)state;
  for_sample_pairs(check_widening, ROUNDS / 10);
}

static void widening_cuts_a_chain_of_moduli(void **state) {
  (void)state;
  IntType type = {64, false};
  Number current = number_constant(type, 0);
  unsigned changes = 0;
  for (int bit = 63; bit >= 0; bit--) {
    Number widened = number_widen(current, number_constant(type, (Bits)1 << bit), (Thresholds){0});
    changes += !number_equal(widened, current);
    current = widened;
  }
  assert_int_equal(current.modulus, 1);
  assert_in_range(changes, 1, 8);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(order_is_inclusion),
      cmocka_unit_test(join_and_meet_are_bounds),
      cmocka_unit_test(meet_keeps_a_shared_member),
      cmocka_unit_test(lattice_laws_hold),
      cmocka_unit_test(projection_is_the_least_cover),
      cmocka_unit_test(widening_covers_and_ends),
      cmocka_unit_test(widening_cuts_a_chain_of_moduli),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

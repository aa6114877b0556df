/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The values of the input analysis, against concrete arithmetic on types of a few bits. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/taint/value.h"
#include "tests/support/exact.h"
#include "tests/support/small_store.h"

enum { TRIALS = 4000, WIDEST = 5, SOME_TRACE = 1 };

static SmallStore small;
static Store *const store = &small.store;
static Random dice;

#define FOR_MEMBERS(x, range)                                                                      \
  for (int64_t x = -(1 << WIDEST); (x) < 1 << WIDEST; (x)++)                                       \
    if (has(range, x))

static bool has(ValueId range, int64_t value) {
  if (!range_is_number(range))
    return range == VALUE_ANY;
  Number number = *number_at(store, range);
  return value >= number_min(number) && value <= number_max(number) &&
         number_contains(number, machine_wrap(number.type, (Bits)value));
}

static int64_t least(ValueId range) {
  return number_min(*number_at(store, range));
}

static int64_t greatest(ValueId range) {
  return number_max(*number_at(store, range));
}

static Type type_of(IntType type) {
  return (Type){TYPE_INTEGER, type};
}

static IntType random_type(void) {
  uint8_t width = (uint8_t)random_between(&dice, 2, WIDEST);
  return (IntType){width, random_percent(&dice, 50)};
}

/* Not empty. Joining a few members gives constants and strides as well as intervals. */
static ValueId random_part(ValueId whole) {
  IntType type = number_at(store, whole)->type;
  ValueId part = random_percent(&dice, 20) ? whole : VALUE_NONE;
  for (int64_t wanted = random_between(&dice, 1, 3); wanted > 0;) {
    int64_t member = random_between(&dice, least(whole), greatest(whole));
    if (has(whole, member)) {
      part = value_join(store, part, range_between(store, type, member, member));
      wanted--;
    }
  }
  return part;
}

static TaintValue random_chosen(IntType type) {
  TaintValue value = {.all = random_part(range_top(store, type_of(type)))};
  return taint_with_input(value, random_part(value.all), INPUT_DECLARED, SOME_TRACE);
}

static TaintValue random_value(IntType type) {
  TaintValue value = random_chosen(type);
  value.input_source = (uint8_t)random_between(&dice, INPUT_OUTSIDE, INPUT_DECLARED);
  if (random_percent(&dice, 10))
    value.input.range = VALUE_NONE;
  if (random_percent(&dice, 30))
    value = taint_with_input(value, VALUE_NONE, INPUT_NONE, 0);
  if (random_percent(&dice, 40)) {
    value.own = (Evidence){random_part(value.all), SOME_TRACE};
    value.own_source = (uint8_t)random_between(&dice, OWN_BELIEF, OWN_COUNTER);
  }
  if (random_percent(&dice, 30))
    value.flags = random_next(&dice) & (TAINT_RELATED | TAINT_COUNTED);
  if (value.input_source && random_percent(&dice, 10))
    value.flags |= TAINT_BITS;
  return value;
}

static void assert_within(ValueId part, ValueId whole) {
  FOR_MEMBERS(x, part) {
    assert_true(has(whole, x));
  }
}

static void assert_well_formed(TaintValue value) {
  assert_within(value.input.range, value.all);
  assert_within(value.own.range, value.all);
  assert_true(!value.input.range || (value.input_source && value.input.trace));
  assert_true(!value.own.range || (value.own_source && value.own.trace));
}

static Outcome concrete(Operator op, IntType type, int64_t x, int64_t y) {
  return exact_apply(op, type, machine_wrap(type, (Bits)x), machine_wrap(type, (Bits)y));
}

static void arithmetic_covers_every_result(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType type = random_type();
    Operator op = (Operator)random_below(&dice, OP_ABS + 1);
    OverflowRule rule = random_percent(&dice, 50) ? OVERFLOW_UNDEFINED : OVERFLOW_WRAPS;
    TaintValue a = random_value(type);
    TaintValue b = operator_is_unary(op) ? a : random_value(type);
    TaintValue result = taint_apply(store, op, rule, a, b, random_percent(&dice, 20));
    assert_well_formed(result);
    assert_true(taint_has_evidence(a) || taint_has_evidence(b) || !taint_has_evidence(result));
    FOR_MEMBERS(x, a.all) FOR_MEMBERS(y, b.all) {
      Outcome outcome = concrete(op, type, x, y);
      if (outcome_is_defined(outcome, type, rule))
        assert_true(has(result.all, machine_clamp(type, outcome.value)));
    }
  }
}

static void the_ends_of_evidence_are_reached(void **state) {
  (void)state;
  int checked = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType type = random_type();
    Operator op = (Operator)random_between(&dice, OP_ADD, OP_MUL);
    TaintValue a = random_chosen(type);
    TaintValue b = random_chosen(type);
    int64_t low = INT64_MAX, high = INT64_MIN;
    bool wraps = false;
    FOR_MEMBERS(x, a.input.range) FOR_MEMBERS(y, b.input.range) {
      Outcome outcome = concrete(op, type, x, y);
      int64_t value = machine_clamp(type, outcome.value);
      wraps |= outcome.overflows;
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    if (wraps)
      continue;
    TaintValue result = taint_apply(store, op, OVERFLOW_UNDEFINED, a, b, false);
    assert_true(taint_is_chosen(result));
    assert_int_equal(least(result.input.range), low);
    assert_int_equal(greatest(result.input.range), high);
    checked++;
  }
  assert_true(checked > TRIALS / 10);
}

/* As in `x - x`, or `end - start` after `start <= end`. */
static void tied_operands_give_no_extremes(void **state) {
  (void)state;
  TaintValue a = taint_unknown(store, type_of((IntType){32, true}));
  a = taint_with_input(a, range_between(store, (IntType){32, true}, 0, 9), INPUT_READER,
                       SOME_TRACE);
  assert_int_equal(least(taint_apply(store, OP_SUB, OVERFLOW_WRAPS, a, a, false).input.range), -9);
  assert_false(taint_is_chosen(taint_apply(store, OP_SUB, OVERFLOW_WRAPS, a, a, true)));
  a.flags = TAINT_RELATED;
  assert_false(taint_is_chosen(taint_apply(store, OP_SUB, OVERFLOW_WRAPS, a, a, false)));
}

static void assert_joins(ValueId joined, ValueId a, ValueId b) {
  assert_within(a, joined);
  assert_within(b, joined);
  if (joined) {
    assert_true(has(a, least(joined)) || has(b, least(joined)));
    assert_true(has(a, greatest(joined)) || has(b, greatest(joined)));
  }
}

/* Evidence from outside counts only while there is no better. */
static ValueId input_beside(TaintValue value, TaintValue other) {
  bool outweighed = value.input_source == INPUT_OUTSIDE && other.input_source > INPUT_OUTSIDE;
  return outweighed ? VALUE_NONE : value.input.range;
}

static void a_join_covers_both_and_invents_no_extreme(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType type = random_type();
    TaintValue a = random_value(type);
    TaintValue b = random_value(type);
    TaintValue joined = taint_join(store, a, b);
    assert_well_formed(joined);
    assert_joins(joined.all, a.all, b.all);
    assert_joins(joined.input.range, input_beside(a, b), input_beside(b, a));
    assert_joins(joined.own.range, a.own.range, b.own.range);
    assert_true(taint_equal(taint_join(store, joined, b), joined));
    assert_true(taint_equal(taint_join(store, (TaintValue){0}, a), a));
  }
}

static void restricting_keeps_just_the_common_members(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType type = random_type();
    TaintValue value = random_value(type);
    ValueId all = random_part(range_top(store, type_of(type)));
    ValueId witnessed = random_part(range_top(store, type_of(type)));
    TaintValue left = taint_restrict(store, value, all, witnessed);
    assert_well_formed(left);
    FOR_MEMBERS(x, VALUE_ANY) {
      bool passes = has(all, x) && has(witnessed, x);
      assert_int_equal(has(left.all, x), has(value.all, x) && has(all, x));
      assert_int_equal(has(left.input.range, x), has(value.input.range, x) && passes);
      assert_int_equal(has(left.own.range, x), has(value.own.range, x) && passes);
    }
  }
}

static void assert_converts(ValueId before, ValueId after, IntType to) {
  assert_true(before || !after);
  FOR_MEMBERS(x, before) {
    assert_true(has(after, machine_clamp(to, machine_wrap(to, (Bits)x))));
  }
  if (before && number_fits(*number_at(store, before), to))
    assert_within(after, before);
}

static void a_conversion_takes_each_part_along(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    TaintValue value = random_value(random_type());
    IntType to = random_type();
    TaintValue result = taint_convert(store, value, type_of(to));
    assert_true(taint_has_type(store, result, type_of(to)));
    assert_well_formed(result);
    assert_converts(value.all, result.all, to);
    assert_converts(value.own.range, result.own.range, to);
    if (!(value.flags & TAINT_BITS))
      assert_converts(value.input.range, result.input.range, to);
  }
}

static void raw_input_reads_as_any_value(void **state) {
  (void)state;
  Type byte = type_of((IntType){8, false});
  TaintValue raw =
      taint_with_input((TaintValue){.all = VALUE_ANY}, RAW_INPUT, INPUT_DECLARED, SOME_TRACE);
  TaintValue read = taint_reinterpret(store, raw, byte);
  assert_int_equal(read.input.range, range_top(store, byte));
  assert_int_equal(least(taint_reinterpret(store, read, type_of((IntType){8, true})).input.range),
                   -128);
  assert_false(taint_has_evidence(taint_reinterpret(store, read, type_of((IntType){16, false}))));
}

static bool passes_some(Comparison comparison, IntType type, int64_t x, ValueId bounds) {
  bool passes = false;
  FOR_MEMBERS(y, bounds) {
    passes |=
        exact_compare(comparison, type, machine_wrap(type, (Bits)x), machine_wrap(type, (Bits)y));
  }
  return passes;
}

static void the_ends_of_what_passes_do_pass(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    IntType type = random_type();
    Comparison comparison = (Comparison)random_below(&dice, 6);
    TaintValue a = random_chosen(type);
    TaintValue b = random_chosen(type);
    bool is_constant = range_is_constant(store, b.all);
    ValueId passing = range_meet(store, a.all, taint_passing(store, comparison, a, b));
    /* Against a variable, an equality says nothing of what input can choose. */
    if (!is_constant && (comparison == CMP_EQ || comparison == CMP_NE)) {
      assert_int_equal(passing, comparison == CMP_EQ ? VALUE_NONE : a.all);
      continue;
    }
    FOR_MEMBERS(x, a.all) {
      assert_true(has(passing, x) || !passes_some(comparison, type, x, b.input.range));
    }
    if (passing) {
      assert_true(passes_some(comparison, type, least(passing), b.input.range));
      assert_true(passes_some(comparison, type, greatest(passing), b.input.range));
    }
  }
}

static void an_unknown_bound_lets_only_small_values_pass(void **state) {
  (void)state;
  TaintValue unknown = taint_unknown(store, type_of((IntType){32, false}));
  TaintValue chosen = taint_with_input(unknown, unknown.all, INPUT_DECLARED, SOME_TRACE);
  ValueId passing = taint_passing(store, CMP_LT, chosen, unknown);
  assert_int_equal(least(passing), 0);
  assert_int_equal(greatest(passing), 1);
  assert_false(has(taint_passing(store, CMP_GT, chosen, unknown), 0));
}

static int set_up(void **state) {
  (void)state;
  small_store_init(&small);
  dice = random_new(1);
  return 0;
}

static int tear_down(void **state) {
  (void)state;
  small_store_free(&small);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(arithmetic_covers_every_result),
      cmocka_unit_test(the_ends_of_evidence_are_reached),
      cmocka_unit_test(tied_operands_give_no_extremes),
      cmocka_unit_test(a_join_covers_both_and_invents_no_extreme),
      cmocka_unit_test(restricting_keeps_just_the_common_members),
      cmocka_unit_test(a_conversion_takes_each_part_along),
      cmocka_unit_test(raw_input_reads_as_any_value),
      cmocka_unit_test(the_ends_of_what_passes_do_pass),
      cmocka_unit_test(an_unknown_bound_lets_only_small_values_pass),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}

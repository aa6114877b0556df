/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/linear.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/exact.h"
#include "tests/support/samples.h"

enum { ROUNDS = 20000, INPUTS = 8 };

/* An element of the flat lattice of constants. */
typedef struct {
  FormKind kind;
  Bits value;
} Flat;

static const Flat UNKNOWN = {FORM_TOP, 0};

static bool flat_equal(Flat a, Flat b) {
  return a.kind == b.kind && a.value == b.value;
}

static Flat flat_join(Flat a, Flat b) {
  if (a.kind == FORM_BOTTOM)
    return b;
  return b.kind == FORM_BOTTOM || flat_equal(a, b) ? a : UNKNOWN;
}

/* What a form means, by GMP. */
static Flat value_at(LinearForm form, IntType input_type, Bits input) {
  if (form.kind != FORM_LINE)
    return (Flat){form.kind, 0};
  mpz_t x, guard, slope, value;
  mpz_inits(x, guard, slope, value, NULL);
  exact_set(x, input_type, input);
  exact_set(guard, (IntType){128, false}, form.guard);
  exact_set(slope, (IntType){128, true}, form.slope);
  exact_set(value, form.type, form.offset);
  mpz_addmul(value, slope, x);
  Flat flat = {FORM_LINE, exact_wrap(form.type, value)};
  bool guarded = mpz_congruent_2exp_p(x, guard, form.guard_width);
  mpz_clears(x, guard, slope, value, NULL);
  return guarded ? flat : UNKNOWN;
}

static Flat at(LinearForm form, Bits input) {
  return value_at(form, form.type, input);
}

static LinearForm line_through(Random *random, IntType type, Bits x, Bits y) {
  Bits slope = sample_value(random, type);
  return form_line(type, slope, y - slope * x);
}

/* Often the join of lines that cross at `x`. */
static LinearForm sample_form(Random *random, IntType type, Bits x) {
  if (random_percent(random, 6))
    return random_percent(random, 50) ? form_top(type) : form_bottom(type);
  Bits y = sample_value(random, type);
  LinearForm form = line_through(random, type, x, y);
  return random_percent(random, 50) ? form : form_join(form, line_through(random, type, x, y));
}

typedef struct {
  Random random;
  IntType type;
  LinearForm f, g, h;
  Bits inputs[INPUTS]; /* every value, if the type has so few */
} Trial;

static void for_trials(void property(Trial *)) {
  Trial trial = {.random = random_new(7)};
  Random *random = &trial.random;
  for (int round = 0; round < ROUNDS; round++) {
    IntType type = sample_type(random);
    if (round % 2)
      type.width = (uint8_t)random_between(random, 1, 3);
    Bits x = sample_value(random, type);
    for (unsigned i = 0; i < INPUTS; i++)
      trial.inputs[i] =
          machine_wrap(type, x + (type.width <= 3 || !i ? i : sample_value(random, type)));
    trial.type = type;
    trial.f = sample_form(random, type, x);
    trial.g = sample_form(random, type, x);
    trial.h = sample_form(random, type, x);
    property(&trial);
  }
}

static void check_line(Trial *t) {
  Bits slope = sample_value(&t->random, t->type);
  Bits product = exact_apply(OP_MUL, t->type, slope, t->inputs[0]).value;
  Flat expected = {FORM_LINE, exact_apply(OP_ADD, t->type, product, t->inputs[1]).value};
  assert_true(flat_equal(at(form_line(t->type, slope, t->inputs[1]), t->inputs[0]), expected));
}

static void a_line_has_its_coefficients(void **state) {
  (void)state;
  for_trials(check_line);
}

static void check_join(Trial *t) {
  LinearForm joined = form_join(t->f, t->g);
  bool same_values = true;
  for (unsigned i = 0; i < INPUTS; i++) {
    Bits x = t->inputs[i];
    assert_true(flat_equal(at(joined, x), flat_join(at(t->f, x), at(t->g, x))));
    same_values &= flat_equal(at(t->f, x), at(t->g, x));
  }
  if (t->type.width <= 3)
    assert_int_equal(form_equal(t->f, t->g), same_values);
  assert_true(form_equal(form_join(t->f, t->f), t->f));
  assert_true(form_equal(form_join(t->g, t->f), joined));
  assert_true(form_equal(form_join(joined, t->h), form_join(t->f, form_join(t->g, t->h))));
}

static void join_is_exact_and_lawful(void **state) {
  (void)state;
  for_trials(check_join);
}

static void check_composition(Trial *t) {
  Flat crossing = at(t->f, t->inputs[0]);
  LinearForm outer = sample_form(&t->random, t->type, crossing.value);
  LinearForm composed = form_compose(outer, t->f);
  for (unsigned i = 0; i < INPUTS; i++) {
    Flat inner = at(t->f, t->inputs[i]);
    bool decided = inner.kind == FORM_LINE || (inner.kind == FORM_TOP && !form_uses_input(outer));
    assert_true(flat_equal(at(composed, t->inputs[i]), decided ? at(outer, inner.value) : inner));
  }
}

static void composition_is_exact(void **state) {
  (void)state;
  for_trials(check_composition);
}

static void check_operator(Operator op, LinearForm f, LinearForm g, Bits x) {
  Flat a = at(f, x);
  Flat b = operator_is_unary(op) ? a : at(g, x);
  Flat result = at(form_operate(op, f, g), x);
  assert_int_equal(result.kind == FORM_BOTTOM, a.kind == FORM_BOTTOM || b.kind == FORM_BOTTOM);
  if (a.kind != FORM_LINE || b.kind != FORM_LINE) {
    assert_int_not_equal(result.kind, FORM_LINE);
    return;
  }
  Outcome expected = exact_apply(op, f.type, a.value, b.value);
  bool linear = op == OP_ADD || op == OP_SUB || op == OP_NEG || op == OP_NOT ||
                ((op == OP_MUL || op == OP_SHL) && expected.valid && !form_uses_input(g));
  if (linear || result.kind == FORM_LINE)
    assert_true(expected.valid && flat_equal(result, (Flat){FORM_LINE, expected.value}));
}

static void check_operators(Trial *t) {
  LinearForm count = form_line(t->type, 0, random_below(&t->random, t->type.width + 1U));
  for (Operator op = OP_ADD; op <= OP_ABS; op++) {
    check_operator(op, t->f, t->g, t->inputs[0]);
    check_operator(op, t->f, t->g, t->inputs[random_below(&t->random, INPUTS)]);
    check_operator(op, t->f, count, t->inputs[0]);
  }
}

static void operators_cover_and_linear_ones_are_exact(void **state) {
  (void)state;
  for_trials(check_operators);
}

/* Through two conversions, so that the input's type differs from both of the form's. */
static void check_conversions(Trial *t) {
  LinearForm form = random_percent(&t->random, 30) ? form_line(t->type, 1, 0) : t->f;
  for (int step = 0; step < 2; step++) {
    LinearForm converted = form_convert(form, t->type, sample_type(&t->random));
    for (unsigned i = 0; i < INPUTS; i++) {
      Flat before = value_at(form, t->type, t->inputs[i]);
      Flat after = value_at(converted, t->type, t->inputs[i]);
      before.value = exact_convert(form.type, before.value, converted.type);
      assert_true(after.kind == FORM_TOP || flat_equal(after, before));
    }
    form = converted;
  }
}

static void conversions_cover(void **state) {
  (void)state;
  for_trials(check_conversions);
}

static void check_evaluation(Trial *t) {
  Sample input = sample_number(&t->random, sample_type(&t->random));
  if (random_percent(&t->random, 30))
    input = (Sample){number_constant(t->type, t->inputs[0]), {t->inputs[0]}, 1, true};
  Number result = form_evaluate(t->f, input.number);
  for (unsigned i = 0; i < input.count; i++) {
    Flat expected = value_at(t->f, input.number.type, input.members[i]);
    if (expected.kind == FORM_LINE)
      REQUIRE("covers",
              is_member(result, expected.value) && (!input.complete || number_is_constant(result)),
              input.number, result);
    else
      REQUIRE("ends", expected.kind == FORM_TOP ? number_is_top(result) : number_is_bottom(result),
              result);
  }
}

static void evaluation_covers_and_is_exact_for_constants(void **state) {
  (void)state;
  for_trials(check_evaluation);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_line_has_its_coefficients),
      cmocka_unit_test(join_is_exact_and_lawful),
      cmocka_unit_test(composition_is_exact),
      cmocka_unit_test(operators_cover_and_linear_ones_are_exact),
      cmocka_unit_test(conversions_cover),
      cmocka_unit_test(evaluation_covers_and_is_exact_for_constants),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counted loops built from random parts are taken apart into the same. */
#include "plugin/cfg/loops.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/graph_builder.h"
#include "tests/support/random.h"

typedef enum { EXTRA_NONE, EXTRA_ABORT, EXTRA_BREAK, EXTRA_CONTINUE, EXTRA_COUNT } Extra;

typedef struct {
  Type type;
  int64_t step, other_step, lead; /* `other_step` is that of EXTRA_CONTINUE */
  Comparison stays;
  bool swapped, negated;
  Extra extra; /* a further way on, before the test */
  /* Set by build_loop. */
  BlockId head, test;
  VariableId counter, tested, bound;
} Recipe;

static VariableId add_once(Builder *b, Random *random, Type type, VariableId value, int64_t added) {
  if (type.kind == TYPE_POINTER)
    return random_percent(random, 50)
               ? build_offset(b, value, NO_ID, 0, added)
               : build_offset(b, value, build_constant(b, LONG_TYPE, added), 3, -2 * added);
  if (random_percent(random, 50))
    return build_arithmetic(b, OP_SUB, value, build_constant(b, type, -added));
  VariableId wide = build_convert(b, LONG_TYPE, value);
  return build_convert(b, type,
                       build_arithmetic(b, OP_ADD, wide, build_constant(b, LONG_TYPE, added)));
}

static VariableId add(Builder *b, Random *random, Type type, VariableId value, int64_t added) {
  int64_t part = random_between(random, -3, 3);
  return add_once(b, random, type, add_once(b, random, type, value, part), added - part);
}

static void build_test(Builder *b, const Recipe *recipe, BlockId inside, BlockId outside) {
  Comparison comparison = recipe->swapped ? comparison_swap(recipe->stays) : recipe->stays;
  build_branch(b, recipe->negated ? comparison_negate(comparison) : comparison,
               recipe->swapped ? recipe->bound : recipe->tested,
               recipe->swapped ? recipe->tested : recipe->bound, recipe->negated ? outside : inside,
               recipe->negated ? inside : outside);
}

static Program *build_loop(Random *random, Recipe *recipe) {
  Builder *b = builder_new();
  build_function(b, "f", NO_TYPE, SYMBOL_EXPOSED);
  VariableId start = build_parameter(b, "start", recipe->type);
  recipe->bound = build_parameter(b, "bound", recipe->type);
  recipe->head = build_block(b);
  recipe->test = build_block(b);
  BlockId aside = build_block(b);
  BlockId latch = build_block(b);
  BlockId done = build_block(b);
  build_jump(b, recipe->head);

  build_in(b, recipe->head);
  recipe->counter = build_phi(b, recipe->type);
  build_phi_input(b, recipe->counter, 0, start);
  build_fork(b, recipe->test, aside);

  build_in(b, aside);
  if (recipe->extra == EXTRA_CONTINUE)
    build_phi_input(b, recipe->counter, aside,
                    add(b, random, recipe->type, recipe->counter, recipe->other_step));
  build_jump(b, (BlockId[]){recipe->test, NO_ID, done, recipe->head}[recipe->extra]);

  build_in(b, recipe->test);
  recipe->tested = add(b, random, recipe->type, recipe->counter, recipe->lead);
  build_test(b, recipe, latch, done);

  build_in(b, latch);
  build_phi_input(b, recipe->counter, latch,
                  add(b, random, recipe->type, recipe->counter, recipe->step));
  build_jump(b, recipe->head);
  build_in(b, done);
  build_return(b, NO_ID);
  return builder_finish(b);
}

static Recipe random_recipe(Random *random) {
  const Type types[] = {INT_TYPE, CHAR_TYPE, INTEGER_TYPE(32, false), POINTER_TYPE};
  Recipe recipe = {.type = types[random_below(random, COUNT_OF(types))]};
  recipe.step = random_between(random, -4, 4);
  recipe.other_step = recipe.step + random_below(random, 2);
  recipe.lead = random_between(random, -2, 2);
  recipe.stays = random_below(random, CMP_GE + 1);
  recipe.swapped = random_percent(random, 50);
  recipe.negated = random_percent(random, 50);
  recipe.extra = random_below(random, EXTRA_COUNT);
  return recipe;
}

static void check_loop(const Function *function, const Shape *shape, const Recipe *recipe) {
  bool steady = recipe->extra != EXTRA_CONTINUE || recipe->other_step == recipe->step;
  int64_t step = steady ? recipe->step : 0;
  assert_int_equal(induction_step(function, shape, variable_definition(function, recipe->counter)),
                   step);
  CountedLoop loop;
  assert_int_equal(counted_loop(function, shape, recipe->head, &loop), step != 0);
  if (!step)
    return;
  assert_int_equal(loop.test, recipe->test);
  assert_int_equal(loop.counter, recipe->counter);
  assert_int_equal(loop.tested, recipe->tested);
  assert_int_equal(loop.bound, recipe->bound);
  assert_int_equal(loop.step, step);
  assert_int_equal(loop.lead, recipe->lead);
  assert_int_equal(loop.stays, recipe->stays);
  assert_int_equal(loop.sole_exit, recipe->extra == EXTRA_NONE);
}

static void loops_match_their_recipes(void **state) {
  (void)state;
  Random random = random_new(1);
  for (int round = 0; round < 3000; round++) {
    Recipe recipe = random_recipe(&random);
    Program *program = build_loop(&random, &recipe);
    Arena arena = {0};
    Shape shape = shape_of(&arena, &program->functions.items[0]);
    check_loop(&program->functions.items[0], &shape, &recipe);
    arena_free(&arena);
    program_free(program);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(loops_match_their_recipes)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tree of refinements, against a plain array for each node. */
#include "plugin/solve/refinement.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/graph_builder.h"
#include "tests/support/small_store.h"

enum { MOST_VARIABLES = 2 * MAX_JOINED_REFINEMENTS, MOST_PATHS = 4 };

typedef struct {
  RefinementId node;
  ValueId values[MOST_VARIABLES];
} Snapshot;

typedef struct {
  SmallStore small;
  Random random;
  Refinements tree;
  uint32_t variables;
  VECTOR(Snapshot) seen;
} World;

static void remember(World *world) {
  Snapshot now = {.node = world->tree.current};
  for (VariableId v = 0; v < world->variables; v++)
    now.values[v] = world->tree.refined[v];
  VECTOR_PUSH(world->seen, now);
}

static const Snapshot *any_seen(World *world) {
  return &world->seen.items[random_below(&world->random, world->seen.count)];
}

static void branch_off(World *world) {
  Snapshot expected = *any_seen(world);
  refinements_move(&world->tree, expected.node);
  for (uint32_t count = random_below(&world->random, world->variables); count-- > 0;) {
    VariableId variable = random_below(&world->random, world->variables);
    int64_t low = random_below(&world->random, 9);
    expected.values[variable] =
        value_of_number(&world->small.store, number_between(INT_TYPE.integer, low, low + 2));
    refinements_add(&world->tree, variable, expected.values[variable]);
  }
  assert_memory_equal(world->tree.refined, expected.values, world->variables * sizeof(ValueId));
  remember(world);
}

/* Whatever it claims must hold on every path. Along a path values only shrink, so an older claim
   is as true as the latest; here they are random, so all values on the way count. */
static bool holds_on_path(World *world, RefinementId node, VariableId variable, ValueId claim) {
  for (; node; node = world->tree.nodes.items[node].parent) {
    const Refinement *step = &world->tree.nodes.items[node];
    if (step->variable == variable && value_join(&world->small.store, claim, step->value) == claim)
      return true;
  }
  return false;
}

static void join_paths(World *world) {
  const Snapshot *paths[MOST_PATHS];
  RefinementId nodes[MOST_PATHS] = {0};
  uint32_t count = 1 + random_below(&world->random, MOST_PATHS);
  for (uint32_t i = 0; i < count; i++)
    nodes[i] = (paths[i] = any_seen(world))->node;
  refinements_join(&world->tree, &world->small.store, nodes, count);
  bool within_limit = world->tree.nodes.items[nodes[0]].depth <= MAX_JOINED_REFINEMENTS;
  for (VariableId v = 0; v < world->variables; v++) {
    ValueId claim = world->tree.refined[v];
    bool everywhere = true;
    for (uint32_t i = 0; i < count; i++) {
      everywhere &= paths[i]->values[v] != VALUE_NONE;
      assert_true(claim == VALUE_NONE || holds_on_path(world, nodes[i], v, claim));
    }
    assert_true(claim != VALUE_NONE || !everywhere || !within_limit);
  }
  remember(world);
}

static void moves_restore_and_joins_cover(void **state) {
  (void)state;
  World world = {.random = random_new(1)};
  small_store_init(&world.small);
  for (int run = 0; run < 400; run++) {
    world.variables = run % 4 ? 5 : MOST_VARIABLES;
    refinements_init(&world.tree, world.variables);
    world.seen.count = 0;
    remember(&world);
    for (int step = 0; step < 40; step++)
      (random_percent(&world.random, 60) ? branch_off : join_paths)(&world);
    refinements_free(&world.tree);
  }
  VECTOR_FREE(world.seen);
  small_store_free(&world.small);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(moves_restore_and_joins_cover)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops, order and merge points of random graphs, against searches by brute force. */
#include "plugin/cfg/shape.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/graph_builder.h"
#include "tests/support/random.h"

enum { MOST_BLOCKS = 12 };

typedef uint32_t BlockSet;

static BlockSet only(BlockId block) {
  return UINT32_C(1) << block;
}

static Program *random_graph(Random *random) {
  Builder *b = builder_new();
  build_function(b, "f", NO_TYPE, SYMBOL_EXPOSED);
  uint32_t count = 2 + random_below(random, MOST_BLOCKS - 1);
  for (BlockId block = 1; block < count; block++)
    build_block(b);
  for (BlockId block = 0; block < count; block++) {
    BlockId next = block + 1 < count ? block + 1 : block;
    BlockId any = 1 + random_below(random, count - 1);
    build_in(b, block);
    switch (block + 1 < count ? random_below(random, 12) : 0) {
    case 0: build_return(b, NO_ID); break;
    case 1: build_jump(b, NO_ID); break;
    case 2: build_jump(b, any); break;
    case 3: build_fork(b, any, 1 + random_below(random, count - 1)); break;
    case 4:
      build_jump(b, next);
      build_abnormal_edge(b, any);
      break;
    default: build_fork(b, next, any);
    }
  }
  return builder_finish(b);
}

/* The blocks that paths from `start` reach without entering `avoided`. */
static BlockSet reach(const Function *function, BlockId start, BlockSet avoided, bool abnormally) {
  BlockSet reached = only(start) & ~avoided;
  for (BlockSet before = 0; before != reached;) {
    before = reached;
    for (uint32_t e = 0; e < function->edges.count; e++) {
      const Edge *edge = &function->edges.items[e];
      if (reached & only(edge->from) && (abnormally || !edge->abnormal))
        reached |= only(edge->to) & ~avoided;
    }
  }
  return reached;
}

static void check_order(const Function *function, const Shape *shape) {
  BlockSet reachable = reach(function, 0, 0, true);
  assert_int_equal(shape->order_count, __builtin_popcount(reachable));
  for (BlockId b = 0; b < function->blocks.count; b++)
    if (reachable & only(b))
      assert_int_equal(shape->order[shape->blocks[b].rank], b);
    else
      assert_int_equal(shape->blocks[b].rank, NO_ID);
  bool irreducible = false;
  for (uint32_t e = 0; e < function->edges.count; e++) {
    const Edge *edge = &function->edges.items[e];
    const BlockShape *to = &shape->blocks[edge->to];
    assert_int_equal(shape->incoming[to->first_incoming + shape->slot[e]], e);
    if (!(reachable & only(edge->from)) || shape->blocks[edge->from].rank < to->rank)
      continue;
    assert_true(loop_contains(shape, edge->to, edge->from));
    irreducible |= reach(function, 0, only(edge->to), true) & only(edge->from);
  }
  assert_int_equal(shape->irreducible, irreducible);
}

/* A loop is all that lies on a cycle with its head and comes no earlier. */
static void check_loops(const Function *function, const Shape *shape) {
  BlockId innermost[MOST_BLOCKS];
  for (BlockId b = 0; b < MOST_BLOCKS; b++)
    innermost[b] = NO_ID;
  BlockSet earlier = 0;
  for (uint32_t rank = 0; rank < shape->order_count; rank++) {
    BlockId head = shape->order[rank];
    assert_int_equal(shape->blocks[head].loop, innermost[head]);
    for (BlockId b = 0; b < function->blocks.count; b++) {
      bool on_cycle = b != head && reach(function, head, earlier, true) & only(b) &&
                      reach(function, b, earlier, true) & only(head);
      assert_int_equal(b != head && loop_contains(shape, head, b), on_cycle);
      innermost[b] = on_cycle ? head : innermost[b];
    }
    earlier |= only(head);
  }
}

/* The blocks other than `start` that every path from it to one of `exits` passes. */
static BlockSet unavoidable(const Function *function, BlockId start, BlockSet exits) {
  BlockSet found = 0;
  for (BlockId b = 0; b < function->blocks.count; b++)
    if (b != start && !(reach(function, start, only(b), false) & exits))
      found |= only(b);
  return found;
}

static void check_merge_points(Arena *arena, const Function *function, const Shape *shape) {
  BlockSet exits = 0;
  for (BlockId b = 0; b < function->blocks.count; b++)
    exits |= block_terminator(function, b)->opcode == DO_RETURN ? only(b) : 0;
  bool returns[MOST_BLOCKS];
  const BlockId *merge = shape_merge_points(arena, function, shape, returns);
  for (BlockId b = 0; b < function->blocks.count; b++) {
    assert_int_equal(returns[b], (reach(function, b, 0, false) & exits) != 0);
    BlockSet found =
        merge[b] == NO_ID ? 0 : only(merge[b]) | unavoidable(function, merge[b], exits);
    assert_int_equal(found, returns[b] ? unavoidable(function, b, exits) : 0);
  }
}

static void random_graphs_have_the_right_shape(void **state) {
  (void)state;
  enum { GRAPHS = 4000 };
  Random random = random_new(1);
  int irreducible = 0;
  for (int round = 0; round < GRAPHS; round++) {
    Program *program = random_graph(&random);
    const Function *function = &program->functions.items[0];
    Arena arena = {0};
    Shape shape = shape_of(&arena, function);
    check_order(function, &shape);
    check_loops(function, &shape);
    check_merge_points(&arena, function, &shape);
    irreducible += shape.irreducible;
    arena_free(&arena);
    program_free(program);
  }
  assert_in_range(irreducible, GRAPHS / 10, GRAPHS - GRAPHS / 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(random_graphs_have_the_right_shape)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

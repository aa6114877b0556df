/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The control structure of one function: edges by target, loops and an order to iterate in. */
#ifndef IPA_CFG_SHAPE_H
#define IPA_CFG_SHAPE_H

#include "plugin/ir/graph.h"

typedef struct {
  uint32_t first_incoming, incoming_count; /* into Shape.incoming */
  uint32_t rank;                           /* place in Shape.order; NO_ID if no path leads here */
  /* If it heads a loop, the loop is the ranks [rank, loop_end); else 0. */
  uint32_t loop_end;
  BlockId loop; /* head of the innermost loop around it, not counting its own; or NO_ID */
} BlockShape;

typedef struct {
  BlockShape *blocks;
  uint32_t *incoming; /* edge numbers, grouped by target, in the order that phis use */
  uint32_t *slot;     /* for each edge, its place among its target's incoming edges */
  /* A weak topological order of the reachable blocks: each loop is contiguous and starts with its
     head, and every edge that does not go forward goes to the head of a loop around its source. */
  BlockId *order;
  uint32_t order_count;
  BlockId *block_of; /* for each instruction */
  bool irreducible;  /* some loop can be entered other than by its head */
} Shape;

/* Takes near-linear time and no C recursion. */
Shape shape_of(Arena *arena, const Function *function);

static inline bool loop_contains(const Shape *shape, BlockId head, BlockId block) {
  uint32_t rank = shape->blocks[block].rank;
  return rank >= shape->blocks[head].rank && rank < shape->blocks[head].loop_end;
}

/* The head of the innermost loop that holds the block, its own included; or NO_ID. */
static inline BlockId loop_around(const Shape *shape, BlockId block) {
  return shape->blocks[block].loop_end ? block : shape->blocks[block].loop;
}

/* For each block, the first block that all paths from it to a return must pass. Abnormal edges and
   paths that never return are ignored. NO_ID if there is none before the function is left.
   `returns[b]` is set to whether block b can reach a return at all. */
BlockId *shape_merge_points(Arena *arena, const Function *function, const Shape *shape,
                            bool *returns);

#endif

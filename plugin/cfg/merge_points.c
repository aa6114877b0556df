/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Post-dominators, by Cooper, Harvey and Kennedy's iteration on the reversed graph. */
#include "plugin/cfg/shape.h"

typedef struct {
  const Function *function;
  const Shape *shape;
  IdVector postorder;
  uint32_t *number; /* place in the postorder; the imagined common exit comes last */
  bool *returns;
} Reversed;

static void search_backward(Reversed *graph, BlockId last, uint32_t *edges_taken) {
  IdVector stack = {0};
  VECTOR_PUSH(stack, last);
  graph->returns[last] = true;
  while (stack.count) {
    BlockId b = VECTOR_LAST(stack);
    const BlockShape *info = &graph->shape->blocks[b];
    if (edges_taken[b] == info->incoming_count) {
      graph->number[b] = graph->postorder.count;
      VECTOR_PUSH(graph->postorder, b);
      stack.count--;
      continue;
    }
    uint32_t e = graph->shape->incoming[info->first_incoming + edges_taken[b]++];
    const Edge *edge = &graph->function->edges.items[e];
    if (!edge->abnormal && !graph->returns[edge->from]) {
      graph->returns[edge->from] = true;
      VECTOR_PUSH(stack, edge->from);
    }
  }
  VECTOR_FREE(stack);
}

static BlockId nearest_common(const Reversed *graph, const BlockId *merge, BlockId a, BlockId b) {
  while (a != b)
    if (graph->number[a] < graph->number[b])
      a = merge[a];
    else
      b = merge[b];
  return a;
}

static BlockId merge_of_successors(const Reversed *graph, const BlockId *merge, BlockId b) {
  const Block *block = &graph->function->blocks.items[b];
  BlockId found = block->edge_count ? NO_ID : graph->function->blocks.count;
  for (uint32_t i = 0; i < block->edge_count; i++) {
    const Edge *edge = &graph->function->edges.items[block->first_edge + i];
    if (!edge->abnormal && merge[edge->to] != NO_ID)
      found = found == NO_ID ? edge->to : nearest_common(graph, merge, found, edge->to);
  }
  return found;
}

BlockId *shape_merge_points(Arena *arena, const Function *function, const Shape *shape,
                            bool *returns) {
  BlockId exit = function->blocks.count;
  Reversed graph = {function, shape, {0}, HEAP_NEW(uint32_t, exit + 1), returns};
  BlockId *merge = ARENA_NEW(arena, BlockId, exit + 1);
  uint32_t *edges_taken = HEAP_NEW(uint32_t, exit);
  for (BlockId b = 0; b < exit; b++) {
    merge[b] = NO_ID;
    returns[b] = false;
  }
  for (BlockId b = 0; b < exit; b++)
    if (block_terminator(function, b)->opcode == DO_RETURN)
      search_backward(&graph, b, edges_taken);
  graph.number[exit] = graph.postorder.count;
  merge[exit] = exit;

  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = graph.postorder.count; i-- > 0;) {
      BlockId b = graph.postorder.items[i];
      BlockId found = merge_of_successors(&graph, merge, b);
      changed |= found != merge[b];
      merge[b] = found;
    }
  }
  for (BlockId b = 0; b < exit; b++)
    if (merge[b] == exit)
      merge[b] = NO_ID;
  VECTOR_FREE(graph.postorder);
  free(graph.number);
  free(edges_taken);
  return merge;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/cfg/shape.h"

typedef struct {
  uint32_t entered, last_descendant; /* preorder numbers; `entered` is NO_ID if never reached */
  BlockId representative;            /* union-find: the outermost loop found around it so far */
  uint32_t size;                     /* of its loop, or 1 */
  bool is_head;
  IdVector side_entries; /* sources of edges that enter its loop past the head */
} Node;

typedef struct {
  const Function *function;
  Shape shape;
  Node *nodes;
  IdVector preorder, postorder;
} Builder;

static void group_incoming(Arena *arena, const Function *function, Shape *shape) {
  shape->incoming = ARENA_NEW(arena, uint32_t, function->edges.count);
  shape->slot = ARENA_NEW(arena, uint32_t, function->edges.count);
  for (uint32_t e = 0; e < function->edges.count; e++)
    shape->slot[e] = shape->blocks[function->edges.items[e].to].incoming_count++;
  uint32_t next = 0;
  for (BlockId b = 0; b < function->blocks.count; b++) {
    shape->blocks[b].first_incoming = next;
    next += shape->blocks[b].incoming_count;
  }
  for (uint32_t e = 0; e < function->edges.count; e++)
    shape->incoming[shape->blocks[function->edges.items[e].to].first_incoming + shape->slot[e]] = e;
}

static void search_depth_first(Builder *builder) {
  const Function *function = builder->function;
  uint32_t *edges_taken = HEAP_NEW(uint32_t, function->blocks.count);
  IdVector stack = {0};
  VECTOR_PUSH(stack, 0);
  VECTOR_PUSH(builder->preorder, 0);
  builder->nodes[0].entered = 0;
  while (stack.count) {
    BlockId b = VECTOR_LAST(stack);
    const Block *block = &function->blocks.items[b];
    if (edges_taken[b] == block->edge_count) {
      builder->nodes[b].last_descendant = builder->preorder.count - 1;
      VECTOR_PUSH(builder->postorder, b);
      stack.count--;
      continue;
    }
    /* Last edge first, so that the reverse postorder follows the source. */
    BlockId to = function->edges.items[block->first_edge + block->edge_count - ++edges_taken[b]].to;
    if (builder->nodes[to].entered == NO_ID) {
      builder->nodes[to].entered = builder->preorder.count;
      VECTOR_PUSH(builder->preorder, to);
      VECTOR_PUSH(stack, to);
    }
  }
  VECTOR_FREE(stack);
  free(edges_taken);
}

static bool descends_from(const Node *nodes, BlockId block, BlockId ancestor) {
  return nodes[block].entered >= nodes[ancestor].entered &&
         nodes[block].entered <= nodes[ancestor].last_descendant;
}

static BlockId outermost(Node *nodes, BlockId block) {
  while (nodes[block].representative != block) {
    nodes[block].representative = nodes[nodes[block].representative].representative;
    block = nodes[block].representative;
  }
  return block;
}

static void push_sources(const Builder *builder, BlockId block, IdVector *out) {
  const BlockShape *info = &builder->shape.blocks[block];
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    uint32_t edge = builder->shape.incoming[info->first_incoming + i];
    BlockId from = builder->function->edges.items[edge].from;
    if (builder->nodes[from].entered != NO_ID)
      VECTOR_PUSH(*out, from);
  }
}

/* Havlak's method: walk backward from the edges that return to `head`, over loops already found. */
static void collect_loop(Builder *builder, BlockId head, IdVector *pending) {
  Node *nodes = builder->nodes;
  push_sources(builder, head, pending);
  uint32_t latches = 0;
  for (uint32_t i = 0; i < pending->count; i++)
    if (descends_from(nodes, pending->items[i], head))
      pending->items[latches++] = pending->items[i];
  pending->count = latches;
  nodes[head].is_head = latches > 0;
  while (pending->count) {
    BlockId member = outermost(nodes, VECTOR_POP(*pending));
    if (member == head)
      continue;
    if (!descends_from(nodes, member, head)) {
      builder->shape.irreducible = true;
      VECTOR_PUSH(nodes[head].side_entries, member);
      continue;
    }
    nodes[member].representative = head;
    nodes[head].size += nodes[member].size;
    builder->shape.blocks[member].loop = head;
    push_sources(builder, member, pending);
    while (nodes[member].side_entries.count)
      VECTOR_PUSH(*pending, VECTOR_POP(nodes[member].side_entries));
  }
}

/* Reverse postorder is topological within each loop once its inner loops count as single nodes. */
static void assign_ranks(Builder *builder) {
  Shape *shape = &builder->shape;
  uint32_t *next_in_loop = HEAP_NEW(uint32_t, builder->function->blocks.count);
  uint32_t next_outside = 0;
  for (uint32_t i = builder->postorder.count; i-- > 0;) {
    BlockId b = builder->postorder.items[i];
    BlockShape *info = &shape->blocks[b];
    uint32_t *next = info->loop == NO_ID ? &next_outside : &next_in_loop[info->loop];
    info->rank = *next;
    *next += builder->nodes[b].size;
    next_in_loop[b] = info->rank + 1;
    info->loop_end = builder->nodes[b].is_head ? *next : 0;
    shape->order[info->rank] = b;
  }
  free(next_in_loop);
}

Shape shape_of(Arena *arena, const Function *function) {
  uint32_t count = function->blocks.count;
  Builder builder = {.function = function, .nodes = HEAP_NEW(Node, count)};
  Shape *shape = &builder.shape;
  shape->blocks = ARENA_NEW(arena, BlockShape, count);
  shape->block_of = ARENA_NEW(arena, BlockId, function->instructions.count);
  for (BlockId b = 0; b < count; b++) {
    shape->blocks[b] = (BlockShape){.rank = NO_ID, .loop = NO_ID};
    builder.nodes[b] = (Node){.entered = NO_ID, .representative = b, .size = 1};
    for (uint32_t i = 0; i < function->blocks.items[b].count; i++)
      shape->block_of[function->blocks.items[b].first + i] = b;
  }
  group_incoming(arena, function, shape);
  search_depth_first(&builder);

  IdVector pending = {0};
  for (uint32_t i = builder.preorder.count; i-- > 0;)
    collect_loop(&builder, builder.preorder.items[i], &pending);
  shape->order_count = builder.preorder.count;
  shape->order = ARENA_NEW(arena, BlockId, shape->order_count);
  assign_ranks(&builder);

  for (BlockId b = 0; b < count; b++)
    VECTOR_FREE(builder.nodes[b].side_entries);
  VECTOR_FREE(pending);
  VECTOR_FREE(builder.preorder);
  VECTOR_FREE(builder.postorder);
  free(builder.nodes);
  return builder.shape;
}

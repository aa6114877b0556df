/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lengauer and Tarjan's algorithm with path compression: O(E log V) on any graph. */
#include "plugin/cfg/dominance.h"

/* A reachable block. Nodes are numbered in depth-first order, from 1; 0 stands for none. */
typedef struct {
  BlockId block;
  uint32_t next_edge; /* of the search */
  uint32_t parent, semi, dominator;
  uint32_t ancestor, best;      /* the forest: `best` has the least `semi` up to `ancestor` */
  uint32_t bucket, next_bucket; /* the nodes that this one semidominates */
  uint32_t incoming;            /* an edge's number plus one */
  uint32_t free_rank;
} Node;

typedef struct {
  const Function *function;
  Node *nodes;
  uint32_t count;
  uint32_t *node_of;       /* for each block */
  uint32_t *next_incoming; /* for each edge */
  uint32_t *stack;
} Search;

static uint32_t discover(Search *search, BlockId block, uint32_t parent) {
  uint32_t n = search->node_of[block] = ++search->count;
  search->nodes[n] = (Node){.block = block, .parent = parent, .semi = n, .best = n};
  return n;
}

static void number_blocks(Search *search) {
  for (uint32_t n = discover(search, 0, 0); n;) {
    Node *node = &search->nodes[n];
    const Block *block = &search->function->blocks.items[node->block];
    if (node->next_edge == block->edge_count) {
      n = node->parent;
      continue;
    }
    uint32_t edge = block->first_edge + node->next_edge++;
    BlockId to = search->function->edges.items[edge].to;
    if (!search->node_of[to])
      n = discover(search, to, n);
    Node *target = &search->nodes[search->node_of[to]];
    search->next_incoming[edge] = target->incoming;
    target->incoming = edge + 1;
  }
}

static uint32_t best_above(Search *search, uint32_t n) {
  Node *nodes = search->nodes;
  uint32_t depth = 0;
  for (uint32_t at = n; nodes[nodes[at].ancestor].ancestor; at = nodes[at].ancestor)
    search->stack[depth++] = at;
  while (depth) {
    Node *node = &nodes[search->stack[--depth]];
    const Node *above = &nodes[node->ancestor];
    if (nodes[above->best].semi < nodes[node->best].semi)
      node->best = above->best;
    node->ancestor = above->ancestor;
  }
  return nodes[n].best;
}

static void find_dominators(Search *search) {
  Node *nodes = search->nodes;
  for (uint32_t n = search->count; n > 1; n--) {
    Node *node = &nodes[n];
    for (uint32_t e = node->incoming; e; e = search->next_incoming[e - 1]) {
      uint32_t from = search->node_of[search->function->edges.items[e - 1].from];
      uint32_t semi = nodes[best_above(search, from)].semi;
      if (semi < node->semi)
        node->semi = semi;
    }
    node->next_bucket = nodes[node->semi].bucket;
    nodes[node->semi].bucket = n;
    node->ancestor = node->parent;
    for (uint32_t m = nodes[node->parent].bucket; m; m = nodes[m].next_bucket) {
      uint32_t best = best_above(search, m);
      nodes[m].dominator = nodes[best].semi < nodes[m].semi ? best : node->parent;
    }
    nodes[node->parent].bucket = 0;
  }
  for (uint32_t n = 2; n <= search->count; n++)
    if (nodes[n].dominator != nodes[n].semi)
      nodes[n].dominator = nodes[nodes[n].dominator].dominator;
}

/* A dominator's number is below those it dominates, so two sweeps lay the tree out. */
static void lay_out(const Search *search, Dominion *dominions) {
  Node *nodes = search->nodes;
  for (uint32_t n = search->count; n > 0; n--) {
    uint32_t size = ++dominions[nodes[n].block].count;
    if (n > 1)
      dominions[nodes[nodes[n].dominator].block].count += size;
  }
  for (uint32_t n = 1; n <= search->count; n++) {
    Dominion *dominion = &dominions[nodes[n].block];
    dominion->first = nodes[nodes[n].dominator].free_rank;
    nodes[nodes[n].dominator].free_rank += dominion->count;
    nodes[n].free_rank = dominion->first + 1;
  }
}

const Dominion *dominions_of(Arena *arena, const Function *function) {
  uint32_t count = function->blocks.count;
  uint32_t *words = HEAP_NEW(uint32_t, 2 * (size_t)count + function->edges.count);
  Search search = {.function = function,
                   .nodes = HEAP_NEW(Node, count + 1),
                   .node_of = words,
                   .stack = words + count,
                   .next_incoming = words + 2 * (size_t)count};
  Dominion *dominions = ARENA_NEW(arena, Dominion, count);
  number_blocks(&search);
  find_dominators(&search);
  lay_out(&search, dominions);
  free(search.nodes);
  free(words);
  return dominions;
}

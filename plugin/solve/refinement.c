/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/refinement.h"

void narrowings_init(Narrowings *tree, uint32_t variable_count) {
  *tree = (Narrowings){.narrowed = HEAP_NEW(ValueId, variable_count)};
  VECTOR_PUSH(tree->nodes, (Narrowing){0});
}

void narrowings_free(Narrowings *tree) {
  VECTOR_FREE(tree->nodes);
  VECTOR_FREE(tree->path);
  free(tree->narrowed);
}

void narrowings_add(Narrowings *tree, VariableId variable, ValueId value) {
  Narrowing node = {tree->current, tree->nodes.items[tree->current].depth + 1, variable, value,
                    tree->narrowed[variable]};
  VECTOR_PUSH(tree->nodes, node);
  tree->current = tree->nodes.count - 1;
  tree->narrowed[variable] = value;
}

NarrowingId narrowings_move(Narrowings *tree, NarrowingId to) {
  const Narrowing *nodes = tree->nodes.items;
  NarrowingId from = tree->current;
  tree->current = to;
  while (from != to)
    if (nodes[from].depth >= nodes[to].depth) {
      tree->narrowed[nodes[from].variable] = nodes[from].previous;
      from = nodes[from].parent;
    } else {
      VECTOR_PUSH(tree->path, to);
      to = nodes[to].parent;
    }
  while (tree->path.count) {
    const Narrowing *node = &nodes[VECTOR_POP(tree->path)];
    tree->narrowed[node->variable] = node->value;
  }
  return from;
}

void narrowings_join(Narrowings *tree, Store *store, const NarrowingId *nodes, uint32_t count) {
  narrowings_move(tree, nodes[0]);
  if (count == 1)
    return;
  /* What all paths narrow is among what the first one does. */
  NarrowingId common = narrowings_move(tree, nodes[1]);
  Narrowing kept[MAX_JOINED_NARROWINGS];
  uint32_t kept_count = 0;
  for (NarrowingId at = nodes[0]; at && kept_count < MAX_JOINED_NARROWINGS;) {
    if (at == common && count == 2)
      break;
    kept[kept_count++] = tree->nodes.items[at];
    at = tree->nodes.items[at].parent;
  }
  for (uint32_t i = 1; i < count; i++) {
    NarrowingId met = narrowings_move(tree, nodes[i]);
    if (tree->nodes.items[met].depth < tree->nodes.items[common].depth)
      common = met;
    uint32_t surviving = 0;
    for (uint32_t k = 0; k < kept_count; k++) {
      ValueId here = tree->narrowed[kept[k].variable];
      if (here == VALUE_NONE)
        continue;
      kept[k].value = value_join(store, kept[k].value, here);
      kept[surviving++] = kept[k];
    }
    kept_count = surviving;
  }
  narrowings_move(tree, common);
  uint32_t common_depth = tree->nodes.items[common].depth;
  while (kept_count-- > 0) { /* oldest first, so that the latest word on a variable stands */
    const Narrowing *node = &kept[kept_count];
    if (node->depth > common_depth && node->value != tree->narrowed[node->variable])
      narrowings_add(tree, node->variable, node->value);
  }
}

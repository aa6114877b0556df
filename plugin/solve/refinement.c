/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/refinement.h"

void refinements_init(Refinements *tree, uint32_t variable_count) {
  *tree = (Refinements){.refined = HEAP_NEW(ValueId, variable_count)};
  VECTOR_PUSH(tree->nodes, (Refinement){0});
}

void refinements_free(Refinements *tree) {
  VECTOR_FREE(tree->nodes);
  VECTOR_FREE(tree->path);
  free(tree->refined);
}

void refinements_add(Refinements *tree, VariableId variable, ValueId value) {
  Refinement node = {tree->current, tree->nodes.items[tree->current].depth + 1, variable, value,
                     tree->refined[variable]};
  VECTOR_PUSH(tree->nodes, node);
  tree->current = tree->nodes.count - 1;
  tree->refined[variable] = value;
}

RefinementId refinements_move(Refinements *tree, RefinementId to) {
  const Refinement *nodes = tree->nodes.items;
  RefinementId from = tree->current;
  tree->current = to;
  while (from != to)
    if (nodes[from].depth >= nodes[to].depth) {
      tree->refined[nodes[from].variable] = nodes[from].previous;
      from = nodes[from].parent;
    } else {
      VECTOR_PUSH(tree->path, to);
      to = nodes[to].parent;
    }
  while (tree->path.count) {
    const Refinement *node = &nodes[VECTOR_POP(tree->path)];
    tree->refined[node->variable] = node->value;
  }
  return from;
}

void refinements_join(Refinements *tree, Store *store, const RefinementId *nodes, uint32_t count) {
  uint32_t same = 1;
  while (same < count && nodes[same] == nodes[0])
    same++;
  refinements_move(tree, nodes[0]);
  if (same == count)
    return;
  /* What all paths refine is among what the first one does. */
  RefinementId common = refinements_move(tree, nodes[1]);
  Refinement kept[MAX_JOINED_REFINEMENTS];
  uint32_t kept_count = 0;
  for (RefinementId at = nodes[0]; at && kept_count < MAX_JOINED_REFINEMENTS;) {
    if (at == common && count == 2)
      break;
    kept[kept_count++] = tree->nodes.items[at];
    at = tree->nodes.items[at].parent;
  }
  for (uint32_t i = 1; i < count; i++) {
    RefinementId met = refinements_move(tree, nodes[i]);
    if (tree->nodes.items[met].depth < tree->nodes.items[common].depth)
      common = met;
    uint32_t surviving = 0;
    for (uint32_t k = 0; k < kept_count; k++) {
      ValueId here = tree->refined[kept[k].variable];
      if (here == VALUE_NONE)
        continue;
      kept[k].value = value_join(store, kept[k].value, here);
      kept[surviving++] = kept[k];
    }
    kept_count = surviving;
  }
  refinements_move(tree, common);
  uint32_t common_depth = tree->nodes.items[common].depth;
  while (kept_count-- > 0) { /* oldest first, so that the latest word on a variable stands */
    const Refinement *node = &kept[kept_count];
    if (node->depth > common_depth && node->value != tree->refined[node->variable])
      refinements_add(tree, node->variable, node->value);
  }
}

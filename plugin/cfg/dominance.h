/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which blocks lie on every path from the entry to another block. */
#ifndef IPA_CFG_DOMINANCE_H
#define IPA_CFG_DOMINANCE_H

#include "plugin/ir/graph.h"

/* A block's subtree of the dominator tree, as an interval. Empty if no path leads to the block. */
typedef struct {
  uint32_t first, count;
} Dominion;

/* One for each block. Relies only on the blocks and edges being well formed. */
const Dominion *dominions_of(Arena *arena, const Function *function);

static inline bool dominion_covers(Dominion outer, Dominion inner) {
  return inner.first - outer.first < outer.count;
}

#endif

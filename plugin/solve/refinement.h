/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What branches have taught about SSA values. A value has one slot, for its definition; a state
   holds only a node of this tree, whose path to the root lists the values narrowed since. Moving
   between nodes costs their distance, and neighbouring blocks are close. */
#ifndef IPA_SOLVE_REFINEMENT_H
#define IPA_SOLVE_REFINEMENT_H

#include "plugin/solve/limits.h"
#include "plugin/solve/value/value.h"

typedef uint32_t NarrowingId; /* 0 is the root: nothing is narrowed */

typedef struct {
  NarrowingId parent;
  uint32_t depth;
  VariableId variable;
  ValueId value, previous;
} Narrowing;

typedef struct {
  VECTOR(Narrowing) nodes;
  NarrowingId current;
  ValueId *narrowed; /* for each variable at `current`; VALUE_NONE if it is not narrowed */
  IdVector path;
} Narrowings;

void narrowings_init(Narrowings *tree, uint32_t variable_count);
void narrowings_free(Narrowings *tree);
void narrowings_add(Narrowings *tree, VariableId variable, ValueId value);
/* Returns the deepest node that the old and the new position have in common. */
NarrowingId narrowings_move(Narrowings *tree, NarrowingId to);
/* Moves to a node that holds what all of these hold. */
void narrowings_join(Narrowings *tree, Store *store, const NarrowingId *nodes, uint32_t count);

#endif

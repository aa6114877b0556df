/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What branches have taught about SSA values. A value has one slot, for its definition; a state
   holds only a node of this tree, whose path to the root lists the values refined since. Moving
   between nodes costs their distance, and neighbouring blocks are close. */
#ifndef IPA_SOLVE_REFINEMENT_H
#define IPA_SOLVE_REFINEMENT_H

#include "plugin/solve/limits.h"
#include "plugin/solve/value/value.h"

typedef uint32_t RefinementId; /* 0 is the root: nothing is refined */

typedef struct {
  RefinementId parent;
  uint32_t depth;
  VariableId variable;
  ValueId value, previous;
} Refinement;

typedef struct {
  VECTOR(Refinement) nodes;
  RefinementId current;
  ValueId *refined; /* for each variable at `current`; VALUE_NONE if it is not refined */
  IdVector path;
} Refinements;

void refinements_init(Refinements *tree, uint32_t variable_count);
void refinements_free(Refinements *tree);
void refinements_add(Refinements *tree, VariableId variable, ValueId value);
/* Returns the deepest node that the old and the new position have in common. */
RefinementId refinements_move(Refinements *tree, RefinementId to);
/* Moves to a node that holds what all of these hold. */
void refinements_join(Refinements *tree, Store *store, const RefinementId *nodes, uint32_t count);

#endif

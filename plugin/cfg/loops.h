/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counters and the loops that they control. */
#ifndef IPA_CFG_LOOPS_H
#define IPA_CFG_LOOPS_H

#include "plugin/cfg/shape.h"

/* What every way round the loop adds to this phi of its head, in bytes for a pointer, modulo the
   narrowest type on the way. 0 if that is not one constant. */
int64_t induction_step(const Function *function, const Shape *shape, const Instruction *phi);
/* Likewise the variable from outside the loop that each round adds, or NO_ID. */
VariableId induction_addend(const Function *function, const Shape *shape, const Instruction *phi);
/* The variable's definition if that is inside the loop, else null. */
const Instruction *made_in_loop(const Function *function, const Shape *shape, BlockId head,
                                VariableId variable);

/* The loop goes on while `counter + lead` `stays` `bound`. */
typedef struct {
  BlockId test;
  VariableId counter; /* a phi of the head */
  VariableId tested;  /* the branch's operand that holds counter + lead */
  VariableId bound;   /* its other operand */
  int64_t step, lead;
  Comparison stays;
  bool sole_exit; /* the test runs in every round, and is the only way out */
} CountedLoop;

/* Takes time in proportion to the loop's size. */
bool counted_loop(const Function *function, const Shape *shape, BlockId head, CountedLoop *loop);

#endif

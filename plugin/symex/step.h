/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The executor's transfer functions. Those that return a bool return false where the path ends. */
#ifndef IPA_SYMEX_STEP_H
#define IPA_SYMEX_STEP_H

#include "lattice/real.h"
#include "plugin/symex/executor.h"

/* step.c: every instruction but calls, phis and terminators. */
void step_plain(Executor *executor, const Instruction *instruction);
/* control.c */
bool step_terminator(Executor *executor, const Instruction *terminator);
/* calls.c */
bool step_call(Executor *executor, const Instruction *call);
bool step_return(Executor *executor, const Instruction *instruction);
void activation_push(Executor *executor, const Instance *instance, uint32_t link);
/* skipped_calls.c: the result of a call that is neither entered nor modelled. */
SVal step_over_call(Executor *executor, const Instruction *call, FunctionId callee);
/* loops.c: on arrival at a loop's head, with the phis' values in Executor.incoming. */
bool loop_arrive(Executor *executor, BlockId head, bool from_inside);
typedef enum {
  LOOP_OPEN,      /* nothing says when it ends */
  LOOP_COUNTED,   /* its counters can be moved on without a trial */
  LOOP_BRANCHING, /* counted, but later iterations may write what those so far have not */
} LoopKind;

/* extrapolate.c: at the same point, finds how many further iterations are sure to be `alike` the
   latest. If those are at least `least`, the path moves on past them. False if nothing can be said.
 */
bool loop_extrapolate(Executor *executor, BlockId head, uint64_t least, LoopKind kind,
                      uint64_t *alike);
/* reals.c. Unary operators ignore b. */
SVal sval_real(Executor *executor, RealOperation operation, SVal a, SVal b);
/* libc/models.c */
SVal step_model(Executor *executor, const Instruction *instruction, FunctionId callee);

#endif

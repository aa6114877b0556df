/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The executor's transfer functions. Those that return a bool return false where the path ends. */
#ifndef IPA_SYMEX_STEP_H
#define IPA_SYMEX_STEP_H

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
/* libc/models.c */
SVal step_model(Executor *executor, const Instruction *instruction, FunctionId callee);

#endif

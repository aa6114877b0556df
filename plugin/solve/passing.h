/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memory that a call passes to a callee with a body, and gets back. */
#ifndef IPA_SOLVE_PASSING_H
#define IPA_SOLVE_PASSING_H

#include "plugin/solve/frame.h"

/* The callee's input: its arguments, and only the memory that it can reach. Leaves the objects that
   were passed in Solution.passed. */
InputId pass_input(Frame *frame, const Instruction *call, FunctionId callee_id);

/* Prepares the caller's memory for a callee that will not see it. */
void pass_blindly(Frame *frame, const Instruction *call, FunctionId callee_id);

/* ReturnSummaries of the callee, in the caller's terms. Those that never happen are passed over. */
void take_summaries(Frame *frame, const Instruction *call, FunctionId callee_id,
                    const ReturnSummary *given, uint32_t count, bool blind, ReturnSummary *taken);

/* Does to an argument's objects what code with this PointerUse may do. */
void lend(Frame *frame, ValueId argument, uint8_t use);

/* The id of a block that the current call makes, or NO_ID if it cannot be followed. */
ObjectId block_made_here(Frame *frame, ObjectId inner);

#endif

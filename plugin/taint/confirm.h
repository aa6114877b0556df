/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Confirms an alarm by a trial: its function is solved again with the bad value pinned where that
   is made. Every guard that depends on the value, however indirectly, then takes the way that it
   would at run time, and the alarm stands only if the operation is still reached. Where the value
   comes from the callers, the trial starts in them. */
#ifndef IPA_TAINT_CONFIRM_H
#define IPA_TAINT_CONFIRM_H

#include "plugin/taint/passing.h"

typedef enum {
  TRIAL_CONFIRMS,
  TRIAL_REFUTES,
  TRIAL_AVOIDABLE, /* it is reached, but from the test that expects the value not on every path */
} TrialResult;

/* TRIAL_AVOIDABLE is told apart only `with_detours`, which takes solving each function to its end.
 */
TrialResult taint_confirm(Taint *taint, const TaintInstance *instance, const TaintAlarm *alarm,
                          bool with_detours);

/* A frame with a trial calls these. */
/* False for a block that can no longer change the answer. */
bool trial_needs(const TaintFrame *frame, BlockId block);
void trial_start(TaintFrame *frame);
void trial_before(TaintFrame *frame, const Instruction *in);
void trial_pin(TaintFrame *frame, VariableId variable);
/* Whether the pinned phis of the block allow entry by this edge; may refine its state. */
bool trial_admits(TaintFrame *frame, BlockId block, uint32_t slot, TaintState *state);
void trial_call(const Passing *passing, const CallContext *context);
void trial_finish(TaintFrame *frame);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which alarms of the input analysis become findings. */
#ifndef IPA_TAINT_POLICY_H
#define IPA_TAINT_POLICY_H

#include "plugin/taint/confirm.h"
#include "plugin/triage/rules.h"

/* An alarm of a live instance. */
typedef struct {
  const TaintInstance *instance;
  const TaintAlarm *alarm;
  TraceId trace; /* the whole one */
} TaintCandidate;

static inline const Instruction *candidate_instruction(const TaintCandidate *candidate) {
  return &candidate->instance->outline->function->instructions.items[candidate->alarm->instruction];
}

/* Whether symbolic execution, which is exact where it gets through, has seen what keeps the value
   away. `searched` is why it held the operation back. */
bool search_has_answer(const Taint *taint, const TaintCandidate *candidate, RuleId searched);
/* The rule that holds it back, or RULE_NONE. The second needs its trial, which costs far more. */
RuleId rule_before_trial(Taint *taint, const TaintCandidate *candidate);
RuleId rule_after_trial(const Taint *taint, const TaintCandidate *candidate, TrialResult result);

#endif

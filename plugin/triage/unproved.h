/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What becomes of the alarms that are left without a finding: level 3, and `explain`. */
#ifndef IPA_TRIAGE_UNPROVED_H
#define IPA_TRIAGE_UNPROVED_H

#include "plugin/check/results.h"
#include "plugin/triage/explanation.h"
#include "plugin/triage/finding_set.h"

static inline const Instruction *alarm_instruction(const Solution *solution, Alarm alarm) {
  return &instance_at(solution, alarm.instance)
              ->plan->function->instructions.items[alarm.instruction];
}

static inline AlarmKey alarm_key(const Solution *solution, Alarm alarm) {
  return (AlarmKey){instance_at(solution, alarm.instance)->plan->id, alarm.instruction,
                    alarm.check};
}

/* Gives each of them a finding of level 3, and likewise what is unproved only for some Doubts. */
void report_unproved(const Solution *solution, const CheckResults *results, FindingSet *findings);
/* Explains each of them that is in the scope, in the order of the source. */
ExplanationList explain_unproved(const Solution *solution, const CheckResults *results,
                                 FindingSet *findings, const ExplainScope *scope);

#endif

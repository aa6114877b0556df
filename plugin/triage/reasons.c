/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/reasons.h"

void reasons_add(Reasons *reasons, AlarmKey alarm, Confidence reason) {
  if (!reasons->wanted || reason.rule == RULE_NONE)
    return;
  uint32_t id = intern(&reasons->alarms, &alarm, sizeof alarm);
  if (id == reasons->best.count)
    VECTOR_PUSH(reasons->best, reason);
  const Rule *old = rule_at(reasons->best.items[id].rule);
  const Rule *rule = rule_at(reason.rule);
  if (rule->stage > old->stage || (rule->stage == old->stage && rule->level < old->level))
    reasons->best.items[id] = reason;
}

Confidence reasons_find(const Reasons *reasons, AlarmKey alarm) {
  uint32_t id = intern_find(&reasons->alarms, &alarm, sizeof alarm);
  return id == NO_ID ? (Confidence){0} : reasons->best.items[id];
}

void reasons_free(Reasons *reasons) {
  interner_free(&reasons->alarms);
  VECTOR_FREE(reasons->best);
}

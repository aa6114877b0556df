/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Why each alarm gave no finding, as far as any producer of findings got with it. */
#ifndef IPA_TRIAGE_REASONS_H
#define IPA_TRIAGE_REASONS_H

#include "plugin/check/finding.h"
#include "plugin/triage/rules.h"

typedef struct {
  FunctionId function;
  InstructionId instruction;
  CheckId check;
} AlarmKey;

typedef struct {
  bool wanted; /* else nothing is recorded */
  Interner alarms;
  VECTOR(Confidence) best; /* for each of `alarms` */
} Reasons;

/* Keeps the reason of the latest stage; within it, that of the lowest level, then the first. */
void reasons_add(Reasons *reasons, AlarmKey alarm, Confidence reason);
/* RULE_NONE if none was added. */
Confidence reasons_find(const Reasons *reasons, AlarmKey alarm);
void reasons_free(Reasons *reasons);

#endif

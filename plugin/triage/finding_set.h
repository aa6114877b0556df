/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Findings, merged so that each operation is reported once for each cause. */
#ifndef IPA_TRIAGE_FINDING_SET_H
#define IPA_TRIAGE_FINDING_SET_H

#include "plugin/triage/reasons.h"

typedef struct {
  uint32_t findings;
  int level; /* the lowest among them */
} Reported;

/* One mistake, which may make many operations fail. */
typedef struct {
  CheckId check;
  PositionId made;     /* where its value was made; 0 if the mistake cannot be told */
  PositionId returned; /* the last call that returned the value, or 0 */
  VariableId variable; /* tells apart values that are made at one place */
} RootCause;

typedef struct {
  const Program *program;
  FindingList list;
  Interner operations, causes, roots;
  IdVector root_levels;      /* the lowest at which each was reported */
  VECTOR(Reported) reported; /* for each operation */
  Reasons reasons;           /* for the operations that are left without one */
  Arena arena;               /* holds the findings' texts and events */
} FindingSet;

/* Whether a finding would be news. A cause is the position where the bad value was made, or 0 for
   one that stands for all. Once an operation is known to fail, only another cause of a sure failure
   is. */
bool finding_set_wants(const FindingSet *set, PositionId position, CheckId check, int level,
                       PositionId cause);
bool finding_set_has(const FindingSet *set, PositionId position, CheckId check);
void finding_set_add(FindingSet *set, Finding finding, PositionId cause);
/* Whether it was reported at this level or a lower one. */
bool finding_set_has_root(const FindingSet *set, RootCause root, int level);
void finding_set_add_root(FindingSet *set, RootCause root, int level);
/* Sorts the list by position, and drops what a surer finding at the same operation outdid. */
void finding_set_finish(FindingSet *set);
void finding_set_free(FindingSet *set);

/* By file name, line and column. */
int compare_positions(const Program *program, PositionId a, PositionId b);

#endif

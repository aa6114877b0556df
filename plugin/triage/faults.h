/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The executor's client: asks the checks about each alarm on a path, and reports what the rules let
   through. */
#ifndef IPA_TRIAGE_FAULTS_H
#define IPA_TRIAGE_FAULTS_H

#include "plugin/check/results.h"
#include "plugin/ifds/input_reach.h"
#include "plugin/symex/executor.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  Executor executor;
  FindingSet *findings;
  const InputReach *input; /* from level 2 */
  int highest_level;       /* that Executor.level will reach */
  bool met_higher_level;   /* a failure was held back only until then */
  CheckSet checks;
  CheckSet **alarms; /* for each function and instruction, the checks not proved safe; or null */
  /* After SEARCH_PROVISIONAL, the finding and its cause. */
  Finding provisional;
  PositionId provisional_cause;
  RootCause provisional_root;
} FaultFinder;

/* The finder must not move afterwards. executor_free releases all that it holds. */
void fault_finder_init(FaultFinder *finder, Solution *solution, const CheckResults *results,
                       FindingSet *findings, int highest_level);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The steps from an operation that fails on the current path to a finding, or to the rule that
   holds it back. */
#ifndef IPA_TRIAGE_CANDIDATE_H
#define IPA_TRIAGE_CANDIDATE_H

#include "plugin/triage/faults.h"
#include "plugin/triage/operation.h"

/* How the operation is looked at. Only level 2 takes any but the first. */
typedef enum {
  PREMISE_NONE,
  PREMISE_FULL_TEXT,     /* a text is as long as it can be */
  PREMISE_UNWRITTEN,     /* bytes that were never written are not zero */
  PREMISE_MEMBERS,       /* an array member is an object of its own */
  PREMISE_OWN_ASSERTION, /* a macro that aborts is an assertion */
} Premise;

/* One check of the operation that the path has reached. */
typedef struct {
  FaultFinder *finder;
  Executor *executor;
  Operation *operation;
  CheckId check;
  Judgement judgement;
  Blame blame;
  Premise premise;
} Candidate;

/* Whether the search is after this check of the current instruction. */
bool is_sought(const Executor *executor, CheckId check);
Cause cause_of(const Executor *executor, const Blame *blame);
void hold_back(const Candidate *candidate, Confidence reason);
/* False for RULE_NONE. */
bool is_rejected(const Candidate *candidate, RuleId rule);

/* In the order in which they are asked. The first gives the level at which to report, or 0. */
int level_of_failure(const Candidate *candidate, Verdict proved);
bool is_news(const Candidate *candidate, int level);
bool is_feasible(const Candidate *candidate, int level);
const char *path_qualifier(const Candidate *candidate, int level);
void report_candidate(const Candidate *candidate, int level, const char *message);

/* assertions.c */
void consider_assertion(Candidate *candidate);
/* wrapped_sizes.c. For a call that may allocate. */
void consider_wrapped_size(Candidate candidate);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs the checks over a solution. */
#ifndef IPA_CHECK_RESULTS_H
#define IPA_CHECK_RESULTS_H

#include "plugin/check/assertion.h"

/* An operation that is not proved safe in one instance. */
typedef struct {
  InstanceId instance;
  InstructionId instruction;
  uint8_t check;   /* CheckId */
  uint8_t verdict; /* Verdict */
  bool written_null;
  uint8_t doubts; /* the Doubts with which it was judged */
} Alarm;

typedef struct {
  uint64_t checked, safe; /* operations that can be reached; safe ones are so in every instance */
} Tally;

typedef struct {
  VECTOR(Alarm) failing;  /* every instance in which an operation always fails */
  VECTOR(Alarm) unproved; /* one instance for each operation that is not proved safe */
  Tally tallies[CHECK_COUNT];
  CheckSet checks;
} CheckResults;

CheckResults check_solution(const Solution *solution, CheckSet checks);
CheckResults check_solution_doubting(const Solution *solution, CheckSet checks, Doubts doubts);
void check_results_free(CheckResults *results);

/* Fills in what the instance knows of the operands. It reaches the site's instruction. */
void site_observe(Site *site, const Solution *solution, const Instance *instance);

#endif

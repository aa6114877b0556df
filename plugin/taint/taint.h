/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The input analysis of level 2: which values input can choose, or the program writes or expects,
   and whether any of them makes an operation fail. It proves nothing, and no fact rests on it. */
#ifndef IPA_TAINT_TAINT_H
#define IPA_TAINT_TAINT_H

#include "plugin/check/results.h"
#include "plugin/search/search.h"
#include "plugin/taint/input_names.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  CheckSet checks;
  const InputNames *named;
  bool strict_divisors; /* any untested divisor from outside counts */
  bool link_follows;    /* the link will see what lies outside, so it need not be guessed */
  Searcher *searcher;   /* is aimed at each alarm before that is reported */
} TaintSettings;

typedef struct {
  uint32_t rounds, instances;
  uint32_t trials, refuted;
  uint64_t steps;
} TaintWork;

/* Adds findings for operations that have none yet. */
TaintWork find_input_faults(const Solution *solution, const CheckResults *results,
                            TaintSettings settings, FindingSet *findings);

#endif

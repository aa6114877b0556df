/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns what the solution could not prove into findings, by searching for paths that fail. */
#ifndef IPA_SEARCH_SEARCH_H
#define IPA_SEARCH_SEARCH_H

#include "plugin/check/results.h"
#include "plugin/triage/finding_set.h"

typedef struct Searcher Searcher;

typedef struct {
  uint64_t steps;
  uint32_t searches, incomplete; /* those that a limit kept from trying every path */
  /* Alarms at which no search was aimed, and the same for those that level 2 takes first. */
  uint32_t unsearched, urgent, urgent_unsearched;
} SearchWork;

/* Runs the searches that need no hint, and adds their findings up to `level`, which is 1 or 2. */
Searcher *search_begin(Solution *solution, const CheckResults *results, int level,
                       FindingSet *findings);
/* For another analysis of level 2 that suspects an operation. The search may add a finding for it,
   or a reason against one. Each alarm is searched for only once. */
void search_aim(Searcher *searcher, AlarmKey suspect);
/* Spends a last pool on alarms that nothing singles out, gives reasons for the rest, and frees the
   searcher. */
SearchWork search_end(Searcher *searcher);

#endif

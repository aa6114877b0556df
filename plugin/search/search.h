/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns what the solution could not prove into findings, by searching for paths that fail. */
#ifndef IPA_SEARCH_SEARCH_H
#define IPA_SEARCH_SEARCH_H

#include "plugin/check/results.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  uint64_t steps;
  uint32_t searches, incomplete; /* those that a limit kept from trying every path */
  /* Alarms at which no search was aimed, and the same for those that level 2 takes first. */
  uint32_t unsearched, urgent, urgent_unsearched;
} SearchWork;

/* Adds the findings up to `level`, which is 1 or 2, and the reasons for the other alarms. */
SearchWork search_for_faults(Solution *solution, const CheckResults *results, int level,
                             FindingSet *findings);

#endif

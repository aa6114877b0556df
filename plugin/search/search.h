/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns what the solution could not prove into findings, by searching for paths that fail. */
#ifndef IPA_SEARCH_SEARCH_H
#define IPA_SEARCH_SEARCH_H

#include "plugin/check/results.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  uint64_t steps;
  uint32_t searches, incomplete; /* those that a limit kept from trying every path */
} ReplayWork;

/* Adds the findings up to `level`. */
ReplayWork gather_evidence(Solution *solution, const Survey *survey, int level,
                           FindingSet *findings);

#endif

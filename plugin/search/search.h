/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns what the solution could not prove into findings, by searching for paths that fail. */
#ifndef IPA_SEARCH_SEARCH_H
#define IPA_SEARCH_SEARCH_H

#include "plugin/check/results.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  uint64_t steps;
  uint32_t searches, incomplete; /* those that a limit kept from trying every path */
} SearchWork;

/* Adds the findings up to `level`. */
SearchWork search_for_faults(Solution *solution, const CheckResults *results, int level,
                             FindingSet *findings);

#endif

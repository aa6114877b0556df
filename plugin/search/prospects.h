/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a path that starts in a function may meet, there or in the callees that it enters. This only
   decides who gets the shared steps. */
#ifndef IPA_SEARCH_PROSPECTS_H
#define IPA_SEARCH_PROSPECTS_H

#include "plugin/check/results.h"

typedef enum {
  /* Not counting the access through a pointer of which nothing is known, which is everywhere. */
  PROSPECT_ALARM = 1 << 0,
  PROSPECT_INPUT = 1 << 1,  /* a source that symbolic execution knows */
  PROSPECT_ACCESS = 1 << 2, /* the library reads or writes through a pointer */
} Prospect;

/* A set of Prospects for each function, for the caller to free. */
uint8_t *find_prospects(const Solution *solution, const CheckResults *results);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The search for a path to one alarm, starting ever further up its callers. */
#ifndef IPA_SEARCH_DIRECTED_H
#define IPA_SEARCH_DIRECTED_H

#include "plugin/triage/faults.h"

/* Some of the calls of one instance. The first is the nearest to a root. */
typedef struct {
  ChainLink items[MAX_CALLERS];
  uint32_t count;
} Callers;

/* One for each instance, for the caller to free. */
Callers *find_callers(const Solution *solution);

/* Takes its steps from `pool`. They stay near `share`, unless that is very small. False if it
   stopped at a limit. */
bool search_directed(FaultFinder *finder, const Callers *all_callers, Alarm alarm, int64_t share,
                     int64_t *pool);

#endif

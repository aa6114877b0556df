/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The states in which each instance returns, in the sign-states domain. */
#ifndef IPA_SOLVE_SIGN_STATES_EXITS_H
#define IPA_SOLVE_SIGN_STATES_EXITS_H

#include "plugin/solve/solution.h"

typedef struct {
  InputId origin; /* the state on entry that led to it, or NO_ID for any */
  ValueId result;
  MemoryId memory;
} Exit;

typedef struct {
  const Exit *items;
  uint32_t count;
  bool merged; /* the set was given up, and the return summaries stand for it */
} Exits;

/* Empty in any other domain. */
Exits exits_of(const Solution *solution, const Instance *instance);
void exits_set(Solution *solution, const Instance *instance, Exits exits);
void exits_free(Solution *solution);

#endif

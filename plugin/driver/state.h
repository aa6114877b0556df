/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an Analysis holds. Only the driver's own files include this. */
#ifndef IPA_DRIVER_STATE_H
#define IPA_DRIVER_STATE_H

#include "plugin/driver/analysis.h"
#include "plugin/search/search.h"
#include "plugin/taint/taint.h"

typedef enum {
  PHASE_EFFECTS,
  PHASE_SOLVING,
  PHASE_CHECKING,
  PHASE_SEARCH,
  PHASE_INPUT,
  PHASE_PROVING,
  PHASE_COUNT
} Phase;

typedef struct {
  Effects *effects;
  Solution *solution;
} Solved;

struct Analysis {
  const Program *program;
  const Options *options;
  Program adapted; /* a shallow copy of `program`, as the warnings see it */
  Arena arena;
  Solved for_warnings; /* takes the source at its word */
  Solved for_proofs;   /* solved only if something shows or uses its facts */
  CheckResults results;
  FindingSet findings;
  ExplanationList explanations;
  ProbeList probes;
  SearchWork search;
  TaintWork input;
  double seconds[PHASE_COUNT];
};

#endif

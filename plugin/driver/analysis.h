/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The whole analysis of one flow graph, as the compiler glue sees it. */
#ifndef IPA_DRIVER_ANALYSIS_H
#define IPA_DRIVER_ANALYSIS_H

#include <stdio.h>

#include "lattice/number.h"
#include "plugin/driver/options.h"

typedef struct Analysis Analysis;

/* Both arguments must outlive the result. */
Analysis *analysis_run(const Program *program, const Options *options);
void analysis_free(Analysis *analysis);

/* Sorted by position, up to MAX_CAUSES for each operation and check. Positions that mute the check,
   or where it was already reported, are left out. */
const FindingList *analysis_findings(const Analysis *analysis);
/* With `explain`, why each other unproved operation in its scope has no finding. */
const ExplanationList *analysis_explanations(const Analysis *analysis);

typedef struct {
  FunctionId function;
  PositionId position;
  const char *text; /* what follows "value is " */
} Probe;
typedef VECTOR(Probe) ProbeList;

const ProbeList *analysis_probes(const Analysis *analysis);

/* What holds of a variable whenever it is defined, for every caller, seen or not. */
typedef struct {
  Number number; /* for an integer: neither top nor bottom */
  bool nonnull;  /* for a pointer */
} Fact;

/* These two need `annotate` or `verify` in the options. False if nothing useful is proved. */
bool analysis_fact(const Analysis *analysis, FunctionId function, VariableId variable, Fact *fact);
bool analysis_proves_unreachable(const Analysis *analysis, FunctionId function, BlockId block);

/* Whether `dump` or `dot` is limited to a name that no function with a body has. */
bool analysis_misses_focus(const Analysis *analysis);
void analysis_write_dump(const Analysis *analysis, FILE *out);
void analysis_write_dot(const Analysis *analysis, FILE *out);
/* `lowering_seconds` is the CPU time that making the graph took. */
void analysis_write_stats(const Analysis *analysis, double lowering_seconds, FILE *out);

#endif

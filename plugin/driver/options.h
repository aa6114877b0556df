/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plugin's arguments. */
#ifndef IPA_DRIVER_OPTIONS_H
#define IPA_DRIVER_OPTIONS_H

#include "plugin/check/finding.h"
#include "plugin/solve/settings.h"
#include "plugin/taint/input_names.h"
#include "plugin/triage/explanation.h"

typedef struct {
  bool wanted;
  const char *path; /* null: name it after the compiler's output */
} OutputOption;

typedef struct {
  SolverSettings solver;
  int level;
  CheckSet checks;
  CheckSet disabled;             /* by `disable=`; an optional check may be in neither set */
  CheckSet forced;               /* these stay on in spite of -Wno-… and -f… */
  VECTOR(const char *) excluded; /* each a list of patterns */
  InputNames inputs;
  bool strict_divisors;
  bool link_follows; /* no argument: the unit is compiled with -flto */
  bool annotate, verify, stats, help;
  OutputOption dump, dot, sarif;
  ExplainScope explain;
  const char *focus;    /* dump and draw only this function and its callees; null for all */
  const char *baseline; /* or null */
} Options;

Options options_default(void);
/* Applies one argument; `value` is null without `=`, and must outlive the options.
   Returns null, or an error message for the caller to free. */
char *options_set(Options *options, const char *key, const char *value);
/* Reads names with commas between, in which "all" stands for `all`. Returns null, or why a name is
   bad, for the caller to free; `checks` is then empty. */
char *options_read_checks(const char *list, CheckSet all, CheckSet *checks);
/* The table that `help` prints, for the caller to free. */
char *options_help(void);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The findings of an earlier run, which are not to be shown again. */
#ifndef IPA_REPORT_BASELINE_H
#define IPA_REPORT_BASELINE_H

#include "plugin/check/finding.h"

typedef struct Baseline Baseline;

/* Reads a SARIF file, or every *.sarif file in and below a directory.
   On failure returns null, and sets `error` to a message for the caller to free. */
Baseline *baseline_load(const char *path, char **error);
void baseline_free(Baseline *baseline); /* accepts null */

/* For each finding, whether the baseline has it; for the caller to free. Give it the whole list,
   in source order: findings that look alike are told apart by their neighbours. */
bool *baseline_match(const Baseline *baseline, const Program *program, const FindingList *findings);

#endif

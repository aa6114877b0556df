/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Findings as a SARIF 2.1.0 log. */
#ifndef IPA_REPORT_SARIF_H
#define IPA_REPORT_SARIF_H

#include <stdio.h>

#include "plugin/check/finding.h"

/* `findings` are all that the user has not silenced in the source or by an option, those in the
   baseline included, so that the log can serve as the next baseline. `fatal` says of each
   whether it is an error. `known` is baseline_match's
   answer for the same list, or null without a baseline. Reads the source files, to count columns
   in characters. */
void sarif_write(const Program *program, const FindingList *findings, const bool *fatal,
                 const bool *known, FILE *out);

#endif

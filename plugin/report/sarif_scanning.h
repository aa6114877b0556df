/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What GitHub's code scanning wants of a log beyond the standard. These work on the JSON, so that
   ipa-report can also bring older logs up to date. */
#ifndef IPA_REPORT_SARIF_SCANNING_H
#define IPA_REPORT_SARIF_SCANNING_H

#include "plugin/report/json.h"
#include "plugin/report/source_file.h"

/* Ends a region that has only a start: after the token there, or the bracket that closes it. */
void scanning_end_region(Json *region, const SourceFile *file);
/* Adds the line's hash to the result's fingerprints, unless they have one. */
void scanning_add_line_hash(Json *result, SourceFile *file, uint32_t line);
/* Gives each rule of the run its precision and its security-severity. */
void scanning_rate_rules(Json *run);

#endif

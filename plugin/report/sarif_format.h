/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the writers and the readers of SARIF logs agree on. */
#ifndef IPA_REPORT_SARIF_FORMAT_H
#define IPA_REPORT_SARIF_FORMAT_H

#include <stdio.h>

#include "plugin/report/json.h"

#define SARIF_VERSION "2.1.0"
#define SARIF_TOOL_NAME "ipa"
#define CWE_TAG_PREFIX "external/cwe/cwe-"

/* The members of a Fingerprint, by their names in a result's partialFingerprints. */
#define FINGERPRINT_SITE "ipaSite/v1"
#define FINGERPRINT_LINE "ipaLine/v1"
#define FINGERPRINT_PATH "ipaPath/v1"
/* A property of a merged result: the fingerprints of its dropped repeats, where they differ. */
#define OTHER_FINGERPRINTS "otherFingerprints"

/* An artifactLocation. A relative path has the base `base_id`. */
Json *sarif_artifact(Arena *arena, const char *path, const char *base_id);
/* A run's taxonomies: each CWE of these rules, once. */
Json *sarif_taxonomies(Arena *arena, Json *rules);
/* Writes a log of this one run, and frees the run. */
void sarif_write_log(Json *run, FILE *out);

/* Null if the result's fingerprints and other fingerprints are whole, or else what is wrong. */
const char *sarif_check_fingerprints(Json *result);
Json *sarif_other_fingerprints(Json *result); /* a list, or null */
/* The lowest `level=` that shows the result, or 0 if it does not say. */
uint32_t sarif_evidence_level(Json *result);
uint32_t sarif_rule_cwe(Json *rule); /* or 0 */

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What identifies a finding from one version of the source to the next. Baselines hold these
   strings: to change how one is made, give it a new version in its name. */
#ifndef IPA_REPORT_FINGERPRINT_H
#define IPA_REPORT_FINGERPRINT_H

#include "plugin/check/finding.h"
#include "plugin/report/sources.h"

typedef struct {
  /* A hash of the check, the file's last name, the function and the faulting expression. */
  const char *site;
  /* Tells the findings of one site apart: a hash of the line without its blanks, and how many
     findings before this one have that hash too. */
  const char *line;
  /* The part of the file's path that stays the same when the whole tree is moved. */
  const char *path;
} Fingerprint;

/* One for each finding. They live as long as `sources`. */
const Fingerprint *fingerprints_of(Sources *sources, const FindingList *findings);

/* Whether two `path`s may be one file, seen from different directories. */
bool fingerprint_paths_agree(const char *a, const char *b);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads back the fingerprints that sarif_write wrote. */
#ifndef IPA_REPORT_SARIF_READER_H
#define IPA_REPORT_SARIF_READER_H

#include "plugin/report/fingerprint.h"

typedef struct {
  Arena arena;
  VECTOR(Fingerprint) prints;
} FingerprintList;

/* Adds those of a SARIF file, or of every *.sarif file in and below a directory, where other
   tools' logs are passed over. Returns null, or an error message for the caller to free. */
char *sarif_read_fingerprints(const char *path, FingerprintList *list);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds and parses the plugin's SARIF logs. */
#ifndef IPA_REPORT_SARIF_FILES_H
#define IPA_REPORT_SARIF_FILES_H

#include <sys/stat.h>

#include "plugin/report/sarif_format.h"

typedef struct {
  const char *noun; /* what an error calls a file, such as "baseline" */
  /* Gets each run of this tool, which has a list of results. Returns null, or what is wrong. */
  const char *(*read_run)(void *context, Json *run);
  void *context;
  const struct stat *output; /* a file to pass over in a directory, or null */
} LogReader;

/* Reads a SARIF file, or every *.sarif file in and below a directory, in the order of their names.
   There, other tools' logs are passed over. Returns null, or an error for the caller to free. */
char *sarif_read_logs(const char *path, const LogReader *reader);

#endif

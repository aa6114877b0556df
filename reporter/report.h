/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The findings of a whole build: read from its logs, merged, and written in one of three forms. */
#ifndef IPA_REPORTER_REPORT_H
#define IPA_REPORTER_REPORT_H

#include "plugin/report/sarif_files.h"
#include "reporter/tree.h"

enum { WEAKEST_LEVEL = 3 };

/* A SARIF location. */
typedef struct {
  Json *json;
  const char *spelling; /* its file's absolute path as the log has it, or null */
  TreeFile *file;       /* set by report_merge; null without a spelling */
  Json *region;         /* may be null */
  uint32_t line, column;
  uint32_t depth; /* in a path: of the call stack */
} Location;

typedef struct {
  Json *json;
  uint32_t rule; /* its index in the report's rules */
  uint32_t level;
  uint32_t arrival; /* how many were read before it */
  Location fault;
  Location *steps;
  uint32_t step_count;
} Result;

/* Zeroed, it is ready for report_read. */
typedef struct {
  Tree tree;
  Json *run;   /* the first that was read, or null */
  Json *rules; /* those of all runs */
  Interner rule_ids;
  VECTOR(Result) results;
  uint32_t log_count, repeat_count;
} Report;

/* Adds a log, or a directory of them other than `output`, which may be null. Returns null, or an
   error for the caller to free. */
char *report_read(Report *report, const char *path, const struct stat *output);
/* Names each file from the tree's root, drops repeats, and sorts by file and line. */
void report_merge(Report *report);
void report_free(Report *report);

void report_write_summary(Report *report, FILE *out);
void report_write_sarif(Report *report, FILE *out);
void report_write_html(Report *report, FILE *out);

static inline const char *location_name(const Location *location) {
  return location->file ? location->file->name : "(unknown file)";
}

static inline bool result_is_known(const Result *result) {
  return json_has_text(result->json, "baselineState", "unchanged");
}

#endif

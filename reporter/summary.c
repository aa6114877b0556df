/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The report as counts, by check and by file. */
#include <inttypes.h>
#include <string.h>

#include "reporter/report.h"
#include "reporter/terminal.h"

typedef struct {
  const char *name;
  uint32_t total, by_level[WEAKEST_LEVEL];
} Row;

static const char *check_of(const Result *result) {
  return json_text_member(result->json, "ruleId");
}

static const char *file_of(const Result *result) {
  return location_name(&result->fault);
}

static int most_first(const void *left, const void *right) {
  const Row *a = left, *b = right;
  if (a->total != b->total)
    return a->total > b->total ? -1 : 1;
  return strcmp(a->name, b->name);
}

static void write_table(const Report *report, const char *title,
                        const char *(*name_of)(const Result *), FILE *out) {
  Row *rows = HEAP_NEW(Row, report->results.count);
  Interner names = {0};
  for (uint32_t i = 0; i < report->results.count; i++) {
    const Result *result = &report->results.items[i];
    const char *name = name_of(result);
    Row *row = &rows[intern(&names, name, strlen(name))];
    row->name = name;
    row->total++;
    row->by_level[result->level - 1]++;
  }
  qsort(rows, names.keys.count, sizeof *rows, most_first);
  fprintf(out, "\n  total  level 1  level 2  level 3  %s\n", title);
  for (const Row *row = rows; row < rows + names.keys.count; row++) {
    fprintf(out, "%7" PRIu32 "  ", row->total);
    for (int level = 0; level < WEAKEST_LEVEL; level++)
      fprintf(out, "%7" PRIu32 "  ", row->by_level[level]);
    terminal_write_line(row->name, out);
  }
  interner_free(&names);
  free(rows);
}

static void write_count(const char *before, uint32_t count, const char *noun, FILE *out) {
  fprintf(out, "%s%" PRIu32 " %s%s", before, count, noun, count == 1 ? "" : "s");
}

void report_write_summary(Report *report, FILE *out) {
  uint32_t known = 0;
  for (uint32_t i = 0; i < report->results.count; i++)
    known += result_is_known(&report->results.items[i]);
  write_count("", report->results.count, "finding", out);
  write_count(" in ", report->log_count, "log", out);
  if (report->repeat_count)
    write_count(", after dropping ", report->repeat_count, "repeat", out);
  if (known)
    fprintf(out, "; %" PRIu32 " new, %" PRIu32 " in the baseline", report->results.count - known,
            known);
  fputc('\n', out);
  if (report->results.count) {
    write_table(report, "check", check_of, out);
    write_table(report, "file", file_of, out);
  }
}

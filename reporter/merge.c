/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A finding in a header is in the log of each unit that includes it, and one in a library is in the
   log of each link. Results are repeats if they have the same rule, place and site fingerprint. */
#include <string.h>

#include "plugin/report/sarif_scanning.h"
#include "reporter/report.h"

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static void locate(Tree *tree, Location *location) {
  if (!location->spelling)
    return;
  location->file = tree_file(tree, location->spelling);
  scanning_end_region(location->region, &location->file->source);
}

static Json *prints_of(const Result *result) {
  return json_member(result->json, "partialFingerprints", json_type_object);
}

static int compare_faults(const Result *a, const Result *b) {
  int order = strcmp(location_name(&a->fault), location_name(&b->fault));
  order = order ? order : COMPARE(a->fault.line, b->fault.line);
  order = order ? order : COMPARE(a->fault.column, b->fault.column);
  order = order ? order : COMPARE(a->rule, b->rule);
  return order ? order
               : strcmp(json_text_member(prints_of(a), FINGERPRINT_SITE),
                        json_text_member(prints_of(b), FINGERPRINT_SITE));
}

/* Among repeats, the surest comes first, and of those the one with the shortest path. */
static int compare_results(const void *left, const void *right) {
  const Result *a = left, *b = right;
  int order = compare_faults(a, b);
  order = order ? order : COMPARE(a->level, b->level);
  order = order ? order : COMPARE(a->step_count, b->step_count);
  return order ? order : COMPARE(a->arrival, b->arrival);
}

static bool same_prints(Json *a, Json *b) {
  return json_has_text(a, FINGERPRINT_LINE, json_text_member(b, FINGERPRINT_LINE)) &&
         json_has_text(a, FINGERPRINT_PATH, json_text_member(b, FINGERPRINT_PATH));
}

/* Units may spell a file's name in ways that a baseline cannot match with each other. */
static void keep_prints(Result *kept, Json *prints) {
  Json *others = sarif_other_fingerprints(kept->json);
  bool known = same_prints(prints_of(kept), prints);
  for (size_t i = 0; !known && i < json_count(others); i++)
    known = same_prints(json_object_array_get_idx(others, i), prints);
  if (known)
    return;
  if (!others) {
    others = json_object_new_array();
    json_object_object_add(json_member(kept->json, "properties", json_type_object),
                           OTHER_FINGERPRINTS, others);
  }
  json_append(others, json_object_get(prints));
}

static void absorb(Result *kept, Result *repeat) {
  if (json_has_text(repeat->json, "level", "error"))
    json_object_object_add(kept->json, "level", json_text("error"));
  if (json_has_text(repeat->json, "baselineState", "new"))
    json_object_object_add(kept->json, "baselineState", json_text("new"));
  keep_prints(kept, prints_of(repeat));
  Json *others = sarif_other_fingerprints(repeat->json);
  for (size_t i = 0; i < json_count(others); i++)
    keep_prints(kept, json_object_array_get_idx(others, i));
  json_object_put(repeat->json);
}

void report_merge(Report *report) {
  Result *results = report->results.items;
  uint32_t count = report->results.count, kept = 0;
  for (Result *result = results; count && result < results + count; result++) {
    locate(&report->tree, &result->fault);
    for (uint32_t i = 0; i < result->step_count; i++)
      locate(&report->tree, &result->steps[i]);
    if (result->fault.file)
      scanning_add_line_hash(result->json, &result->fault.file->source, result->fault.line);
  }
  if (count)
    qsort(results, count, sizeof *results, compare_results);
  for (uint32_t i = 0; i < count; i++) {
    if (kept && compare_faults(&results[kept - 1], &results[i]) == 0)
      absorb(&results[kept - 1], &results[i]);
    else
      results[kept++] = results[i];
  }
  report->results.count = kept;
  report->repeat_count = count - kept;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The report as one SARIF run, whose paths start at the root of the tree. */
#include "plugin/report/sarif_scanning.h"
#include "reporter/report.h"

#define BASE_ID "SRCROOT"

static void rename_file(Arena *arena, const Location *location) {
  if (location->file)
    json_object_object_add(json_object_object_get(location->json, "physicalLocation"),
                           "artifactLocation",
                           sarif_artifact(arena, location->file->name, BASE_ID));
}

static Json *results(Report *report) {
  Json *list = json_object_new_array();
  for (uint32_t i = 0; i < report->results.count; i++) {
    const Result *result = &report->results.items[i];
    rename_file(&report->tree.arena, &result->fault);
    for (uint32_t step = 0; step < result->step_count; step++)
      rename_file(&report->tree.arena, &result->steps[step]);
    json_object_object_add(result->json, "ruleIndex", json_number(result->rule));
    json_append(list, json_object_get(result->json));
  }
  return list;
}

void report_write_sarif(Report *report, FILE *out) {
  Arena *arena = &report->tree.arena;
  Json *run = json_object_get(report->run);
  json_object_object_add(json_at(run, "/tool/driver", json_type_object), "rules",
                         json_object_get(report->rules));
  json_object_object_add(run, "taxonomies", sarif_taxonomies(arena, report->rules));
  json_object_object_add(run, "originalUriBaseIds",
                         OBJECT({BASE_ID, sarif_artifact(arena, report->tree.root, NULL)}));
  json_object_object_add(run, "results", results(report));
  scanning_rate_rules(run);
  sarif_write_log(run, out);
}

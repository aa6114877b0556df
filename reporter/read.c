/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes the rules and results of each log into the report, and checks all that is used later.
   Functions that return a `const char *` problem return null when there is none. */
#include <string.h>

#include "plugin/report/uri.h"
#include "reporter/report.h"

/* The path of a file URI, or null. */
static const char *absolute_path(Arena *arena, const char *uri) {
  return uri && strncmp(uri, "file:///", 8) == 0 ? uri_decode(arena, uri + 7) : NULL;
}

static const char *resolve(Arena *arena, Json *run, Json *artifact) {
  const char *uri = json_text_member(artifact, "uri");
  const char *base_id = json_text_member(artifact, "uriBaseId");
  if (!uri || !base_id)
    return absolute_path(arena, uri);
  Json *bases = json_member(run, "originalUriBaseIds", json_type_object);
  const char *base = json_text_member(json_member(bases, base_id, json_type_object), "uri");
  return base ? absolute_path(arena, arena_printf(arena, "%s/%s", base, uri)) : NULL;
}

static const char *read_location(Arena *arena, Json *run, Json *json, Location *location) {
  if (!json)
    return "a result or a step has no location";
  Json *physical = json_object_object_get(json, "physicalLocation");
  Json *region = json_object_object_get(physical, "region");
  location->json = json;
  location->region = region;
  location->line = json_natural_member(region, "startLine");
  location->column = json_natural_member(region, "startColumn");
  if (!physical)
    return NULL;
  location->spelling = resolve(arena, run, json_object_object_get(physical, "artifactLocation"));
  if (!location->spelling)
    return "a location names no file, or its URI or base is malformed";
  return region && !location->line ? "a region has no valid line" : NULL;
}

static const char *read_steps(Arena *arena, Json *run, Result *result) {
  Json *steps = json_at(result->json, "/codeFlows/0/threadFlows/0/locations", json_type_array);
  if (!steps && json_object_object_get(result->json, "codeFlows"))
    return "a code flow has no list of steps";
  result->step_count = (uint32_t)json_count(steps);
  result->steps = ARENA_NEW(arena, Location, result->step_count);
  for (uint32_t i = 0; i < result->step_count; i++) {
    Json *step = json_object_array_get_idx(steps, i);
    Json *location = json_member(step, "location", json_type_object);
    const char *problem = read_location(arena, run, location, &result->steps[i]);
    if (problem)
      return problem;
    if (!json_at(location, "/message/text", json_type_string))
      return "a step has no message";
    result->steps[i].depth = json_natural_member(step, "nestingLevel");
  }
  return NULL;
}

static const char *read_result(Report *report, Json *run, Json *json) {
  const char *rule = json_text_member(json, "ruleId");
  Result result = {.json = json,
                   .rule = rule ? intern_find(&report->rule_ids, rule, strlen(rule)) : NO_ID,
                   .level = sarif_evidence_level(json),
                   .arrival = report->results.count};
  if (result.rule == NO_ID)
    return "a result names no known rule";
  if (!json_at(json, "/message/text", json_type_string))
    return "a result has no message";
  if (result.level < 1 || result.level > WEAKEST_LEVEL)
    return "a result has no valid evidenceLevel";
  Arena *arena = &report->tree.arena;
  Json *fault = json_at(json, "/locations/0", json_type_object);
  const char *problem = sarif_check_fingerprints(json);
  problem = problem ? problem : read_location(arena, run, fault, &result.fault);
  problem = problem ? problem : read_steps(arena, run, &result);
  if (!problem && !json_has_text(json, "baselineState", "absent")) {
    json_object_get(json);
    VECTOR_PUSH(report->results, result);
  }
  return problem;
}

/* Logs of different releases may have different rules. */
static const char *read_rules(Report *report, Json *rules) {
  for (size_t i = 0; i < json_count(rules); i++) {
    Json *rule = json_object_array_get_idx(rules, i);
    const char *id = json_text_member(rule, "id");
    if (!id)
      return "a rule has no id";
    if (intern(&report->rule_ids, id, strlen(id)) == json_count(report->rules))
      json_append(report->rules, json_object_get(rule));
  }
  return NULL;
}

static const char *read_run(void *context, Json *run) {
  Report *report = context;
  Json *driver = json_at(run, "/tool/driver", json_type_object);
  Json *rules = json_member(driver, "rules", json_type_array);
  Json *results = json_member(run, "results", json_type_array);
  report->log_count++;
  if (!report->run) {
    report->run = json_object_get(run);
    report->rules = json_object_new_array();
  }
  const char *problem = rules ? read_rules(report, rules) : "a run has no list of rules";
  for (size_t i = 0; !problem && i < json_count(results); i++)
    problem = read_result(report, run, json_object_array_get_idx(results, i));
  return problem;
}

char *report_read(Report *report, const char *path, const struct stat *output) {
  return sarif_read_logs(path, &(LogReader){"log", read_run, report, output});
}

void report_free(Report *report) {
  for (uint32_t i = 0; i < report->results.count; i++)
    json_object_put(report->results.items[i].json);
  VECTOR_FREE(report->results);
  json_object_put(report->run);
  json_object_put(report->rules);
  interner_free(&report->rule_ids);
  tree_free(&report->tree);
}

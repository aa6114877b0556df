/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif.h"

#include <string.h>

#include "plugin/report/fingerprint.h"
#include "plugin/report/sarif_format.h"
#include "plugin/report/sarif_scanning.h"
#include "plugin/report/uri.h"
#include "plugin/support/version.h"

#define BASE_ID "PWD"

/* In a message, SARIF reads {0} as a placeholder and [a](b) as a link, so those are escaped. */
static Json *message(const char *text) {
  bool looks_linked = strstr(text, "](");
  char *escaped = HEAP_NEW(char, 2 * strlen(text) + 1), *end = escaped;
  for (; *text; *end++ = *text++) {
    if (strchr("{}", *text))
      *end++ = *text;
    else if (looks_linked && strchr("[]", *text))
      *end++ = '\\';
  }
  Json *result = OBJECT({"text", json_text(escaped)});
  free(escaped);
  return result;
}

static Json *physical_location(Sources *sources, PositionId id) {
  const Position *position = &sources->program->positions.items[id];
  if (position->file == 0)
    return NULL;
  Json *region = NULL;
  if (position->line)
    region = OBJECT(
        {"startLine", json_number(position->line)},
        {"startColumn", position->column ? json_number(source_column(sources, position)) : NULL});
  scanning_end_region(region, source_file_at(sources, position));
  const char *path = program_string(sources->program, position->file);
  return OBJECT({"artifactLocation", sarif_artifact(&sources->arena, path, BASE_ID)},
                {"region", region});
}

static Json *location(Sources *sources, FunctionId function, PositionId position, Json *text) {
  const Program *program = sources->program;
  const char *name = program_string(program, program->functions.items[function].symbol.name);
  Json *logical = OBJECT({"name", json_text(name)}, {"kind", json_text("function")});
  return OBJECT({"physicalLocation", physical_location(sources, position)},
                {"logicalLocations", json_list_of(logical)}, {"message", text});
}

static Json *code_flows(Sources *sources, const Finding *finding) {
  static const char *const KINDS[] = {
      [EVENT_ORIGIN] = "value", [EVENT_BRANCH] = "branch", [EVENT_CALL] = "call",
      [EVENT_ENTRY] = "enter",  [EVENT_RETURN] = "return", [EVENT_FAULT] = "danger"};
  if (finding->event_count == 0)
    return NULL;
  Json *steps = json_object_new_array();
  for (uint32_t i = 0; i < finding->event_count; i++) {
    const Event *event = &finding->events[i];
    Json *place = location(sources, event->function, event->position, message(event->text));
    json_append(steps,
                OBJECT({"location", place}, {"kinds", json_list_of(json_text(KINDS[event->kind]))},
                       {"nestingLevel", json_number(event->depth)},
                       {"executionOrder", json_number(i + 1)}));
  }
  return json_list_of(OBJECT({"threadFlows", json_list_of(OBJECT({"locations", steps}))}));
}

static Json *result(Sources *sources, const Finding *finding, Fingerprint print, bool fatal,
                    Json *state) {
  Json *made = OBJECT(
      {"ruleId", json_text(check_info(finding->check)->name)},
      {"ruleIndex", json_number(finding->check)}, {"level", json_text(fatal ? "error" : "warning")},
      {"message", message(finding->message)},
      {"locations", json_list_of(location(sources, finding->function, finding->position, NULL))},
      {"codeFlows", code_flows(sources, finding)},
      {"partialFingerprints",
       OBJECT({FINGERPRINT_SITE, json_text(print.site)}, {FINGERPRINT_LINE, json_text(print.line)},
              {FINGERPRINT_PATH, json_text(print.path)})},
      {"baselineState", state},
      {"properties", OBJECT({"evidenceLevel", json_number(finding->level)})});
  const Position *position = &sources->program->positions.items[finding->position];
  scanning_add_line_hash(made, source_file_at(sources, position), position->line);
  return made;
}

static Json *results(Sources *sources, const FindingList *findings, const bool *fatal,
                     const bool *known) {
  const Fingerprint *prints = fingerprints_of(sources, findings);
  Json *array = json_object_new_array();
  for (uint32_t i = 0; i < findings->count; i++) {
    Json *state = known ? json_text(known[i] ? "unchanged" : "new") : NULL;
    json_append(array, result(sources, &findings->items[i], prints[i], fatal[i], state));
  }
  return array;
}

static Json *rule(Arena *arena, const CheckInfo *check) {
  const char *page =
      arena_printf(arena, "https://cwe.mitre.org/data/definitions/%d.html", check->cwe);
  Json *weakness = OBJECT({"id", json_text(arena_printf(arena, "%d", check->cwe))},
                          {"toolComponent", OBJECT({"name", json_text("CWE")})});
  /* Code-scanning services read the CWE from a tag of this form, and not from the taxonomy. */
  Json *tag = json_text(arena_printf(arena, CWE_TAG_PREFIX "%d", check->cwe));
  return OBJECT(
      {"id", json_text(check->name)}, {"shortDescription", message(check->summary)},
      {"fullDescription", message(check->help)}, {"help", message(check->help)},
      {"helpUri", json_text(page)},
      {"relationships",
       json_list_of(OBJECT({"target", weakness}, {"kinds", json_list_of(json_text("superset"))}))},
      {"properties", OBJECT({"tags", json_list_of(tag)})});
}

static Json *tool(Json *rules) {
  return OBJECT(
      {"driver", OBJECT({"name", json_text(SARIF_TOOL_NAME)}, {"version", json_text(IPA_VERSION)},
                        {"supportedTaxonomies", json_list_of(OBJECT({"name", json_text("CWE")}))},
                        {"rules", rules})});
}

void sarif_write(const Program *program, const FindingList *findings, const bool *fatal,
                 const bool *known, FILE *out) {
  Sources sources = {.program = program};
  Arena *arena = &sources.arena;
  Json *base = sarif_artifact(arena, current_directory(arena), NULL);
  Json *rules = json_object_new_array();
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    json_append(rules, rule(arena, check_info(check)));
  Json *run = OBJECT({"tool", tool(rules)}, {"taxonomies", sarif_taxonomies(arena, rules)},
                     {"originalUriBaseIds", OBJECT({BASE_ID, base})},
                     {"columnKind", json_text("unicodeCodePoints")},
                     {"results", results(&sources, findings, fatal, known)});
  scanning_rate_rules(run);
  sarif_write_log(run, out);
  sources_free(&sources);
}

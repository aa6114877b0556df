/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif.h"

#include <json-c/json.h>
#include <string.h>

#include "plugin/report/fingerprint.h"
#include "plugin/report/uri.h"
#include "plugin/support/utf8.h"
#include "plugin/support/version.h"

#define SCHEMA_URI                                                                                 \
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
#define BASE_ID "PWD"

typedef json_object Json;

typedef struct {
  const char *key;
  Json *value; /* null leaves the member out */
} Member;

static Json *object_of(const Member *members, size_t count) {
  Json *object = json_object_new_object();
  for (size_t i = 0; i < count; i++)
    if (members[i].value)
      json_object_object_add(object, members[i].key, members[i].value);
  return object;
}

/* sizeof does not evaluate the second copy. */
#define OBJECT(...) object_of((Member[]){__VA_ARGS__}, COUNT_OF(((Member[]){__VA_ARGS__})))

static Json *append(Json *array, Json *item) {
  json_object_array_add(array, item);
  return array;
}

static Json *list_of(Json *item) {
  return append(json_object_new_array(), item);
}

static Json *number(int64_t value) {
  return json_object_new_int64(value);
}

/* For text that is known to be UTF-8. */
static Json *string(const char *text) {
  return json_object_new_string(text);
}

/* Bytes that are not UTF-8 become U+FFFD. In a message, SARIF reads {0} as a placeholder and
   [a](b) as a link, so those are escaped. */
static Json *user_text(const char *text, bool is_message) {
  size_t size = strlen(text);
  bool looks_linked = is_message && strstr(text, "](");
  char *clean = HEAP_NEW(char, 3 * size + 1), *end = clean;
  for (size_t at = 0; at < size;) {
    size_t length = utf8_length(text + at, size - at);
    if (is_message && strchr("{}", text[at]))
      *end++ = text[at];
    if (looks_linked && strchr("[]", text[at]))
      *end++ = '\\';
    end = length ? mempcpy(end, text + at, length) : stpcpy(end, "\xef\xbf\xbd");
    at += length ? length : 1;
  }
  Json *result = string(clean);
  free(clean);
  return result;
}

static Json *message(const char *text) {
  return OBJECT({"text", user_text(text, true)});
}

static Json *file_uri(Arena *arena, const char *absolute_path) {
  return string(arena_printf(arena, "file://%s", uri_path(arena, absolute_path)));
}

static Json *artifact(Arena *arena, const char *path) {
  if (path[0] == '/')
    return OBJECT({"uri", file_uri(arena, path)});
  return OBJECT({"uri", string(uri_path(arena, path))}, {"uriBaseId", string(BASE_ID)});
}

static Json *physical_location(Sources *sources, PositionId id) {
  const Position *position = &sources->program->positions.items[id];
  if (position->file == 0)
    return NULL;
  Json *region = NULL;
  if (position->line)
    region =
        OBJECT({"startLine", number(position->line)},
               {"startColumn", position->column ? number(source_column(sources, position)) : NULL});
  const char *path = program_string(sources->program, position->file);
  return OBJECT({"artifactLocation", artifact(&sources->arena, path)}, {"region", region});
}

static Json *location(Sources *sources, FunctionId function, PositionId position, Json *text) {
  const Program *program = sources->program;
  const char *name = program_string(program, program->functions.items[function].symbol.name);
  Json *logical = OBJECT({"name", user_text(name, false)}, {"kind", string("function")});
  return OBJECT({"physicalLocation", physical_location(sources, position)},
                {"logicalLocations", list_of(logical)}, {"message", text});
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
    append(steps,
           OBJECT({"location", place}, {"kinds", list_of(string(KINDS[event->kind]))},
                  {"nestingLevel", number(event->depth)}, {"executionOrder", number(i + 1)}));
  }
  return list_of(OBJECT({"threadFlows", list_of(OBJECT({"locations", steps}))}));
}

static Json *result(Sources *sources, const Finding *finding, Fingerprint print, bool fatal,
                    Json *state) {
  return OBJECT(
      {"ruleId", string(check_info(finding->check)->name)}, {"ruleIndex", number(finding->check)},
      {"level", string(fatal ? "error" : "warning")}, {"message", message(finding->message)},
      {"locations", list_of(location(sources, finding->function, finding->position, NULL))},
      {"codeFlows", code_flows(sources, finding)},
      {"partialFingerprints",
       OBJECT({FINGERPRINT_SITE, string(print.site)}, {FINGERPRINT_LINE, string(print.line)},
              {FINGERPRINT_PATH, string(print.path)})},
      {"baselineState", state}, {"properties", OBJECT({"evidenceLevel", number(finding->level)})});
}

static Json *results(Sources *sources, const FindingList *findings, const bool *fatal,
                     const bool *known) {
  const Fingerprint *prints = fingerprints_of(sources, findings);
  Json *array = json_object_new_array();
  for (uint32_t i = 0; i < findings->count; i++) {
    Json *state = known ? string(known[i] ? "unchanged" : "new") : NULL;
    append(array, result(sources, &findings->items[i], prints[i], fatal[i], state));
  }
  return array;
}

static Json *cwe_id(Arena *arena, const CheckInfo *check) {
  return string(arena_printf(arena, "%d", check->cwe));
}

static Json *rule(Arena *arena, const CheckInfo *check) {
  const char *page =
      arena_printf(arena, "https://cwe.mitre.org/data/definitions/%d.html", check->cwe);
  Json *weakness =
      OBJECT({"id", cwe_id(arena, check)}, {"toolComponent", OBJECT({"name", string("CWE")})});
  /* Code-scanning services read the CWE from a tag of this form, and not from the taxonomy. */
  Json *tag = string(arena_printf(arena, "external/cwe/cwe-%d", check->cwe));
  return OBJECT({"id", string(check->name)}, {"shortDescription", message(check->summary)},
                {"fullDescription", message(check->help)}, {"help", message(check->help)},
                {"helpUri", string(page)},
                {"relationships",
                 list_of(OBJECT({"target", weakness}, {"kinds", list_of(string("superset"))}))},
                {"properties", OBJECT({"tags", list_of(tag)})});
}

static Json *tool(Arena *arena) {
  Json *rules = json_object_new_array();
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    append(rules, rule(arena, check_info(check)));
  return OBJECT(
      {"driver", OBJECT({"name", string(SARIF_TOOL_NAME)}, {"version", string(IPA_VERSION)},
                        {"supportedTaxonomies", list_of(OBJECT({"name", string("CWE")}))},
                        {"rules", rules})});
}

static Json *cwe_taxonomy(Arena *arena) {
  Json *taxa = json_object_new_array();
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    append(taxa, OBJECT({"id", cwe_id(arena, check_info(check))}));
  return OBJECT({"name", string("CWE")}, {"organization", string("MITRE")}, {"taxa", taxa});
}

void sarif_write(const Program *program, const FindingList *findings, const bool *fatal,
                 const bool *known, FILE *out) {
  Sources sources = {.program = program};
  Arena *arena = &sources.arena;
  Json *base = OBJECT({"uri", file_uri(arena, current_directory(arena))});
  Json *run = OBJECT({"tool", tool(arena)}, {"taxonomies", list_of(cwe_taxonomy(arena))},
                     {"originalUriBaseIds", OBJECT({BASE_ID, base})},
                     {"columnKind", string("unicodeCodePoints")},
                     {"results", results(&sources, findings, fatal, known)});
  Json *log =
      OBJECT({"$schema", string(SCHEMA_URI)}, {"version", string("2.1.0")}, {"runs", list_of(run)});
  int style = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;
  fprintf(out, "%s\n", json_object_to_json_string_ext(log, style));
  json_object_put(log);
  sources_free(&sources);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The report as one page. All that comes from logs and sources goes into it as JSON, which the
   page's script shows as text. */
#include <string.h>

#include "plugin/report/line_hash.h"
#include "reporter/report.h"

/* Defines `name` as the text of a file, which mk/reporter.mk lists as a prerequisite. */
#define EMBED(name, path)                                                                          \
  __asm__(".pushsection .rodata\n" #name ": .incbin \"" path "\"\n.byte 0\n.popsection");          \
  extern const char(name)[] __attribute__((visibility("hidden")))

EMBED(PAGE_BODY, "reporter/page/body.html");
EMBED(PAGE_STYLE, "reporter/page/style.css");
EMBED(PAGE_SCRIPT, "reporter/page/script.js");

/* The page holds only the lines that are this near to a step. */
enum { CONTEXT_LINES = 12 };

typedef struct {
  Arena *arena;
  Json *files; /* each with its name and its lines by number */
  Interner file_ids;
} Page;

/* Undoes SARIF's escapes for placeholders and links. */
static Json *plain_message(Arena *arena, Json *owner) {
  const char *text = json_object_get_string(json_at(owner, "/message/text", json_type_string));
  if (!text)
    return NULL;
  bool looks_linked = strstr(text, "](");
  char *plain = arena_alloc(arena, strlen(text) + 1), *end = plain;
  for (; *text; *end++ = *text++)
    text += (strchr("{}", text[0]) && text[1] == text[0]) ||
            (looks_linked && text[0] == '\\' && (text[1] == '[' || text[1] == ']'));
  return json_text(plain);
}

static void add_excerpt(Json *lines, const SourceFile *source, uint32_t middle) {
  uint32_t number = middle > CONTEXT_LINES ? middle - CONTEXT_LINES : 1;
  for (; number <= middle + CONTEXT_LINES && number <= source->lines.count; number++) {
    char key[sizeof "4294967295"];
    snprintf(key, sizeof key, "%u", number);
    SourceLine line = source_file_line(source, number);
    if (!json_object_object_get(lines, key))
      json_object_object_add(lines, key, json_bytes(line.text, line.length));
  }
}

static Json *file_index(Page *page, const Location *location) {
  const char *name = location_name(location);
  uint32_t id = intern(&page->file_ids, name, strlen(name));
  if (id == json_count(page->files))
    json_append(page->files,
                OBJECT({"name", json_text(name)}, {"lines", json_object_new_object()}));
  Json *lines = json_object_object_get(json_object_array_get_idx(page->files, id), "lines");
  if (location->line)
    add_excerpt(lines, &location->file->source, location->line);
  return json_number(id);
}

static Json *place(Page *page, const Location *location) {
  Json *function = json_at(location->json, "/logicalLocations/0/name", json_type_string);
  return OBJECT({"file", file_index(page, location)}, {"line", json_number(location->line)},
                {"column", json_number(location->column)},
                {"end", json_number(json_natural_member(location->region, "endColumn"))},
                {"function", function ? json_text(json_object_get_string(function)) : NULL},
                {"depth", json_number(location->depth)},
                {"text", plain_message(page->arena, location->json)});
}

static bool source_has_changed(const Result *result) {
  TreeFile *file = result->fault.file;
  const char *logged = json_text_member(json_object_object_get(result->json, "partialFingerprints"),
                                        FINGERPRINT_LINE_HASH);
  char hash[LINE_HASH_SIZE];
  if (!logged || !file || !file->source.text)
    return false;
  return !line_hash_of(&file->source, result->fault.line, hash) || strcmp(hash, logged) != 0;
}

static Json *flag(bool value) {
  return value ? json_object_new_boolean(true) : NULL;
}

static Json *finding(Page *page, const Result *result) {
  Json *steps = json_object_new_array();
  for (uint32_t i = 0; i < result->step_count; i++)
    json_append(steps, place(page, &result->steps[i]));
  return OBJECT({"check", json_number(result->rule)}, {"level", json_number(result->level)},
                {"text", plain_message(page->arena, result->json)},
                {"known", flag(result_is_known(result))},
                {"stale", flag(source_has_changed(result))}, {"fault", place(page, &result->fault)},
                {"steps", steps});
}

static Json *check(Json *rule) {
  const char *help = json_text_member(json_object_object_get(rule, "help"), "text");
  return OBJECT({"name", json_text(json_text_member(rule, "id"))},
                {"cwe", json_number(sarif_rule_cwe(rule))}, {"help", json_text(help ? help : "")});
}

static Json *page_data(Report *report) {
  Page page = {.arena = &report->tree.arena, .files = json_object_new_array()};
  Json *checks = json_object_new_array(), *findings = json_object_new_array();
  for (size_t i = 0; i < json_count(report->rules); i++)
    json_append(checks, check(json_object_array_get_idx(report->rules, i)));
  for (uint32_t i = 0; i < report->results.count; i++)
    json_append(findings, finding(&page, &report->results.items[i]));
  interner_free(&page.file_ids);
  return OBJECT({"checks", checks}, {"findings", findings}, {"files", page.files});
}

/* Only '<' can end a script element or change how it is parsed, and JSON has it only in strings. */
static void write_as_script(Json *data, FILE *out) {
  int style = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
  for (const char *at = json_object_to_json_string_ext(data, style); *at; at++) {
    if (*at == '<')
      fputs("\\u003c", out);
    else
      fputc(*at, out);
  }
}

void report_write_html(Report *report, FILE *out) {
  fprintf(out,
          "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<title>ipa findings</title>\n<style>\n%s</style>\n%s"
          "<script id=\"data\" type=\"application/json\">",
          PAGE_STYLE, PAGE_BODY);
  Json *data = page_data(report);
  write_as_script(data, out);
  json_object_put(data);
  fprintf(out, "</script>\n<script>\n%s</script>\n</html>\n", PAGE_SCRIPT);
}

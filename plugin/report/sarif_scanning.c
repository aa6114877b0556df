/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif_scanning.h"

#include <string.h>

#include "plugin/report/line_hash.h"
#include "plugin/report/sarif_format.h"

static bool is_word_byte(char byte) {
  return (byte >= '0' && byte <= '9') || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') ||
         byte == '_' || byte == '$' || (byte & 0x80);
}

static size_t bracketed_size(const char *text, size_t size) {
  size_t depth = 0;
  for (size_t i = 0; i < size; i++) {
    depth += text[i] == '(' || text[i] == '[';
    if ((text[i] == ')' || text[i] == ']') && --depth == 0)
      return i + 1;
  }
  return 1;
}

/* The bytes of the token that starts the `size` > 0 at `text`. */
static size_t token_size(const char *text, size_t size) {
  static const char *const OPERATORS[] = {"<<=", ">>=", "<<", ">>", "->", "++", "--", "&&", "||"};
  if (text[0] == '(' || text[0] == '[')
    return bracketed_size(text, size);
  size_t word = 0;
  while (word < size && is_word_byte(text[word]))
    word++;
  if (word)
    return word;
  for (size_t i = 0; i < COUNT_OF(OPERATORS); i++) {
    size_t length = strlen(OPERATORS[i]);
    if (length <= size && memcmp(text, OPERATORS[i], length) == 0)
      return length;
  }
  return size > 1 && text[1] == '=' ? 2 : 1;
}

/* Columns count characters. */
static uint32_t end_column(SourceLine line, uint32_t start) {
  size_t at = 0;
  uint32_t column = 1;
  for (; at < line.length && column < start; column++)
    at += source_character_size(line, at);
  if (at == line.length)
    return start + 1;
  for (size_t end = at + token_size(line.text + at, line.length - at); at < end; column++)
    at += source_character_size(line, at);
  return column;
}

void scanning_end_region(Json *region, const SourceFile *file) {
  uint32_t line = json_natural_member(region, "startLine");
  uint32_t column = json_natural_member(region, "startColumn");
  if (!line || json_natural_member(region, "endLine"))
    return;
  json_object_object_add(region, "endLine", json_number(line));
  if (column)
    json_object_object_add(region, "endColumn",
                           json_number(end_column(source_file_line(file, line), column)));
}

void scanning_add_line_hash(Json *result, SourceFile *file, uint32_t line) {
  Json *prints = json_member(result, "partialFingerprints", json_type_object);
  char hash[LINE_HASH_SIZE];
  if (!json_text_member(prints, FINGERPRINT_LINE_HASH) && line_hash_of(file, line, hash))
    json_object_object_add(prints, FINGERPRINT_LINE_HASH, json_text(hash));
}

/* On the scale of CVSS, where 7 and up is "high": by what the weakness usually leads to. */
static const char *security_severity(uint32_t cwe) {
  switch (cwe) {
  case 119:
  case 195: return "8.0"; /* damaged memory */
  case 190: return "7.0"; /* a wrong size or index, and so often the same */
  default: return "5.5";  /* a crash or a wrong value */
  }
}

/* A rule is as precise as the weakest of its results. */
static const char *precision(Json *results, const char *rule) {
  uint32_t weakest = 1;
  for (size_t i = 0; i < json_count(results); i++) {
    Json *result = json_object_array_get_idx(results, i);
    if (json_has_text(result, "ruleId", rule) && sarif_evidence_level(result) > weakest)
      weakest = sarif_evidence_level(result);
  }
  static const char *const BY_LEVEL[] = {[1] = "high", [2] = "medium"};
  return weakest < COUNT_OF(BY_LEVEL) ? BY_LEVEL[weakest] : "low";
}

void scanning_rate_rules(Json *run) {
  Json *rules = json_at(run, "/tool/driver/rules", json_type_array);
  Json *results = json_member(run, "results", json_type_array);
  for (size_t i = 0; i < json_count(rules); i++) {
    Json *rule = json_object_array_get_idx(rules, i);
    Json *properties = json_member(rule, "properties", json_type_object);
    Json *tags = json_member(properties, "tags", json_type_array);
    if (!tags)
      continue;
    /* The severity counts only in a rule with this tag. */
    if (!json_text_member(properties, "security-severity"))
      json_append(tags, json_text("security"));
    json_object_object_add(properties, "precision",
                           json_text(precision(results, json_text_member(rule, "id"))));
    json_object_object_add(properties, "security-severity",
                           json_text(security_severity(sarif_rule_cwe(rule))));
  }
}

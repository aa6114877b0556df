/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif_format.h"

#include <string.h>

#include "plugin/report/uri.h"

#define SCHEMA_URI                                                                                 \
  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

Json *sarif_artifact(Arena *arena, const char *path, const char *base_id) {
  const char *uri = uri_path(arena, path);
  if (path[0] == '/')
    return OBJECT({"uri", json_text(arena_printf(arena, "file://%s", uri))});
  return OBJECT({"uri", json_text(uri)}, {"uriBaseId", json_text(base_id)});
}

Json *sarif_taxonomies(Arena *arena, Json *rules) {
  IdVector cwes = {0};
  for (size_t i = 0; i < json_count(rules); i++)
    id_vector_add(&cwes, sarif_rule_cwe(json_object_array_get_idx(rules, i)));
  Json *taxa = json_object_new_array();
  for (uint32_t i = 0; i < cwes.count; i++)
    json_append(taxa, OBJECT({"id", json_text(arena_printf(arena, "%u", cwes.items[i]))}));
  VECTOR_FREE(cwes);
  return json_list_of(
      OBJECT({"name", json_text("CWE")}, {"organization", json_text("MITRE")}, {"taxa", taxa}));
}

void sarif_write_log(Json *run, FILE *out) {
  Json *log = OBJECT({"$schema", json_text(SCHEMA_URI)}, {"version", json_text(SARIF_VERSION)},
                     {"runs", json_list_of(run)});
  int style = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED | JSON_C_TO_STRING_NOSLASHESCAPE;
  fprintf(out, "%s\n", json_object_to_json_string_ext(log, style));
  json_object_put(log);
}

static bool are_whole(Json *prints) {
  return json_text_member(prints, FINGERPRINT_SITE) && json_text_member(prints, FINGERPRINT_LINE) &&
         json_text_member(prints, FINGERPRINT_PATH);
}

const char *sarif_check_fingerprints(Json *result) {
  bool whole = are_whole(json_member(result, "partialFingerprints", json_type_object));
  Json *others = sarif_other_fingerprints(result);
  for (size_t i = 0; i < json_count(others); i++)
    whole &= are_whole(json_object_array_get_idx(others, i));
  return whole ? NULL : "a result lacks the fingerprints that this version writes";
}

Json *sarif_other_fingerprints(Json *result) {
  return json_at(result, "/properties/" OTHER_FINGERPRINTS, json_type_array);
}

uint32_t sarif_evidence_level(Json *result) {
  return json_natural_member(json_member(result, "properties", json_type_object), "evidenceLevel");
}

uint32_t sarif_rule_cwe(Json *rule) {
  const char *tag = json_object_get_string(json_at(rule, "/properties/tags/0", json_type_string));
  size_t length = strlen(CWE_TAG_PREFIX);
  if (!tag || strncmp(tag, CWE_TAG_PREFIX, length) != 0)
    return 0;
  return (uint32_t)strtoul(tag + length, NULL, 10);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif_reader.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <json-c/json.h>
#include <stdio.h>
#include <string.h>

#include "plugin/support/message.h"

enum { DEEPEST_NESTING = 128 };

/* Functions that return a `const char *` problem return null when there is none. */

static const char *skip_blanks(const char *text) {
  return text + strspn(text, " \t\r\n");
}

/* Piece by piece, so that a file that is not JSON is given up at once. */
static const char *parse(FILE *stream, json_tokener *tokener, json_object **log) {
  char piece[BUFSIZ + 1];
  bool complete = false;
  for (bool first = true; !feof(stream); first = false) {
    size_t size = fread(piece, 1, BUFSIZ, stream);
    if (ferror(stream))
      return strerror(errno);
    piece[size] = '\0';
    const char *text = piece + (first && strncmp(piece, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
    if (!complete) {
      *log = json_tokener_parse_ex(tokener, text, (int)(piece + size - text));
      enum json_tokener_error error = json_tokener_get_error(tokener);
      if (error == json_tokener_continue)
        continue;
      if (error != json_tokener_success)
        return json_tokener_error_desc(error);
      complete = true;
      text += json_tokener_get_parse_end(tokener);
    }
    if (skip_blanks(text) != piece + size)
      return "more follows the end of the log";
  }
  return complete ? NULL : "the file ends too soon";
}

/* Null unless `object` is an object with such a member. */
static json_object *member(json_object *object, const char *key, json_type type) {
  json_object *value = json_object_object_get(object, key);
  return json_object_is_type(value, type) ? value : NULL;
}

static const char *text_member(json_object *object, const char *key) {
  return json_object_get_string(member(object, key, json_type_string));
}

static bool has_text(json_object *object, const char *key, const char *expected) {
  const char *text = text_member(object, key);
  return text && strcmp(text, expected) == 0;
}

static const char *read_results(json_object *results, FingerprintList *list) {
  if (!results)
    return "a run has no list of results";
  for (size_t i = 0; i < json_object_array_length(results); i++) {
    json_object *result = json_object_array_get_idx(results, i);
    json_object *parts = member(result, "partialFingerprints", json_type_object);
    const char *site = text_member(parts, FINGERPRINT_SITE);
    const char *line = text_member(parts, FINGERPRINT_LINE);
    const char *path = text_member(parts, FINGERPRINT_PATH);
    if (!site || !line || !path)
      return "a result lacks the fingerprints that this version writes";
    Arena *arena = &list->arena;
    if (!has_text(result, "baselineState", "absent"))
      VECTOR_PUSH(list->prints,
                  (Fingerprint){arena_printf(arena, "%s", site), arena_printf(arena, "%s", line),
                                arena_printf(arena, "%s", path)});
  }
  return NULL;
}

static const char *read_log(json_object *log, bool must_be_ours, FingerprintList *list) {
  json_object *runs = member(log, "runs", json_type_array);
  if (!runs || !has_text(log, "version", "2.1.0"))
    return "it is not a SARIF 2.1.0 log";
  bool ours = false;
  for (size_t i = 0; i < json_object_array_length(runs); i++) {
    json_object *run = json_object_array_get_idx(runs, i);
    json_object *driver = member(member(run, "tool", json_type_object), "driver", json_type_object);
    if (!text_member(driver, "name"))
      return "a run names no tool";
    if (!has_text(driver, "name", SARIF_TOOL_NAME))
      continue;
    ours = true;
    const char *problem = read_results(member(run, "results", json_type_array), list);
    if (problem)
      return problem;
  }
  return ours || !must_be_ours ? NULL : "it was written by another tool";
}

static char *unreadable(const char *path, int error) {
  return heap_printf("cannot read baseline '%s': %s", path, strerror(error));
}

static char *read_file(const char *path, bool must_be_ours, FingerprintList *list) {
  FILE *stream = fopen(path, "re");
  if (!stream)
    return unreadable(path, errno);
  json_tokener *tokener = json_tokener_new_ex(DEEPEST_NESTING);
  json_tokener_set_flags(tokener, JSON_TOKENER_STRICT | JSON_TOKENER_ALLOW_TRAILING_CHARS);
  json_object *log = NULL;
  char *error = NULL;
  const char *problem = parse(stream, tokener, &log);
  if (problem)
    error = heap_printf("baseline '%s' is not valid JSON: %s", path, problem);
  else if ((problem = read_log(log, must_be_ours, list)))
    error = heap_printf("cannot use baseline '%s': %s", path, problem);
  json_object_put(log);
  json_tokener_free(tokener);
  fclose(stream);
  return error;
}

static char *read_entry(const FTSENT *entry, FingerprintList *list) {
  bool named_by_user = entry->fts_level == FTS_ROOTLEVEL;
  switch (entry->fts_info) {
  case FTS_D:
  case FTS_DP:
  case FTS_DC: return NULL;
  case FTS_DNR:
  case FTS_ERR: return unreadable(entry->fts_path, entry->fts_errno);
  default:
    if (!named_by_user && fnmatch("*.sarif", entry->fts_name, 0) != 0)
      return NULL;
    return read_file(entry->fts_path, named_by_user, list);
  }
}

char *sarif_read_fingerprints(const char *path, FingerprintList *list) {
  char *roots[] = {arena_printf(&list->arena, "%s", path), NULL};
  FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, NULL);
  if (!walk)
    return unreadable(path, errno);
  char *error = NULL;
  for (const FTSENT *entry; !error && (entry = fts_read(walk));)
    error = read_entry(entry, list);
  fts_close(walk);
  return error;
}

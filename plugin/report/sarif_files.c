/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sarif_files.h"

#include <errno.h>
#include <fnmatch.h>
#include <fts.h>
#include <string.h>

#include "plugin/support/message.h"

enum { DEEPEST_NESTING = 128 };

/* Functions that return a `const char *` problem return null when there is none. */

static const char *skip_blanks(const char *text) {
  return text + strspn(text, " \t\r\n");
}

/* Piece by piece, so that a file that is not JSON is given up at once. */
static const char *parse(FILE *stream, json_tokener *tokener, Json **log) {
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

static const char *read_log(Json *log, bool must_be_ours, const LogReader *reader) {
  Json *runs = json_member(log, "runs", json_type_array);
  if (!runs || !json_has_text(log, "version", SARIF_VERSION))
    return "it is not a SARIF " SARIF_VERSION " log";
  bool ours = false;
  for (size_t i = 0; i < json_count(runs); i++) {
    Json *run = json_object_array_get_idx(runs, i);
    Json *driver = json_at(run, "/tool/driver", json_type_object);
    if (!json_text_member(driver, "name"))
      return "a run names no tool";
    if (!json_has_text(driver, "name", SARIF_TOOL_NAME))
      continue;
    ours = true;
    if (!json_member(run, "results", json_type_array))
      return "a run has no list of results";
    const char *problem = reader->read_run(reader->context, run);
    if (problem)
      return problem;
  }
  return ours || !must_be_ours ? NULL : "it was written by another tool";
}

static char *unreadable(const LogReader *reader, const char *path, int error) {
  return heap_printf("cannot read %s '%s': %s", reader->noun, path, strerror(error));
}

static char *read_file(const char *path, bool must_be_ours, const LogReader *reader) {
  FILE *stream = fopen(path, "re");
  if (!stream)
    return unreadable(reader, path, errno);
  json_tokener *tokener = json_tokener_new_ex(DEEPEST_NESTING);
  json_tokener_set_flags(tokener, JSON_TOKENER_STRICT | JSON_TOKENER_ALLOW_TRAILING_CHARS);
  Json *log = NULL;
  char *error = NULL;
  const char *problem = parse(stream, tokener, &log);
  if (problem)
    error = heap_printf("%s '%s' is not valid JSON: %s", reader->noun, path, problem);
  else if ((problem = read_log(log, must_be_ours, reader)))
    error = heap_printf("cannot use %s '%s': %s", reader->noun, path, problem);
  json_object_put(log);
  json_tokener_free(tokener);
  fclose(stream);
  return error;
}

static bool is_wanted(const FTSENT *entry, const LogReader *reader) {
  const struct stat *own = reader->output;
  if (own && entry->fts_info == FTS_F && entry->fts_statp->st_dev == own->st_dev &&
      entry->fts_statp->st_ino == own->st_ino)
    return false;
  return fnmatch("*.sarif", entry->fts_name, 0) == 0;
}

static char *read_entry(const FTSENT *entry, const LogReader *reader) {
  bool named_by_user = entry->fts_level == FTS_ROOTLEVEL;
  switch (entry->fts_info) {
  case FTS_D:
  case FTS_DP:
  case FTS_DC: return NULL;
  case FTS_DNR:
  case FTS_ERR: return unreadable(reader, entry->fts_path, entry->fts_errno);
  default:
    if (!named_by_user && !is_wanted(entry, reader))
      return NULL;
    return read_file(entry->fts_path, named_by_user, reader);
  }
}

static int by_name(const FTSENT **a, const FTSENT **b) {
  return strcmp((*a)->fts_name, (*b)->fts_name);
}

char *sarif_read_logs(const char *path, const LogReader *reader) {
  char *roots[] = {heap_printf("%s", path), NULL};
  FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
  char *error = walk ? NULL : unreadable(reader, path, errno);
  for (const FTSENT *entry; walk && !error && (entry = fts_read(walk));)
    error = read_entry(entry, reader);
  if (walk)
    fts_close(walk);
  free(roots[0]);
  return error;
}

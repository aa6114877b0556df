/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/fingerprint.h"

#include <inttypes.h>
#include <string.h>

#include "plugin/report/uri.h"
#include "plugin/support/hash.h"

/* Drops the directories that an absolute path shares with `here`, and leading "./" and "../". */
static const char *movable_part(const char *path, const char *here) {
  const char *rest = path;
  for (size_t i = 0; path[i] && path[i] == here[i]; i++)
    if (path[i] == '/')
      rest = path + i + 1;
  while (strncmp(rest, "./", 2) == 0 || strncmp(rest, "../", 3) == 0)
    rest = strchr(rest, '/') + 1;
  return rest;
}

static uint64_t site_hash(const Program *program, const Finding *finding, const char *path) {
  const Symbol *function = &program->functions.items[finding->function].symbol;
  uint64_t hash = stable_hash(STABLE_HASH_START, check_info(finding->check)->name);
  hash = stable_hash(hash, basename(path));
  hash = stable_hash(hash, program_string(program, function->name));
  return stable_hash(hash, finding->subject ? finding->subject : "");
}

static uint64_t line_hash(uint64_t site, SourceLine line) {
  uint64_t hash = site;
  for (size_t i = 0; i < line.length; i++)
    if (line.text[i] != ' ' && line.text[i] != '\t')
      hash = stable_hash_byte(hash, line.text[i]);
  return hash;
}

const Fingerprint *fingerprints_of(Sources *sources, const FindingList *findings) {
  const Program *program = sources->program;
  Arena *arena = &sources->arena;
  const char *here = current_directory(arena);
  Fingerprint *prints = ARENA_NEW(arena, Fingerprint, findings->count);
  uint32_t *earlier = ARENA_NEW(arena, uint32_t, findings->count);
  Interner lines = {0};
  for (uint32_t i = 0; i < findings->count; i++) {
    const Position *position = &program->positions.items[findings->items[i].position];
    const char *path = program_string(program, position->file);
    uint64_t site = site_hash(program, &findings->items[i], path);
    uint64_t line = line_hash(site, source_line(sources, position));
    uint64_t twins[] = {line, position->file};
    uint32_t ordinal = ++earlier[intern(&lines, twins, sizeof twins)];
    prints[i] = (Fingerprint){arena_printf(arena, "%016" PRIx64, site),
                              arena_printf(arena, "%016" PRIx64 ":%" PRIu32, line, ordinal),
                              uri_path(arena, movable_part(path, here))};
  }
  interner_free(&lines);
  return prints;
}

static bool path_ends_with(const char *path, const char *tail) {
  size_t length = strlen(path), tail_length = strlen(tail);
  if (length <= tail_length)
    return strcmp(path, tail) == 0;
  const char *rest = path + length - tail_length;
  return rest[-1] == '/' && strcmp(rest, tail) == 0;
}

bool fingerprint_paths_agree(const char *a, const char *b) {
  return path_ends_with(a, b) || path_ends_with(b, a);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sources.h"

SourceFile *source_file_at(Sources *sources, const Position *position) {
  uint32_t id = intern(&sources->names, &position->file, sizeof position->file);
  const char *name = program_string(sources->program, position->file);
  if (id == sources->files.count)
    VECTOR_PUSH(sources->files, source_file_read(&sources->arena, name));
  return &sources->files.items[id];
}

SourceLine source_line(Sources *sources, const Position *position) {
  return source_file_line(source_file_at(sources, position), position->line);
}

uint32_t source_column(Sources *sources, const Position *position) {
  SourceLine line = source_line(sources, position);
  uint32_t column = position->column;
  for (size_t at = 0; at < line.length;) {
    size_t length = source_character_size(line, at);
    at += length;
    if (at >= position->column)
      break;
    column -= (uint32_t)length - 1;
  }
  return column;
}

void sources_free(Sources *sources) {
  for (uint32_t i = 0; i < sources->files.count; i++)
    source_file_free(&sources->files.items[i]);
  VECTOR_FREE(sources->files);
  interner_free(&sources->names);
  arena_free(&sources->arena);
}

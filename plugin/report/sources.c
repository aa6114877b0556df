/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/sources.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "plugin/support/utf8.h"

typedef struct SourceFile {
  VECTOR(SourceLine) lines;
} SourceFile;

/* As GCC does: a byte-order mark takes no column, and LF, CRLF and CR each end a line. */
static void split_lines(SourceFile *file, const char *text, const char *end) {
  if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
    text += 3;
  while (text < end) {
    const char *stop = text;
    while (stop < end && *stop != '\n' && *stop != '\r')
      stop++;
    VECTOR_PUSH(file->lines, (SourceLine){text, (size_t)(stop - text)});
    text = stop + (strncmp(stop, "\r\n", 2) == 0 ? 2 : 1);
  }
}

static SourceFile read_source(Arena *arena, const char *name) {
  SourceFile file = {0};
  struct stat status;
  /* A pipe would have nothing left, or block. */
  FILE *stream = stat(name, &status) == 0 && S_ISREG(status.st_mode) ? fopen(name, "re") : NULL;
  if (stream) {
    char *text = arena_alloc(arena, (size_t)status.st_size + 1);
    split_lines(&file, text, text + fread(text, 1, (size_t)status.st_size, stream));
    fclose(stream);
  }
  return file;
}

SourceLine source_line(Sources *sources, const Position *position) {
  uint32_t id = intern(&sources->names, &position->file, sizeof position->file);
  if (id == sources->files.count)
    VECTOR_PUSH(sources->files,
                read_source(&sources->arena, program_string(sources->program, position->file)));
  const SourceFile *file = &sources->files.items[id];
  if (position->line == 0 || position->line > file->lines.count)
    return (SourceLine){"", 0};
  return file->lines.items[position->line - 1];
}

uint32_t source_column(Sources *sources, const Position *position) {
  SourceLine line = source_line(sources, position);
  uint32_t column = position->column;
  for (size_t at = 0; at < line.length;) {
    size_t length = utf8_length(line.text + at, line.length - at);
    length = length ? length : 1;
    at += length;
    if (at >= position->column)
      break;
    column -= (uint32_t)length - 1;
  }
  return column;
}

void sources_free(Sources *sources) {
  for (uint32_t i = 0; i < sources->files.count; i++)
    VECTOR_FREE(sources->files.items[i].lines);
  VECTOR_FREE(sources->files);
  interner_free(&sources->names);
  arena_free(&sources->arena);
}

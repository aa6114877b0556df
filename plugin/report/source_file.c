/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/source_file.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "plugin/support/utf8.h"

/* As GCC does: a byte-order mark takes no column, and LF, CRLF and CR each end a line. */
static void split_lines(SourceFile *file) {
  const char *text = file->text, *end = text + file->size;
  if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
    text += 3;
  while (text < end) {
    /* The text ends in a null byte, but may hold others. */
    const char *stop = text + strcspn(text, "\r\n");
    while (stop < end && !*stop)
      stop += 1 + strcspn(stop + 1, "\r\n");
    VECTOR_PUSH(file->lines, (SourceLine){text, (size_t)(stop - text)});
    text = stop + (strncmp(stop, "\r\n", 2) == 0 ? 2 : 1);
  }
}

SourceFile source_file_read(Arena *arena, const char *name) {
  SourceFile file = {0};
  struct stat status;
  /* A pipe would have nothing left, or block. */
  FILE *stream = stat(name, &status) == 0 && S_ISREG(status.st_mode) ? fopen(name, "re") : NULL;
  if (stream) {
    char *text = arena_alloc(arena, (size_t)status.st_size + 1);
    file.size = fread(text, 1, (size_t)status.st_size, stream);
    file.text = text;
    split_lines(&file);
    fclose(stream);
  }
  return file;
}

void source_file_free(SourceFile *file) {
  VECTOR_FREE(file->lines);
  VECTOR_FREE(file->hashes);
}

SourceLine source_file_line(const SourceFile *file, uint32_t number) {
  if (number == 0 || number > file->lines.count)
    return (SourceLine){"", 0};
  return file->lines.items[number - 1];
}

size_t source_character_size(SourceLine line, size_t at) {
  size_t size = utf8_length(line.text + at, line.length - at);
  return size ? size : 1;
}

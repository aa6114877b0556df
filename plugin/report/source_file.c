/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/source_file.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "plugin/support/utf8.h"

/* As GCC does: a byte-order mark takes no column, and LF, CRLF and CR each end a line. */
static void split_lines(SourceFile *file) {
  const char *text = file->text, *end = text + file->size;
  if (strncmp(text, "\xef\xbb\xbf", 3) == 0)
    text += 3;
  bool has_returns = memchr(text, '\r', (size_t)(end - text));
  while (text < end) {
    VECTOR_PUSH(file->lines, (uint32_t)(text - file->text));
    const char *stop = has_returns ? text : memchr(text, '\n', (size_t)(end - text));
    while (stop && stop < end && *stop != '\n' && *stop != '\r')
      stop++;
    if (!stop || stop == end)
      break;
    text = stop + (stop[0] == '\r' && stop[1] == '\n' ? 2 : 1);
  }
}

SourceFile source_file_read(Arena *arena, const char *name) {
  SourceFile file = {0};
  struct stat status;
  /* A pipe would have nothing left, or block. */
  bool is_readable =
      stat(name, &status) == 0 && S_ISREG(status.st_mode) && status.st_size < UINT32_MAX;
  FILE *stream = is_readable ? fopen(name, "re") : NULL;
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
  size_t start = file->lines.items[number - 1];
  size_t end = number < file->lines.count ? file->lines.items[number] : file->size;
  end -= end > start && file->text[end - 1] == '\n';
  end -= end > start && file->text[end - 1] == '\r';
  return (SourceLine){file->text + start, end - start};
}

size_t source_character_size(SourceLine line, size_t at) {
  size_t size = utf8_length(line.text + at, line.length - at);
  return size ? size : 1;
}

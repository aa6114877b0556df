/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text of a source file, by lines. */
#ifndef IPA_REPORT_SOURCE_FILE_H
#define IPA_REPORT_SOURCE_FILE_H

#include "plugin/support/vector.h"

typedef struct {
  const char *text; /* without the line end, and not terminated */
  size_t length;
} SourceLine;

typedef struct {
  const char *text; /* null if the file cannot be read */
  size_t size;
  IdVector lines;                 /* where each starts in `text` */
  VECTOR(struct LineHash) hashes; /* filled by line_hash_of when it is first asked */
} SourceFile;

/* The text lives in `arena`. */
SourceFile source_file_read(Arena *arena, const char *name);
void source_file_free(SourceFile *file);

/* Counted from 1. Empty if there is no such line. */
SourceLine source_file_line(const SourceFile *file, uint32_t number);
/* The bytes of the character at offset `at` < length. A byte that is not UTF-8 is one character. */
size_t source_character_size(SourceLine line, size_t at);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text is taken as UTF-16 without spaces and tabs, with each line end as one LF, and is closed
   by 0xFFFF and then zeros. A line's hash reads the 100 units from its start as the digits of a
   number in base 37, modulo 2^64. Its rank counts the lines so far that have this hash. */
#include "plugin/report/line_hash.h"

#include <inttypes.h>
#include <stdio.h>

#include "plugin/support/intern.h"
#include "plugin/support/utf8.h"

enum { WINDOW = 100, BASE = 37, END_OF_FILE = 0xffff, REPLACEMENT = 0xfffd };

typedef struct LineHash {
  uint64_t hash;
  uint32_t rank;
} LineHash;

typedef struct {
  uint64_t hash;
  int units;
} Window;

static void add_unit(Window *window, uint32_t unit) {
  if (window->units < WINDOW) {
    window->hash = window->hash * BASE + unit;
    window->units++;
  }
}

static void add_code_point(Window *window, uint32_t point) {
  if (point > 0xffff) {
    add_unit(window, 0xd800 + ((point - 0x10000) >> 10));
    add_unit(window, 0xdc00 + (point & 0x3ff));
  } else if (point != ' ' && point != '\t') {
    add_unit(window, point == '\r' ? '\n' : point);
  }
}

/* `length` is what utf8_length said. */
static uint32_t decode(const char *bytes, size_t length) {
  if (length <= 1)
    return length ? (uint32_t)bytes[0] : REPLACEMENT;
  uint32_t point = (unsigned char)bytes[0] & 0x7fU >> length;
  for (size_t i = 1; i < length; i++)
    point = point << 6 | (bytes[i] & 0x3fU);
  return point;
}

static uint64_t hash_from(const char *at, const char *end) {
  Window window = {0};
  while (at < end && window.units < WINDOW) {
    at += at[0] == '\r' && at[1] == '\n';
    size_t length = utf8_length(at, (size_t)(end - at));
    add_code_point(&window, decode(at, length));
    at += length ? length : 1;
  }
  add_unit(&window, END_OF_FILE);
  while (window.units < WINDOW)
    add_unit(&window, 0);
  return window.hash;
}

static void hash_lines(SourceFile *file) {
  Interner distinct = {0};
  uint32_t *counts = HEAP_NEW(uint32_t, file->lines.count);
  for (uint32_t i = 0; i < file->lines.count; i++) {
    /* Here a byte-order mark is a part of the first line. */
    uint64_t hash = hash_from(file->text + (i ? file->lines.items[i] : 0), file->text + file->size);
    uint32_t rank = ++counts[intern(&distinct, &hash, sizeof hash)];
    VECTOR_PUSH(file->hashes, (LineHash){hash, rank});
  }
  free(counts);
  interner_free(&distinct);
}

bool line_hash_of(SourceFile *file, uint32_t line, char text[LINE_HASH_SIZE]) {
  if (file->hashes.count == 0)
    hash_lines(file);
  if (line == 0 || line > file->hashes.count)
    return false;
  LineHash found = file->hashes.items[line - 1];
  snprintf(text, LINE_HASH_SIZE, "%" PRIx64 ":%" PRIu32, found.hash, found.rank);
  return true;
}

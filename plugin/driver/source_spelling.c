/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/source_spelling.h"

#include <string.h>

#include "plugin/report/sources.h"

enum { MAX_STATEMENT_LINES = 4, MAY_BE_ANYTHING = SPELLING_MASK | SPELLING_MINUS };

static bool is_capital(char c) {
  return c >= 'A' && c <= 'Z';
}

/* Whether a number or a macro comes next. */
static bool constant_follows(SourceLine line, size_t at) {
  while (at < line.length && line.text[at] && strchr(" \t(=~", line.text[at]))
    at++;
  return at < line.length &&
         (is_capital(line.text[at]) || (line.text[at] >= '0' && line.text[at] <= '9'));
}

static bool ends_macro_name(SourceLine line, size_t at) {
  while (at && ((line.text[at] >= '0' && line.text[at] <= '9') || line.text[at] == '_'))
    at--;
  return is_capital(line.text[at]);
}

static uint8_t spelling_of_line(SourceLine line) {
  uint8_t spelling = 0;
  for (size_t at = 0; at < line.length; at++) {
    char c = line.text[at];
    char next = (char)(at + 1 < line.length ? line.text[at + 1] : 0);
    if (c == '/' && next == '/')
      break;
    if (c == '/' && next == '*') {
      const char *end = memmem(line.text + at + 2, line.length - at - 2, "*/", 2);
      at = end ? (size_t)(end - line.text) + 1 : line.length;
    } else if (c == '&' && next == '&') {
      at++;
    } else if ((c == '&' || c == '%') && constant_follows(line, at + 1)) {
      spelling |= SPELLING_MASK;
    } else if (c == '+') {
      spelling |= SPELLING_PLUS;
    } else if (c == '-' && next != '>') {
      spelling |= SPELLING_MINUS;
    } else if (next == '(' && ends_macro_name(line, at)) {
      spelling |= MAY_BE_ANYTHING;
    }
  }
  return spelling;
}

static uint8_t spelling_at(Sources *sources, const Position *position) {
  const SourceFile *file = source_file_at(sources, position);
  if (!source_file_line(file, position->line).length || position->in_macro)
    return MAY_BE_ANYTHING;
  uint8_t spelling = 0;
  for (uint32_t i = 0; i < MAX_STATEMENT_LINES; i++) {
    SourceLine line = source_file_line(file, position->line + i);
    spelling |= spelling_of_line(line);
    if (memchr(line.text, ';', line.length) || memchr(line.text, '{', line.length))
      break;
  }
  return spelling;
}

void read_spellings(Program *program) {
  Sources sources = {.program = program};
  for (PositionId i = 0; i < program->positions.count; i++)
    program->positions.items[i].spelling = spelling_at(&sources, &program->positions.items[i]);
  sources_free(&sources);
}

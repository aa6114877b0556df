/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/shift_spelling.h"

#include <string.h>

enum { MOST_LINES = 24 };

static bool is_one_of(char c, const char *set) {
  return c && strchr(set, c);
}

static bool is_word(char c) {
  return c == '_' || (c >= '0' && c <= '9') || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
}

static bool equals(const char *text, size_t length, const char *word) {
  return length == strlen(word) && memcmp(text, word, length) == 0;
}

static bool names_own_type(const char *name, size_t length, unsigned width) {
  if (width == 64)
    return equals(name, length, "long long") || equals(name, length, "int64_t") ||
           equals(name, length, "long");
  return equals(name, length, "int") || equals(name, length, "int32_t");
}

/* `(type)` before an operand. `open` is the parenthesis. */
static bool is_cast(const char *open, const char *end, unsigned width) {
  const char *close = open + 1;
  while (close < end && (is_word(*close) || is_one_of(*close, " :")))
    close++;
  const char *next = close + 1;
  while (next < end && *next == ' ')
    next++;
  return next < end && *close == ')' && close > open + 1 &&
         (is_word(*next) || is_one_of(*next, "(*~")) &&
         !names_own_type(open + 1, (size_t)(close - open - 1), width);
}

/* A number with a suffix, a cast in the manner of C++, or a macro that may hold either. */
static bool is_converting_word(const char *word, const char *after, unsigned width,
                               bool takes_macros) {
  size_t length = (size_t)(after - word);
  if (*word >= '0' && *word <= '9')
    return memchr(word, 'u', length) || memchr(word, 'U', length) ||
           (width < 64 && is_one_of(after[-1], "lL"));
  bool is_applied = is_one_of(*after, "({<");
  bool is_macro = (*word >= 'A' && *word <= 'Z') && takes_macros && *after == '(';
  return is_macro ||
         (is_applied && (equals(word, length, "unsigned") || equals(word, length, "static_cast") ||
                         (length > 2 && memcmp(after - 2, "_t", 2) == 0)));
}

static bool converts(const char *at, const char *end, unsigned width, bool takes_macros) {
  while (at < end) {
    const char *after = at;
    while (after < end && is_word(*after))
      after++;
    if (after > at ? is_converting_word(at, after, width, takes_macros)
                   : *at == '(' && is_cast(at, end, width))
      return true;
    /* The parenthesis of a call, or of `if` or a macro's definition, opens no cast. */
    const char *next = after + strspn(after, " ");
    bool opens = after > at && *next == '(' && !equals(at, (size_t)(after - at), "return") &&
                 (next == after || equals(at, (size_t)(after - at), "if") ||
                  equals(at, (size_t)(after - at), "while"));
    at = opens ? next + 1 : after + (after == at);
  }
  return false;
}

static const char *operand_start(const char *text, const char *shift) {
  const char *at = shift;
  for (int depth = 0; at > text; at--) {
    depth += is_one_of(at[-1], ")]") - is_one_of(at[-1], "([");
    if (depth < 0 || (!depth && is_one_of(at[-1], ",;=?|&^")))
      break;
  }
  return at;
}

static bool is_continued(const SourceFile *file, uint32_t number) {
  SourceLine line = source_file_line(file, number);
  return line.length && line.text[line.length - 1] == '\\';
}

void shift_spelling_read(ShiftSpelling *spelling, const SourceFile *file, uint32_t first,
                         uint32_t last, unsigned width) {
  last = last < first || last - first > MOST_LINES ? first : last;
  for (int i = 0; i < MOST_LINES && is_continued(file, first - 1); i++)
    first--;
  for (int i = 0; i < MOST_LINES && is_continued(file, last); i++)
    last++;
  if (!first || last > file->lines.count) {
    spelling->converts = spelling->converts_operand = true;
    return;
  }
  const char *text = source_file_line(file, first).text;
  const char *end = source_file_line(file, last).text + source_file_line(file, last).length;
  spelling->converts |= converts(text, end, width, false);
  for (const char *at = text; (at = memmem(at, (size_t)(end - at), "<<", 2)); at += 2) {
    spelling->has_shift = true;
    spelling->converts_operand |= converts(operand_start(text, at), at, width, true);
  }
}

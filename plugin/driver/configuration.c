/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/driver/configuration.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
  const char *text;
  size_t length; /* 0 after the last */
} Word;

/* As the shell splits them: --with-pkgversion='Debian 12.2.0-14' is one. */
static Word word_after(Word previous) {
  const char *start = previous.text + previous.length;
  start += strspn(start, " ");
  const char *end = start;
  for (bool quoted = false; *end && (quoted || *end != ' '); end++)
    quoted ^= *end == '\'';
  return (Word){start, (size_t)(end - start)};
}

static bool has_word(const char *words, Word wanted) {
  for (Word word = word_after((Word){words, 0}); word.length; word = word_after(word))
    if (word.length == wanted.length && memcmp(word.text, wanted.text, word.length) == 0)
      return true;
  return false;
}

/* Returns whether there were any. */
static bool write_extra_words(const char *label, const char *words, const char *others, FILE *out) {
  bool any = false;
  for (Word word = word_after((Word){words, 0}); word.length; word = word_after(word)) {
    if (has_word(others, word))
      continue;
    fprintf(out, "  %*s %.*s\n", (int)strlen(label), any ? "" : label, (int)word.length, word.text);
    any = true;
  }
  return any;
}

void configuration_write_difference(const char *built_for, const char *loaded_by, FILE *out) {
  bool any = write_extra_words("built for:", built_for, loaded_by, out);
  any |= write_extra_words("loaded by:", loaded_by, built_for, out);
  if (!any)
    fputs("  The same words stand in another order, or another number of times.\n", out);
}

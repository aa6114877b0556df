/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers that are parsed from a copy of their text. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdlib.h>
#include <string.h>

struct token { const char *start; size_t length; };
struct layout { int columns, rows, tabs; };

static int number_of(const struct token *token) {
  char text[32];
  size_t length = token->length < sizeof text ? token->length : sizeof text - 1;
  strncpy(text, token->start, length);
  text[length] = '\0';
  return atoi(text);
}

int configure(struct layout *layout, const struct token *tokens) {
  layout->columns = number_of(&tokens[0]);
  layout->rows = number_of(&tokens[1]);
  return layout->rows > 0 ? 0 : -1;
}

int bug_columns(const struct layout *layout) {
  return 960 / layout->columns; /* { dg-warning "'layout->columns' is 0, for some unchecked input" } */
}
int ok_rows(const struct layout *layout) { return 540 / layout->rows; }

int ok_own_text(void) {
  char text[8];
  strncpy(text, "8", sizeof text);
  return 80 / atoi(text);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that is kept in a global between calls. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

static int tab_width = 8, indent = 4, style;
static int margin;
static const char *const styles[] = {"plain", "bold", "faint"};
void flush_output(void);

void load_settings(FILE *in) {
  tab_width = getc(in) & 15;
  int wanted = getc(in) & 15;
  if (wanted > 0)
    indent = wanted;
  style = getc(in) & 3;
  margin = (getc(in) & 0xff) % 3;
}

int to_next_tab(int column) {
  flush_output();
  return column % tab_width; /* { dg-warning "division by zero: 'tab_width' is 0" } */
}
int depth(int column) {
  flush_output();
  return column / indent;
}

const char *text_style(void) {
  return styles[style]; /* { dg-warning "index out of bounds: 'style' is 3" } */
}
const char *margin_style(void) { return styles[margin]; }

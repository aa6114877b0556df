/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A finding shows where the input came in, the guard that is too weak, and the store. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct font { int size, face; };
int widths[8];

static int next(FILE *in) {
  return getc(in); /* { dg-event "input comes from 'getc'" } */
}

int font_read(struct font *font, FILE *in) {
  int face = next(in); /* { dg-event "it comes back from 'next'" } */
  if (face < 0)
    return -1;
  if (face > 8) /* { dg-event "'face <= 8' limits it, but not enough" } */
    return -1;
  font->face = face; /* { dg-event "it is stored in 'font->face'" } */
  return 0;
}

int font_width(const struct font *font) {
  return widths[font->face]; /* { dg-warning "'font->face' is 8.*for some input that its guard lets through" } */
  /* { dg-event "index out of bounds" "" { target *-*-* } .-1 } */
}

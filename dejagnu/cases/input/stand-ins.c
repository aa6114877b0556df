/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A costly function uses up its contexts in a pass of a loop that does not count in the end. What
   it reads itself is still checked. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct decoder { FILE *in; int table[4]; unsigned cells[4], sum; };
unsigned noise(void), read_u8(FILE *in);

#define TWICE(work) work work
#define EIGHT_TIMES(work) TWICE(TWICE(TWICE(work)))
#define SLOW_WORK(d)                                                                               \
  EIGHT_TIMES(for (unsigned i = 0; i < noise(); i++) for (unsigned k = 0; k < noise(); k++) {      \
    EIGHT_TIMES((d)->sum += (d)->cells[k & 3] ^ i;)                                                \
  })

void seed(struct decoder *d) { d->sum = getc(d->in); }

static void read_segment(struct decoder *d, int kind, int length) {
  SLOW_WORK(d)
  d->sum += kind ^ length;
  d->table[read_u8(d->in) & 15] = 0; /* { dg-warning "index out of bounds" } */
}

void decode(struct decoder *d) {
  int kind = 0, next = 0, first = 1, length = 0;
  while (noise()) {
    if (!first)
      read_segment(d, kind, length);
    first = 0;
    length = getc(d->in);
    kind = next;
    next = getc(d->in) & 15;
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A reader that keeps input in an accumulator, and cuts fields of bits out of it. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct bits { FILE *in; unsigned pool; int held; };
static const int rates[12] = {8000, 11025};

static unsigned take(struct bits *b, int count) {
  while (b->held < count) {
    b->pool = b->pool << 8 | (getc(b->in) & 0xff);
    b->held += 8;
  }
  b->held -= count;
  return b->pool >> (b->held & 31) & ((1u << count) - 1);
}

int rate(struct bits *b) {
  unsigned code = take(b, 4);
  return rates[code]; /* { dg-warning "index out of bounds: 'code' is 1\[2-5\]" } */
}
int low_rate(struct bits *b) { return rates[take(b, 3)]; }

unsigned window(struct bits *b) {
  unsigned order = take(b, 6);
  return 1u << order; /* { dg-warning "shift past the width" } */
}
unsigned small_window(struct bits *b) { return 1u << take(b, 5); }

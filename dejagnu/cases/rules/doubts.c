/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rule that holds back a path which may not be real. */
/* { dg-additional-options "-fplugin-arg-ipa-explain -fplugin-arg-ipa-level=2" } */
/* { dg-prune-output "note: (not reported|this is the branch)" } */
#include <stdlib.h>
#include <string.h>

struct state { int wide; size_t size; };
void fatal(void);
static const int table[4] = {1, 2, 3, 4};

static int either(int n, int which) {
  if (which)
    return 64 / n; /* { dg-warning "CWE-369" } */
  return 64 % n; /* { dg-note {\[same-cause\]} } */
}
int one_zero(int which) { return either(0, which); }

static int scaled(int n) { return n * 0.5L > 0 ? 64 / n : 0; } /* { dg-note {\[guard-on-lost-value\]} } */
int scaled_zero(void) { return scaled(0); }

static int insisted(int n) {
  if (!n)
    fatal();
  return 64 / n; /* { dg-note {\[may-not-return\]} } */
}
int insisted_zero(void) { return insisted(0); }

static void put(const struct state *s, short *to) {
  if (s->wide)
    for (int i = 0; i < 4; i++)
      to[i] = 0; /* { dg-note {\[state-picks-size\]} } */
}
short put_narrow(const struct state *s) {
  short cells[2] = {0};
  put(s, cells);
  return cells[0];
}

int rounded(double level) {
  int at = (int)level;
  return at > 4 ? table[at] : 0; /* { dg-note {\[lost-value\]} } */
}

char *past_the_head(const struct state *s) {
  char *block = malloc(4);
  unsigned at = (unsigned)s->wide & 0xffff;
  if (block && at)
    block[3 + at] = 0; /* { dg-note {\[unknown-extent\]} } */
  return block;
}

static const int *entry(int kind) {
  switch (kind) {
  case 1: return &table[0];
  case 2: return &table[1];
  default: return NULL;
  }
}
int entry_of(int kind) { return *entry(kind); } /* { dg-note {\[defensive-default\]} } */

int wrapped_sum(const struct state *s) {
  size_t size = s->size;
  int parts = 0;
  return size + 8 < 4 ? 64 / parts : 0; /* { dg-note {\[absurd-value\]} } */
}

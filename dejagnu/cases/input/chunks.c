/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A loop over tagged chunks stores input in one round, and uses it in another. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct movie { unsigned scale, step, length; };
void skip_chunk(FILE *in);

static unsigned duration(const struct movie *m) {
  return m->length / m->scale; /* { dg-warning "division by zero: 'm->scale' is 0" } */
}
static unsigned steps(const struct movie *m) { return m->length / m->step; }

int play(FILE *in) {
  struct movie m = {1, 1, 0};
  for (int tag; (tag = getc(in)) != EOF;) {
    switch (tag) {
    case 'S': m.scale = getc(in) & 0xff; break;
    case 'T':
      m.step = getc(in) & 0xff;
      if (!m.step)
        return -1;
      break;
    case 'L': m.length = getc(in) & 0xff; break;
    case 'D': printf("%u\n", duration(&m)); break;
    case 'N': printf("%u\n", steps(&m)); break;
    default: skip_chunk(in);
    }
  }
  return 0;
}

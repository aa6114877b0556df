/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rule that keeps level 2 from choosing a value, or from searching. */
/* { dg-additional-options "-fplugin-arg-ipa-explain -fplugin-arg-ipa-level=2" } */
/* { dg-prune-output "note: (not reported|this is the branch)" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct state { int limit, count; int *cell; };
static int table[10];

int after_a_look(void) {
  char line[20];
  if (!fgets(line, sizeof line, stdin) || strspn(line, "123456789") != 1)
    return 0;
  return 100 / atoi(line); /* { dg-note {\[examined-text\]} } */
}

int below_a_limit(const struct state *s) {
  int c = getchar();
  if (c < 0 || c >= s->limit)
    exit(1);
  return table[c]; /* { dg-note {\[compared-with-unknown\]} } */
}

int with_state(const struct state *s) {
  return table[getchar() & s->limit]; /* { dg-note {\[input-with-unknown\]} } */
}

int never_equal(void) {
  int a = getchar(), b = getchar();
  return a < b ? 100 / (b - a) : 0; /* { dg-note {\[input-in-range\]} } */
}

int unguarded(int at) { return table[at]; } /* { dg-note {\[no-written-bound\]} } */

int by_state(const struct state *s) { return 100 / s->count; } /* { dg-note {\[no-input\]} } */

int through_member(const struct state *s) {
  const int *cell = s->cell;
  return *cell; /* { dg-note {\[no-written-null\]} } */
}

int set_together(int mode) {
  int first = mode ? 0 : 4, second = mode ? 4 : 0;
  return 100 / (first + second); /* { dg-note {\[no-failing-path\]} } */
}

#pragma GCC diagnostic ignored "-Wdiv-by-zero"
static int share(int parts) { return 100 / parts; } /* { dg-note {\[silenced\]} } */
int share_among_none(void) { return share(0); }

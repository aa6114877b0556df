/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rule that holds back a path on which the operation fails. */
/* { dg-additional-options "-fplugin-arg-ipa-explain -fplugin-arg-ipa-level=2" } */
/* { dg-prune-output "note: (not reported|this is the branch)" } */
#include <assert.h>
#include <ctype.h>
#include <stdio.h>

struct state { int flag, limit, count; struct state *next; };
int ask(void);

static int twice(int parts) {
  int first = 100 / parts; /* { dg-warning "CWE-369" } */
  return first + 200 % parts; /* { dg-note {\[after-fault\]} } */
}
int same_value(void) { return twice(0); }

static int behind(int zero, int count) {
  if (100 / zero) /* { dg-warning "CWE-369" } */
    return 1 << count; /* { dg-note {\[after-fault\]} } */
  return 0;
}
int behind_a_fault(void) { return behind(0, 40); }

static int pick(int mode, int wide) {
  int parts = 4;
  if (mode)
    parts = 0;
  return wide ? 100 / parts : 0; /* { dg-note {\[guard-in-caller\]} } */
}
int pick_either(int mode) { return pick(mode, !mode); }

static int after_a_test(int parts, int step) {
  if (parts == 0)
    puts("none");
  return step / parts; /* { dg-note {\[value-from-callers\]} } */
}
int after_a_sum(int mode) {
  int first = mode ? 0 : 4, second = mode ? 4 : 0;
  return after_a_test(first + second, 1);
}

int maybe_guarded(const struct state *s, int mode) {
  int parts = mode ? 2147483647 : 4;
  return s->flag ? 100 + parts : 0; /* { dg-note {\[opaque-guard\]} } */
}

static int above_limit(const struct state *s, int parts) {
  return parts > s->limit ? 100 / parts : 0; /* { dg-note {\[guard-on-known-value\]} } */
}
int zero_above_limit(const struct state *s) { return above_limit(s, 0); }

static void count_into(const struct state *s, int *count) {
  if (s->flag)
    ++*count; /* { dg-note {\[state-guards-sentinel\]} } */
}
void count_nothing(const struct state *s) { count_into(s, 0); }

int by_length(const char *text) {
  static const int weights[2] = {3, 5};
  int length = 0;
  while (*text++)
    length++;
  return weights[length]; /* { dg-note {\[unknown-trip-count\]} } */
}

static void fill_late(int *cell, int i) {
  if (i % 100 == 50 && i > 2500)
    *cell = 1;
}
int after_skipped_store(void) {
  int cell = 0;
  for (int i = 0; i < 5000; i++)
    fill_late(&cell, i);
  return 100 / cell; /* { dg-note {\[skipped-writes\]} } */
}

int tested_before(const struct state *s) {
  int count = s->count;
  if (count == 2147483647)
    puts("full");
  return 100 + count; /* { dg-note {\[narrowed-unknown\]} } */
}

int chosen_by_state(const struct state *s) {
  int parts = s->flag ? 2147483647 : 4;
  return 100 + parts; /* { dg-note {\[opaque-choice\]} } */
}

void never_negative(const struct state *s) {
  int count = s->count;
  if (count < 0)
    assert(count >= 0); /* { dg-note {\[cannot-happen\]} } */
}

void never_large(int count) {
  assert(count < 10); /* { dg-note {\[open-assertion\]} } */
}

int digit_or_zero(int c) {
  int parts = 4;
  if (c == 'x')
    parts = 0;
  if (!isdigit(c))
    __builtin_abort();
  return 100 / parts; /* { dg-note {\[uninterpreted-test\]} } */
}

int huge_argument(int bytes) {
  int parts = bytes > 2000000000 ? 0 : 4;
  return 100 / parts; /* { dg-note {\[implausible-argument\]} } */
}

int in_a_circle(int a, int b, int c) {
  int parts = 4;
  if (a < b && b < c && c < a)
    parts = 0;
  return 100 / parts; /* { dg-note {\[no-witness\]} } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Locals of several activations of one function. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static __attribute__((noinline)) int climb(int depth, int *outer) {
  int own = depth * 10;
  if (outer)
    *outer += 1;
  if (depth > 0)
    climb(depth - 1, &own);
  return own;
}

static int *oldest;

static __attribute__((noinline)) int through_global(int depth) {
  int own = 1;
  if (!oldest)
    oldest = &own;
  if (depth > 0)
    through_global(depth - 1);
  else {
    *oldest = 2;
    own = 3;
    oldest = 0;
  }
  return own;
}

static int steps;
static int is_odd(unsigned v);

static __attribute__((noinline)) int is_even(unsigned v) {
  steps++;
  return v == 0 ? 1 : is_odd(v - 1);
}

static __attribute__((noinline)) int is_odd(unsigned v) {
  steps += 2;
  return v == 0 ? 0 : is_even(v - 1);
}

static __attribute__((noinline)) int keeps_argument(int v) {
  if (v > 0)
    keeps_argument(v - 1);
  return v;
}

int main(void) {
  EXPECT(climb(3, 0), 31);
  EXPECT(climb(0, 0), 0);
  EXPECT(through_global(4), 2);
  EXPECT(is_even(9), 0);
  EXPECT(steps, 15);
  EXPECT(keeps_argument(6), 6);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One function or variable under two names. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static int counter = 1;
extern int other_name __attribute__((alias("counter")));

static __attribute__((noinline)) int halve(int v) {
  return v / 2;
}

int also_halve(int) __attribute__((alias("halve")));
static int weakly_halve(int) __attribute__((weakref("halve")));
extern int absent(void) __attribute__((weak));
extern int absent_cell __attribute__((weak));

static __attribute__((noinline)) int is_null(const void *p) {
  return p == 0;
}

static __attribute__((noinline)) void store_other(int v) {
  other_name = v;
}

static __attribute__((noinline)) int load_counter(void) {
  return counter;
}

int main(void) {
  EXPECT(halve(8), 4);
  EXPECT(also_halve(-9), -4);
  EXPECT(weakly_halve(-101), -50);
  store_other(6);
  EXPECT(load_counter(), 6);
  EXPECT(is_null(&absent_cell), 1);
  EXPECT(absent ? absent() : -1, -1);
  return 0;
}

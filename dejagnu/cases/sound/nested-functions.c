/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nested functions that change their parent's variables or leave it. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static __attribute__((noinline)) int accumulate(int step) {
  int total = 1;
  __attribute__((noinline)) void add(int times) {
    total += step;
    if (times > 1)
      add(times - 1);
  }
  add(3);
  return total;
}

static __attribute__((noinline)) int escape(int limit) {
  __label__ out;
  int reached = 0;
  __attribute__((noinline)) void visit(int v) {
    reached = v;
    if (v == limit)
      goto out;
  }
  for (int i = 1; i < 10; i++)
    visit(i);
  return -1;
out:
  return reached;
}

int main(void) {
  EXPECT(accumulate(4), 13);
  EXPECT(escape(6), 6);
  EXPECT(escape(60), -1);
  return 0;
}

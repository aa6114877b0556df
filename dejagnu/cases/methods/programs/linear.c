/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Summaries compose through wrappers, join across branches, and are exact through recursion. */
#include <ipa.h>

static volatile int coin;
static int level, area;

static int affine(int n) {
  return 3 * n - 4;
}

static int twice_over(int n) {
  return affine(affine(n));
}

static int either_way(int n) {
  if (coin)
    return 2 * (n + 1);
  return n * 2 + 2;
}

static int disagreeing(int n) {
  return coin ? n + 1 : n + 2;
}

static unsigned char wrapping(unsigned char n) {
  return n * 100 + 7;
}

static void descend(void) {
  if (coin) {
    level += 5;
    descend();
    level -= 5;
  }
  area = 4 * level + 1;
}

int main(void) {
  __ipa_show(twice_over(2));
  // linear, linear k=0: 2
  // constant k=1: unknown
  __ipa_show(twice_over(10));
  // linear, linear k=0, product k=1: 74
  __ipa_show(either_way(1) + either_way(20));
  // linear k=0: 46
  // constant k=0: unknown
  __ipa_show(disagreeing(1));
  // linear: unknown
  __ipa_show(wrapping(3) + wrapping(0));
  // linear k=0: 58
  level = 2;
  descend();
  __ipa_show(area);
  // linear, product: 9
  // constant k=3, constant k=inf: unknown
  __ipa_show(level);
  // linear, product: 2
  return 0;
}

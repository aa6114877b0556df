/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A fact that holds because a call returned must not reach back to before that call. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-ipa-annotate" } */
/* { dg-option-sets "-O1" "-O2" "-O3" "-O2 -flto" } */
#include <stdlib.h>

static volatile int source = -9;
static volatile int sink;

__attribute__((noinline)) static void demand_small(int n, int quarter) {
  if (n < 0 || n > 100)
    exit(quarter != -2);
}

static int same(int n) {
  sink = n / 8;
  return n;
}

int main(void) {
  int n = source;
  demand_small(n, n / 4);
  sink = same(n) / 2;
  return 1;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stores through pointers that may or may not name the same cell. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int coin = 1;

static __attribute__((noinline)) int store_both(int *a, int *b) {
  *a = 1;
  *b = 2;
  return *a;
}

static int shared;

static __attribute__((noinline)) int store_global(int *p) {
  shared = 3;
  *p = 4;
  return shared;
}

struct pair {
  int first, second;
};

static __attribute__((noinline)) void shift(struct pair *to, const struct pair *from) {
  to->first = from->second;
  to->second = from->first;
}

int main(void) {
  int x = 0, y = 0;
  EXPECT(store_both(&x, &y), 1);
  EXPECT(store_both(&x, &x), 2);
  EXPECT(store_global(&shared), 4);
  x = y = 7;
  *(coin ? &x : &y) = 8;
  EXPECT(x, 8);
  EXPECT(y, 7);
  int v[4] = {1, 1, 1, 1};
  v[coin + 1] = 9;
  EXPECT(v[2], 9);
  EXPECT(v[3], 1);
  struct pair p = {5, 6};
  shift(&p, &p);
  EXPECT(p.second, 6);
  int *inner = &p.second;
  ((struct pair *)((char *)inner - sizeof(int)))->first = 11;
  EXPECT(p.first, 11);
  return 0;
}

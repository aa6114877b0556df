/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cleanups, constructors and exit handlers. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdlib.h>
#include "expect.h"

static int released, prepared = 1, at_exit = 1;

static __attribute__((noinline)) void release(int *p) {
  released += *p;
}

static __attribute__((noinline)) int scoped(int v) {
  __attribute__((cleanup(release))) int guard = 1;
  guard = v;
  if (v > 5)
    return released;
  guard = 100;
  return -1;
}

static __attribute__((noinline)) void prepare(int v) {
  prepared = prepared * 10 + v;
}

static __attribute__((constructor(200))) void early(void) {
  prepare(2);
}

static __attribute__((constructor(300))) void late(void) {
  prepare(3);
}

static void on_leaving(void) {
  EXPECT(at_exit, 2);
  at_exit = 3;
}

static __attribute__((destructor)) void last(void) {
  EXPECT(at_exit, 3);
}

int main(void) {
  EXPECT(prepared, 123);
  EXPECT(scoped(7), 0);
  EXPECT(released, 7);
  scoped(1);
  EXPECT(released, 107);
  atexit(on_leaving);
  at_exit = 2;
  return 0;
}

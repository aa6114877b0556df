/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Functions that return twice. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <setjmp.h>
#include "expect.h"

static jmp_buf target;
static void *builtin_target[5];
static int progress;

static __attribute__((noinline)) void fail(int *out, int code) {
  *out = code;
  progress++;
  longjmp(target, code);
}

static __attribute__((noinline)) void builtin_fail(void) {
  progress = 50;
  __builtin_longjmp(builtin_target, 1);
}

static __attribute__((noinline)) int retried(void) {
  static int out;
  volatile int rounds = 0;
  out = progress = 0;
  setjmp(target);
  if (++rounds < 4)
    fail(&out, rounds);
  return out * 100 + progress * 10 + rounds;
}

static __attribute__((noinline)) int by_builtin(void) {
  progress = 1;
  if (__builtin_setjmp(builtin_target))
    return progress;
  builtin_fail();
  return 0;
}

static __attribute__((noinline)) int zero_becomes_one(void) {
  switch (setjmp(target)) {
  case 0:
    longjmp(target, 0);
  case 1:
    return 1;
  default:
    return 2;
  }
}

int main(void) {
  EXPECT(retried(), 334);
  EXPECT(by_builtin(), 50);
  EXPECT(zero_becomes_one(), 1);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A threaded interpreter. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static __attribute__((noinline)) int run(const unsigned char *code) {
  static void *const operations[] = {&&halt, &&increment, &&twice, &&negate};
  int value = 0;
  goto *operations[*code++];
increment:
  value++;
  goto *operations[*code++];
twice:
  value *= 2;
  goto *operations[*code++];
negate:
  value = -value;
  goto *operations[*code++];
halt:
  return value;
}

int main(void) {
  EXPECT(run((const unsigned char[]){0}), 0);
  EXPECT(run((const unsigned char[]){1, 2, 2, 1, 3, 0}), -5);
  return 0;
}

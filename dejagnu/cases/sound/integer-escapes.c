/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Addresses that travel as integers. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdint.h>
#include "expect.h"

static volatile uintptr_t key = 0x55;
static uintptr_t hidden;

static __attribute__((noinline)) void poke_hidden(int v) {
  *(int *)(hidden ^ key) = v;
}

static __attribute__((noinline)) void poke_tagged(uintptr_t tagged) {
  *(int *)(tagged & ~(uintptr_t)1) = 3;
}

int main(void) {
  int a = 1, b = 1, c[4] = {0};
  hidden = (uintptr_t)&a ^ key;
  a = 5;
  poke_hidden(2);
  EXPECT(a, 2);
  poke_tagged((uintptr_t)&b | 1);
  EXPECT(b, 3);
  *(int *)((uintptr_t)c + 2 * sizeof(int)) = 4;
  EXPECT(c[2], 4);
  hidden = 0;
  return 0;
}

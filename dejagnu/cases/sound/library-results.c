/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results and partial writes of string functions and builtins. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "expect.h"

static volatile int zero, minus_one = -1;

static __attribute__((noinline)) int length(const char *text) {
  return strlen(text);
}

int main(void) {
  char text[8] = "abcdefg";
  text[zero + 3] = 0;
  EXPECT(length(text), 3);
  EXPECT(length("ab\0cd"), 2);
  EXPECT(length(&"abcd"[1 + zero]), 3);
  strncpy(text, "x", 6);
  EXPECT(text[5], 0);
  EXPECT(text[6], 103);
  strcat(text, "yz");
  EXPECT(text[2], 122);
  EXPECT(snprintf(text, 2, "%d", 123456 + zero), 6);
  int v[4] = {1, 2, 3, 4};
  memmove(v + 1, v, 3 * sizeof *v);
  EXPECT(v[3], 3);
  memset(v, 0x101, sizeof *v * (1 + zero));
  EXPECT(v[0], 16843009);
  EXPECT(v[1], 1);
  *(int *)memset(v, 0, sizeof v) = 9;
  EXPECT(v[0], 9);
  EXPECT(__builtin_popcountll(minus_one), 64);
  EXPECT(__builtin_ffsll(1ull << (63 + zero)), 64);
  EXPECT(__builtin_clrsb(minus_one), 31);
  EXPECT(__builtin_bswap16(0x80 + zero), 32768);
  signed char small;
  EXPECT(__builtin_add_overflow(100u, 100 + zero, &small), 1);
  EXPECT(small, -56);
  EXPECT(abs(minus_one * 5), 5);
  return 0;
}

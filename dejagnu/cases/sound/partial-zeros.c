/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A zero stored at an unknown place may clear only a part of a wider value. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int one = 1;

int main(void) {
  unsigned words[2] = {0x01010101, 0x01010101};
  ((char *)words)[one & 7] = 0;
  EXPECT(words[0] == 0x01010101 || words[0] == 0, 0);
  int pair[2] = {-1, -1};
  ((char *)pair)[one & 7] = 0;
  EXPECT(pair[0] < -1, 1);
  return 0;
}

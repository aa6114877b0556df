/* SPDX-License-Identifier: GPL-3.0-or-later */
/* C23's _BitInt has any width, is not promoted, and has padding. */
/* { dg-do run } */
/* { dg-require gcc>=14 target=x86_64-* } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int three = 3;

static unsigned _BitInt(3) next(unsigned _BitInt(3) n) { return n + 1uwb; }
static _BitInt(100) scaled(_BitInt(100) n) { return n << 70; }
static _BitInt(300) huge(_BitInt(300) n) { return n << 200; }
static _BitInt(7) small[2] = {-3, 5};

int main(void) {
  EXPECT(next(7), 0);
  EXPECT(next(three & 3), 4);
  EXPECT(scaled((three & 3) + 1) >> 70, 4);
  EXPECT(huge((three & 3) + 1) >> 200, 4);
  EXPECT(small[three & 2 ? 0 : 1], -3);
  _BitInt(7) negative = -1;
  unsigned char byte;
  __builtin_memcpy(&byte, &negative, 1);
  EXPECT(byte & 127, 127);
  union { _BitInt(7) narrow; unsigned char whole; } both = {.whole = 0x7f};
  EXPECT(both.narrow, -1);
  return 0;
}

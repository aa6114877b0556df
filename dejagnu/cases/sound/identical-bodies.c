/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Functions that GCC may merge although their callers differ. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int input = -77;
static const int low_table[2] = {1, 2};
#define SCALE(name)                                                                                \
  static __attribute__((noinline)) int name(int v) {                                               \
    return v / 4 + v % 8 + (v < 0 ? low_table[0] : low_table[1]);                                  \
  }
SCALE(scale_small)
SCALE(scale_any)
#define LOAD(name)                                                                                 \
  static __attribute__((noinline)) int name(const int *p) {                                        \
    return p ? *p / 16 : -1;                                                                       \
  }
LOAD(load_present)
LOAD(load_any)

int main(void) {
  int small = input & 63, any = input;
  EXPECT(scale_small(small), 17);
  EXPECT(scale_any(any), -23);
  EXPECT(load_present(&small), 3);
  EXPECT(load_any(&any), -4);
  EXPECT(load_any(input < 0 ? 0 : &any), -1);
  return 0;
}

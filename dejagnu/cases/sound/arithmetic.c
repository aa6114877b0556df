/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Conversions, wrapping and the edges of each type. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <limits.h>
#include "expect.h"

static volatile int one = 1;

static __attribute__((noinline)) __attribute__((optimize("wrapv"))) int wrapping_next(int v) {
  return v + 1;
}

static __attribute__((noinline)) unsigned char affine(unsigned char v) {
  return 3 * v + 200;
}

static __attribute__((noinline)) int below(int a, unsigned b) {
  return a < b;
}

static __attribute__((noinline)) long long widen(unsigned v) {
  return (int)v;
}

static __attribute__((noinline)) int after_narrow_test(int v) {
  return (signed char)v == 1 ? v : 0;
}

static __attribute__((noinline)) unsigned after_wrapping_test(unsigned v) {
  return v + 10 < 20 ? v : 0;
}

static __attribute__((noinline)) unsigned thirds(unsigned v) {
  return v * 3 % 3;
}

static __attribute__((noinline)) int into_sign(int by) {
  return 1 << by;
}

static __attribute__((noinline)) _Bool truth(long long v) {
  return v;
}

static __attribute__((noinline)) int unordered(double v) {
  return v < 0 ? 1 : v >= 0 ? 2 : 3;
}

int main(void) {
  EXPECT(wrapping_next(one ? INT_MAX : 0), INT_MIN);
  EXPECT(affine(affine(one ? 100 : 3)), 164);
  EXPECT(below(-1, 1), 0);
  EXPECT(widen(one ? 0x80000000u : 0x7fffffff), INT_MIN);
  EXPECT(after_narrow_test(256 + one), 257);
  EXPECT(after_wrapping_test(-one), 4294967295);
  EXPECT(thirds(0x60000000u * one), 2);
  EXPECT(into_sign(one ? 31 : 30), INT_MIN);
  EXPECT(truth(1ll << 40), 1);
  EXPECT(unordered(__builtin_nan("")), 3);
  EXPECT((one ? -7 : 7) % (one ? -4 : 4), -3);
  EXPECT((one ? -7 : 6) & (one ? -4 : 5), -8);
  EXPECT(ULLONG_MAX / (one ? 3 : 5), 6148914691236517205);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each domain makes of one loop. */
#include <ipa.h>

static volatile int unknown;

int main(void) {
  int i = 1;
  int fixed = 12;
  while (i < 50) {
    __ipa_show(i);
    // interval: [1, 49]
    // sign, sign-states: {+}
    // parity: odd
    // constant, linear: unknown
    i += 4;
    fixed = 24 - fixed;
  }
  __ipa_show(i);
  // interval: [50, 53]
  // product: 53
  __ipa_show(fixed);
  // constant, interval, linear, product: 12
  // parity: even
  // sign: {-,0,+}
  int n = unknown;
  __ipa_show(n * 6 + 1);
  // parity: odd
  // constant: unknown
  if (n > 3 && n <= 9)
    __ipa_show(n);
  // interval, product: [4, 9]
  // constant, parity: unknown
  if (i < 0)
    __ipa_show(i);
  // interval, sign, sign-states: unreachable
  // parity: odd
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The example and the tables of docs/methods.md. */
#include <ipa.h>

static volatile int coin;

static int negate(int n) {
  return -n;
}

static int opposite(int n) {
  return negate(n);
}

int main(void) {
  int a = opposite(2), b = opposite(-4);
  int x = coin ? a : b, y = -x;
  __ipa_show(a);
  // constant context=none, constant k=0, constant k=1, interval context=none: unknown
  // constant k=2, constant k=inf, constant context=large-assumptions: -2
  // constant context=small-assumptions, constant context=functional: -2
  // interval k=0, interval k=1: [-4, 4]
  // interval k=2, interval k=inf, interval context=large-assumptions: -2
  // interval context=small-assumptions, interval context=functional: -2
  // sign, sign-states k=2: {-}
  // parity: even
  // linear, linear k=0, product, product k=1: -2
  __ipa_show(x * y);
  // sign: {-,+}
  // sign-states k=2: {-}
  // constant k=2, linear: unknown
  // parity: even
  // interval k=2: [-16, 8]
  // product: [-16, -4] [8, 8]
  __ipa_show(x * opposite(x));
  // sign-states context=none: {-,0,+}
  // sign-states k=0, sign-states k=1, sign-states k=2, sign-states k=inf: {-,+}
  // sign-states context=large-assumptions: {-,+}
  // sign-states context=small-assumptions, sign-states context=functional: {-}
  return 0;
}

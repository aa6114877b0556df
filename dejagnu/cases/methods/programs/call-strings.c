/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two chains of calls differ only in their fourth latest call site. */
#include <ipa.h>

static int add_ten(int n) {
  __ipa_show(n);
  // interval k=0, interval k=4, interval context=functional: [-30, 20]
  // parity k=0: even
  return n + 10;
}

static int third(int n) {
  return add_ten(n);
}

static int second(int n) {
  return third(n);
}

static int first(int n) {
  return second(n);
}

int main(void) {
  int high = first(20);
  int low = first(-30);
  __ipa_show(high);
  // constant k=0, constant k=1, constant k=3: unknown
  // constant k=4, constant k=64, constant k=65, constant k=4000000000, constant k=inf: 30
  // constant context=functional, constant context=small-assumptions: 30
  // constant context=large-assumptions: 30
  // interval k=0, interval k=3: [-20, 30]
  // interval k=4: 30
  // sign k=3, sign-states k=3: {-,0,+}
  // sign k=4, sign k=inf, sign context=functional, sign-states k=4: {+}
  // parity k=0: even
  // linear k=1, product k=1, product k=2: 30
  __ipa_show(low);
  // constant k=4, interval k=inf, linear k=1, product k=1: -20
  // sign k=4: {-,0,+}
  return 0;
}

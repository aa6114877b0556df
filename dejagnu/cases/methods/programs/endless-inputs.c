/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inputs never repeat, so no unbounded method can finish; each must fall back soundly. */
#include <ipa.h>

static volatile int again;

static unsigned climb(unsigned n) {
  return again ? climb(n + 2) : n;
}

int main(void) {
  __ipa_show(climb(4));
  // constant k=inf, constant k=64, constant context=functional: unknown
  // constant context=small-assumptions, constant context=large-assumptions, linear k=inf: unknown
  // parity k=inf, parity k=0: even
  // sign k=inf, sign-states k=inf, sign-states context=small-assumptions: {0,+}
  return 0;
}

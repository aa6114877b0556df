/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unbounded methods end on recursion when the inputs repeat, and are then exact. */
#include <ipa.h>

static volatile int again;

/* Negates its argument any number of times, and the result as often on the way out. */
static int turn(int a) {
  return again ? -turn(-a) : a;
}

static int power(int base, int exponent) {
  return exponent == 0 ? 1 : base * power(base, exponent - 1);
}

static int is_odd(int n);

static int is_even(int n) {
  return n == 0 ? 1 : is_odd(n - 1);
}

static int is_odd(int n) {
  return n == 0 ? 0 : is_even(n - 1);
}

int main(void) {
  __ipa_show(turn(7));
  // constant k=1, constant k=5: unknown
  // constant k=inf, constant context=functional, constant context=large-assumptions: 7
  // sign k=2, sign-states k=2: {-,+}
  // sign k=inf, sign context=functional, sign context=small-assumptions: {+}
  // sign-states k=inf, sign-states context=large-assumptions: {+}
  // sign-states context=small-assumptions, sign-states context=functional: {+}
  // parity k=0: odd
  // linear k=1: 7
  __ipa_show(power(3, 4));
  // constant k=3: unknown
  // constant k=4, constant k=inf, constant context=functional, interval k=inf: 81
  // sign k=0, sign-states k=0: {+}
  // parity k=0: odd
  __ipa_show(is_even(9));
  // constant k=2: unknown
  // constant k=inf, constant k=99999999999999999999: 0
  // interval k=1: [0, 1]
  // sign k=inf: {0,+}
  return 0;
}

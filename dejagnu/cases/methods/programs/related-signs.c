/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A set of states relates the signs of variables, through branches, loops and memory. */
#include <ipa.h>

static volatile int unknown;
static int stored;
int outside;

int main(void) {
  int x = unknown;
  __ipa_show(x * x);
  // sign-states: {0,+}
  int opposite = -x;
  __ipa_show(opposite * x);
  // sign-states: {-,0}
  // sign: {-,0,+}
  stored = x;
  if (x > 0)
    __ipa_show(stored);
  // sign-states: {+}
  // sign: {-,0,+}
  if (opposite < 0 && stored < 0)
    __ipa_show(x);
  // sign-states: unreachable

  int a = 3, b = -5;
  while (unknown) {
    int old = a;
    a = b;
    b = old;
  }
  __ipa_show(a * b);
  // sign-states: {-}
  // sign: {-,+}
  __ipa_show(a + b);
  // sign-states: {-,0,+}

  outside = unknown;
  int first_read = outside;
  __ipa_show(first_read * outside);
  // sign-states: {0,+}

  int divisor = unknown ? 0 : 4;
  __ipa_show(100 / divisor);
  // sign-states: {0,+}
  // sign: {0,+}
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A return pairs each state at the call with every exit of the callee's context. Only small
   assumption sets make that context a single state. Arguments and globals travel together in any
   case, since they are part of the state that enters and leaves. */
#include <ipa.h>

static volatile int coin;
static int left, right;

static int negate(int n) {
  return -n;
}

static int multiply(int a, int b) {
  return a * b;
}

static void exchange(void) {
  int old = left;
  left = right;
  right = old;
}

static int after_any_depth(int n) {
  return coin ? after_any_depth(n) : n;
}

int main(void) {
  int x = coin ? 4 : -4;
  __ipa_show(x * negate(x));
  // sign-states k=0, sign-states k=1, sign-states k=inf: {-,+}
  // sign-states context=large-assumptions, sign context=small-assumptions: {-,+}
  // sign-states context=small-assumptions, sign-states context=functional: {-}
  __ipa_show(multiply(x, x));
  // sign-states k=0: {-,+}
  // sign-states k=1, sign-states context=large-assumptions: {+}
  // sign-states context=small-assumptions: {+}
  // sign k=1: {-,+}
  __ipa_show(multiply(x, -x));
  // sign-states k=1, sign-states context=large-assumptions: {-}

  left = x;
  right = -x;
  exchange();
  __ipa_show(left * right);
  // sign-states k=0, sign-states k=1, sign-states context=large-assumptions: {-}
  // sign k=1: {-,+}
  // sign-states context=none: {-,0,+}
  __ipa_show(right * x);
  // sign-states k=1, sign-states context=large-assumptions: {-,+}
  // sign-states context=small-assumptions: {+}
  __ipa_show(after_any_depth(x) * x);
  // sign-states k=3, sign-states context=large-assumptions: {-,+}
  // sign-states context=small-assumptions: {+}
  return 0;
}

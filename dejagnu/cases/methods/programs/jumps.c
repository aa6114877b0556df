/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With k=0 a return goes back to every caller, so a global that the callee never touches is mixed
   up too. A local is not: it waits in its own frame. */
#include <ipa.h>

static int mode, calls;

static void count(void) {
  calls = 1;
}

int main(void) {
  int local = 11;
  mode = 5;
  count();
  __ipa_show(mode);
  // constant k=0: unknown
  // interval k=0: [-8, 5]
  // sign k=0, sign-states k=0: {-,+}
  // parity k=0: unknown
  // constant k=1, interval k=1, constant context=none: 5
  // sign k=1, sign-states k=1: {+}
  // parity k=1: odd
  mode = -8;
  count();
  __ipa_show(local);
  // constant k=0, interval k=0: 11
  __ipa_show(calls);
  // constant k=0: 1
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each function alone: a call loses its result and what it may write, and nothing else. */
#include <ipa.h>

static int written, spared;

static void store(int value) {
  __ipa_show(value);
  // constant context=none, interval context=none, product context=none: unknown
  // sign context=none, sign-states context=none: {-,0,+}
  // constant k=0: 6
  written = value;
}

static void store_six(void) {
  store(6);
}

static int four(void) {
  return 4;
}

int main(void) {
  written = 1;
  spared = 3;
  store_six();
  __ipa_show(written);
  // constant context=none, parity context=none, product context=none: unknown
  // constant k=0: 6
  __ipa_show(spared);
  // constant context=none, interval context=none, product context=none: 3
  // sign context=none, sign-states context=none: {+}
  // parity context=none: odd
  __ipa_show(four());
  // constant context=none, product context=none: unknown
  // constant k=0: 4
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Twelve independent choices make 4096 states. The cap may lose relations, but never a sign, and
   relations that arise afterwards are kept again. */
#include <ipa.h>

static volatile int coin;

#define CHOICE (coin ? 1 : -1)

int main(void) {
  int a = CHOICE, b = CHOICE, c = CHOICE, d = CHOICE, e = CHOICE, f = CHOICE;
  int g = CHOICE, h = CHOICE, i = CHOICE, j = CHOICE, k = CHOICE, l = CHOICE;
  __ipa_show(a * b * c * d * e * f * g * h * i * j * k * l);
  // sign-states, sign-states context=small-assumptions, sign-states budget=100: {-,+}
  int x = CHOICE;
  int y = -x;
  __ipa_show(x * y);
  // sign-states: {-}
  // sign-states budget=100, sign-states budget=0: {-,+}
  return 0;
}

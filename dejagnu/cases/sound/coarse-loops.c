/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops nested too deeply to be iterated. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int one = 1;
int mode;

#define NEST                                                                                       \
  for (int a = 0; a < one; a++)                                                                    \
    for (int b = 0; b < one; b++)                                                                  \
      for (int c = 0; c < one; c++)

/* By the time of the loop, neither a parameter nor memory leads to the caller's variable. */
static int take(int **slot) {
  int *taken = *slot, *cursor = taken, other;
  *slot = 0;
  for (int round = 0; round < one; round++) {
    NEST if (!one) cursor = &other;
  }
  *taken = 1;
  *cursor = 2;
  return *taken;
}

static void enter_sideways(void) {
  int round = 0;
  if (mode != 0)
    goto middle;
top:
  if (round)
    EXPECT(mode, 5);
  NEST;
middle:
  if (round++ < one)
    goto top;
}

static void enter_at_top(void) {
  int round = 0;
  if (mode == 5)
    goto top;
middle:
  if (round++ >= one)
    return;
  NEST;
top:
  EXPECT(mode, 4);
  goto middle;
}

int main(void) {
  int cell, *slot = &cell;
  EXPECT(take(&slot), 2);
  mode = 4 + one;
  enter_sideways();
  mode = 3 + one;
  enter_at_top();
  return 0;
}

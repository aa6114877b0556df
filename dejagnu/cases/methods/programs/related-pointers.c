/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pointers are part of a state too: to functions, to locals and to fresh blocks. */
#include <ipa.h>
#include <stdlib.h>

static volatile int coin;

static int positive(void) {
  return 5;
}

static int negative(void) {
  return -5;
}

static void copy(int *to, int value) {
  *to = value;
}

int main(void) {
  int (*source)(void) = positive;
  int sign = 1;
  if (coin) {
    source = negative;
    sign = -1;
  }
  __ipa_show(sign * source());
  // sign-states: {+}
  // sign: {-,+}
  int cell;
  copy(&cell, sign);
  __ipa_show(cell * sign);
  // sign-states: {-,+}
  // sign-states context=small-assumptions: {+}

  int *earlier = NULL;
  for (int round = 0; round < 2; round++) {
    int *block = malloc(sizeof *block);
    if (!block)
      abort();
    *block = -1;
    if (earlier && *earlier < 0) /* verify fails here if the two blocks are taken for one */
      abort();
    *block = 1;
    free(earlier);
    earlier = block;
  }
  free(earlier);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The longest write need not fit at the last place where a write may start. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <string.h>
#include "expect.h"

static volatile int one = 1;

int main(void) {
  char text[16] = {0};
  int late = one;
  memset(text + (late ? 8 : 0), 7, late ? 8 : 12);
  EXPECT(text[15], 7);
  return 0;
}

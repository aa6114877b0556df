/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A merged input holds the very block that one of its calls makes. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-fplugin-arg-ipa-k=0" } */
#include <stdlib.h>
#include "expect.h"

static int *renew(int *old) {
  int *block = malloc(sizeof *block);
  if (!block)
    abort();
  *block = 1;
  if (old)
    *old += 1;
  return block;
}

int main(void) {
  int *first = renew(0);
  EXPECT(*first, 1);
  *first = 7;
  int *second = renew(first);
  EXPECT(*first, 8);
  EXPECT(*second, 1);
  return 0;
}

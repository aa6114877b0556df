/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A main that may be interposed calls itself. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-fPIC" } */
#include "expect.h"

static int entries;

int main(int count, char **arguments) {
  if (++entries == 1)
    main(count, arguments);
  EXPECT(entries, 2);
  return 0;
}

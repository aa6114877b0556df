/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A pure function may return its pointer argument inside a structure. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

struct Slice {
  int *first;
  long count;
};
[[gnu::pure]] inline Slice slice(int *first, long count) { return {first, count}; }

int main() {
  int cell = 1;
  *slice(&cell, 1).first = 2;
  EXPECT(cell == 2, 1);
}

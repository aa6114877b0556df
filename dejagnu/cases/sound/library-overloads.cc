/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A system header's overload of a C library name is another function. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-sources "overload/sink.cc" } */
#include "expect.h"
#include "overload/sink.h"

int main() {
  int total = 0;
  EXPECT(write(&total, "a", 1), 10);
  EXPECT(total, 1);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The assembler text of a naked function names a static. */
/* { dg-do run } */
/* { dg-option-sets "-O1 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-require target=x86_64-* } */
#include "expect.h"

static int mode;
__attribute__((naked)) void switch_mode(void) { __asm__("movl $7, mode(%rip)\n\tret"); }
static __attribute__((noinline)) int is_plain(void) { return mode == 0; }

int main(void) {
  mode = 0;
  switch_mode();
  EXPECT(is_plain(), 0);
  return 0;
}

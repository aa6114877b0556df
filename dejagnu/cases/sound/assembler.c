/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values that inline assembler changes or hides. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static __attribute__((used)) int named = 1;

static __attribute__((noinline)) int replaced(int v) {
  int r = 0;
  __asm__("" : "=r"(r) : "0"(v));
  return r;
}

int main(void) {
  EXPECT(replaced(8), 8);
  int cell = 1, *hidden;
  __asm__("" : "=r"(hidden) : "0"(&cell));
  *hidden = 2;
  EXPECT(cell, 2);
  int operand = 1, clobbered = 1, jumped = 1;
#ifdef __x86_64__
  __asm__("movl $3, %0" : "=m"(operand));
  __asm__ volatile("movl $4, (%0)" : : "r"(&clobbered) : "memory");
  __asm__ volatile("movl $5, named(%%rip)" : : : "memory");
  __asm__ goto("jmp %l0" : : : : over);
  jumped = 0;
over:
#else
  operand = 3, clobbered = 4, named = 5;
#endif
  EXPECT(operand, 3);
  EXPECT(clobbered, 4);
  EXPECT(named, 5);
  EXPECT(jumped, 1);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* True facts pass, wherever their tests have to go. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-ipa-verify -fchecking" } */
/* { dg-option-sets "-O0" "-O2" "-O2 -flto" "-O1 -fexceptions" } */
#include <setjmp.h>

static jmp_buf back;
static volatile int source = 41;
static const signed char steps[] = {-8, 4, 12};

static int digit(unsigned n) {
  if (n == 42)
    longjmp(back, 1);
  return n % 10;
}

static void release(int **held) {
  **held = 0;
}

int main(void) {
  static int busy = 1;
  if (setjmp(back))
    return source != 42;
  for (;; source++) {
    int *held __attribute__((cleanup(release))) = &busy;
    if (steps[digit(source) % 3] > 12)
      return 1;
  }
}

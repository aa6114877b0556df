/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Nothing defines the probe, so the program links only if every call is gone. */
/* { dg-do run } */
/* { dg-option-sets "-O0" "-O2" "-O0 -flto" "-O2 -flto -w" "-O1 -fexceptions" } */
#include <setjmp.h>

void __ipa_show(long long);
static int calls;
static jmp_buf back;

static int next(void) {
  return ++calls;
}
static void finish(int *unused) {
  (void)unused;
}

int main(void) {
  int guarded __attribute__((cleanup(finish))) = 0;
  if (setjmp(back))
    return 1;
  __ipa_show(next()); /* { dg-note "value is" } */
  return calls != 1;
}

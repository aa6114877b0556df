/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each form of expression keeps its value on the way into the flow graph. */
/* { dg-option-sets "-O0" "-O2" } */
#include <ipa.h>

enum colour { RED = 2, BLUE = 7 };

static void operators(int a, unsigned u, _Bool flag, enum colour colour) {
  __ipa_show(a < 0 ? -a : a);       /* { dg-note {value is 6(;|$)} } */
  __ipa_show(a < 3 ? a : 3);        /* { dg-note {value is -6(;|$)} } */
  __ipa_show(u << 31 | u >> 1);     /* { dg-note {value is 2147483650(;|$)} } */
  __ipa_show((signed char)(u * 60)); /* { dg-note {value is 44(;|$)} } */
  __ipa_show(!flag);                /* { dg-note {value is 0(;|$)} } */
  __ipa_show(colour + 1);           /* { dg-note {value is 8(;|$)} } */
  __ipa_show(__builtin_expect(a, 0)); /* { dg-note {value is -6(;|$)} } */
}

static void checked(int big) {
  int sum;
  __ipa_show(__builtin_add_overflow(big, 1, &sum)); /* { dg-note {value is 1(;|$)} } */
  __ipa_show(sum);                                  /* { dg-note {value is -2147483648(;|$)} } */
}

static int classify(int n) {
  switch (n) {
  case 1:
  case 3 ... 5: return 10;
  case 9: return 20;
  default: return 30;
  }
}

static void unmodelled(double real, int known) {
  int from_asm = 1;
  __asm__("" : "+r"(from_asm));
  __ipa_show((long long)real);              /* { dg-note "value is unknown" } */
  __ipa_show(from_asm == 1);                /* { dg-note {value is \[0, 1\]} } */
  __ipa_show(known);                        /* { dg-note {value is 4(;|$)} } */
}

void run(void) {
  operators(-6, 5, 1, BLUE);
  checked(__INT_MAX__);
  __ipa_show(classify(4)); /* { dg-note {value is 10(;|$)} } */
  __ipa_show(classify(2)); /* { dg-note {value is 30(;|$)} } */
  unmodelled(1.0, 4);
}

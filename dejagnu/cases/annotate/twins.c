/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Identical functions with different facts stay apart, and so do their callers and their parts. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-ipa-annotate" } */
/* { dg-option-sets "-O2" "-O3" "-Os" "-O2 -flto" } */
#define APART __attribute__((noinline))
#define TWIN(name)                                                                                 \
  APART static int name(int n) {                                                                   \
    int divisors[2] = {4, 32}, total = 0;                                                          \
    for (int i = 0; i < 2; i++)                                                                    \
      total += n / divisors[i];                                                                    \
    return total;                                                                                  \
  }                                                                                                \
  APART static int name##_caller(int n) {                                                          \
    return name(n) + 1;                                                                            \
  }

TWIN(up)
TWIN(down)
TWIN(up_again)

static volatile int source = 7;

int main(void) {
  int small = source & 15;
  return up_caller(small) != 2 || down_caller(-small) != 0 || up_again_caller(small) != 2;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Only the start of a large table is kept. The rest is unknown, and so are its functions' callers. */
#include <ipa.h>

static void late(long long n) {
  __ipa_show(n); /* { dg-note "value is unknown" } */
}
static const long long numbers[10000] = {[0 ... 9999] = 3};
static void idle(long long n) {
  (void)n;
}
static void (*const actions[5000])(long long) = {[0 ... 4998] = idle, late};

void run(int near, int far) {
  late(1);
  actions[far](2);
  if (near == 5 && far == 9000) {
    __ipa_show(numbers[near]); /* { dg-note {value is 3(;|$)} } */
    __ipa_show(numbers[far]);  /* { dg-note "value is unknown" } */
  }
}

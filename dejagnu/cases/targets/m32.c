/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Widths come from the target, not from the machine that built the plugin. */
/* { dg-require m32 } */
/* { dg-options "-m32" } */
#include <ipa.h>

static long shifted(long value, int count) {
  return value << count; /* { dg-warning "CWE-1335" } */
}
static int before(const int *end, int back) {
  return end[-back];
}
static unsigned long less_one(unsigned long n) {
  return n - 1;
}

long wide(long n) {
  return shifted(n, 40);
}

void pointers(void) {
  int pair[2] = {5, 6};
  __ipa_show(before(pair + 2, 2)); /* { dg-note {value is 5(;|$)} } */
  __ipa_show(less_one(0));         /* { dg-note {value is 4294967295(;|$)} } */
}

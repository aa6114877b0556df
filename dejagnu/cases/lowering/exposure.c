/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A static symbol is open to unseen code only if something names it from outside the C code. */
/* { dg-option-sets "-O0" "-O2" } */
#include <ipa.h>

static void private(int n) {
  __ipa_show(n); /* { dg-note {value is 1(;|$)} } */
}
__attribute__((used)) static void used(long long n) {
  __ipa_show(n); /* { dg-note "value is unknown" } */
}
static void aliased(long long n) {
  __ipa_show(n); /* { dg-note "value is unknown" } */
}
void other_name(long long) __attribute__((alias("aliased")));
static void named_in_asm(long long n) {
  __ipa_show(n); /* { dg-note "value is unknown" } */
}
__asm__(".set entry, named_in_asm");

extern int optional __attribute__((weak));

void run(void) {
  private(1);
  used(1);
  aliased(1);
  named_in_asm(1);
  __ipa_show(&optional != 0); /* { dg-note {value is \[0, 1\]} } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sign of char follows the options. */
/* { dg-options "-funsigned-char" } */
#include <ipa.h>

static char narrowed(int n) {
  return n;
}

void run(void) {
  __ipa_show(narrowed(-1)); /* { dg-note {value is 255(;|$)} } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plugin's own ways to silence a check, which also serve `assert`. */
/* { dg-option-sets "-Wall" "-Wall -save-temps" } */
#include <assert.h>
#include <ipa.h>

IPA_IGNORE("assert,shift") static int whole_function(int n) {
  assert(n > 0);
  return n;
}

IPA_IGNORE("shift") static int another_check(int a, int b) {
  return a / b; /* { dg-warning "CWE-369" } */
}

static int one_line(int which, int zero) {
  if (which) {
    IPA_IGNORE_NEXT("div-by-zero")
    return 7 / zero;
  }
  return 2 / zero; /* { dg-warning "CWE-369" } */
}

static int region(int which, int zero) {
  IPA_IGNORE_BEGIN("div-by-zero")
  if (which == 1)
    return 7 / zero;
  if (which == 2)
    return 2 / zero;
  IPA_IGNORE_END
  return 3 / zero; /* { dg-warning "CWE-369" } */
}

int a(void) { return whole_function(0); }
int b(int n) { return another_check(n, 0); }
int c(void) { return one_line(1, 0); }
int d(void) { return one_line(0, 0); }
int e(void) { return region(1, 0); }
int f(void) { return region(2, 0); }
int g(void) { return region(3, 0); }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The attribute reaches constructors and lambdas, and the pragma reaches templates. */
/* { dg-options "-Wall" } */
#include <ipa.h>

struct Share {
  IPA_IGNORE("div-by-zero") Share(int total, int parts) : each(total / parts) {}
  int each;
};

IPA_IGNORE("div-by-zero") int lambda(int n) {
  return [n](int parts) { return n / parts; }(0);
}

template <typename T> T ratio(bool quiet, T a, T b) {
  if (quiet) {
    IPA_IGNORE_NEXT("div-by-zero")
    return a / b;
  }
  return a % b; /* { dg-warning "CWE-369" } */
}

int constructor(int n) { return Share(n, 0).each; }
int quiet(int n) { return ratio(true, n, 0); }
int loud(int n) { return ratio(false, n, 0); }

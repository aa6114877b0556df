/* SPDX-License-Identifier: GPL-3.0-or-later */
/* With -fwrapv a sum wraps, and the wrapped value is followed. One quotient still traps. */
/* { dg-additional-options "-fwrapv" } */
#include <limits.h>

static int add(int a, int b) { return a + b; }
int wraps(void) { return add(INT_MAX, 1); }

int wraps_to_zero(int n) {
  return n / add(INT_MIN, INT_MIN); /* { dg-warning "CWE-369" } */
}

static int quotient(int a, int b) {
  return a / b; /* { dg-warning "CWE-190" } */
}
int traps(void) { return quotient(INT_MIN, -1); }

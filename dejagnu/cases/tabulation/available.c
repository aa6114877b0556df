/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The callee kills one expression and generates another. */
/* { dg-options "-fplugin-arg-ipa-dump" } */
int getchar(void);
static int a, b, x;

static void update(void) {
  a = 3;
  x = a * b;
}

int run(const int *items, int n) {
  b = getchar();
  x = a + b;
  update();
  return items[n] + (n - 1) * x;
}

/* { dg-final { scan-dump {\(entry\): \{a \+ b\}} } } */
/* { dg-final { scan-dump {\(after update\): \{a \* b\}} } } */
/* { dg-final { scan-dump {\(exit\): \{a \* b, n - 1, \(n - 1\) \* x\}} } } */

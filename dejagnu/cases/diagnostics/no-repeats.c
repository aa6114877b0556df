/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One warning for each fault, whether GCC or the plugin comes first. */
/* { dg-options "-O2 -Wall" } */
int literal_divisor(int n) {
  int result = n / 0; /* { dg-warning {division by zero \[-Wdiv-by-zero\]} } */
  return result;
}

int literal_count(int n) {
  return n << 40; /* { dg-warning {shift count >= width of type} } */
}

static int ratio(int a, int b) {
  return a / b + a / 0; /* { dg-warning "CWE-369" } */
  /* { dg-warning {division by zero \[-Wdiv-by-zero\]} "" { target *-*-* } .-1 } */
}
int two_faults(int n) {
  return ratio(n, 0);
}

int table[4];
int past_the_end(void) {
  return table[4]; /* { dg-warning "CWE-119" } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC's pragmas control the checks, even those whose options are off by default. */
/* { dg-option-sets "-O0" "-O2 -Wall" } */
static int table[4];

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdiv-by-zero"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wshift-count-negative"
#pragma GCC diagnostic error "-Wnull-dereference"
static int quiet_ratio(int a, int b) { return a / b; }
static int quiet_element(int i) { return table[i]; }
static int quiet_shift(int a, int n) { return a << n; }
static int wide_shift(int a, int n) { return a << n; } /* { dg-warning {CWE-1335.*-Wshift-count-overflow} } */
static int fatal_load(int *p) { return *p; } /* { dg-error {CWE-476.*-Werror=null-dereference} } */
#pragma GCC diagnostic pop

static int ratio(int a, int b) { return a / b; } /* { dg-warning {CWE-369.*-Wdiv-by-zero} } */
static int element(int i) { return table[i]; } /* { dg-warning {CWE-119.*-Warray-bounds} } */
static int load(int *p) { return *p; } /* { dg-warning {CWE-476.*-Wnull-dereference} } */

void fill(int i) { table[i] = i; }
int a(int n) { return quiet_ratio(n, 0); }
int b(void) { return quiet_element(4); }
int c(int n) { return quiet_shift(n, -1); }
int d(int n) { return wide_shift(n, 99); }
int e(void) { return fatal_load(0); }
int f(int n) { return ratio(n, 0); }
int g(void) { return element(4); }
int h(void) { return load(0); }

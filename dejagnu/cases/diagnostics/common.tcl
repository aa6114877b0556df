# SPDX-License-Identifier: GPL-3.0-or-later

# One finding for each check that is on by default.
set ipa(one_of_each) {#include <assert.h>
#include <stdlib.h>
int table[4];
static int ratio(int a, int b) { return a / b; }
static int shifted(int a, int n) { return a << n; }
static int sum(int a, int b) { return a + b; }
static int element(int i) { return table[i]; }
static void *block(int n) { return malloc(n); }
static int load(int *p) { return *p; }
static void demand(int n) { assert(n > 0); }
int a(int n) { return ratio(n, 0); }
int b(int n) { return shifted(n, 99); }
int c(void) { return sum(__INT_MAX__, 1); }
int d(void) { return element(4); }
void *e(void) { return block(-1); }
int f(void) { return load(NULL); }
void g(void) { demand(0); }
}

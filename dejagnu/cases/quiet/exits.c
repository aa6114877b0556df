/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tests that fail into code which may not return, though nothing says so. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

void fatal(const char *why);
void require(int condition);
void trace(int value);
extern void (*on_error)(void);

static int with_handler(int *cell) {
  if (!cell)
    on_error();
  return *cell;
}
int no_cell(void) { return with_handler(0); }

static void insist_positive(int n) {
  if (n > 0)
    return;
  fatal("not positive");
}
static int with_helper(int n) {
  insist_positive(n);
  return 64 / n;
}
int zero_to_helper(void) { return with_helper(0); }

static int with_either(int a, int b) {
  if (!a || !b)
    fatal("zero");
  return 64 / a;
}
int zero_first(int b) { return with_either(0, b); }

static int with_function(int n) {
  require(n != 0);
  return 64 / n;
}
int zero_required(void) { return with_function(0); }

static int with_message(int n) {
  if (!n)
    puts("zero");
  return 64 / n; /* { dg-warning "CWE-369" } */
}
int bug_only_prints(void) { return with_message(0); }

static int with_trace(int n) {
  if (n < 0)
    return 0;
  trace(n);
  return 64 / n; /* { dg-warning "CWE-369" } */
}
int bug_passes_the_test(void) { return with_trace(0); }

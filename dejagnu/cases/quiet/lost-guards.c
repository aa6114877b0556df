/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guards that test a known value after it went through something that is not followed. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <ctype.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static int by_ratio(int done, int all) { return (float)all >= 0.5f ? done / all : 0; }
int nothing_to_do(int done) { return by_ratio(done, 0); }

static int volume(int side) {
  if ((double)side * side * side > 2e9)
    abort();
  return side * side * side;
}
int too_large(void) { return volume(5000); }

static int by_vector(int n) {
  typedef int Lanes __attribute__((vector_size(16)));
  Lanes lanes = {n, n, n, n};
  lanes = lanes + lanes;
  return lanes[2] ? 64 / n : 0;
}
int empty_lanes(void) { return by_vector(0); }

static int by_mixed_builtin(int a, int b) {
  short product;
  return __builtin_mul_overflow(a, b, &product) ? 0 : a * b;
}
int wide_factors(void) { return by_mixed_builtin(70000, 70000); }

static int by_atomic(int n) {
  atomic_int copy = n;
  return atomic_fetch_add(&copy, 1) ? 64 / n : 0;
}
int atomic_zero(void) { return by_atomic(0); }

static int by_tail(int n, ...) {
  va_list rest;
  va_start(rest, n);
  const char *label = va_arg(rest, const char *);
  va_end(rest);
  return label ? 64 / n : 0;
}
int no_label(void) { return by_tail(0, (const char *)0); }

static int by_wide_text(const wchar_t *text, int n) {
  wchar_t copy[8];
  wcsncpy(copy, text, 8);
  return copy[0] ? 64 / n : 0;
}
int empty_wide_text(void) { return by_wide_text(L"", 0); }

int is_valid(int count);
static int by_foreign_test(int count) {
  if (!is_valid(count))
    abort();
  return 64 / count;
}
int invalid_count(void) { return by_foreign_test(0); }

int ask(void);
static int by_other_answer(int n) { return ask() ? 64 / n : 0; } /* { dg-warning "CWE-369" } */
int bug_unrelated_guard(void) { return by_other_answer(0); }

static int by_option(const char *option, int n) {
  return strcmp(option, "-a") == 0 ? 64 / n : 0; /* { dg-warning "CWE-369" } */
}
int bug_unrelated_text(const char *option) { return by_option(option, 0); }

struct link { struct link *next; int value; };
int same_as_missing(const struct link *first, const struct link *last) {
  int value = first->value;
  if (last || first != last)
    return value;
  return first->next->value + last->value;
}

int same_as_measured(const char *text, const char *other) {
  int length = (int)strlen(text);
  return !other && text == other ? *text : length;
}

static int by_case(int c) {
  if (toupper(c) == 0)
    abort();
  return 64 / c;
}
int case_of_nul(void) { return by_case(0); }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One fault neither hides another nor sets off more. */
#include <assert.h>
#include <limits.h>
#include <stddef.h>

static int nothing(void) { return 0; }
static int too_many(void) { return 40; }

int bug_two_branches(int n) {
  if (n > 0)
    return n / nothing(); /* { dg-warning "CWE-369" } */
  return 1u << too_many(); /* { dg-warning "CWE-1335" } */
}

int ok_two_branches(int n) {
  if (n > 0)
    return n / too_many();
  return 1u << nothing();
}

static int cells[4];
static int tolerant(int n, int by, int at) {
  int r = 0;
  if (n == 1)
    r = 9 / by; /* { dg-warning "CWE-369" } */
  if (n == 2)
    r += cells[at]; /* { dg-warning "CWE-119" } */
  return r;
}
int bug_one_after_another(int n) { return tolerant(n, 0, 4); }

static int cells_ok[4];
static int tolerant_ok(int n, int by, int at) {
  int r = 0;
  if (n == 1)
    r = 9 / by;
  if (n == 2)
    r += cells_ok[at];
  return r;
}
int ok_one_after_another(int n) { return tolerant_ok(n, 1, 3); }

static int slots[4];
static int after_division(int by) {
  int at = 3 / by; /* { dg-warning "CWE-369" } */
  return slots[at] + 100 / (at + 1);
}
int bug_quotient_is_not_blamed(int n) { return after_division(0); }

static int slots_ok[4];
static int after_division_ok(int by) {
  int at = 3 / by;
  return slots_ok[at] + 100 / (at + 1);
}
int ok_quotient_is_not_blamed(int n) { return after_division_ok(1); }

struct pair {
  int a, b;
};
static int add_fields(const struct pair *p) {
  int a = p->a; /* { dg-warning "CWE-476" } */
  int b = p->b;
  return a + b;
}
int bug_null_is_reported_once(int n) {
  struct pair p = {1, 2};
  return add_fields(NULL) + p.a;
}

static int add_fields_ok(const struct pair *p) {
  int a = p->a;
  int b = p->b;
  return a + b;
}
int ok_null_is_reported_once(int n) {
  struct pair p = {1, 2};
  return add_fields_ok(&p) + p.a;
}

static int guarded(int by) {
  assert(by != 0); /* { dg-warning "CWE-617" } */
  return 10 / by;
}
int bug_assertion_stops_the_path(int n) { return guarded(0); }

static int guarded_ok(int by) {
  assert(by != 0);
  return 10 / by;
}
int ok_assertion_stops_the_path(int n) { return guarded_ok(5); }

static int padded(int size) {
  int total = size + 64; /* { dg-warning "CWE-190" } */
  return total < 0 ? 10 / nothing() : total;
}
int bug_wrapped_value_is_not_followed(int n) { return padded(INT_MAX); }

static int padded_ok(int size) {
  int total = size + 64;
  return total < 0 ? 10 / nothing() : total;
}
int ok_wrapped_value_is_not_followed(int n) { return padded_ok(4096); }

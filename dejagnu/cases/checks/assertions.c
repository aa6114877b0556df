/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Assertions that known values make fail. */
#include <assert.h>
#include <stddef.h>

static int open_file(const char *path) {
  assert(path != NULL); /* { dg-warning "CWE-617" } */
  return 3;
}
int bug_pointer(int n) { return open_file(NULL); }

static int open_file_ok(const char *path) {
  assert(path != NULL);
  return 3;
}
int ok_pointer(int n) { return open_file_ok("a"); }

static int align_up(int v, int to) {
  assert((to & (to - 1)) == 0); /* { dg-warning "CWE-617" } */
  return (v + to - 1) & -to;
}
int bug_power_of_two(int n) { return align_up(n & 255, 24); }

static int align_up_ok(int v, int to) {
  assert((to & (to - 1)) == 0);
  return (v + to - 1) & -to;
}
int ok_power_of_two(int n) { return align_up_ok(n & 255, 32); }

static int clamp(int v, int low, int high) {
  assert(low <= high); /* { dg-warning "CWE-617" } */
  return v < low ? low : v > high ? high
                                  : v;
}
int bug_order(int n) { return clamp(n, 9, 1); }

static int clamp_ok(int v, int low, int high) {
  assert(low <= high);
  return v < low ? low : v > high ? high
                                  : v;
}
int ok_order(int n) { return clamp_ok(n, 1, 9); }

struct stack {
  int depth;
};
static void pop(struct stack *s) {
  assert(s->depth > 0 && "pop from an empty stack"); /* { dg-warning "CWE-617" } */
  s->depth--;
}
int bug_field(int n) {
  struct stack s = {1};
  pop(&s);
  pop(&s);
  return s.depth;
}

static void pop_ok(struct stack *s) {
  assert(s->depth > 0 && "pop_ok from an empty stack");
  s->depth--;
}
int ok_field(int n) {
  struct stack s = {2};
  pop_ok(&s);
  pop_ok(&s);
  return s.depth;
}

static int locked;
static void lock(void) {
  assert(!locked); /* { dg-warning "CWE-617" } */
  locked = 1;
}
static void unlock(void) { locked = 0; }
int bug_locked_twice(int n) {
  unlock();
  lock();
  lock();
  unlock();
  return 0;
}

static int locked_ok;
static void lock_ok(void) {
  assert(!locked_ok);
  locked_ok = 1;
}
static void unlock_ok(void) { locked_ok = 0; }
int ok_locked_twice(int n) {
  unlock_ok();
  lock_ok();
  unlock_ok();
  lock_ok();
  unlock_ok();
  return 0;
}

static int save(int mode) { return mode == 2 ? 0 : -1; }
int bug_status(int n) {
  int status = save(1);
  assert(status == 0); /* { dg-warning "CWE-617" } */
  return status;
}

static int save_ok(int mode) { return mode == 2 ? 0 : -1; }
int ok_status(int n) {
  int status = save_ok(2);
  assert(status == 0);
  return status;
}

static int is_channel(int c) { return c >= 0 && c < 16; }
static int tune(int c) {
  assert(is_channel(c)); /* { dg-warning "CWE-617" } */
  return c;
}
int bug_predicate(int n) { return tune((n & 15) + 16); }

static int is_channel_ok(int c) { return c >= 0 && c < 16; }
static int tune_ok(int c) {
  assert(is_channel_ok(c));
  return c;
}
int ok_predicate(int n) { return tune_ok((n & 15)); }

static int word_size(int bits) {
  assert(bits == 8 || bits == 16 || bits == 32); /* { dg-warning "CWE-617" } */
  return bits / 8;
}
int bug_alternatives(int n) { return word_size(24); }

static int word_size_ok(int bits) {
  assert(bits == 8 || bits == 16 || bits == 32);
  return bits / 8;
}
int ok_alternatives(int n) { return word_size_ok(16); }

static int span_between(int low, int high) {
  assert(low <= high); /* { dg-warning "CWE-617" } */
  return high - low;
}
int bug_ends_swapped(int n) { return span_between(n + 4, n); }

static int span_between_ok(int low, int high) {
  assert(low <= high);
  return high - low;
}
int ok_ends_in_order(int n) { return span_between_ok(n, n + 4) + span_between_ok(n, n); }

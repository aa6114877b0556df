/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A callee's result says something about its arguments. */
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

static bool is_zero(int v) { return !v; }
int bug_boolean(int n) { return is_zero(n) ? 50 / n : 0; } /* { dg-warning "CWE-369" } */

static bool is_zero_ok(int v) { return !v; }
int ok_boolean(int n) { return !is_zero_ok(n) ? 50 / n : 0; }

static int names[4];
static int too_large(int i) { return i > 3; }
int bug_index(int n) { return too_large(n) ? names[n] : 0; } /* { dg-warning "CWE-119" } */

static int names_ok[4];
static int too_large_ok(int i) { return i > 3; }
int ok_index(int n) { return !too_large_ok(n) && n >= 0 ? names_ok[n] : 0; }

static int validate(int size) { return size < 0 ? -EINVAL : size > 99 ? 1
                                                                      : 0; }
int bug_status_code(int n) {
  if (validate(n) < 0)
    free(malloc(n)); /* { dg-warning "CWE-195" } */
  return 0;
}

static int validate_ok(int size) { return size < 0 ? -EINVAL : size > 99 ? 1
                                                                         : 0; }
int ok_status_code(int n) {
  if (validate_ok(n) == 0)
    free(malloc(n));
  return 0;
}

static int fits_word(unsigned count) { return count < 32; }
int bug_count(int n) {
  if (fits_word(n))
    return 0;
  return 1u << (unsigned)n; /* { dg-warning "CWE-1335" } */
}

static int fits_word_ok(unsigned count) { return count < 32; }
int ok_count(int n) {
  if (!fits_word_ok(n))
    return 0;
  return 1u << (unsigned)n;
}

static int cell;
static int *find(int key) { return key == 4 ? &cell : NULL; }
static int is_missing(const int *p) { return p == NULL; }
int bug_pointer(int n) {
  int *p = find(n);
  return is_missing(p) ? *p : 0; /* { dg-warning "CWE-476" } */
}

static int cell_ok;
static int *find_ok(int key) { return key == 4 ? &cell_ok : NULL; }
static int is_missing_ok(const int *p) { return p == NULL; }
int ok_pointer(int n) {
  int *p = find_ok(n);
  return !is_missing_ok(p) ? *p : 0;
}

static int get_step(int mode, int *step) {
  if (mode > 2) {
    *step = 0;
    return -1;
  }
  *step = 4;
  return 0;
}
int bug_out_parameter(int n) {
  int step;
  if (get_step(n, &step) != 0)
    return 64 / step; /* { dg-warning "CWE-369" } */
  return 0;
}

static int get_step_ok(int mode, int *step) {
  if (mode > 2) {
    *step = 0;
    return -1;
  }
  *step = 4;
  return 0;
}
int ok_out_parameter(int n) {
  int step;
  if (get_step_ok(n, &step) == 0)
    return 64 / step;
  return 0;
}

struct list {
  int length;
};
static int is_empty(const struct list *l) { return l->length == 0; }
int bug_field(int n) {
  struct list l = {n};
  return is_empty(&l) ? 100 / l.length : 0; /* { dg-warning "CWE-369" } */
}

static int is_empty_ok(const struct list *l) { return l->length == 0; }
int ok_field(int n) {
  struct list l = {n};
  return !is_empty_ok(&l) ? 100 / l.length : 0;
}

static int sign(int v) { return v > 0 ? 1 : v < 0 ? -1
                                                  : 0; }
int bug_three_ways(int n) { return sign(n) == 0 ? 8 / n : 0; } /* { dg-warning "CWE-369" } */

static int sign_ok(int v) { return v > 0 ? 1 : v < 0 ? -1
                                                     : 0; }
int ok_three_ways(int n) { return sign_ok(n) > 0 ? 8 / n : 0; }

static int divide_for(int mode, int v) {
  switch (mode) {
  case 0:
    return v;
  case 1:
    mode = 0;
  case 2:
    return v / mode; /* { dg-warning "CWE-369" } */
  }
  return 0;
}
int bug_fall_through(int n) { return divide_for(1, n) + divide_for(2, n); }

static int divide_for_ok(int mode, int v) {
  switch (mode) {
  case 0:
    return v;
  case 1:
    mode = 0;
    break;
  case 2:
    return v / mode;
  }
  return 0;
}
int ok_fall_through(int n) { return divide_for_ok(1, n) + divide_for_ok(2, n); }

static int sample_bytes(char format) {
  switch (format) {
  case 'b':
    return 1;
  case 'h':
  case 'H':
    return 2;
  case '0' ... '9':
    return 4;
  default:
    return 0;
  }
}
int bug_default_case(int n) { return n / sample_bytes('q'); } /* { dg-warning "CWE-369" } */

static int sample_bytes_ok(char format) {
  switch (format) {
  case 'b':
    return 1;
  case 'h':
  case 'H':
    return 2;
  case '0' ... '9':
    return 4;
  default:
    return 0;
  }
}
int ok_default_case(int n) { return n / sample_bytes_ok('7'); }

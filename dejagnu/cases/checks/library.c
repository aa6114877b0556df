/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results of library functions, builtins and attributes. */
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int distance(int a, int b) { return abs(a - b); }
int bug_absolute(int n) { return n / distance(4, 4); } /* { dg-warning "CWE-369" } */

static int distance_ok(int a, int b) { return abs(a - b); }
int ok_absolute(int n) { return n / distance_ok(4, 9); }

static int lanes(unsigned mask) { return __builtin_popcount(mask); }
int bug_population(int n) { return n / lanes(0); } /* { dg-warning "CWE-369" } */

static int lanes_ok(unsigned mask) { return __builtin_popcount(mask); }
int ok_population(int n) { return n / lanes_ok(0x11); }

static int width_of(unsigned v) { return 32 - __builtin_clz(v); }
int bug_leading_zeros(int n) { return (1u << width_of(0x80000000u)) > 1; } /* { dg-warning "CWE-1335" } */

static int width_of_ok(unsigned v) { return 32 - __builtin_clz(v); }
int ok_leading_zeros(int n) { return (1u << width_of_ok(0x40000000u)) > 1; }

static int alignment(unsigned v) { return __builtin_ctz(v); }
int bug_trailing_zeros(int n) { return n / alignment(5); } /* { dg-warning "CWE-369" } */

static int alignment_ok(unsigned v) { return __builtin_ctz(v); }
int ok_trailing_zeros(int n) { return n / alignment_ok(8); }

static int sum_or_zero(int a, int b) {
  int r;
  return __builtin_add_overflow(a, b, &r) ? 0 : r;
}
int bug_overflow_builtin(int n) { return n / sum_or_zero(INT_MAX, 1); } /* { dg-warning "CWE-369" } */

static int sum_or_zero_ok(int a, int b) {
  int r;
  return __builtin_add_overflow(a, b, &r) ? 0 : r;
}
int ok_overflow_builtin(int n) { return n / sum_or_zero_ok(INT_MAX, -1); }

static unsigned wrapped_product(unsigned a, unsigned b) {
  unsigned r;
  __builtin_mul_overflow(a, b, &r);
  return r;
}
int bug_overflow_flag_ignored(int n) { return 7 / wrapped_product(65536, 65536); } /* { dg-warning "CWE-369" } */

static unsigned wrapped_product_ok(unsigned a, unsigned b) {
  unsigned r;
  __builtin_mul_overflow(a, b, &r);
  return r;
}
int ok_overflow_flag_ignored(int n) { return 7 / wrapped_product_ok(65536, 256); }

static int likely_share(int total, int parts) {
  if (__builtin_expect(parts < 0, 0))
    return 0;
  return total / parts; /* { dg-warning "CWE-369" } */
}
int bug_expect(int n) { return likely_share(n, 0); }

static int likely_share_ok(int total, int parts) {
  if (__builtin_expect(parts <= 0, 0))
    return 0;
  return total / parts;
}
int ok_expect(int n) { return likely_share_ok(n, 0); }

static void fill(int *v, int byte, size_t size) { memset(v, byte, size); }
int bug_filled(int n) {
  int v[4];
  fill(v, 0, sizeof v);
  return n / v[2]; /* { dg-warning "CWE-369" } */
}

static void fill_ok(int *v, int byte, size_t size) { memset(v, byte, size); }
int ok_filled(int n) {
  int v[4];
  fill_ok(v, 1, sizeof v);
  return n / v[2];
}

static __attribute__((noinline, malloc, alloc_size(1))) void *pool_take(size_t size) { return malloc(size); }
int bug_alloc_size(int n) {
  char *p = pool_take(24);
  if (p)
    p[24] = 0; /* { dg-warning "CWE-119" } */
  free(p);
  return 0;
}

static __attribute__((noinline, malloc, alloc_size(1))) void *pool_take_ok(size_t size) { return malloc(size); }
int ok_alloc_size(int n) {
  char *p = pool_take_ok(24);
  if (p)
    p[23] = 0;
  free(p);
  return 0;
}

static __attribute__((const)) int cube(int v) { return v * v * v; } /* { dg-warning "CWE-190" } */
int bug_const_function(int n) { return cube(1291); }

static __attribute__((const)) int cube_ok(int v) { return v * v * v; }
int ok_const_function(int n) { return cube_ok(1290); }

static __attribute__((pure)) int peek(const int *p) { return *p; }
int bug_pure_function_keeps_memory(int n) {
  int by = 0;
  int seen = peek(&by);
  return seen + 10 / by; /* { dg-warning "CWE-369" } */
}

static __attribute__((pure)) int peek_ok(const int *p) { return *p; }
int ok_pure_function_keeps_memory(int n) {
  int by = 2;
  int seen = peek_ok(&by);
  return seen + 10 / by;
}

static __attribute__((noreturn)) void quit(void) { exit(0); }
static int checked_share(int parts) {
  if (parts > 1)
    quit();
  return 10 / parts; /* { dg-warning "CWE-369" } */
}
int bug_noreturn(int n) { return checked_share(0); }

static __attribute__((noreturn)) void quit_ok(void) { exit(0); }
static int checked_share_ok(int parts) {
  if (parts < 1)
    quit_ok();
  return 10 / parts;
}
int ok_noreturn(int n) { return checked_share_ok(0); }

static int spacing;
int bug_local_survives_library_call(int n) {
  int gaps[2] = {0, 1};
  spacing = puts("");
  return spacing / gaps[0]; /* { dg-warning "CWE-369" } */
}

static int spacing_ok;
int ok_local_survives_library_call(int n) {
  int gaps[2] = {1, 1};
  spacing_ok = puts("");
  return spacing_ok / gaps[0];
}

static void checked_copy(char *to, const char *from, size_t size) {
  __builtin___memcpy_chk(to, from, size, __builtin_object_size(to, 0)); /* { dg-warning "CWE-119" } */
}
int bug_fortified(int n) {
  char to[4], from[16] = "";
  checked_copy(to, from, 9);
  return to[0];
}

static void checked_copy_ok(char *to, const char *from, size_t size) {
  __builtin___memcpy_chk(to, from, size, __builtin_object_size(to, 0));
}
int ok_fortified(int n) {
  char to[4], from[16] = "";
  checked_copy_ok(to, from, 4);
  return to[0];
}

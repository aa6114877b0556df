/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results that come back through pointers. */
#include <stddef.h>
#include <stdlib.h>

static void divide(int a, int b, int *quotient, int *rest) {
  *quotient = a / b;
  *rest = a % b;
}
int bug_remainder(int n) {
  int q, r;
  divide(12, 4, &q, &r);
  return n / q + n / r; /* { dg-warning "CWE-369" } */
}

static void divide_ok(int a, int b, int *quotient, int *rest) {
  *quotient = a / b;
  *rest = a % b;
}
int ok_remainder(int n) {
  int q, r;
  divide_ok(13, 4, &q, &r);
  return n / q + n / r;
}

static void swap(int *a, int *b) {
  int t = *a;
  *a = *b;
  *b = t;
}
int bug_swapped(int n) {
  int a = 0, b = 5;
  swap(&a, &b);
  return n / b; /* { dg-warning "CWE-369" } */
}

static void swap_ok(int *a, int *b) {
  int t = *a;
  *a = *b;
  *b = t;
}
int ok_swapped(int n) {
  int a = 5, b = 0;
  swap_ok(&a, &b);
  return n / b;
}

static void release(int **p) {
  free(*p);
  *p = NULL;
}
int bug_cleared_pointer(int n) {
  int *p = malloc(sizeof *p), v;
  if (!p)
    return 0;
  *p = n;
  release(&p);
  v = *p; /* { dg-warning "CWE-476" } */
  return v;
}

static void release_ok(int **p) {
  free(*p);
  *p = NULL;
}
int ok_cleared_pointer(int n) {
  int *p = malloc(sizeof *p), v;
  if (!p)
    return 0;
  *p = n;
  v = *p;
  release_ok(&p);
  return v;
}

static int query(int id, int *size) {
  if (id != 1)
    return -1;
  *size = 512;
  return 0;
}
int bug_failure_leaves_zero(int n) {
  int size = 0;
  query(2, &size);
  return n / size; /* { dg-warning "CWE-369" } */
}

static int query_ok(int id, int *size) {
  if (id != 1)
    return -1;
  *size = 512;
  return 0;
}
int ok_failure_leaves_zero(int n) {
  int size = 0;
  query_ok(1, &size);
  return n / size;
}

static void take(int *left, int amount) { *left -= amount; }
static void take_header(int *left) {
  take(left, 8);
  take(left, 4);
}
int bug_passed_on(int n) {
  int left = 10;
  take_header(&left);
  void *body = malloc(left); /* { dg-warning "CWE-195" } */
  free(body);
  return left;
}

static void take_ok(int *left, int amount) { *left -= amount; }
static void take_header_ok(int *left) {
  take_ok(left, 8);
  take_ok(left, 4);
}
int ok_passed_on(int n) {
  int left = 20;
  take_header_ok(&left);
  void *body = malloc(left);
  free(body);
  return left;
}

static void skip(const char **cursor, int count) { *cursor += count; }
int bug_cursor(int n) {
  char text[6] = "hello";
  const char *at = text;
  skip(&at, 4);
  skip(&at, 2);
  return *at; /* { dg-warning "CWE-119" } */
}

static void skip_ok(const char **cursor, int count) { *cursor += count; }
int ok_cursor(int n) {
  char text[6] = "hello";
  const char *at = text;
  skip_ok(&at, 4);
  skip_ok(&at, 1);
  return *at;
}

static int both(int *low, int *high) {
  *high = 9;
  *low = 0;
  return 90 / *high; /* { dg-warning "CWE-369" } */
}
int bug_aliased(int n) {
  int a, b;
  return both(&a, &a);
}

static int both_ok(int *low, int *high) {
  *high = 9;
  *low = 0;
  return 90 / *high;
}
int ok_aliased(int n) {
  int a, b;
  return both_ok(&a, &b);
}

static void measure(int *width, int *height) {
  *width = 3;
  *height = 4; /* { dg-warning "CWE-476" } */
}
int bug_optional(int n) {
  int width;
  measure(&width, NULL);
  return width;
}

static void measure_ok(int *width, int *height) {
  *width = 3;
  if (height)
    *height = 4;
}
int ok_optional(int n) {
  int width;
  measure_ok(&width, NULL);
  return width;
}

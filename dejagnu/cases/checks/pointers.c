/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ends of arrays, enclosing objects and casts. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define container_of(p, type, member) ((type *)((char *)(p)-offsetof(type, member)))
struct hook {
  struct hook *next;
};
struct timer {
  int period;
  struct hook hook;
};

static int frequency(struct hook *h) { return 1000 / container_of(h, struct timer, hook)->period; } /* { dg-warning "CWE-369" } */
int bug_enclosing_field(int n) {
  struct timer t = {0, {NULL}};
  return frequency(&t.hook);
}

static int frequency_ok(struct hook *h) { return 1000 / container_of(h, struct timer, hook)->period; }
int ok_enclosing_field(int n) {
  struct timer t = {10, {NULL}};
  return frequency_ok(&t.hook);
}

static int *end_of(int *v, int count) { return v + count; }
int bug_one_past_the_end(int n) {
  int v[5] = {0};
  return end_of(v, 5)[0]; /* { dg-warning "CWE-119" } */
}

static int *end_of_ok(int *v, int count) { return v + count; }
int ok_one_past_the_end(int n) {
  int v[5] = {0};
  return end_of_ok(v, 5)[-1];
}

static void put_word(void *at, uint32_t v) { memcpy(at, &v, sizeof v); } /* { dg-warning "CWE-119" } */
int bug_straddles_the_end(int n) {
  char frame[10];
  put_word(frame + 8, n);
  return 0;
}

static void put_word_ok(void *at, uint32_t v) { memcpy(at, &v, sizeof v); }
int ok_straddles_the_end(int n) {
  char frame[10];
  put_word_ok(frame + 6, n);
  return 0;
}

static void put_long(void *result) { *(long long *)result = 1; } /* { dg-warning "CWE-119" } */
int bug_wider_than_the_object(int n) {
  _Alignas(8) int v;
  put_long(&v);
  return v;
}

static void put_long_ok(void *result) { *(long long *)result = 1; }
int ok_wider_than_the_object(int n) {
  _Alignas(8) long long v;
  put_long_ok(&v);
  return v;
}

static int second_of(const int *v) { return v[1]; } /* { dg-warning "CWE-119" } */
int bug_scalar_as_array(int n) {
  int one = n;
  return second_of(&one);
}

static int second_of_ok(const int *v) { return v[1]; }
int ok_scalar_as_array(int n) {
  int two[2] = {n, n};
  return second_of_ok(two);
}

static char *second_half(char *p, int size) { return p + size / 2; }
int bug_offsets_add_up(int n) {
  char v[16] = "";
  return second_half(second_half(v, 16), 8)[4]; /* { dg-warning "CWE-119" } */
}

static char *second_half_ok(char *p, int size) { return p + size / 2; }
int ok_offsets_add_up(int n) {
  char v[16] = "";
  return second_half_ok(second_half_ok(v, 16), 8)[3];
}

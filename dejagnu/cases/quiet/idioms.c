/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct idioms that look like faults. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define container_of(p, type, member) ((type *)((char *)(p)-offsetof(type, member)))
struct link {
  struct link *next;
};
struct task {
  long id;
  struct link link;
};

static long sum_tasks(struct link *head) {
  long total = 0;
  for (struct task *t = container_of(head->next, struct task, link); &t->link != head; t = container_of(t->link.next, struct task, link))
    total += t->id;
  return total;
}
int ok_intrusive_list(int n) {
  struct task holder = {0, {NULL}}, t = {5, {&holder.link}};
  holder.link.next = &t.link;
  return sum_tasks(&holder.link);
}

static void *with_header(size_t size) {
  size_t *p = malloc(sizeof *p + size);
  if (!p)
    abort();
  *p = size;
  return p + 1;
}
static size_t size_of(void *block) { return ((size_t *)block)[-1]; }
int ok_hidden_header(int n) {
  void *p = with_header(8);
  int size = size_of(p);
  free((size_t *)p - 1);
  return size;
}

struct name {
  int length;
  char text[4];
};
static void end_name(struct name *s, int length) { s->text[length] = 0; }
int ok_over_allocated_tail(int n) {
  struct name *s = malloc(sizeof *s + 20);
  if (s)
    end_name(s, 20);
  free(s);
  return 0;
}

struct counters {
  int id, sent, lost, late;
};
static void clear_from(void *p, size_t size) { memset(p, 0, size); }
int ok_clears_several_members(int n) {
  struct counters c = {1, 2, 3, 4};
  clear_from(&c.sent, sizeof c - offsetof(struct counters, sent));
  return c.id;
}

static int *address_of(int *v, int at) { return &v[at]; }
int ok_address_past_the_end(int n) {
  int v[4] = {0};
  return address_of(v, 4) - v;
}

static void copy(char *to, const char *from, size_t size) { memcpy(to, from, size); }
int ok_empty_copy_at_the_end(int n) {
  char v[4] = "";
  copy(v + 4, "x", 0);
  return v[0];
}

static uint32_t rotate(uint32_t v, int by) { return v << (by & 31) | v >> (-by & 31); }
int ok_rotate_by_zero(int n) { return rotate(n, 0) == rotate(n, 32); }

static unsigned magnitude(int v) { return v < 0 ? 0u - (unsigned)v : (unsigned)v; }
int ok_unsigned_magnitude(int n) { return magnitude(INT_MIN) > 0; }

static signed char next_small(signed char v) { return v + 1; }
static short twice_short(short v) {
  v += v;
  return v;
}
int ok_narrow_types_do_not_overflow(int n) { return next_small(127) + twice_short(30000); }

static __attribute__((optimize("wrapv"), no_sanitize("undefined"))) int hash_step(int h) { return h * 31 + 7; }
int ok_wrapping_function(int n) { return hash_step(INT_MAX) & 1; }

static double fraction(double a, int b) { return a / b; }
int ok_floating_division(int n) { return fraction(1, 0) > 0; }

static long high_word(long v, int width) { return sizeof(long) * CHAR_BIT > (size_t)width ? v >> width : 0; }
int ok_guarded_by_sizeof(int n) { return high_word(n, 64) + high_word(n, 32); }

static int format(char *to, size_t room, int v) { return snprintf(to, room, "%d", v); }
static void discard(void *p) { free(p); }
int ok_null_is_allowed(int n) {
  discard(NULL);
  return format(NULL, 0, n);
}

static void bounded(char *to, const char *from, size_t room) { strncpy(to, from, room); }
static int starts_with(const char *a, const char *b, size_t limit) { return strncmp(a, b, limit) == 0; }
int ok_limit_exceeds_source(int n) {
  char to[32];
  bounded(to, "ab", sizeof to);
  return starts_with(to, "ab", 100);
}

static const signed char offsets[5] = {1, 2, 3, 4, 5};
static int centred(const signed char *middle, int at) { return middle[at]; }
int ok_negative_index(int n) { return centred(offsets + 2, -2); }

static int divisor_for(int kind) {
  switch (kind & 1) {
  case 0:
    return 2;
  case 1:
    return 3;
  }
  return 0;
}
int ok_default_cannot_be_reached(int n) { return n / divisor_for(n); }

static int promised(int v) {
  if (v <= 0)
    __builtin_unreachable();
  return v;
}
int ok_unreachable_builtin(int n) { return 9 / promised((n & 3) + 1); }

static int checked_product(int a, int b) {
  int r;
  return __builtin_mul_overflow(a, b, &r) ? -1 : r;
}
int ok_overflow_builtin(int n) { return checked_product(INT_MAX, 2); }

static const int tracing = 0;
static int trace_rate(int events, int seconds) { return tracing ? events / seconds : 0; }
int ok_disabled_feature(int n) { return trace_rate(n, 0); }

static int classes[257];
static int class_of(int c) { return (classes + 1)[c]; }
int ok_table_with_room_for_eof(int n) { return class_of(n < 0 ? -1 : n & 255); }

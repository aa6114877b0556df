/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paths name what made the value, in the source's words, once for each cause. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O0 -flto" } */
#include <stdbool.h>
#include <stdlib.h>

struct node { int key, weight, height; };

static int field(const struct node *node, int which) {
  switch (which) {
  case 0: return node->key; /* { dg-warning "CWE-476" } */
  case 1: return node->weight;
  default: return node->height;
  }
}
int one_cause(int which) { return field(NULL, which); }

static int two_causes(int a, int b, int which) {
  if (which)
    return 64 / a; /* { dg-warning "CWE-369" } */
  return 64 / b; /* { dg-warning "CWE-369" } */
}
int two_zeros(int which) { return two_causes(0, 0, which); }

static int depth(char c) {
  if (c == '}') /* { dg-event "when 'c' is '\}'" } */
    return 0;
  return 2;
}
int by_character(char c) { return 64 / depth(c); } /* { dg-warning "CWE-369" } */

static bool is_long(int mode) { return mode > 4; }
int by_predicate(int mode) {
  int parts = 2;
  if (!is_long(mode)) /* { dg-event "when '!is_long.mode.'" } */
    parts = 0;
  return 64 / parts; /* { dg-warning "CWE-369" } */
}

static long long magnitude(long long n) { return llabs(n); } /* { dg-warning "in 'l?labs.n.'" } */
long long least(void) { return magnitude(-__LONG_LONG_MAX__ - 1); }

void use(int *cells);
static void on_stack(int count) {
  int cells[count]; /* { dg-warning "on the stack: 'count' is -3" } */
  use(cells);
}
void negative_length(void) { on_stack(-3); }

static void terminate(char *text, size_t size) { text[size] = 0; } /* { dg-warning "CWE-119" } */
char *unsized(size_t size) {
  char *text = malloc(size);
  if (text)
    terminate(text, size); /* { dg-event "calling 'terminate'" } */
  return text;
}

char *sometimes_past(size_t size, int exact) {
  char *text = malloc(size);
  size_t at = exact ? size : size - 1;
  if (text && size)
    text[at] = 0; /* { dg-warning "on one path, and likewise" } */
  return text;
}

static int late(int mode, int a, int b, int c, int d, int e, int f) {
  int count = 1, *cell = &count;
  if (mode == 3) /* { dg-event "when 'mode == 3'" } */
    cell = NULL;
  if (a) count++;
  if (b) count++;
  if (c) count++;
  if (d) count++;
  if (e) count++;
  if (f) count++;
  return *cell; /* { dg-warning "CWE-476" } */
}
int many_branches(int m, int a, int b, int c, int d, int e, int f) { return late(m, a, b, c, d, e, f); }

int look(const char *path) __asm__("look_large") __attribute__((nonnull));
int look_large(const char *path) __attribute__((nonnull));
static int look_at(const char *path) { return look(path); } /* { dg-warning "passed to 'look'" } */
int look_twice(const char *path) { return look_large(path) ? 1 : look_at(NULL); }

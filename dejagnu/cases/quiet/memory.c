/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code that changes memory in ways that are easy to miss. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int divide(int v, int by) { return v / by; }

int ok_set_by_scanf(int n) {
  int by = 0;
  return sscanf("4", "%d", &by) == 1 && by ? divide(8, by) : 0;
}

int ok_set_by_percent_n(int n) {
  int used = 0;
  char text[8];
  snprintf(text, sizeof text, "ab%n", &used);
  return divide(8, used);
}

int ok_end_pointer(int n) {
  char *end = NULL;
  strtol("12x", &end, 10);
  return *end;
}

static int comparisons;
static int compare(const void *a, const void *b) {
  comparisons = 1;
  return *(const int *)b - *(const int *)a;
}
int ok_sorted_by_library(int n) {
  int v[2] = {0, 5};
  comparisons = 0;
  qsort(v, 2, sizeof *v, compare);
  return divide(10, v[0]) + divide(1, comparisons);
}

static int *remembered;
static void remember(int *p) { remembered = p; }
static void update(void) { *remembered = 6; }
int ok_set_through_global(int n) {
  int by = 0;
  remember(&by);
  update();
  remember(NULL);
  return divide(6, by);
}

static void set_address(uintptr_t address) { *(int *)address = 2; }
int ok_set_through_integer(int n) {
  int by = 0;
  set_address((uintptr_t)&by);
  return divide(6, by);
}

static void set_all(int count, ...) {
  va_list list;
  va_start(list, count);
  while (count--)
    *va_arg(list, int *) = 3;
  va_end(list);
}
int ok_set_through_varargs(int n) {
  int a = 0, b = 0;
  set_all(2, &a, &b);
  return divide(a, b);
}

int ok_set_by_one_byte(int n) {
  int by = 0;
  ((char *)&by)[1] = 1;
  return divide(n, by);
}

int ok_set_by_loop(int n) {
  int v[40] = {0};
  for (int i = 0; i < 40; i++)
    v[i] = i + 1;
  return divide(n, v[17]);
}

int ok_set_at_unknown_index(int n) {
  int v[4] = {0};
  v[n & 3] = 5;
  return divide(5, v[n & 3]);
}

int ok_set_by_assembler(int n) {
  int by = 0;
  __asm__(""
          : "=r"(by)
          : "0"(4));
  return divide(n, by);
}

int ok_set_atomically(int n) {
  int by = 0;
  __atomic_fetch_add(&by, 2, __ATOMIC_RELAXED);
  return divide(n, by);
}

static jmp_buf retry;
static int attempts;
static void give_up(void) {
  attempts = 1;
  longjmp(retry, 1);
}
int ok_set_before_long_jump(int n) {
  attempts = 0;
  if (setjmp(retry))
    return divide(4, attempts);
  give_up();
  return 0;
}

static int *box(int v) {
  int *p = malloc(sizeof *p);
  if (!p)
    abort();
  *p = v;
  return p;
}
int ok_two_blocks_from_one_site(int n) {
  int *boxes[2];
  for (int i = 0; i < 2; i++)
    boxes[i] = box(1 - i);
  int r = divide(n, *boxes[0]);
  free(boxes[0]);
  free(boxes[1]);
  return r;
}

static int nest(int depth, int *outer) {
  int own = depth;
  return depth ? nest(depth - 1, &own) : divide(6, *outer);
}
int ok_local_of_outer_activation(int n) { return nest(2, NULL); }

static int page;
static int page_size(void) {
  if (!page)
    page = 4096;
  return page;
}
int ok_lazy_initialisation(int n) { return divide(n, page_size()); }

int ok_kept_by_realloc(int n) {
  int *v = calloc(2, sizeof *v), *w;
  if (!v)
    return 0;
  v[1] = 5;
  if (!(w = realloc(v, 64 * sizeof *v))) {
    free(v);
    return 0;
  }
  w[63] = divide(n, w[1]);
  free(w);
  return 0;
}

struct item {
  struct item *next;
  int value;
};
int ok_tail_pointer(int n) {
  struct item a = {NULL, 1}, *head = NULL, **tail = &head;
  *tail = &a;
  return head->value;
}

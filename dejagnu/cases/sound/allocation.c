/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Many live blocks from one allocation site. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdlib.h>
#include "expect.h"

struct node {
  struct node *next;
  int value;
};

static __attribute__((noinline)) struct node *cons(int value, struct node *next) {
  struct node *n = calloc(1, sizeof *n);
  if (!n)
    abort();
  n->next = next;
  n->value = value;
  return n;
}

static __attribute__((noinline)) struct node *single(int value) {
  return cons(value, NULL);
}

static __attribute__((noinline)) struct node *wrapped(int value) {
  return single(value);
}

static __attribute__((noinline)) struct node *wrapped_again(int value) {
  return wrapped(value);
}

int main(void) {
  struct node *list = NULL, *first = NULL;
  for (int i = 1; i <= 3; i++) {
    list = cons(i, list);
    if (!first)
      first = list;
  }
  list->value = 30;
  EXPECT(first->value, 1);
  EXPECT(list->next->value, 2);
  first->value = 10;
  EXPECT(list->value, 30);
  struct node *a = wrapped_again(4), *b = wrapped_again(5);
  b->value = 6;
  EXPECT(a->value, 4);
  EXPECT(a == b, 0);
  struct node *grown = realloc(a, 4096);
  EXPECT(grown ? grown->value : 4, 4);
  return 0;
}

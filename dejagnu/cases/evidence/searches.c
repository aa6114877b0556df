/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Searches that may come up empty, and clamps that let one value too many through. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <stddef.h>

struct node { struct node *next; int key; };

static struct node *find(struct node *at, int key) {
  for (; at; at = at->next)
    if (at->key == key)
      return at;
  return NULL;
}

int find_any(int n) {
  struct node c = {NULL, 3}, b = {&c, 2}, a = {&b, 1};
  return find(&a, n)->key; /* { dg-warning "on one path.*CWE-476" } */
}

int find_present(int n) {
  struct node c = {NULL, 3}, b = {&c, 2}, a = {&b, 1};
  return find(&a, 1 + (n & 1))->key;
}

static int table[5];
static int at_most_five(int v) { return v > 5 ? 5 : v < 0 ? 0 : v; }
static int at_most_four(int v) { return v > 4 ? 4 : v < 0 ? 0 : v; }

int clamp_too_wide(int n) {
  return table[at_most_five(n)]; /* { dg-warning "is 5.*CWE-119" } */
}
int clamp_just_right(int n) { return table[at_most_four(n)]; }

int guard_too_wide(int n) {
  return n < 0 || n > 5 ? 0 : table[n]; /* { dg-warning "guard lets through.*CWE-119" } */
}
int guard_just_right(int n) { return n < 0 || n > 4 ? 0 : table[n]; }

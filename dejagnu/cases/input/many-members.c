/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A parser with more members and more ways out than the analysis has room for. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

#define FIVE(X, n) X(n##0) X(n##1) X(n##2) X(n##3) X(n##4)
#define FIVES(X, n) FIVE(X, n##0) FIVE(X, n##1) FIVE(X, n##2) FIVE(X, n##3) FIVE(X, n##4)
#define MANY(X, n) FIVES(X, n##0) FIVES(X, n##1) FIVES(X, n##2) FIVES(X, n##3) FIVES(X, n##4)
#define ALL(X) MANY(X, a) MANY(X, b) MANY(X, c) MANY(X, d) MANY(X, e)

#define DECLARE(name) int name;
#define READ(name) if ((header->name = getc(in)) < 1) return -1;

struct header { ALL(DECLARE) int last; };

int parse(struct header *header, FILE *in) {
  ALL(READ)
  if ((header->last = getc(in)) < 0)
    return -1;
  return 0;
}

int ok_first(const struct header *header) { return 1000 / header->a000; }
int ok_late(const struct header *header) { return 1000 / header->e444; }
int bug_last(const struct header *header) {
  return 1000 / header->last; /* { dg-warning "'header->last' is 0" } */
}

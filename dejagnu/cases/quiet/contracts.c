/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code that leans on rules which no single path shows. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct parser { int conflict, size; struct parser *outer; int slots[4]; };

/* A null that goes with a flag which is kept out of sight. */
static int resolve(const struct parser *parser, const int *rule) {
  return parser->conflict ? *rule : 0;
}
static int pass_on(const struct parser *parser, const int *rule) { return resolve(parser, rule); }
int without_rule(const struct parser *parser) { return pass_on(parser, NULL); }

/* A loop's test of its first element does not say that the list may be empty. */
int depth_and_size(const struct parser *parser) {
  int depth = 0;
  for (const struct parser *at = parser; at; at = at->outer)
    depth = 1;
  return depth | parser->size;
}

/* A member's address is not null, so its object is not. */
static int describe(const struct parser *parser, const int *slot) {
  return slot ? *slot : parser->outer->size;
}
int describe_outer(const struct parser *parser) { return describe(parser, &parser->outer->slots[1]); }

/* A macro's own test around "cannot happen". */
#define SURELY(x) ((x) ? 1 : (assert(0), 0))
static int size_of(const struct parser *parser) { return SURELY(parser) ? parser->size : 0; }
int size_of_none(void) { return size_of(NULL); }

/* An index that the caller must keep within a size that is not known here. */
static const int *slot_at(const struct parser *parser, int at) {
  return at < parser->size ? &parser->slots[at & 3] : NULL;
}
int read_slot(const struct parser *parser, int at) { return *slot_at(parser, at); }

/* Only a count of SIZE_MAX would leave it null. */
int *first_of_many(size_t count) {
  int *block = count + 1 > 0 ? calloc(count + 1, sizeof *block) : NULL;
  block[0] = 1;
  return block;
}

/* A copy is as long as what was measured. */
int with_suffix(void) {
  char name[32];
  const char *given = getenv("NAME");
  if (!given || strlen(given) + 3 >= sizeof name)
    return 0;
  strcpy(name, given);
  strcat(name, ".gz");
  return puts(name);
}

/* Every caller keeps the two in order. */
static int ratio(int by) { return 8 / by; }
static int in_order(int low, int high) { return low > high ? ratio(0) : 1; }
int neighbours(int n) { return in_order(n & 255, (n & 255) + 1); }

/* A "cannot happen" default that leaves a count at zero. */
int kinds(const char *format) {
  int count = 0;
  switch (*format) {
  case 'd': count = 1; break;
  case 'x': count = 2; break;
  default: break;
  }
  return 8 / count;
}

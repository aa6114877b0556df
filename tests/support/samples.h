/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values and Numbers for property tests: all of them at small widths, random ones at the others. */
#ifndef IPA_TESTS_SAMPLES_H
#define IPA_TESTS_SAMPLES_H

#include "lattice/number.h"
#include "tests/support/random.h"

/* Types up to this width have every Number enumerated. */
enum { EXHAUSTIVE_WIDTH = 3 };
enum { SAMPLE_MEMBERS = 1 << EXHAUSTIVE_WIDTH };

/* A Number with members that it was made to cover. */
typedef struct {
  Number number;
  Bits members[SAMPLE_MEMBERS];
  unsigned count;
  bool complete; /* it has no other member */
} Sample;

/* These favour the widths and values at which arithmetic changes its ways. */
IntType sample_type(Random *random);
Bits sample_value(Random *random, IntType type);
Sample sample_number(Random *random, IntType type);
/* A Number of some type whose members are all, or nearly all, below `width`. */
Sample sample_count(Random *random, unsigned width);

typedef void PairProperty(const Sample *a, const Sample *b, Random *random);
/* Tries every pair of Numbers of each type up to EXHAUSTIVE_WIDTH, then `rounds` random pairs. */
void for_sample_pairs(PairProperty *property, unsigned rounds);

/* Membership, decided from the fields by GMP. */
bool is_member(Number n, Bits value);

/* Fails the test and shows the Numbers that follow the condition. */
#define REQUIRE(what, condition, ...)                                                              \
  ((condition) ? (void)0                                                                           \
               : samples_fail(what, #condition, (const Number[]){__VA_ARGS__},                     \
                              sizeof((const Number[]){__VA_ARGS__}) / sizeof(Number)))
void samples_fail(const char *what, const char *condition, const Number *numbers, size_t count);

/* Fails the test unless the fields are in the form that number.h promises. */
void require_canonical(Number n);

#endif

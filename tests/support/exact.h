/* SPDX-License-Identifier: GPL-3.0-or-later */
/* C's integer operations defined over GMP: the oracle for lattice/. */
#ifndef IPA_TESTS_EXACT_H
#define IPA_TESTS_EXACT_H

#include <gmp.h>

#include "lattice/machine.h"

void exact_set(mpz_t exact, IntType type, Bits value);
/* The value of the type that equals `exact` modulo 2^width. */
Bits exact_wrap(IntType type, const mpz_t exact);

typedef struct {
  Bits value; /* wrapped */
  bool valid; /* neither a zero divisor nor a bad shift count */
  bool overflows;
} Outcome;

Outcome exact_apply(Operator op, IntType type, Bits a, Bits b);
bool exact_compare(Comparison comparison, IntType type, Bits a, Bits b);
Bits exact_convert(IntType from, Bits value, IntType to);

static inline bool outcome_is_defined(Outcome outcome, IntType type, OverflowRule rule) {
  return outcome.valid && !(outcome.overflows && type.is_signed && rule == OVERFLOW_UNDEFINED);
}

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the files that implement number.h share: a Number's factors, and their reduction. */
#ifndef IPA_LATTICE_PRODUCT_H
#define IPA_LATTICE_PRODUCT_H

#include "lattice/bits.h"
#include "lattice/congruence.h"
#include "lattice/number.h"

static inline Interval number_interval(Number n) {
  return (Interval){n.low, n.high};
}

/* A constant has the modulus 0 here. */
static inline Congruence number_congruence(Number n) {
  return (Congruence){n.low == n.high ? 0 : n.modulus, n.low};
}

/* The values that all three factors allow, in canonical form. */
Number number_reduce(IntType type, Interval interval, Congruence congruence, SignSet signs);

/* The members of n that also have the given property. */
Number number_within(Number n, Interval interval);
Number number_with_signs(Number n, SignSet signs);
Number number_with_congruence(Number n, Congruence congruence);
Number number_with_bits(Number n, KnownBits known);

KnownBits number_known_bits(Number n);

/* The negative members and the others, where there are any. Every operator is monotone in the
   magnitudes of such halves, and a half has no hole. */
typedef struct {
  Number items[2];
  unsigned count;
} Halves;

Halves number_halves(Number n);

/* Where the results of an operation go. A result that wraps falls into two ranges. Cutting each
   to `allowed` before they are joined is what makes the backward steps precise. */
typedef struct {
  Number allowed;
  OverflowRule rule;
} Destination;

/* As number_apply, but bottom if no pair is defined. Shift counts must be in range. */
Number number_apply_into(Operator op, Number a, Number b, const Destination *destination);
/* The members of `allowed` that members of n convert to. */
Number number_convert_into(Number n, Number allowed);
/* Whether every member of `count` may shift a value of the type. */
bool number_is_shift_count(Number count, IntType type);

static inline bool overflow_is_undefined(OverflowRule rule, IntType type) {
  return rule == OVERFLOW_UNDEFINED && type.is_signed;
}

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The reduced product of sign, congruence and interval: a set of values of one integer type.

   Throughout the project "bottom" is the empty set (no value, not reached) and "top" is every
   value (nothing known). Every Number returned here is reduced and canonical. */
#ifndef IPA_LATTICE_NUMBER_H
#define IPA_LATTICE_NUMBER_H

#include "lattice/interval.h"
#include "lattice/sign.h"

typedef struct {
  Bits low, high;            /* inclusive, and both are members */
  uint64_t modulus, residue; /* members are residue (mod modulus); 1 and 0 for a constant too */
  IntType type;
  uint8_t signs; /* a SignSet; empty for bottom */
} Number;

typedef enum { TRUTH_NEVER, TRUTH_ALWAYS, TRUTH_MAYBE } Truth;

/* The factor of the product that number_project keeps. */
typedef enum { KEEP_ALL, KEEP_SIGN, KEEP_CONSTANT, KEEP_PARITY, KEEP_INTERVAL } Projection;

enum { NUMBER_TEXT_SIZE = 256 };

Number number_bottom(IntType type);
Number number_top(IntType type);
Number number_constant(IntType type, Bits value); /* wraps the value */
Number number_range(IntType type, Bits low, Bits high);
/* The values of the type that lie in [low, high] as mathematical integers. */
Number number_between(IntType type, int64_t low, int64_t high);
Number number_nonzero(IntType type);

bool number_is_bottom(Number n);
bool number_is_top(Number n);
bool number_is_constant(Number n); /* the constant is n.low */
bool number_contains(Number n, Bits value);
/* Whether every member is a value of `type` too. */
bool number_fits(Number n, IntType type);
/* The bounds, clamped to int64_t. Not for bottom. */
int64_t number_min(Number n);
int64_t number_max(Number n);
/* A mask, within the type's width, of the bits that some member may have set. */
Bits number_possible_bits(Number n);

/* Operands have one type, except in number_equal. Join and meet are the best bounds up to 64 bits;
   in wider types a modulus that needs more than 64 bits is weakened. */
bool number_equal(Number a, Number b);
bool number_leq(Number a, Number b);
Number number_join(Number a, Number b);
Number number_meet(Number a, Number b);
Number number_widen(Number old, Number next, Thresholds thresholds);

/* Covers the result of every pair of members for which the operation is defined. If it is defined
   for none, the result is top, so that code behind a fault is still analysed. A shift whose count
   may be out of range is top too, because machines carry on with some value. Bottom only for a
   bottom operand. Unary operators ignore b. */
Number number_apply(Operator op, Number a, Number b, OverflowRule rule);
Number number_convert(Number n, IntType to);
/* For a type of whole bytes. It is its own inverse, and so its own backward step. */
Number number_swap_bytes(Number n);
Truth number_compare(Comparison comparison, Number a, Number b);
/* machine_overflows over all pairs of members, for signed and unsigned types. */
Truth number_overflows(Operator op, Number a, Number b);

/* Backward steps. Each drops members that cannot give the stated outcome, and may leave bottom.
   Members for which the operation is undefined because of overflow may be dropped only if some
   other pair is defined; zero divisors and bad shift counts are kept. */
void number_assume(Comparison comparison, Number *a, Number *b);
void number_assume_result(Operator op, Number result, Number *a, Number *b, OverflowRule rule);
Number number_assume_converted(Number source, Number result);

/* The least value of the single domain that covers n. */
Number number_project(Projection projection, Number n);
/* Writes the probe's notation for that domain, and returns `text`. */
char *number_format(Projection projection, Number n, char text[NUMBER_TEXT_SIZE]);

#endif

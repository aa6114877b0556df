/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Floating point, by way of integers. A float or a double is held as its **key**: the bits of the
   double without their sign, negated for a negative number. Keys order as the numbers do, so a
   Number of keys is a range of reals, and joins, widening and memory need nothing new. NaNs lie
   beyond the keys of the two infinities. Minus zero has no key, and is covered by -1 and 0
   together.

   Results are those of IEEE 754 with rounding to nearest. A target may keep more precision, or fuse
   operations, so no proof may rest on them. */
#ifndef IPA_LATTICE_REAL_H
#define IPA_LATTICE_REAL_H

#include "lattice/number.h"

#define REAL_KEY_TYPE ((IntType){64, true})

/* Stored flow graphs hold these numbers: add new ones at the end. */
typedef enum {
  REAL_NONE,
  /* Two reals give 0 or 1, in the order of Comparison. */
  REAL_EQ,
  REAL_NE,
  REAL_LT,
  REAL_LE,
  REAL_GT,
  REAL_GE,
  /* Two reals give one. */
  REAL_ADD,
  REAL_SUB,
  REAL_MUL,
  REAL_DIV,
  REAL_MIN,
  REAL_MAX,
  REAL_POW,
  /* One operand. */
  REAL_FROM_INTEGER,
  REAL_TO_INTEGER, /* truncates */
  REAL_FROM_BITS,  /* from the integer of 32 or 64 bits that memory holds */
  REAL_TO_BITS,
  REAL_CONVERT, /* to the other precision */
  REAL_NEG,
  REAL_ABS,
  REAL_FLOOR,
  REAL_CEIL,
  REAL_TRUNC,
  REAL_ROUND,
  REAL_RINT,
  REAL_SQRT,
  REAL_EXP,
  REAL_LOG,
  REAL_LOG2,
  REAL_LOG10,
  REAL_OPERATOR_COUNT
} RealOperator;

typedef struct {
  uint8_t op;     /* RealOperator */
  bool is_single; /* a real result is rounded to a float, and bits are those of one */
  IntType result;
} RealOperation;

enum { REAL_TEXT_SIZE = 40 };

static inline bool real_compares(RealOperator op) {
  return op >= REAL_EQ && op <= REAL_GE;
}

static inline bool real_is_unary(RealOperator op) {
  return op >= REAL_FROM_INTEGER;
}

static inline Comparison real_comparison(RealOperator op) {
  return (Comparison)(op - REAL_EQ);
}

Number real_constant(double value);
/* Neither bound is a NaN. */
Number real_between(double low, double high);
bool real_may_be_nan(Number real);

/* Covers the result for every pair of members; top where a conversion may be undefined. Unary
   operators ignore b. */
Number real_apply(RealOperation operation, Number a, Number b);
/* Whether the type cannot hold what is left of it after truncation. */
Truth real_exceeds(Number real, IntType type);
/* Drops the members for which the comparison does not have that outcome. A NaN fails every test of
   order, but is dropped from a range on both outcomes: else no clamp would ever bound one. */
void real_assume(RealOperator op, bool holds, Number *a, Number *b);

const char *real_symbol(RealOperator op);
/* Writes few digits that give the value back, and returns `text`. */
char *real_format(Bits key, char text[REAL_TEXT_SIZE]);

#endif

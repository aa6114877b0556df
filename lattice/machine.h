/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Machine integers of 1 to 128 bits, and C's concrete operations on them. */
#ifndef IPA_LATTICE_MACHINE_H
#define IPA_LATTICE_MACHINE_H

#include <stdbool.h>
#include <stdint.h>

/* A value of some IntType, sign- or zero-extended to 128 bits as that type demands. */
__extension__ typedef unsigned __int128 Bits;
__extension__ typedef __int128 SignedBits;

typedef struct {
  uint8_t width;
  bool is_signed;
} IntType;

/* Stored flow graphs hold these numbers: add new ones at the end. */
typedef enum {
  /* Both operands have the result's type, except the count of a shift or rotation. */
  OP_ADD,
  OP_SUB,
  OP_MUL,
  OP_DIV, /* truncates toward zero */
  OP_REM,
  OP_SHL, /* always wraps, as in GCC */
  OP_SHR,
  OP_ROTL,
  OP_ROTR,
  OP_AND,
  OP_OR,
  OP_XOR,
  OP_MIN,
  OP_MAX,
  /* One operand. */
  OP_NEG,
  OP_NOT,
  OP_ABS,
} Operator;

/* Stored flow graphs hold these numbers too. */
typedef enum { CMP_EQ, CMP_NE, CMP_LT, CMP_LE, CMP_GT, CMP_GE } Comparison;

/* What a signed result that does not fit means. Unsigned results always wrap. */
typedef enum { OVERFLOW_WRAPS, OVERFLOW_UNDEFINED } OverflowRule;

enum { MACHINE_MAX_WIDTH = 128 };
enum { MACHINE_TEXT_SIZE = 41 }; /* the longest decimal value, its sign and a NUL */

bool int_type_equal(IntType a, IntType b);
Bits machine_mask(IntType type); /* `width` ones */
Bits machine_min(IntType type);
Bits machine_max(IntType type);
/* Truncates to the type's width and extends again: C's conversion. */
Bits machine_wrap(IntType type, Bits value);
bool machine_is_negative(IntType type, Bits value);
Bits machine_magnitude(IntType type, Bits value); /* the exact absolute value, unsigned */
bool machine_less(IntType type, Bits a, Bits b);
bool machine_compare(Comparison comparison, IntType type, Bits a, Bits b);
/* The nearest int64_t. */
int64_t machine_clamp(IntType type, Bits value);

/* Stores the wrapped result. False for a zero divisor, or a shift count outside [0, width).
   Unary operators ignore b. */
bool machine_apply(Operator op, IntType type, Bits a, Bits b, Bits *result);
/* Whether the exact result of ADD, SUB, MUL, DIV, REM (its quotient), NEG or ABS does not fit. */
bool machine_overflows(Operator op, IntType type, Bits a, Bits b);

/* For a type of whole bytes. */
Bits machine_swap_bytes(IntType type, Bits value);

/* Writes decimal digits and returns `text`. */
char *machine_format(IntType type, Bits value, char text[MACHINE_TEXT_SIZE]);

bool operator_is_unary(Operator op);
bool operator_divides(Operator op);
bool operator_shifts(Operator op); /* or rotates */
const char *operator_symbol(Operator op);
const char *comparison_symbol(Comparison comparison);
Comparison comparison_negate(Comparison comparison);
/* The comparison that holds with the operands exchanged. */
Comparison comparison_swap(Comparison comparison);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Masks, and values known bit by bit. Known bits are no factor of the product: they are derived
   from it for the bitwise operators, and turned back into a range and a congruence. */
#ifndef IPA_LATTICE_BITS_H
#define IPA_LATTICE_BITS_H

#include "lattice/machine.h"

/* The lowest set bit alone, or 0. */
static inline Bits bits_lowest(Bits value) {
  return value & -value;
}

/* Sets every bit below the highest set one. */
static inline Bits bits_fill_down(Bits value) {
  uint64_t upper = (uint64_t)(value >> 64);
  if (upper)
    return ~(Bits)0 >> __builtin_clzll(upper);
  return value ? UINT64_MAX >> __builtin_clzll((uint64_t)value) : 0;
}

/* Over all 128 bits of the extended value. A bit in neither mask may be either. */
typedef struct {
  Bits zeros, ones;
} KnownBits;

/* For AND, OR and XOR. */
static inline KnownBits known_bits_apply(Operator op, KnownBits a, KnownBits b) {
  if (op == OP_AND)
    return (KnownBits){a.zeros | b.zeros, a.ones & b.ones};
  if (op == OP_OR)
    return (KnownBits){a.zeros & b.zeros, a.ones | b.ones};
  return (KnownBits){(a.zeros & b.zeros) | (a.ones & b.ones),
                     (a.zeros & b.ones) | (a.ones & b.zeros)};
}

#endif

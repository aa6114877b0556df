/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact arithmetic on intervals together with their congruences. Working on a sign and a magnitude
   keeps it within 128 bits for every type. */
#ifndef IPA_LATTICE_PROGRESSION_H
#define IPA_LATTICE_PROGRESSION_H

#include "lattice/machine.h"

/* Stands for every span that 128 bits cannot tell apart from it. */
#define SPAN_UNBOUNDED (~(Bits)0)

/* The integers ±(least + k * stride), with k * stride from 0 to span. */
typedef struct {
  Bits least, span;
  Bits stride; /* divides a bounded span; 0 for a single value */
  bool negative;
  bool huge; /* `least` is 2^128 or more, and holds only its low bits */
} Progression;

/* The operands of these are neither huge nor cut off by an unbounded span. */
Progression progression_negate(Progression a);
/* With opposite signs the sum may cross zero: `least` is then its lowest value, modulo 2^128. */
Progression progression_add(Progression a, Progression b);
Progression progression_multiply(Progression a, Progression b);
/* As in C. b does not hold zero. */
Progression progression_divide(Progression a, Progression b);
Progression progression_remainder(Progression a, Progression b);
/* Rounds toward minus infinity. b is positive, and a negative `a` does not hold zero. */
Progression progression_divide_down(Progression a, Progression b);
/* Covers 2^k for each member k, all of which are from 0 to 127. */
Progression progression_powers_of_two(Progression exponents);

/* Drops the members whose magnitude is above `limit`. False if none is left. */
bool progression_clip(Progression *a, Bits limit);

#endif

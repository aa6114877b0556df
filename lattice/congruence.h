/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Congruence classes of mathematical integers. Parity is the modulus 2, and the flat lattice of
   constants is the moduli 0 and 1. */
#ifndef IPA_LATTICE_CONGRUENCE_H
#define IPA_LATTICE_CONGRUENCE_H

#include "lattice/interval.h"

/* The values `member` + k * `modulus`. Naming the class by a value of the type, and not by its
   residue, lets every computation stay within 128 bits. */
typedef struct {
  Bits modulus, member;
} Congruence;

#define CONGRUENCE_TOP ((Congruence){1, 0})

/* With gcd(0, x) = x, this is the join of two moduli. */
Bits congruence_gcd(Bits a, Bits b);
bool congruence_contains(IntType type, Congruence c, Bits value);
bool congruence_leq(IntType type, Congruence a, Congruence b);
Congruence congruence_join(IntType type, Congruence a, Congruence b);
/* `next` covers `old`. A chain of widenings changes at most eight times. */
Congruence congruence_widen(Congruence old, Congruence next);
/* What is left of a class when multiples of 2^width may be added to its members. */
Congruence congruence_wrap(unsigned width, Congruence c);

/* Moves both bounds inward to members. False if the interval holds none. */
bool congruence_trim(IntType type, Congruence c, Interval *interval);
/* Finds the class common to a and b, whose moduli are from 1 to UINT64_MAX. False if it has no
   member in the interval. */
bool congruence_meet(IntType type, Congruence a, Congruence b, Interval interval,
                     Congruence *common);
/* The least natural number in the class, whose modulus is not 0. */
Bits congruence_residue(IntType type, Congruence c);

#endif

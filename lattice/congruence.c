/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/congruence.h"

#include <gmp.h>

#include "lattice/bits.h"

_Static_assert(GMP_NUMB_BITS == 64, "a limb must hold half of Bits");

/* A modulus that is still changing is kept exactly only up to this power of two. */
enum { WIDENED_MODULUS_LIMIT = 64 };

Bits congruence_gcd(Bits a, Bits b) {
  if (a == 1 || b == 1)
    return 1;
  while (b > UINT64_MAX) {
    Bits rest = a % b;
    a = b;
    b = rest;
  }
  if (a == 0 || b == 0)
    return a | b;
  mp_limb_t limbs[] = {(mp_limb_t)a, (mp_limb_t)(a >> 64)};
  return mpn_gcd_1(limbs, limbs[1] ? 2 : 1, (mp_limb_t)b);
}

static Bits distance(IntType type, Bits a, Bits b) {
  return machine_less(type, a, b) ? b - a : a - b;
}

static bool divides(Bits divisor, Bits value) {
  return divisor == 1 || value == 0 || (divisor != 0 && value % divisor == 0);
}

/* How far above `from` the next member lies. The modulus is not 0. */
static Bits gap_above(IntType type, Congruence c, Bits from) {
  if (c.modulus == 1)
    return 0;
  Bits rest = distance(type, from, c.member) % c.modulus;
  return rest && machine_less(type, c.member, from) ? c.modulus - rest : rest;
}

bool congruence_contains(IntType type, Congruence c, Bits value) {
  return divides(c.modulus, distance(type, c.member, value));
}

bool congruence_leq(IntType type, Congruence a, Congruence b) {
  return divides(b.modulus, a.modulus) && congruence_contains(type, b, a.member);
}

Congruence congruence_join(IntType type, Congruence a, Congruence b) {
  Bits modulus = congruence_gcd(a.modulus, b.modulus);
  return (Congruence){congruence_gcd(modulus, distance(type, a.member, b.member)), a.member};
}

Congruence congruence_widen(Congruence old, Congruence next) {
  if (old.modulus != 0 && old.modulus != next.modulus && next.modulus > WIDENED_MODULUS_LIMIT)
    next.modulus = bits_lowest(next.modulus | WIDENED_MODULUS_LIMIT);
  return next;
}

Congruence congruence_wrap(unsigned width, Congruence c) {
  Bits period = width < MACHINE_MAX_WIDTH ? (Bits)1 << width : 0;
  return (Congruence){bits_lowest(c.modulus | period), c.member};
}

bool congruence_trim(IntType type, Congruence c, Interval *interval) {
  if (c.modulus == 0)
    *interval = interval_meet(type, *interval, (Interval){c.member, c.member});
  if (interval_is_empty(type, *interval))
    return false;
  if (c.modulus <= 1)
    return true;
  Bits gap = gap_above(type, c, interval->low);
  if (gap > interval->high - interval->low)
    return false;
  interval->low += gap;
  interval->high -= (interval->high - interval->low) % c.modulus;
  return true;
}

/* By the extended Euclidean algorithm. The arguments are coprime. */
static uint64_t modular_inverse(uint64_t value, uint64_t modulus) {
  uint64_t rests[] = {modulus, value % modulus};
  SignedBits factors[] = {0, 1};
  while (rests[1]) {
    uint64_t quotient = rests[0] / rests[1];
    uint64_t rest = rests[0] % rests[1];
    SignedBits factor = factors[0] - quotient * factors[1];
    rests[0] = rests[1];
    rests[1] = rest;
    factors[0] = factors[1];
    factors[1] = factor;
  }
  return (uint64_t)(factors[0] < 0 ? factors[0] + modulus : factors[0]);
}

/* The Chinese remainder theorem: how many of a's steps lead from its first member into b. */
bool congruence_meet(IntType type, Congruence a, Congruence b, Interval interval,
                     Congruence *common) {
  if (a.modulus == 1 || b.modulus == 1) {
    *common = a.modulus == 1 ? b : a;
    return congruence_trim(type, *common, &interval);
  }
  if (!congruence_trim(type, a, &interval))
    return false;
  Bits shared = congruence_gcd(a.modulus, b.modulus);
  Bits gap = gap_above(type, b, interval.low);
  if (!divides(shared, gap))
    return false;
  uint64_t period = (uint64_t)(b.modulus / shared);
  Bits steps = gap / shared * modular_inverse((uint64_t)(a.modulus / shared), period) % period;
  *common = (Congruence){a.modulus * period, interval.low + steps * a.modulus};
  return steps * a.modulus <= interval.high - interval.low;
}

Bits congruence_residue(IntType type, Congruence c) {
  return gap_above(type, c, 0);
}

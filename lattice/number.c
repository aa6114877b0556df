/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Making Numbers, asking about them, and their lattice. */
#include "lattice/product.h"

Number number_bottom(IntType type) {
  return (Number){.modulus = 1, .type = type};
}

static Number whole_range(IntType type, Bits low, Bits high) {
  return (Number){.low = low,
                  .high = high,
                  .modulus = 1,
                  .type = type,
                  .signs = (uint8_t)sign_of_range(type, low, high)};
}

Number number_top(IntType type) {
  return whole_range(type, machine_min(type), machine_max(type));
}

Number number_constant(IntType type, Bits value) {
  value = machine_wrap(type, value);
  return whole_range(type, value, value);
}

Number number_range(IntType type, Bits low, Bits high) {
  return number_within(number_top(type), (Interval){low, high});
}

Number number_between(IntType type, int64_t low, int64_t high) {
  if (type.is_signed || low >= 0)
    return low <= high ? number_range(type, (Bits)low, (Bits)high) : number_bottom(type);
  return high >= 0 ? number_range(type, 0, (Bits)high) : number_bottom(type);
}

Number number_nonzero(IntType type) {
  return number_with_signs(number_top(type), SIGN_NONZERO);
}

bool number_is_bottom(Number n) {
  return n.signs == SIGN_NONE;
}

bool number_is_top(Number n) {
  return n.modulus == 1 && (n.signs & SIGN_ZERO) && n.high - n.low == machine_mask(n.type);
}

bool number_is_constant(Number n) {
  return n.low == n.high && !number_is_bottom(n);
}

bool number_contains(Number n, Bits value) {
  return (n.signs & sign_of(n.type, value)) &&
         interval_contains(n.type, number_interval(n), value) &&
         congruence_contains(n.type, number_congruence(n), value);
}

int64_t number_min(Number n) {
  return machine_clamp(n.type, n.low);
}

int64_t number_max(Number n) {
  return machine_clamp(n.type, n.high);
}

/* The residue follows from the other fields. */
bool number_equal(Number a, Number b) {
  return a.low == b.low && a.high == b.high && a.modulus == b.modulus && a.signs == b.signs &&
         int_type_equal(a.type, b.type);
}

bool number_leq(Number a, Number b) {
  if (number_is_bottom(a))
    return true;
  return (a.signs & b.signs) == a.signs && !machine_less(a.type, a.low, b.low) &&
         !machine_less(a.type, b.high, a.high) &&
         congruence_leq(a.type, number_congruence(a), number_congruence(b));
}

Number number_join(Number a, Number b) {
  if (number_leq(a, b))
    return b;
  if (number_leq(b, a))
    return a;
  return number_reduce(a.type, interval_join(a.type, number_interval(a), number_interval(b)),
                       congruence_join(a.type, number_congruence(a), number_congruence(b)),
                       a.signs | b.signs);
}

Number number_meet(Number a, Number b) {
  if (number_leq(a, b))
    return a;
  if (number_leq(b, a))
    return b;
  if (a.low == a.high || b.low == b.high)
    return number_bottom(a.type);
  Interval interval = interval_meet(a.type, number_interval(a), number_interval(b));
  Congruence common;
  if (!congruence_meet(a.type, number_congruence(a), number_congruence(b), interval, &common))
    return number_bottom(a.type);
  Number met = number_reduce(a.type, interval, common, a.signs & b.signs);
  /* A common modulus too large to store would be weakened, perhaps to less than a knew. */
  return common.modulus > UINT64_MAX
             ? number_with_signs(number_within(a, number_interval(met)), met.signs)
             : met;
}

/* Signs are finitely many, so they are only joined: a bound stops at zero before it crosses it. */
Number number_widen(Number old, Number next, Thresholds thresholds) {
  Number joined = number_join(old, next);
  if (number_is_bottom(old) || number_equal(joined, old))
    return joined;
  return number_reduce(
      old.type, interval_widen(old.type, number_interval(old), number_interval(joined), thresholds),
      congruence_widen(number_congruence(old), number_congruence(joined)), joined.signs);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The reduction: each factor tightens the others until the bounds are members, the signs all
   occur, and the modulus is the greatest. Equal sets then have equal fields. */
#include "lattice/product.h"

/* The greatest power of two that Number.modulus holds. */
enum { MODULUS_TWOS_LIMIT = 63 };

/* `signs` is not empty, and all of them occur in the interval. */
static Interval trim_to_signs(IntType type, Interval interval, SignSet signs) {
  Interval allowed = interval;
  if (!(signs & SIGN_NEGATIVE))
    allowed.low = signs & SIGN_ZERO ? 0 : 1;
  if (!(signs & SIGN_POSITIVE))
    allowed.high = signs & SIGN_ZERO ? 0 : ~(Bits)0;
  return interval_meet(type, interval, allowed);
}

/* The bounds are distinct members. */
static Number with_stride(IntType type, Interval interval, Bits stride, SignSet signs) {
  signs &= sign_of_range(type, interval.low, interval.high);
  if (!congruence_contains(type, (Congruence){stride, interval.low}, 0))
    signs &= SIGN_NONZERO;
  /* Without its zero, {-s, 0, s} has twice the stride. */
  if (signs == SIGN_NONZERO && interval.high == stride && interval.low == -stride &&
      stride <= UINT64_MAX / 2)
    stride *= 2;
  if (stride > UINT64_MAX)
    stride = congruence_wrap(MODULUS_TWOS_LIMIT, (Congruence){stride, 0}).modulus;
  return (Number){.low = interval.low,
                  .high = interval.high,
                  .modulus = (uint64_t)stride,
                  .residue = (uint64_t)congruence_residue(type, (Congruence){stride, interval.low}),
                  .type = type,
                  .signs = (uint8_t)signs};
}

Number number_reduce(IntType type, Interval interval, Congruence congruence, SignSet signs) {
  signs &= sign_of_range(type, interval.low, interval.high);
  if (signs == SIGN_NONE || interval_is_empty(type, interval))
    return number_bottom(type);
  interval = trim_to_signs(type, interval, signs);
  if (!congruence_trim(type, congruence, &interval))
    return number_bottom(type);
  if (!(signs & SIGN_ZERO)) {
    if (interval.low == 0 && interval.high == 0)
      return number_bottom(type);
    if (interval.low == 0)
      interval.low += congruence.modulus;
    else if (interval.high == 0)
      interval.high -= congruence.modulus;
  }
  if (interval.low == interval.high)
    return number_constant(type, interval.low);
  return with_stride(type, interval, congruence.modulus, signs);
}

Number number_within(Number n, Interval interval) {
  interval = interval_meet(n.type, number_interval(n), interval);
  if (interval.low == n.low && interval.high == n.high)
    return n;
  return number_reduce(n.type, interval, number_congruence(n), n.signs);
}

Number number_with_signs(Number n, SignSet signs) {
  if ((n.signs & signs) == n.signs)
    return n;
  return number_reduce(n.type, number_interval(n), number_congruence(n), n.signs & signs);
}

Number number_with_congruence(Number n, Congruence congruence) {
  return number_meet(n, number_reduce(n.type, number_interval(n), congruence, SIGN_ANY));
}

Halves number_halves(Number n) {
  if (!(n.signs & SIGN_NEGATIVE) || n.signs == SIGN_NEGATIVE)
    return (Halves){{n}, number_is_bottom(n) ? 0 : 1};
  return (Halves){{number_with_signs(n, SIGN_NEGATIVE), number_with_signs(n, SIGN_NONNEGATIVE)}, 2};
}

/* The bounds fix the bits above their first difference, and an even modulus the lowest ones. */
static KnownBits bits_of_half(Number half) {
  Bits varying = bits_fill_down(half.low ^ half.high) & -bits_lowest(half.modulus);
  return (KnownBits){~half.low & ~varying, half.low & ~varying};
}

KnownBits number_known_bits(Number n) {
  KnownBits known = {~(Bits)0, ~(Bits)0};
  Halves halves = number_halves(n);
  for (unsigned i = 0; i < halves.count; i++) {
    KnownBits bits = bits_of_half(halves.items[i]);
    known = (KnownBits){known.zeros & bits.zeros, known.ones & bits.ones};
  }
  return known;
}

static Number half_with_bits(Number half, KnownBits known) {
  KnownBits own = bits_of_half(half);
  known = (KnownBits){known.zeros | own.zeros, known.ones | own.ones};
  if (known.zeros & known.ones)
    return number_bottom(half.type);
  Congruence low_bits = {bits_lowest(~(known.zeros | known.ones)), known.ones};
  return number_with_congruence(number_within(half, (Interval){known.ones, ~known.zeros}),
                                low_bits);
}

Number number_with_bits(Number n, KnownBits known) {
  Number result = number_bottom(n.type);
  Halves halves = number_halves(n);
  for (unsigned i = 0; i < halves.count; i++)
    result = number_join(result, half_with_bits(halves.items[i], known));
  return result;
}

Bits number_possible_bits(Number n) {
  return ~number_known_bits(n).zeros & machine_mask(n.type);
}

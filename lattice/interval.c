/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/interval.h"

#include "lattice/bits.h"

static Bits lesser(IntType type, Bits a, Bits b) {
  return machine_less(type, a, b) ? a : b;
}

static Bits greater(IntType type, Bits a, Bits b) {
  return machine_less(type, a, b) ? b : a;
}

Interval interval_top(IntType type) {
  return (Interval){machine_min(type), machine_max(type)};
}

bool interval_is_empty(IntType type, Interval interval) {
  return machine_less(type, interval.high, interval.low);
}

bool interval_contains(IntType type, Interval interval, Bits value) {
  return !machine_less(type, value, interval.low) && !machine_less(type, interval.high, value);
}

Interval interval_meet(IntType type, Interval a, Interval b) {
  return (Interval){greater(type, a.low, b.low), lesser(type, a.high, b.high)};
}

Interval interval_join(IntType type, Interval a, Interval b) {
  return (Interval){lesser(type, a.low, b.low), greater(type, a.high, b.high)};
}

static bool threshold_is_below(IntType type, int64_t threshold, Bits value) {
  return (threshold < 0 && !type.is_signed) || machine_less(type, (Bits)threshold, value);
}

static size_t count_below(IntType type, Thresholds thresholds, Bits value) {
  size_t begin = 0;
  size_t end = thresholds.count;
  while (begin < end) {
    size_t middle = begin + (end - begin) / 2;
    if (threshold_is_below(type, thresholds.values[middle], value))
      begin = middle + 1;
    else
      end = middle;
  }
  return begin;
}

static Bits stop_above(IntType type, Thresholds thresholds, Bits value) {
  size_t index = count_below(type, thresholds, value);
  if (index == thresholds.count)
    return machine_max(type);
  return lesser(type, (Bits)thresholds.values[index], machine_max(type));
}

/* `value` is not the type's greatest. */
static Bits stop_below(IntType type, Thresholds thresholds, Bits value) {
  size_t count = count_below(type, thresholds, value + 1);
  if (count == 0 || threshold_is_below(type, thresholds.values[count - 1], machine_min(type)))
    return machine_min(type);
  return (Bits)thresholds.values[count - 1];
}

Interval interval_widen(IntType type, Interval old, Interval next, Thresholds thresholds) {
  if (machine_less(type, next.low, old.low))
    old.low = stop_below(type, thresholds, next.low);
  if (machine_less(type, old.high, next.high))
    old.high = stop_above(type, thresholds, next.high);
  return old;
}

static Interval complement(Interval a) {
  return (Interval){~a.high, ~a.low};
}

static Bits varying_bits(Interval a) {
  return bits_fill_down(a.low ^ a.high);
}

/* Raising one operand to a bit that the other sets anyway clears all its bits below that one. */
static Bits least_or(Interval a, Interval b) {
  Bits a_may_gain = ~a.low & b.low & varying_bits(a);
  Bits b_may_gain = ~b.low & a.low & varying_bits(b);
  if (a_may_gain > b_may_gain)
    return (a.low & ~bits_fill_down(a_may_gain)) | b.low;
  return a.low | (b.low & ~bits_fill_down(b_may_gain));
}

/* Dropping a bit that both operands set lets one of them set all the bits below it. */
static Bits greatest_or(Interval a, Interval b) {
  return a.high | b.high | bits_fill_down(a.high & b.high & (varying_bits(a) | varying_bits(b)));
}

static Interval bounds_of_or(Interval a, Interval b) {
  return (Interval){least_or(a, b), greatest_or(a, b)};
}

static Interval bounds_of_and(Interval a, Interval b) {
  return complement(bounds_of_or(complement(a), complement(b)));
}

static Interval bounds_of_xor(Interval a, Interval b) {
  Interval only_a = bounds_of_and(a, complement(b));
  Interval only_b = bounds_of_and(complement(a), b);
  return (Interval){only_a.low | only_b.low,
                    greatest_or((Interval){0, only_a.high}, (Interval){0, only_b.high})};
}

Interval interval_bitwise(Operator op, Interval a, Interval b) {
  if (op == OP_XOR)
    return bounds_of_xor(a, b);
  return op == OP_AND ? bounds_of_and(a, b) : bounds_of_or(a, b);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lattice operations and conversions; arithmetic has a file of its own. */
#include "plugin/taint/value.h"

ValueId range_top(Store *store, Type type) {
  return type.kind == TYPE_OTHER ? VALUE_ANY : value_top(store, (Type){TYPE_INTEGER, type.integer});
}

ValueId range_between(Store *store, IntType type, int64_t low, int64_t high) {
  /* The bounds that recur are small, or mean "no bound". */
  int32_t from = low == INT64_MIN ? INT32_MIN : (int32_t)low;
  if ((low != INT64_MIN && (low != from || from == INT32_MIN)) || high != (int32_t)high)
    return value_of_exact_number(store, number_between(type, low, high));
  CacheLine *line = cache_line_of_three(store, CACHED_BETWEEN | type.width, type.is_signed,
                                        (uint32_t)from, (uint32_t)high);
  if (line->result == NO_ID)
    line->result = value_of_exact_number(store, number_between(type, low, high));
  return line->result;
}

ValueId range_constant(Store *store, IntType type, Bits value) {
  if (type.width > 64)
    return value_of_exact_number(store, number_constant(type, value));
  CacheLine *line = cache_line_of_three(store, CACHED_CONSTANT | type.width, type.is_signed,
                                        (uint32_t)value, (uint32_t)(value >> 32));
  if (line->result == NO_ID)
    line->result = value_of_exact_number(store, number_constant(type, value));
  return line->result;
}

ValueId range_meet(Store *store, ValueId a, ValueId b) {
  return a == VALUE_ANY ? b : value_meet(store, a, b);
}

ValueId range_of_bits(Store *store, ValueId all, bool is_signed, int64_t bits) {
  IntType type = number_at(store, all)->type;
  if (bits >= type.width || bits >= 63)
    return all;
  int64_t lowest = is_signed && type.is_signed ? -(INT64_C(1) << (bits - 1)) : 0;
  return range_meet(store, all,
                    range_between(store, type, lowest, lowest + (INT64_C(1) << bits) - 1));
}

TaintValue taint_unknown(Store *store, Type type) {
  return (TaintValue){.all = range_top(store, type),
                      .flags = type.kind == TYPE_POINTER ? TAINT_POINTER : 0};
}

TaintValue taint_with_input(TaintValue value, ValueId range, InputSource source, TraceId trace) {
  value.input = (Evidence){range, trace};
  value.input_source = (uint8_t)source;
  return value;
}

TaintValue taint_from_outside(Store *store, Type type, TraceId trace) {
  TaintValue value = taint_unknown(store, type);
  if (type.kind != TYPE_INTEGER)
    return value;
  return taint_with_input(value, range_between(store, type.integer, 0, 1), INPUT_OUTSIDE, trace);
}

TaintValue taint_without_own(TaintValue value) {
  value.own = (Evidence){0};
  value.own_source = OWN_NONE;
  return value;
}

bool taint_equal(TaintValue a, TaintValue b) {
  return a.all == b.all && a.input.range == b.input.range && a.own.range == b.own.range &&
         a.room == b.room && a.input_source == b.input_source && a.own_source == b.own_source &&
         a.flags == b.flags;
}

ValueId taint_witnessed(const Store *store, TaintValue value) {
  if (range_is_constant(store, value.all))
    return value.all;
  if (taint_is_chosen(value))
    return value.input.range;
  return value.own_source == OWN_BELIEF || value.own_source >= OWN_EMPTY ? VALUE_NONE
                                                                         : value.own.range;
}

/* Returns whether `other` now explains it: a trace can tell of only one, so the wider wins. */
static bool join_evidence(Store *store, Evidence *into, Evidence other) {
  ValueId joined = value_join(store, into->range, other.range);
  if (joined == VALUE_ANY && into->range != RAW_INPUT && other.range != RAW_INPUT)
    return false; /* of different types */
  bool wider = joined != into->range && (joined == other.range || !into->trace);
  if (joined != into->range && !wider)
    wider = number_max(*number_at(store, other.range)) > number_max(*number_at(store, into->range));
  *into = (Evidence){joined, wider ? other.trace : into->trace};
  return wider;
}

TaintValue taint_join(Store *store, TaintValue a, TaintValue b) {
  if (a.all == VALUE_NONE || b.all == VALUE_NONE)
    return a.all == VALUE_NONE ? b : a;
  a.all = value_join(store, a.all, b.all);
  /* A weak source must not borrow the standing of a strong one, nor the other way round. */
  if (!a.input_source || (a.input_source == INPUT_OUTSIDE && b.input_source > INPUT_OUTSIDE))
    a = taint_with_input(a, b.input.range, b.input_source, b.input.trace);
  else if ((b.input_source > INPUT_OUTSIDE || b.input_source == a.input_source) &&
           join_evidence(store, &a.input, b.input))
    a.input_source = b.input_source;
  /* Of the program's own values, the least is mostly the bad one. */
  if (b.own.range && (!a.own.range || number_min(*number_at(store, b.own.range)) <
                                          number_min(*number_at(store, a.own.range)))) {
    a.own.trace = b.own.trace;
    a.own_source = b.own_source;
  }
  ValueId own = value_join(store, a.own.range, b.own.range);
  a.own.range = own == VALUE_ANY ? a.own.range : own;
  bool same_array = a.room == b.room && a.flags & b.flags & TAINT_AT_START;
  a.room = a.room == b.room ? a.room : 0;
  a.flags = (uint16_t)((a.flags | b.flags) & ~(same_array ? 0 : TAINT_AT_START));
  return a;
}

TaintValue taint_restrict(Store *store, TaintValue value, ValueId all, ValueId witnessed) {
  value.all = range_meet(store, value.all, all);
  if (!value.input.range && !value.own.range)
    return value;
  witnessed = range_meet(store, value.all, witnessed);
  if (!(value.flags & TAINT_POINTER))
    value.input.range = range_meet(store, value.input.range, witnessed);
  value.own.range = range_meet(store, value.own.range, witnessed);
  return value.own.range ? value : taint_without_own(value);
}

/* What stands for an upper bound: the greatest that there is evidence for, or else a small one. */
static ValueId passing_below(Store *store, Comparison comparison, TaintValue a, TaintValue b) {
  ValueId bound = taint_witnessed(store, b);
  if (bound && taint_is_chosen(b))
    return value_assume(store, comparison, a.all, bound);
  if (b.own_source == OWN_BELIEF && a.own_source == OWN_COUNTER && !taint_is_chosen(a))
    return value_assume(store, comparison, a.all, b.own.range);
  const Number *any = number_at(store, b.all);
  int64_t least = number_min(*any) > 2 ? number_min(*any) - 1 : 1;
  return range_between(store, any->type, INT64_MIN, taint_is_chosen(a) ? least : 0);
}

static ValueId passing_above(Store *store, Comparison comparison, TaintValue a, TaintValue b) {
  if (taint_is_chosen(b))
    return value_assume(store, comparison, a.all, b.input.range);
  if (!taint_is_chosen(a))
    return VALUE_NONE;
  const Number *chosen = number_at(store, a.input.range);
  return number_max(*chosen) > 1 ? range_constant(store, chosen->type, chosen->high) : VALUE_NONE;
}

ValueId taint_passing(Store *store, Comparison comparison, TaintValue a, TaintValue b) {
  if (!range_is_number(a.all) || !range_is_number(b.all))
    return VALUE_NONE;
  /* A counter cannot get past the value that stops it. */
  ValueId counted = a.flags & TAINT_COUNTED ? taint_witnessed(store, a) : VALUE_NONE;
  if (comparison == CMP_NE && counted && !(a.flags & TAINT_POINTER)) {
    const Number *range = number_at(store, counted);
    const Number *stop = number_at(store, b.all);
    bool falls = range_is_constant(store, b.all) && number_max(*stop) <= 0;
    if (!range_is_constant(store, b.all) || number_contains(*range, stop->low))
      comparison = falls && number_max(*range) > number_max(*stop) ? CMP_GT : CMP_LT;
  }
  if (range_is_constant(store, b.all))
    return value_assume(store, comparison, a.all, b.all);
  switch (comparison) {
  /* Two unknowns that are found equal may both be zero. */
  case CMP_EQ: return a.input_source == INPUT_OUTSIDE ? a.all : VALUE_NONE;
  case CMP_NE: return a.flags & TAINT_POINTER ? VALUE_NONE : a.all;
  case CMP_LT:
  case CMP_LE: return passing_below(store, comparison, a, b);
  default: return passing_above(store, comparison, a, b);
  }
}

TaintValue taint_convert(Store *store, TaintValue value, Type to) {
  bool from_pointer = value.flags & TAINT_POINTER;
  if (from_pointer && to.kind == TYPE_POINTER)
    return value;
  if (!range_is_number(value.all) || to.kind == TYPE_OTHER)
    return taint_unknown(store, to);
  Type integer = {TYPE_INTEGER, to.integer};
  bool narrows = to.integer.width < number_at(store, value.all)->type.width;
  value.all = value_convert(store, value.all, integer);
  if (from_pointer || to.kind == TYPE_POINTER)
    return (TaintValue){.all = value.all, .flags = from_pointer ? 0 : TAINT_POINTER};
  if (value.flags & TAINT_BITS && narrows && to.integer.width <= 16) {
    value.input.range = value.all;
    value.flags &= (uint16_t)~TAINT_BITS;
  } else if (value.input.range) {
    value.input.range = value_convert(store, value.input.range, integer);
  }
  if (value.own.range)
    value.own.range = value_convert(store, value.own.range, integer);
  return value;
}

TaintValue taint_reinterpret(Store *store, TaintValue value, Type type) {
  TaintValue unknown = taint_unknown(store, type);
  bool is_pointer = value.flags & TAINT_POINTER;
  if (type.kind == TYPE_OTHER || is_pointer != (type.kind == TYPE_POINTER))
    return unknown;
  if (!is_pointer && value.input.range == RAW_INPUT)
    return taint_with_input(unknown, unknown.all, value.input_source, value.input.trace);
  if (!range_is_number(value.all) || number_at(store, value.all)->type.width != type.integer.width)
    return unknown;
  return taint_convert(store, value, type);
}

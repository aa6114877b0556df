/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The results of operations. Operands are split at zero, each pair of halves gives its exact
   result, and those are wrapped or clipped to the type and joined. */
#include "lattice/product.h"
#include "lattice/progression.h"

static Progression progression_of(Number half) {
  bool negative = half.signs == SIGN_NEGATIVE;
  return (Progression){.least = negative ? -half.high : half.low,
                       .span = half.high - half.low,
                       .stride = number_congruence(half).modulus,
                       .negative = negative};
}

static Number allowed_part(Number allowed, Interval interval, Congruence congruence) {
  return number_meet(allowed, number_reduce(allowed.type, interval, congruence, SIGN_ANY));
}

static Number wrap_into(Progression exact, Number allowed) {
  IntType type = allowed.type;
  Bits start = machine_wrap(type, exact.negative ? -exact.least : exact.least);
  if (exact.span > machine_mask(type) || exact.span == SPAN_UNBOUNDED)
    return allowed_part(allowed, interval_top(type),
                        congruence_wrap(type.width, (Congruence){exact.stride, start}));
  Bits low = exact.negative ? machine_wrap(type, start - exact.span) : start;
  Bits high = machine_wrap(type, low + exact.span);
  Congruence from_low = {exact.stride, low};
  if (!machine_less(type, high, low))
    return allowed_part(allowed, (Interval){low, high}, from_low);
  return number_join(
      allowed_part(allowed, (Interval){low, machine_max(type)}, from_low),
      allowed_part(allowed, (Interval){machine_min(type), high}, (Congruence){exact.stride, high}));
}

/* For results that may overflow. */
static Number deliver(Progression exact, const Destination *destination) {
  IntType type = destination->allowed.type;
  if (overflow_is_undefined(destination->rule, type) &&
      !progression_clip(&exact, machine_max(type) + exact.negative))
    return number_bottom(type);
  return wrap_into(exact, destination->allowed);
}

static Number add(Progression a, Progression b, const Destination *destination) {
  Progression sum = progression_add(a, b);
  /* Signed values of opposite signs cannot overflow. */
  return a.negative == b.negative ? deliver(sum, destination)
                                  : wrap_into(sum, destination->allowed);
}

static Number bitwise(Operator op, Number a, Number b, Number allowed) {
  Interval bounds = interval_bitwise(op, number_interval(a), number_interval(b));
  KnownBits known = known_bits_apply(op, number_known_bits(a), number_known_bits(b));
  return number_with_bits(number_within(allowed, bounds), known);
}

static Number rotate(Number a, Number count, Number allowed) {
  if (a.signs == SIGN_ZERO || count.signs == SIGN_ZERO)
    return number_meet(allowed, a);
  return a.signs & SIGN_ZERO ? allowed : number_with_signs(allowed, SIGN_NONZERO);
}

/* A member is the minimum of some pair if it is not above all of the other operand. */
static Number extreme(Operator op, Number a, Number b, Number allowed) {
  Interval both = interval_meet(a.type, number_interval(a), number_interval(b));
  Interval reach = op == OP_MIN ? (Interval){machine_min(a.type), both.high}
                                : (Interval){both.low, machine_max(a.type)};
  return number_meet(allowed, number_join(number_within(a, reach), number_within(b, reach)));
}

static Number fold(Operator op, Number a, Number b, const Destination *destination) {
  Bits value;
  if (!machine_apply(op, a.type, a.low, b.low, &value) ||
      (overflow_is_undefined(destination->rule, a.type) &&
       machine_overflows(op, a.type, a.low, b.low)) ||
      !number_contains(destination->allowed, value))
    return number_bottom(a.type);
  return number_constant(a.type, value);
}

static Number apply_to_halves(Operator op, Number a, Number b, const Destination *destination) {
  if (number_is_constant(a) && number_is_constant(b))
    return fold(op, a, b, destination);
  Number allowed = destination->allowed;
  Progression x = progression_of(a);
  Progression y = progression_of(b);
  const Progression minus_one = {.least = 1, .negative = true};
  switch (op) {
  case OP_ADD: return add(x, y, destination);
  case OP_SUB: return add(x, progression_negate(y), destination);
  case OP_MUL: return deliver(progression_multiply(x, y), destination);
  case OP_DIV: return deliver(progression_divide(x, y), destination);
  case OP_REM: return wrap_into(progression_remainder(x, y), allowed);
  case OP_SHL: return wrap_into(progression_multiply(x, progression_powers_of_two(y)), allowed);
  case OP_SHR: return wrap_into(progression_divide_down(x, progression_powers_of_two(y)), allowed);
  case OP_ROTL:
  case OP_ROTR: return rotate(a, b, allowed);
  case OP_AND:
  case OP_OR:
  case OP_XOR: return bitwise(op, a, b, allowed);
  case OP_MIN:
  case OP_MAX: return extreme(op, a, b, allowed);
  case OP_NEG: return deliver(progression_negate(x), destination);
  case OP_NOT: return wrap_into(progression_add(progression_negate(x), minus_one), allowed);
  case OP_ABS: return deliver(x.negative ? progression_negate(x) : x, destination);
  }
  __builtin_unreachable();
}

/* One value stands in for the operand that a unary operator ignores. */
static Number second_operand(Operator op, Number a, Number b) {
  return operator_is_unary(op) ? number_constant(a.type, 0) : b;
}

Number number_apply_into(Operator op, Number a, Number b, const Destination *destination) {
  b = second_operand(op, a, b);
  Halves left = number_halves(a);
  Halves right = number_halves(operator_divides(op) ? number_with_signs(b, SIGN_NONZERO) : b);
  Number result = number_bottom(a.type);
  for (unsigned i = 0; i < left.count; i++)
    for (unsigned j = 0; j < right.count; j++)
      result = number_join(result, apply_to_halves(op, left.items[i], right.items[j], destination));
  return result;
}

bool number_is_shift_count(Number count, IntType type) {
  return !(count.signs & SIGN_NEGATIVE) && count.high < type.width;
}

/* Saves work on the commonest case. It also keeps `unknown + 1` unknown, where leaving out the one
   value that only overflow gives would say nothing of use. */
static bool stays_unknown(Operator op, Number a, Number b) {
  switch (op) {
  case OP_ADD:
  case OP_SUB:
  case OP_XOR:
  case OP_NEG:
  case OP_NOT: return number_is_top(a) || number_is_top(b);
  default: return number_is_top(a) && number_is_top(b);
  }
}

Number number_apply(Operator op, Number a, Number b, OverflowRule rule) {
  b = second_operand(op, a, b);
  if (number_is_bottom(a) || number_is_bottom(b))
    return number_bottom(a.type);
  Destination anything = {number_top(a.type), rule};
  if (stays_unknown(op, a, b) || (operator_shifts(op) && !number_is_shift_count(b, a.type)))
    return anything.allowed;
  Number result = number_is_constant(a) && number_is_constant(b)
                      ? fold(op, a, b, &anything)
                      : number_apply_into(op, a, b, &anything);
  return number_is_bottom(result) ? anything.allowed : result;
}

Number number_convert_into(Number n, Number allowed) {
  Number result = number_bottom(allowed.type);
  Halves halves = number_halves(n);
  for (unsigned i = 0; i < halves.count; i++)
    result = number_join(result, wrap_into(progression_of(halves.items[i]), allowed));
  return result;
}

bool number_fits(Number n, IntType type) {
  if (n.signs & SIGN_NEGATIVE)
    return type.is_signed && machine_wrap(type, n.low) == n.low &&
           machine_wrap(type, n.high) == n.high;
  return n.high <= machine_max(type);
}

Number number_convert(Number n, IntType to) {
  if (number_fits(n, to)) {
    n.type = to;
    return n;
  }
  if (number_is_constant(n))
    return number_constant(to, n.low);
  if (number_is_top(n) && to.width <= n.type.width)
    return number_top(to);
  return number_convert_into(n, number_top(to));
}

Number number_swap_bytes(Number n) {
  if (number_is_bottom(n))
    return n;
  if (number_is_constant(n))
    return number_constant(n.type, machine_swap_bytes(n.type, n.low));
  return number_contains(n, 0) ? number_top(n.type) : number_nonzero(n.type);
}

static Truth truth_of(bool may_hold, bool may_fail) {
  if (!may_hold)
    return TRUTH_NEVER;
  return may_fail ? TRUTH_MAYBE : TRUTH_ALWAYS;
}

static bool may_compare(Comparison comparison, Number a, Number b) {
  switch (comparison) {
  case CMP_EQ: return !number_is_bottom(number_meet(a, b));
  case CMP_NE: return a.low != b.high || a.high != b.low;
  case CMP_LT:
  case CMP_LE: return machine_compare(comparison, a.type, a.low, b.high);
  case CMP_GT:
  case CMP_GE: return machine_compare(comparison, a.type, a.high, b.low);
  }
  __builtin_unreachable();
}

Truth number_compare(Comparison comparison, Number a, Number b) {
  if (number_is_bottom(a) || number_is_bottom(b))
    return TRUTH_NEVER;
  return truth_of(may_compare(comparison, a, b), may_compare(comparison_negate(comparison), a, b));
}

/* Lists the bounds of each half. */
static unsigned corners_of(Number n, Bits corners[4]) {
  Halves halves = number_halves(n);
  unsigned count = 0;
  for (unsigned i = 0; i < halves.count; i++) {
    corners[count++] = halves.items[i].low;
    if (!number_is_constant(halves.items[i]))
      corners[count++] = halves.items[i].high;
  }
  return count;
}

/* Two halves can leave the type at only one end, so their bounds decide for all their members. */
Truth number_overflows(Operator op, Number a, Number b) {
  Bits left[4];
  Bits right[4];
  unsigned left_count = corners_of(a, left);
  unsigned right_count = corners_of(second_operand(op, a, b), right);
  unsigned overflowing = 0;
  for (unsigned i = 0; i < left_count; i++)
    for (unsigned j = 0; j < right_count; j++)
      overflowing += machine_overflows(op, a.type, left[i], right[j]);
  return truth_of(overflowing > 0, overflowing < left_count * right_count);
}

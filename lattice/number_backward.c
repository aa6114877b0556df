/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an outcome says about the operands that gave it. */
#include "lattice/product.h"

static Number at_most(Number n, Bits limit) {
  return number_within(n, (Interval){n.low, limit});
}

static Number at_least(Number n, Bits limit) {
  return number_within(n, (Interval){limit, n.high});
}

static Number below(Number n, Bits limit) {
  return limit == machine_min(n.type) ? number_bottom(n.type) : at_most(n, limit - 1);
}

static Number above(Number n, Bits limit) {
  return limit == machine_max(n.type) ? number_bottom(n.type) : at_least(n, limit + 1);
}

static Number different_from(Number n, Number other) {
  if (!number_is_constant(other) || !number_contains(n, other.low))
    return n;
  return number_meet(n, number_join(below(n, other.low), above(n, other.low)));
}

/* The members of n that stand in the comparison to some member of `other`. */
static Number satisfying(Comparison comparison, Number n, Number other) {
  if (number_is_bottom(other))
    return other;
  switch (comparison) {
  case CMP_EQ: return number_meet(n, other);
  case CMP_NE: return different_from(n, other);
  case CMP_LT: return below(n, other.high);
  case CMP_LE: return at_most(n, other.high);
  case CMP_GT: return above(n, other.low);
  case CMP_GE: return at_least(n, other.low);
  }
  __builtin_unreachable();
}

void number_assume(Comparison comparison, Number *a, Number *b) {
  *a = satisfying(comparison, *a, *b);
  *b = satisfying(comparison_swap(comparison), *b, *a);
}

/* The members of n that are `x op y` for some members of x and y. */
static Number solve(Number n, Operator op, Number x, Number y, OverflowRule rule) {
  return number_apply_into(op, x, y, &(Destination){n, rule});
}

static Number complement(Number n) {
  return number_apply(OP_NOT, n, n, OVERFLOW_WRAPS);
}

/* For operations that take zero to zero. */
static Number nonzero_if_result_is(Number n, Number result) {
  return result.signs & SIGN_ZERO ? n : number_with_signs(n, SIGN_NONZERO);
}

static Number factor(Number n, Number other, Number product, OverflowRule rule) {
  n = nonzero_if_result_is(n, product);
  if ((other.signs & SIGN_ZERO) ||
      (!overflow_is_undefined(rule, n.type) && number_overflows(OP_MUL, n, other) != TRUTH_NEVER))
    return n;
  if (number_is_constant(other))
    product =
        number_with_congruence(product, (Congruence){machine_magnitude(n.type, other.low), 0});
  return solve(n, OP_DIV, product, other, OVERFLOW_UNDEFINED);
}

/* The values whose quotient lies in the half `quotients`: the multiples of the divisor, and what
   truncation toward zero took from them. */
static Interval dividends(Number quotients, Number divisor) {
  IntType type = divisor.type;
  Number multiples = number_apply(OP_MUL, quotients, divisor, OVERFLOW_WRAPS);
  Bits slack = machine_magnitude(type, divisor.low) - 1;
  Interval bounds = number_interval(multiples);
  if (multiples.signs & SIGN_NONPOSITIVE)
    bounds.low = bounds.low - machine_min(type) < slack ? machine_min(type) : bounds.low - slack;
  if (multiples.signs & SIGN_NONNEGATIVE)
    bounds.high = machine_max(type) - bounds.high < slack ? machine_max(type) : bounds.high + slack;
  return bounds;
}

static Number dividend_of_quotient(Number n, Number divisor, Number quotient) {
  if (!number_is_constant(divisor))
    return nonzero_if_result_is(n, quotient);
  Number result = number_bottom(n.type);
  Halves halves = number_halves(quotient);
  for (unsigned i = 0; i < halves.count; i++)
    result = number_join(result, number_within(n, dividends(halves.items[i], divisor)));
  return result;
}

/* A remainder has its dividend's sign, and no greater magnitude. */
static Number dividend_of_remainder(Number n, Number divisor, Number remainder) {
  if (remainder.signs == SIGN_POSITIVE)
    n = at_least(n, remainder.low);
  if (remainder.signs == SIGN_NEGATIVE)
    n = at_most(n, remainder.high);
  Congruence kept = number_congruence(remainder);
  kept.modulus = congruence_gcd(kept.modulus, number_congruence(divisor).modulus);
  kept.modulus = congruence_gcd(kept.modulus, machine_magnitude(n.type, divisor.low));
  return number_with_congruence(nonzero_if_result_is(n, remainder), kept);
}

static Number shifted_left(Number n, Number count, Number result) {
  if (!number_is_constant(count))
    return nonzero_if_result_is(n, result);
  return factor(n, number_constant(n.type, (Bits)1 << count.low), result, OVERFLOW_WRAPS);
}

static Number shifted_right(Number n, Number count, Number result) {
  n = nonzero_if_result_is(n, result);
  if (!number_is_constant(count))
    return n;
  Bits lost = ((Bits)1 << count.low) - 1;
  return number_within(n, (Interval){result.low << count.low, result.high << count.low | lost});
}

/* An operand of AND has the result's ones, and its zeros where the other operand has ones. */
static Number masked(Number n, Number mask, Number result) {
  KnownBits known = number_known_bits(result);
  known.zeros &= number_known_bits(mask).ones;
  n = number_with_bits(nonzero_if_result_is(n, result), known);
  if (result.signs & SIGN_NEGATIVE || number_is_bottom(n))
    return n;
  /* Clearing bits makes no natural number greater. */
  return number_join(number_with_signs(n, SIGN_NEGATIVE), at_least(n, result.low));
}

static Number combined(Number n, Number other, Number result) {
  return complement(masked(complement(n), complement(other), complement(result)));
}

/* An operand of MIN or MAX is the result, or lost to an operand that is. */
static Number contender(Operator op, Number n, Number other, Number result) {
  Number loser = satisfying(op == OP_MIN ? CMP_GE : CMP_LE, n, number_meet(other, result));
  return number_join(number_meet(n, result), loser);
}

static Number first_operand(Operator op, Number a, Number b, Number result, OverflowRule rule) {
  switch (op) {
  case OP_ADD: return solve(a, OP_SUB, result, b, rule);
  case OP_SUB: return solve(a, OP_ADD, result, b, rule);
  case OP_MUL: return factor(a, b, result, rule);
  case OP_DIV: return dividend_of_quotient(a, b, result);
  case OP_REM: return dividend_of_remainder(a, b, result);
  case OP_SHL: return shifted_left(a, b, result);
  case OP_SHR: return shifted_right(a, b, result);
  case OP_ROTL: return solve(a, OP_ROTR, result, b, rule);
  case OP_ROTR: return solve(a, OP_ROTL, result, b, rule);
  case OP_AND: return masked(a, b, result);
  case OP_OR: return combined(a, b, result);
  case OP_MIN:
  case OP_MAX: return contender(op, a, b, result);
  case OP_XOR:
  case OP_NEG:
  case OP_NOT: return solve(a, op, result, b, rule);
  case OP_ABS:
    return number_join(number_meet(number_with_signs(a, SIGN_NONNEGATIVE), result),
                       solve(number_with_signs(a, SIGN_NEGATIVE), OP_NEG, result, b, rule));
  }
  __builtin_unreachable();
}

static Number second_operand(Operator op, Number a, Number b, Number result, OverflowRule rule) {
  if (number_is_bottom(a))
    return number_bottom(b.type);
  if (operator_divides(op) || operator_shifts(op))
    return b;
  return op == OP_SUB ? solve(b, OP_SUB, a, result, rule) : first_operand(op, b, a, result, rule);
}

/* Whether any result may come from a fault, behind which the operands must stay as they are. */
static bool may_hide_fault(Operator op, Number a, Number b, OverflowRule rule) {
  if (operator_shifts(op))
    return !number_is_shift_count(b, a.type);
  if (operator_divides(op) && (b.signs & SIGN_ZERO))
    return true;
  return overflow_is_undefined(rule, a.type) && number_overflows(op, a, b) == TRUTH_ALWAYS;
}

static void refine_operands(Operator op, Number result, Number *a, Number *b, OverflowRule rule) {
  result = solve(result, op, *a, *b, rule);
  /* The meets restore what a join may have weakened in a type of over 64 bits. */
  *a = number_is_bottom(result) ? result : number_meet(*a, first_operand(op, *a, *b, result, rule));
  if (operator_is_unary(op))
    return;
  *b = number_meet(*b, second_operand(op, *a, *b, result, rule));
  if (op == OP_SUB || op == OP_XOR) {
    if (!(result.signs & SIGN_ZERO))
      number_assume(CMP_NE, a, b);
    else if (result.signs == SIGN_ZERO)
      number_assume(CMP_EQ, a, b);
  }
  if (number_is_bottom(*b))
    *a = number_bottom(a->type);
}

void number_assume_result(Operator op, Number result, Number *a, Number *b, OverflowRule rule) {
  if (operator_is_unary(op))
    b = a;
  if (!number_is_top(result) && !may_hide_fault(op, *a, *b, rule))
    refine_operands(op, result, a, b, rule);
}

/* The members of a half whose conversion is in `result`. */
static Number converted_half(Number half, Number result) {
  result = number_convert_into(half, result);
  if (result.type.width >= half.type.width || number_is_bottom(result))
    return number_convert_into(result, half);
  /* Truncation loses nothing if the half fits the narrow width with either signedness. */
  IntType narrow = {result.type.width, half.signs == SIGN_NEGATIVE};
  if (number_fits(half, narrow))
    return number_convert_into(number_convert_into(result, number_convert(half, narrow)), half);
  Congruence low_bits = congruence_wrap(narrow.width, number_congruence(result));
  low_bits.member = machine_wrap(half.type, low_bits.member);
  return number_with_congruence(nonzero_if_result_is(half, result), low_bits);
}

Number number_assume_converted(Number source, Number result) {
  if (number_fits(source, result.type))
    return number_convert(number_meet(number_convert(source, result.type), result), source.type);
  Number kept = number_bottom(source.type);
  Halves halves = number_halves(source);
  for (unsigned i = 0; i < halves.count; i++)
    kept = number_join(kept, converted_half(halves.items[i], result));
  return number_meet(source, kept);
}

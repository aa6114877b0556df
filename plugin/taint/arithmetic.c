/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arithmetic on evidence. With evidence for both operands it is ordinary range arithmetic. With an
   unknown operand, only the results that nearly any value of it allows are kept. */
#include "plugin/taint/value.h"

/* The results of the pairs for which the operation is defined. */
static ValueId defined_results(Store *store, Operator op, OverflowRule rule, ValueId a, ValueId b) {
  if (!a || !b)
    return VALUE_NONE;
  IntType type = number_at(store, a)->type;
  IntType other = number_at(store, b)->type;
  if (operator_shifts(op))
    b = range_meet(store, b, range_between(store, other, 0, type.width - 1));
  else if (operator_divides(op))
    b = value_assume(store, CMP_NE, b, range_constant(store, other, 0));
  bool may_overflow = (op <= OP_REM || op == OP_NEG || op == OP_ABS) && type.is_signed &&
                      rule == OVERFLOW_UNDEFINED;
  if (!b || (may_overflow && value_overflows(store, op, a, b) == TRUTH_ALWAYS))
    return VALUE_NONE;
  return value_apply(store, op, a, b, rule);
}

static ValueId zero_of(Store *store, ValueId range) {
  return range_meet(store, range, range_constant(store, number_at(store, range)->type, 0));
}

static ValueId greatest_of(Store *store, ValueId range) {
  const Number *number = number_at(store, range);
  return number_max(*number) > 1 ? range_constant(store, number->type, number->high) : VALUE_NONE;
}

/* `first` says that the chosen operand is the left one. */
static ValueId with_unknown(Store *store, Operator op, TaintValue chosen, TaintValue unknown,
                            bool first) {
  ValueId range = chosen.input.range;
  bool is_any = number_is_top(*number_at(store, range));
  switch (op) {
  case OP_ADD: return is_any ? range : greatest_of(store, range);
  case OP_SUB: return is_any ? range : VALUE_NONE;
  case OP_MUL: return range;
  case OP_AND: return zero_of(store, range);
  case OP_DIV:
  case OP_REM:
  case OP_SHR:
  case OP_SHL: return first ? zero_of(store, range) : VALUE_NONE;
  case OP_MIN: return range_meet(store, range, taint_passing(store, CMP_LE, chosen, unknown));
  case OP_MAX: return greatest_of(store, range);
  default: return VALUE_NONE;
  }
}

static bool moves_bits(Operator op) {
  return op == OP_OR || op == OP_XOR || op == OP_AND || operator_shifts(op);
}

/* Bit readers keep input in an accumulator at a position that no range follows, then cut it out. */
static bool picks_bits(const Store *store, Operator op, TaintValue bits, TaintValue other) {
  if (!(bits.flags & TAINT_BITS) || !range_is_constant(store, other.all))
    return false;
  return op == OP_AND || op == OP_REM ||
         (op == OP_SHR && !number_at(store, bits.all)->type.is_signed);
}

static bool keeps_bits(const Store *store, Operator op, TaintValue a, TaintValue b) {
  if (operator_shifts(op))
    return a.flags & TAINT_BITS ||
           (a.input_source > INPUT_OUTSIDE && !range_is_constant(store, b.all));
  if ((a.flags | b.flags) & TAINT_BITS)
    return moves_bits(op) || op == OP_ADD;
  bool strong = a.input_source > INPUT_OUTSIDE || b.input_source > INPUT_OUTSIDE;
  return op == OP_OR && strong && (!taint_witnessed(store, a) || !taint_witnessed(store, b));
}

static ValueId chosen_results(Store *store, Operator op, OverflowRule rule, TaintValue a,
                              TaintValue b, bool dependent) {
  ValueId left = taint_witnessed(store, a);
  ValueId right = taint_witnessed(store, b);
  bool varies = !operator_is_unary(op) && !range_is_constant(store, a.all) &&
                !range_is_constant(store, b.all);
  if (!taint_is_chosen(a) && !taint_is_chosen(b))
    return VALUE_NONE;
  /* Operands that are tied to each other need not reach their extremes together. */
  bool tied = dependent ? op != OP_MUL && op != OP_OR : (a.flags | b.flags) & TAINT_RELATED;
  if (varies && tied)
    return op == OP_MUL ? zero_of(store, taint_is_chosen(a) ? left : right) : VALUE_NONE;
  /* Input that can make the count too large is one fault, whatever else the result may break. */
  if (op == OP_SHL && taint_is_chosen(b) &&
      number_max(*number_at(store, right)) >= number_at(store, a.all)->type.width)
    return VALUE_NONE;
  if (left && right)
    return defined_results(store, op, rule, left, right);
  if (taint_is_chosen(a))
    return with_unknown(store, op, a, b, true);
  return with_unknown(store, op, b, a, false);
}

static void apply_to_own(Store *store, Operator op, OverflowRule rule, TaintValue a, TaintValue b,
                         TaintValue *result) {
  const TaintValue *from = a.own.range && !range_is_constant(store, a.all) ? &a : &b;
  ValueId range = VALUE_NONE;
  if (!from->own.range || range_is_constant(store, from->all))
    return;
  if (operator_is_unary(op))
    range = defined_results(store, op, rule, a.own.range, a.own.range);
  else if (range_is_constant(store, b.all))
    range = defined_results(store, op, rule, a.own.range, b.all);
  else if (range_is_constant(store, a.all))
    range = defined_results(store, op, rule, a.all, b.own.range);
  else if (op == OP_MUL)
    range = zero_of(store, from->own.range);
  /* A belief is about the tested value, and says little of its bits or its quotient. But a minimum
     that is more than one was set for the sake of what is computed from it. */
  bool is_minimum = (op == OP_DIV || op == OP_SHR) && from == &a &&
                    number_min(*number_at(store, a.own.range)) > 1 &&
                    number_at(store, a.own.range)->low == number_at(store, a.all)->low;
  if (from->own_source == OWN_BELIEF && op > OP_MUL && op != OP_NEG && op != OP_SHL && !is_minimum)
    range = VALUE_NONE;
  range = range_meet(store, range, result->all);
  if (range) {
    result->own = (Evidence){range, from->own.trace};
    result->own_source = from->own_source;
    result->flags |= from->flags & TAINT_COUNTED;
  }
}

static const TaintValue *main_source(const TaintValue *a, const TaintValue *b) {
  if (taint_is_chosen(*a) != taint_is_chosen(*b))
    return taint_is_chosen(*a) ? a : b;
  return b->input_source > a->input_source ? b : a;
}

TaintValue taint_apply(Store *store, Operator op, OverflowRule rule, TaintValue a, TaintValue b,
                       bool dependent) {
  TaintValue result = {.all = value_apply(store, op, a.all, b.all, rule)};
  if (a.own.range || b.own.range)
    apply_to_own(store, op, rule, a, b, &result);
  if (!a.input_source && !b.input_source)
    return result;
  /* An argument is evidence of a zero and no more, so it cannot stand in for a bound. */
  if (a.input_source == INPUT_OUTSIDE && b.input_source > INPUT_OUTSIDE)
    a = taint_with_input(a, VALUE_NONE, INPUT_NONE, 0);
  if (b.input_source == INPUT_OUTSIDE && a.input_source > INPUT_OUTSIDE)
    b = taint_with_input(b, VALUE_NONE, INPUT_NONE, 0);
  const TaintValue *from = main_source(&a, &b);
  ValueId range = result.all;
  if (!picks_bits(store, op, a, b)) {
    range = range_meet(store, chosen_results(store, op, rule, a, b, dependent), result.all);
    result.flags |= keeps_bits(store, op, a, b) ? TAINT_BITS : 0;
    result.flags |= from->flags & (TAINT_COUNTED | (moves_bits(op) ? 0 : TAINT_RELATED));
  }
  return taint_with_input(result, range, from->input_source, from->input.trace);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <string.h>

#include "plugin/solve/value/pointer.h"

void values_init(Store *store) {
  cache_init(&store->cache);
  Value blank;
  memset(&blank, 0, sizeof blank);
  intern(&store->values, &blank, sizeof blank); /* VALUE_NONE */
  blank.pointer.flags = POINTER_FOREIGN;
  intern(&store->values, &blank, sizeof blank); /* VALUE_ANY */
  store->zero_bit = value_of_exact_number(store, number_constant((IntType){1, false}, 0));
  store->zero_offset = offset_constant(store, 0);
  store->any_offset = value_of_exact_number(store, number_top(store->offset_type));
  store->any_pointer = pointer_foreign(store, POINTER_NULL, store->any_offset);
  store->null_pointer =
      value_of_pointer(store, (Pointer){.flags = POINTER_NULL | POINTER_WRITTEN_NULL});
}

ValueId value_of_exact_number(Store *store, Number number) {
  if (number_is_bottom(number))
    return VALUE_NONE;
  Value value;
  memset(&value, 0, sizeof value); /* padding is part of the key */
  value.kind = TYPE_INTEGER;
  value.number.low = number.low;
  value.number.high = number.high;
  value.number.modulus = number.modulus;
  value.number.residue = number.residue;
  value.number.type = number.type;
  value.number.signs = number.signs;
  return intern(&store->values, &value, sizeof value);
}

ValueId value_of_number(Store *store, Number number) {
  if (store->projection != KEEP_ALL)
    number = number_project(store->projection, number);
  return value_of_exact_number(store, number);
}

ValueId value_top(Store *store, Type type) {
  if (type.kind != TYPE_INTEGER)
    return type.kind == TYPE_POINTER ? store->any_pointer : VALUE_ANY;
  ValueId *top = &store->tops[type.integer.is_signed][type.integer.width];
  if (!*top)
    *top = value_of_exact_number(store, number_top(type.integer));
  return *top;
}

ValueId value_of_operand(Store *store, FunctionId function, const Variable *variable) {
  if (variable->type.kind == TYPE_POINTER)
    return pointer_of_operand(store, function, variable);
  if (variable->type.kind == TYPE_INTEGER && variable->kind == VARIABLE_CONSTANT &&
      !(variable->is_real && store->effects->trust == TRUST_NOTHING))
    return value_of_number(store, number_constant(variable->type.integer, variable->value));
  return value_top(store, variable->type);
}

static bool same_number_type(const Store *store, ValueId a, ValueId b) {
  return value_is_number(store, a) && value_is_number(store, b) &&
         int_type_equal(number_at(store, a)->type, number_at(store, b)->type);
}

ValueId value_join(Store *store, ValueId a, ValueId b) {
  if (a == b || b == VALUE_NONE)
    return a;
  if (a == VALUE_NONE)
    return b;
  if (value_is_pointer(store, a) && value_is_pointer(store, b))
    return pointer_join(store, a, b);
  if (!same_number_type(store, a, b)) {
    value_lose(store, a);
    value_lose(store, b);
    return VALUE_ANY;
  }
  CacheLine *line = cache_line(store, CACHED_JOIN, a, b);
  if (line->result == NO_ID)
    line->result = value_of_number(store, number_join(*number_at(store, a), *number_at(store, b)));
  return line->result;
}

ValueId value_widen(Store *store, ValueId old, ValueId next, Thresholds thresholds) {
  next = value_join(store, old, next);
  if (next == old || old == VALUE_NONE || next == VALUE_ANY)
    return next;
  if (value_is_pointer(store, next))
    return pointer_widen(store, old, next, thresholds);
  if (store->projection != KEEP_ALL && store->projection != KEEP_INTERVAL)
    return next; /* the other domains have no long chains */
  return value_of_number(store,
                         number_widen(*number_at(store, old), *number_at(store, next), thresholds));
}

ValueId value_meet(Store *store, ValueId a, ValueId b) {
  if (a == b || a == VALUE_NONE || b == VALUE_NONE)
    return b == VALUE_NONE ? b : a;
  if (value_is_pointer(store, a) && value_is_pointer(store, b))
    return pointer_meet(store, a, b);
  return same_number_type(store, a, b) ? value_assume(store, CMP_EQ, a, b) : a;
}

ValueId value_apply(Store *store, Operator op, ValueId a, ValueId b, OverflowRule rule) {
  /* "Anything" for a zero divisor would be more than a divisor that only may be zero gives, and a
     larger k could then lose precision. Zero is among what that gives. */
  if (store->projection != KEEP_ALL && operator_divides(op) &&
      number_is_constant(*number_at(store, b)) && number_at(store, b)->low == 0)
    return b;
  CacheLine *line = cache_line(store, CACHED_APPLY | op << 1 | rule, a, b);
  if (line->result == NO_ID)
    line->result =
        value_of_number(store, number_apply(op, *number_at(store, a), *number_at(store, b), rule));
  return line->result;
}

ValueId value_convert(Store *store, ValueId value, Type to) {
  if (value_is_pointer(store, value))
    return to.kind == TYPE_POINTER ? value : pointer_to_integer(store, value, to);
  if (!value_is_number(store, value) || to.kind == TYPE_OTHER)
    return value == VALUE_NONE ? value : value_top(store, to);
  const Number *number = number_at(store, value);
  if (to.kind == TYPE_POINTER)
    return pointer_from_integer(store, number_convert(*number, to.integer));
  CacheLine *line =
      cache_line(store, CACHED_CONVERT | to.integer.width, value, to.integer.is_signed);
  if (line->result == NO_ID)
    line->result = value_of_number(store, number_convert(*number, to.integer));
  return line->result;
}

ValueId value_assume(Store *store, Comparison comparison, ValueId a, ValueId b) {
  CacheLine *line = cache_line(store, CACHED_ASSUME | comparison, a, b);
  if (line->result != NO_ID)
    return line->result;
  if (value_is_pointer(store, a) && value_is_pointer(store, b))
    return line->result = pointer_assume(store, comparison, a, b);
  if (!same_number_type(store, a, b))
    return line->result = a;
  Number left = *number_at(store, a);
  Number right = *number_at(store, b);
  number_assume(comparison, &left, &right);
  return line->result = number_is_bottom(right) ? VALUE_NONE : value_of_number(store, left);
}

ValueId value_assume_converted(Store *store, ValueId source, ValueId result) {
  CacheLine *line = cache_line(store, CACHED_SOURCE, source, result);
  if (line->result == NO_ID)
    line->result = value_of_number(
        store, number_assume_converted(*number_at(store, source), *number_at(store, result)));
  return line->result;
}

ValueId value_assume_result(Store *store, Operator op, OverflowRule rule, const ValueId operands[2],
                            ValueId result, int which) {
  CacheLine *line =
      cache_line_of_three(store, CACHED_OPERAND | op << 2 | rule << 1 | (unsigned)which,
                          operands[0], operands[1], result);
  if (line->result == NO_ID) {
    Number numbers[] = {*number_at(store, operands[0]), *number_at(store, operands[1])};
    number_assume_result(op, *number_at(store, result), &numbers[0], &numbers[1], rule);
    line->result = value_of_number(store, numbers[which]);
  }
  return line->result;
}

Truth value_compare(Store *store, Comparison comparison, ValueId a, ValueId b) {
  if (value_assume(store, comparison, a, b) == VALUE_NONE)
    return TRUTH_NEVER;
  return value_assume(store, comparison_negate(comparison), a, b) == VALUE_NONE ? TRUTH_ALWAYS
                                                                                : TRUTH_MAYBE;
}

Truth value_overflows(Store *store, Operator op, ValueId a, ValueId b) {
  CacheLine *line = cache_line(store, CACHED_OVERFLOWS | op, a, b);
  if (line->result == NO_ID)
    line->result = number_overflows(op, *number_at(store, a), *number_at(store, b));
  return (Truth)line->result;
}

ValueId value_of_truth(Store *store, Truth truth, IntType type) {
  CacheLine *line = cache_line(store, CACHED_TRUTH | truth, type.width, type.is_signed);
  if (line->result != NO_ID)
    return line->result;
  Number no = number_constant(type, 0);
  Number yes = number_constant(type, 1);
  if (truth == TRUTH_MAYBE)
    return line->result = value_of_number(store, number_join(no, yes));
  return line->result = value_of_number(store, truth == TRUTH_ALWAYS ? yes : no);
}

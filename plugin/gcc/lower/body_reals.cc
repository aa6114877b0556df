/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A float or a double becomes its key (see lattice/real.h), and each operation on it a DO_OPAQUE
   that names a RealOperator. Memory keeps the target's own bits, so copies and unions stay right.
 */
#include "plugin/gcc/lower/body.h"

namespace ipa {
namespace {

RealOperator operator_for(tree_code code, const_tree result, const_tree a) {
  if (code == FLOAT_EXPR)
    return is_real(result) && type_of(a).kind == TYPE_INTEGER ? REAL_FROM_INTEGER : REAL_NONE;
  if (code == FIX_TRUNC_EXPR)
    return is_real(a) && type_of(result).kind == TYPE_INTEGER ? REAL_TO_INTEGER : REAL_NONE;
  if (!is_real(result) || !is_real(a))
    return REAL_NONE;
  switch (code) {
  case PLUS_EXPR: return REAL_ADD;
  case MINUS_EXPR: return REAL_SUB;
  case MULT_EXPR: return REAL_MUL;
  case RDIV_EXPR: return REAL_DIV;
  case MIN_EXPR: return REAL_MIN;
  case MAX_EXPR: return REAL_MAX;
  case NEGATE_EXPR: return REAL_NEG;
  case ABS_EXPR: return REAL_ABS;
      CASE_CONVERT:
  case PAREN_EXPR: return REAL_CONVERT;
  default: return REAL_NONE;
  }
}

} // namespace

VariableId Body::real_constant(tree constant) {
  if (const VariableId *known = shared_.get(constant))
    return *known;
  unsigned precision = real_precision(TREE_TYPE(constant));
  Number bits = number_constant(integer_type(precision, true).integer, real_bits(constant));
  Number key = real_apply({REAL_FROM_BITS, precision == 32, type_of(constant).integer}, bits, bits);
  VariableId id = fresh_like(constant);
  if (number_is_constant(key)) {
    function_.variables.items[id].kind = VARIABLE_CONSTANT;
    function_.variables.items[id].value = key.low;
  }
  shared_.put(constant, id);
  return id;
}

VariableId Body::emit_real(RealOperator op, unsigned precision, VariableId result, VariableId a,
                           VariableId b) {
  Instruction &instruction = emit(DO_OPAQUE, result, a, b);
  instruction.op = op;
  instruction.size = precision;
  return result;
}

/* These two return false, having emitted nothing, for what they do not model. */

bool Body::lower_real_operation(VariableId result, gassign *statement) {
  tree target = gimple_assign_lhs(statement);
  tree a = gimple_assign_rhs1(statement);
  tree b = gimple_assign_rhs2(statement);
  RealOperator op = operator_for(gimple_assign_rhs_code(statement), target, a);
  if (op == REAL_NONE)
    return false;
  VariableId left = value(a);
  emit_real(op, real_precision(TREE_TYPE(is_real(target) ? target : a)), result, left,
            b ? value(b) : NO_ID);
  return true;
}

bool Body::emit_real_comparison(VariableId result, tree_code code, tree a, tree b) {
  Comparison comparison = CMP_EQ;
  if (!is_real(a) || !is_real(b) || !find_comparison(code, &comparison))
    return false;
  VariableId left = value(a);
  emit_real(static_cast<RealOperator>(REAL_EQ + int{comparison}), real_precision(TREE_TYPE(a)),
            result, left, value(b));
  return true;
}

void Body::load_real(VariableId result, Place place) {
  unsigned precision = place.precision;
  place.precision = 0;
  if (!function_.variables.items[result].name)
    function_.variables.items[result].name = place.name;
  VariableId bits = fresh(integer_type(precision, true));
  function_.variables.items[bits].name = function_.variables.items[result].name;
  load(bits, place);
  emit_real(REAL_FROM_BITS, precision, result, bits);
}

void Body::store_real(Place place, VariableId stored) {
  unsigned precision = place.precision;
  place.precision = 0;
  store(place, emit_real(REAL_TO_BITS, precision, fresh(integer_type(precision, true)), stored));
}

} // namespace ipa

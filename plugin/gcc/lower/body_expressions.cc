/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/lower/shifts.h"

namespace ipa {
namespace {

const uint8_t CHECKED_ARITHMETIC = INSTRUCTION_WRAPS | INSTRUCTION_NO_OVERFLOW_CHECK;

bool find_operator(tree_code code, bool is_signed, Operator *op) {
  switch (code) {
  case PLUS_EXPR: *op = OP_ADD; return true;
  case MINUS_EXPR: *op = OP_SUB; return true;
  case MULT_EXPR: *op = OP_MUL; return true;
  case TRUNC_DIV_EXPR:
  case EXACT_DIV_EXPR: *op = OP_DIV; return true;
  case TRUNC_MOD_EXPR: *op = OP_REM; return true;
  case FLOOR_DIV_EXPR: *op = OP_DIV; return !is_signed;
  case FLOOR_MOD_EXPR: *op = OP_REM; return !is_signed;
  case LSHIFT_EXPR: *op = OP_SHL; return true;
  case RSHIFT_EXPR: *op = OP_SHR; return true;
  case LROTATE_EXPR: *op = OP_ROTL; return true;
  case RROTATE_EXPR: *op = OP_ROTR; return true;
  case BIT_AND_EXPR: *op = OP_AND; return true;
  case BIT_IOR_EXPR: *op = OP_OR; return true;
  case BIT_XOR_EXPR: *op = OP_XOR; return true;
  case MIN_EXPR: *op = OP_MIN; return true;
  case MAX_EXPR: *op = OP_MAX; return true;
  case NEGATE_EXPR: *op = OP_NEG; return true;
  case BIT_NOT_EXPR: *op = OP_NOT; return true;
  case ABS_EXPR: *op = OP_ABS; return true;
  default: return false;
  }
}

/* The call of `__builtin_add_overflow` or its kin that made this pair, or null. */
gcall *overflow_call(tree pair, Operator *op) {
  gimple *definition = TREE_CODE(pair) == SSA_NAME ? SSA_NAME_DEF_STMT(pair) : nullptr;
  if (!definition || !is_gimple_call(definition) || !gimple_call_internal_p(definition))
    return nullptr;
  switch (gimple_call_internal_fn(definition)) {
  case IFN_ADD_OVERFLOW: *op = OP_ADD; break;
  case IFN_SUB_OVERFLOW: *op = OP_SUB; break;
  case IFN_MUL_OVERFLOW: *op = OP_MUL; break;
  default: return nullptr;
  }
  return as_a<gcall *>(definition);
}

/* Whether converting the operand to the type keeps its value. */
bool fits(const_tree operand, const_tree type) {
  if (TREE_CODE(operand) == INTEGER_CST)
    return int_fits_type_p(operand, type);
  IntType from = type_of(operand).integer;
  IntType to = type_from(type).integer;
  if (from.is_signed == to.is_signed)
    return from.width <= to.width;
  return to.is_signed && from.width < to.width;
}

Type truth_type() {
  return integer_type(1, false);
}

/* True is -1 in a signed type of one bit. */
bool can_hold_one(Type type) {
  return type.kind == TYPE_INTEGER && type.integer.width > type.integer.is_signed;
}

} // namespace

bool find_comparison(tree_code code, Comparison *comparison) {
  switch (code) {
  case EQ_EXPR: *comparison = CMP_EQ; return true;
  case NE_EXPR: *comparison = CMP_NE; return true;
  case LT_EXPR: *comparison = CMP_LT; return true;
  case LE_EXPR: *comparison = CMP_LE; return true;
  case GT_EXPR: *comparison = CMP_GT; return true;
  case GE_EXPR: *comparison = CMP_GE; return true;
  default: return false;
  }
}

void Body::lower_assignment(gassign *statement) {
  tree target = gimple_assign_lhs(statement);
  if (TREE_CODE(target) != SSA_NAME && gimple_assign_single_p(statement)) {
    assign(place(target), gimple_assign_rhs1(statement));
    return;
  }
  VariableId result = TREE_CODE(target) == SSA_NAME ? ssa_variable(target) : fresh_like(target);
  if (gimple_assign_single_p(statement)) {
    /* An asm may leave its output in a variable that is tied to a register. */
    tree source = gimple_assign_rhs1(statement);
    if (!(VAR_P(source) && DECL_HARD_REGISTER(source) && lower_macro_input(result, statement)))
      lower_single(result, source);
  } else if (!lower_operation(result, statement)) {
    Operands escaping;
    for (unsigned i = 1; i < gimple_num_ops(statement); i++)
      list_pointers(gimple_op(statement, i), escaping);
    emit_listing(DO_OPAQUE, result, escaping);
  }
  if (TREE_CODE(target) != SSA_NAME)
    store(place(target), result);
}

void Body::lower_single(VariableId result, tree source) {
  Type type = type_of_variable(result);
  tree_code code = TREE_CODE(source);
  if (is_in_memory(source) && code == BIT_FIELD_REF)
    load_merged(result, place(source));
  else if (is_in_memory(source))
    load(result, place(source));
  else if (code == ADDR_EXPR && type.kind == TYPE_POINTER)
    address(TREE_OPERAND(source, 0), result);
  else if (code == SSA_NAME || code == INTEGER_CST || code == REAL_CST)
    emit_copy(result, value(source));
  else if (code == VIEW_CONVERT_EXPR && is_scalar(type) && !is_real(source) &&
           !is_real(TREE_OPERAND(source, 0)) &&
           type_of(TREE_OPERAND(source, 0)).integer.width == type.integer.width)
    emit_copy(result, value(TREE_OPERAND(source, 0)));
  else if (!((code == REALPART_EXPR || code == IMAGPART_EXPR) &&
             lower_overflow_part(result, source)))
    emit_unknown(result, source);
}

/* These return false, having emitted nothing, for what they do not model. */

bool Body::lower_operation(VariableId result, gassign *statement) {
  Type type = type_of_variable(result);
  tree_code code = gimple_assign_rhs_code(statement);
  tree a = gimple_assign_rhs1(statement);
  tree b = gimple_assign_rhs2(statement);
  if (!is_scalar(type))
    return false;
  if (TREE_CODE_CLASS(code) == tcc_comparison)
    return can_hold_one(type) && emit_comparison(DO_COMPARE, result, code, a, b);
  if (code != COND_EXPR && (is_real(gimple_assign_lhs(statement)) || is_real(a)))
    return lower_real_operation(result, statement);
  switch (code) {
  CASE_CONVERT:
  case PAREN_EXPR: emit_copy(result, value(a)); return true;
  case POINTER_PLUS_EXPR: emit_offset(result, a, b); return true;
  case COND_EXPR: emit_select(result, statement); return true;
  case POINTER_DIFF_EXPR: {
    VariableId left = value_as(a, pointer_type());
    emit(DO_DISTANCE, result, left, value_as(b, pointer_type()));
    return true;
  }
  default: return type.kind == TYPE_INTEGER && lower_arithmetic(result, statement);
  }
}

bool Body::lower_arithmetic(VariableId result, gassign *statement) {
  tree_code code = gimple_assign_rhs_code(statement);
  tree a = gimple_assign_rhs1(statement);
  tree b = gimple_assign_rhs2(statement);
  if (type_of(a).kind != TYPE_INTEGER || (b && type_of(b).kind != TYPE_INTEGER))
    return false;
  if (code == ABSU_EXPR) {
    VariableId magnitude = fresh(type_of(a));
    emit_arithmetic(magnitude, OP_ABS, a, NULL_TREE, CHECKED_ARITHMETIC);
    emit_copy(result, magnitude);
    return true;
  }
  Operator op = OP_ADD;
  if (!find_operator(code, type_of(a).integer.is_signed, &op))
    return false;
  /* An exact division scales the difference of two pointers. */
  uint8_t flags = arithmetic_flags_ | (code == EXACT_DIV_EXPR ? INSTRUCTION_UNCHECKED : 0);
  /* With -fwrapv, GCC does in a narrow type what the source does in int and then converts. */
  if (flags & INSTRUCTION_WRAPS && type_of(a).integer.is_signed &&
      type_of(a).integer.width < TYPE_PRECISION(integer_type_node))
    flags |= INSTRUCTION_NO_OVERFLOW_CHECK;
  if (op == OP_SHL && type_of(a).integer.is_signed)
    flags |= signed_shift_flags(unit_, statement, origin_.decl);
  emit_arithmetic(result, op, a, b, flags);
  return true;
}

bool Body::lower_overflow_part(VariableId result, tree part) {
  Operator op = OP_ADD;
  gcall *call = overflow_call(TREE_OPERAND(part, 0), &op);
  Type type = type_of(part);
  if (!call || !can_hold_one(type))
    return false;
  tree a = gimple_call_arg(call, 0);
  tree b = gimple_call_arg(call, 1);
  if (!is_scalar(type_of(a)) || !is_scalar(type_of(b)))
    return false;
  if (TREE_CODE(part) == REALPART_EXPR) {
    emit_arithmetic(result, op, a, b, CHECKED_ARITHMETIC | INSTRUCTION_UNCHECKED);
  } else if (fits(a, TREE_TYPE(part)) && fits(b, TREE_TYPE(part))) {
    VariableId left = value_as(a, type);
    emit(DO_OVERFLOWS, result, left, value_as(b, type)).op = op;
  } else {
    VariableId overflowed = fresh(truth_type());
    emit(DO_OPAQUE, overflowed);
    emit_copy(result, overflowed);
  }
  return true;
}

void Body::emit_arithmetic(VariableId result, Operator op, tree a, tree b, uint8_t flags) {
  Type type = type_of_variable(result);
  VariableId left = value_as(a, type);
  VariableId right = b ? value_as(b, operator_shifts(op) ? type_of(b) : type) : NO_ID;
  Instruction &instruction = emit(DO_ARITHMETIC, result, left, right);
  instruction.op = op;
  instruction.flags = flags;
}

void Body::emit_offset(VariableId result, tree pointer, tree offset) {
  VariableId base = value_as(pointer, pointer_type());
  int64_t bytes = cst_and_fits_in_hwi(offset) ? int_cst_value(offset) : HUGE_EXTENT;
  if (bytes < HUGE_EXTENT && bytes > -HUGE_EXTENT)
    emit(DO_OFFSET, result, base).offset = bytes;
  else
    emit(DO_OFFSET, result, base, value(offset)).size = 1;
}

void Body::emit_select(VariableId result, gassign *statement) {
  tree test = gimple_assign_rhs1(statement);
  VariableId condition = NO_ID;
  if (COMPARISON_CLASS_P(test)) {
    condition = fresh(truth_type());
    if (!emit_comparison(DO_COMPARE, condition, TREE_CODE(test), TREE_OPERAND(test, 0),
                         TREE_OPERAND(test, 1)))
      emit(DO_OPAQUE, condition);
  } else {
    condition = value(test);
  }
  Type type = type_of_variable(result);
  VariableId if_true = value_as(gimple_assign_rhs2(statement), type);
  VariableId if_false = value_as(gimple_assign_rhs3(statement), type);
  emit(DO_SELECT, result, if_true, if_false).c = condition;
}

bool Body::emit_comparison(Opcode opcode, VariableId result, tree_code code, tree a, tree b) {
  Comparison comparison = CMP_EQ;
  Type type = type_of(a);
  if (is_real(a))
    return opcode == DO_COMPARE && emit_real_comparison(result, code, a, b);
  if (!is_scalar(type) || !find_comparison(code, &comparison))
    return false;
  VariableId left = value_as(a, type);
  emit(opcode, result, left, value_as(b, type)).op = comparison;
  return true;
}

} // namespace ipa

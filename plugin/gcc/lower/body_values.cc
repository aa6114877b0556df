/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/lower/names.h"

namespace ipa {

VariableId Body::add_variable(const Variable &variable) {
  VECTOR_PUSH(function_.variables, variable);
  return function_.variables.count - 1;
}

/* Unknown, until an instruction defines it. */
VariableId Body::fresh(Type type) {
  Variable variable = {};
  variable.type = type;
  return add_variable(variable);
}

VariableId Body::fresh_like(const_tree value) {
  VariableId id = fresh(type_of(value));
  function_.variables.items[id].is_real = is_real(value);
  return id;
}

VariableId Body::constant(Type type, Bits value) {
  Variable variable = {};
  variable.kind = VARIABLE_CONSTANT;
  variable.type = type;
  variable.value = machine_wrap(type.integer, value);
  return add_variable(variable);
}

VariableId Body::ssa_variable(tree name) {
  VariableId &id = origin_.variables[SSA_NAME_VERSION(name)];
  if (id != NO_ID)
    return id;
  id = fresh_like(name);
  const char *text = SSA_NAME_VAR(name) ? source_name(SSA_NAME_VAR(name)) : nullptr;
  if (text)
    function_.variables.items[id].name = unit_.intern(text);
  return id;
}

VariableId Body::value(tree operand) {
  if (TREE_CODE(operand) == SSA_NAME)
    return ssa_variable(operand);
  Type type = type_of(operand);
  if (TREE_CODE(operand) == INTEGER_CST && is_scalar(type)) {
    bool known = false;
    VariableId &id = shared_.get_or_insert(operand, &known);
    if (!known)
      id = constant(type, bits_of(operand, type));
    return id;
  }
  if (TREE_CODE(operand) == REAL_CST && is_real(operand))
    return real_constant(operand);
  if (TREE_CODE(operand) == ADDR_EXPR)
    return address(TREE_OPERAND(operand, 0));
  VariableId result = fresh_like(operand);
  if (is_in_memory(operand))
    load(result, place(operand));
  else if (!CONSTANT_CLASS_P(operand))
    emit_unknown(result, operand);
  return result;
}

VariableId Body::value_as(tree operand, Type type) {
  return converted(value(operand), type);
}

VariableId Body::converted(VariableId variable, Type type) {
  const Variable source = function_.variables.items[variable];
  if (type_equal(source.type, type))
    return variable;
  if (source.kind == VARIABLE_CONSTANT && is_scalar(type))
    return constant(type, source.value);
  VariableId result = fresh(type);
  emit_copy(result, variable);
  return result;
}

Type Body::type_of_variable(VariableId variable) const {
  return function_.variables.items[variable].type;
}

StringId Body::name_of(tree expression) {
  Namer namer(expression);
  return *namer.text() ? unit_.intern(namer.text()) : 0;
}

/* A statement without a location takes that of the one before. */
void Body::move_to(location_t location) {
  if (PositionId position = unit_.position(location))
    position_ = position;
}

/* The reference holds until the next instruction is emitted. */
Instruction &Body::emit(Opcode opcode, VariableId result, VariableId a, VariableId b) {
  if (result != NO_ID) {
    function_.variables.items[result].kind = VARIABLE_RESULT;
    function_.variables.items[result].ref = function_.instructions.count;
  }
  Instruction instruction = instruction_blank(opcode, position_);
  instruction.result = result;
  instruction.a = a;
  instruction.b = b;
  VECTOR_PUSH(function_.instructions, instruction);
  return VECTOR_LAST(function_.instructions);
}

Instruction &Body::emit_listing(Opcode opcode, VariableId result, const Operands &list) {
  Instruction &instruction = emit(opcode, result);
  instruction.list = function_.operands.count;
  instruction.list_count = list.length();
  for (VariableId operand : list)
    VECTOR_PUSH(function_.operands, operand);
  return instruction;
}

void Body::emit_copy(VariableId result, VariableId source) {
  Type from = type_of_variable(source);
  if (is_scalar(from) && is_scalar(type_of_variable(result))) {
    emit(DO_CONVERT, result, source);
    return;
  }
  Operands escaping;
  if (from.kind == TYPE_POINTER)
    escaping.safe_push(source);
  emit_listing(DO_OPAQUE, result, escaping);
}

void Body::emit_unknown(VariableId result, tree operand) {
  Operands escaping;
  list_pointers(operand, escaping);
  emit_listing(DO_OPAQUE, result, escaping);
}

/* Lists the pointers in an operand, and the address of any memory that it names. */
void Body::list_pointers(tree operand, Operands &list) {
  if (!operand)
    return;
  if (is_in_memory(operand)) {
    list.safe_push(locate(operand, false).base);
  } else if (TREE_CODE(operand) == SSA_NAME || TREE_CODE(operand) == ADDR_EXPR) {
    if (TREE_CODE(operand) == ADDR_EXPR || type_of(operand).kind == TYPE_POINTER)
      list.safe_push(value(operand));
  } else if (TREE_CODE(operand) == TREE_LIST) {
    list_pointers(TREE_VALUE(operand), list);
  } else if (TREE_CODE(operand) == CONSTRUCTOR) {
    for (unsigned i = 0; i < CONSTRUCTOR_NELTS(operand); i++)
      list_pointers(CONSTRUCTOR_ELT(operand, i)->value, list);
  } else if (EXPR_P(operand)) {
    for (int i = 0; i < TREE_OPERAND_LENGTH(operand); i++)
      list_pointers(TREE_OPERAND(operand, i), list);
  }
}

} // namespace ipa

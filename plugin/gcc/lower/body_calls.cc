/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/lower/inputs.h"
#include "plugin/gcc/lower/symbols.h"

namespace ipa {
namespace {

/* The scalar type that stands for a transparent union in a call, or null. */
tree transparent_member(const_tree type) {
  if (!RECORD_OR_UNION_TYPE_P(type) || !TYPE_TRANSPARENT_AGGR(type) || !first_field(type))
    return NULL_TREE;
  tree member = TREE_TYPE(first_field(type));
  return AGGREGATE_TYPE_P(member) ? NULL_TREE : member;
}

bool is_passed_as_address(const_tree type) {
  return AGGREGATE_TYPE_P(type) && !transparent_member(type);
}

cgraph_node *defined_callee(const gcall *call) {
  cgraph_node *node =
      gimple_call_fndecl(call) ? cgraph_node::get(gimple_call_fndecl(call)) : nullptr;
  node = node ? node->ultimate_alias_target() : nullptr;
  return node && node->has_gimple_body_p() ? node : nullptr;
}

/* A call through a cast or without a prototype may disagree with the callee on what is an
   aggregate. The callee would then take an address for a value, or the other way round. */
bool agrees_on_aggregates(const gcall *call, const_tree callee) {
  if (returns_aggregate(gimple_call_fntype(call)) != returns_aggregate(TREE_TYPE(callee)))
    return false;
  tree parameter = DECL_ARGUMENTS(callee);
  for (unsigned i = 0; parameter && i < gimple_call_num_args(call); i++) {
    if (is_passed_as_address(TREE_TYPE(gimple_call_arg(call, i))) !=
        is_passed_as_address(TREE_TYPE(parameter)))
      return false;
    parameter = DECL_CHAIN(parameter);
  }
  return true;
}

/* Under -flto, GCC prints a function by its assembler name, such as `*stat64` for `stat`. Returns
   the name in the source then, else 0. */
StringId written_name(Unit &unit, const gcall *call) {
  tree decl = gimple_call_fndecl(call);
  bool renamed = decl && DECL_NAME(decl) && DECL_ASSEMBLER_NAME_SET_P(decl) &&
                 *IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME_RAW(decl)) == '*';
  return renamed && !fndecl_built_in_p(decl) ? unit.intern(IDENTIFIER_POINTER(DECL_NAME(decl))) : 0;
}

/* Whether the callee builds its result in the final place, and may know that address. */
bool builds_in_place(const gcall *call) {
  tree target = gimple_call_lhs(call);
  if (!target || !gimple_call_return_slot_opt_p(call))
    return false;
  tree base = get_base_address(target);
  return TREE_ADDRESSABLE(TREE_TYPE(target)) || !base || !DECL_P(base) || may_be_aliased(base);
}

bool find_sanitized_operator(internal_fn function, Operator *op) {
  switch (function) {
  case IFN_UBSAN_CHECK_ADD: *op = OP_ADD; return true;
  case IFN_UBSAN_CHECK_SUB: *op = OP_SUB; return true;
  case IFN_UBSAN_CHECK_MUL: *op = OP_MUL; return true;
  default: return false;
  }
}

} // namespace

bool is_probe(const gimple *statement) {
  tree callee = is_gimple_call(statement) ? gimple_call_fndecl(statement) : NULL_TREE;
  return callee && DECL_NAME(callee) && id_equal(DECL_NAME(callee), "__ipa_show");
}

void Body::lower_parameters() {
  function_.flags |= FUNCTION_TYPED;
  tree result = DECL_RESULT(origin_.decl);
  if (DECL_BY_REFERENCE(result)) {
    bind_parameter(result);
    result_address_ = VECTOR_LAST(function_.parameters);
  } else if (returns_aggregate(TREE_TYPE(origin_.decl))) {
    result_address_ = add_parameter(pointer_type(), 0);
    shared_.put(result, result_address_);
  } else {
    /* Some targets widen the RESULT_DECL of a function that returns a narrow integer. */
    function_.result_type = type_from(TREE_TYPE(TREE_TYPE(origin_.decl)));
  }
  for (tree decl = DECL_ARGUMENTS(origin_.decl); decl; decl = DECL_CHAIN(decl))
    bind_parameter(decl);
}

VariableId Body::add_parameter(Type type, StringId name) {
  Variable variable = {};
  variable.kind = VARIABLE_PARAMETER;
  variable.ref = function_.parameters.count;
  variable.type = type;
  variable.name = name;
  VariableId id = add_variable(variable);
  VECTOR_PUSH(function_.parameters, id);
  return id;
}

void Body::bind_parameter(tree decl) {
  tree type = TREE_TYPE(decl);
  if (is_gimple_reg(decl)) {
    VariableId parameter = add_parameter(type_from(type), name_of(decl));
    function_.variables.items[parameter].is_real = is_real(decl);
    describe_pointer(parameter, type);
    if (tree name = ssa_default_def(source_, decl))
      origin_.variables[SSA_NAME_VERSION(name)] = parameter;
    return;
  }
  Place home = place(decl);
  home.flags |= INSTRUCTION_UNCHECKED;
  if (is_passed_as_address(type)) {
    Place passed = {
        add_parameter(pointer_type(), 0), 0, home.size, 0, INSTRUCTION_UNCHECKED, false};
    copy(home, passed);
  } else {
    tree member = transparent_member(type);
    VariableId parameter = add_parameter(type_from(member ? member : type), home.name);
    function_.variables.items[parameter].is_real = is_real(decl);
    store(home, parameter);
  }
}

void Body::lower_return(greturn *statement) {
  tree returned = gimple_return_retval(statement);
  tree result = DECL_RESULT(origin_.decl);
  VariableId operand = NO_ID;
  if (result_address_ == NO_ID) {
    if (!VOID_TYPE_P(TREE_TYPE(result)))
      operand = returned ? value_as(returned, function_.result_type) : fresh(function_.result_type);
  } else if (returned && returned != result && !DECL_BY_REFERENCE(result)) {
    assign({result_address_, 0, size_in_bits(result), 0, INSTRUCTION_UNCHECKED, false}, returned);
  }
  emit(DO_RETURN, NO_ID, operand);
}

void Body::lower_call(gcall *call) {
  tree target = gimple_call_lhs(call);
  bool in_register = target && TREE_CODE(target) == SSA_NAME;
  bool in_memory = target && !in_register;
  VariableId result = in_register ? ssa_variable(target) : NO_ID;
  if (is_probe(call)) {
    unit_.note_probe(origin_.decl);
    emit(DO_PROBE, NO_ID, gimple_call_num_args(call) ? value(gimple_call_arg(call, 0)) : fresh({}));
    return;
  }
  bool internal = gimple_call_internal_p(call);
  if (in_memory && (internal || !returns_aggregate(gimple_call_fntype(call))))
    result = fresh_like(target);
  if (internal)
    lower_internal_call(call, result);
  else if (!lower_builtin(call, result))
    lower_plain_call(call, result);
  if (in_memory && result != NO_ID)
    store(place(target), result);
}

/* Lowers the builtins that are no real calls. */
bool Body::lower_builtin(gcall *call, VariableId result) {
  if (!gimple_call_builtin_p(call, BUILT_IN_NORMAL))
    return false;
  built_in_function builtin = DECL_FUNCTION_CODE(gimple_call_fndecl(call));
  switch (builtin) {
  case BUILT_IN_EXPECT:
  case BUILT_IN_EXPECT_WITH_PROBABILITY:
  case BUILT_IN_ASSUME_ALIGNED:
    if (result != NO_ID)
      emit_copy(result, value(gimple_call_arg(call, 0)));
    return true;
  case BUILT_IN_RETURN: lower_unmodelled(call, result); return true;
  case BUILT_IN_APPLY_ARGS: {
    Operands parameters;
    for (uint32_t i = 0; i < function_.parameters.count; i++)
      if (type_of_variable(function_.parameters.items[i]).kind == TYPE_POINTER)
        parameters.safe_push(function_.parameters.items[i]);
    emit_listing(DO_OPAQUE, result, parameters);
    return true;
  }
  case BUILT_IN_CONSTANT_P:
  case BUILT_IN_STACK_SAVE:
  case BUILT_IN_STACK_RESTORE: break;
  default:
    if (!is_object_size(builtin))
      return false;
  }
  if (result != NO_ID)
    emit(DO_OPAQUE, result);
  return true;
}

void Body::lower_internal_call(gcall *call, VariableId result) {
  internal_fn function = gimple_call_internal_fn(call);
  Operator op = OP_ADD;
  bool to_integer = result != NO_ID && type_of_variable(result).kind == TYPE_INTEGER;
  if (is_marker(function) && result == NO_ID)
    return;
  if (result != NO_ID && (function == IFN_BUILTIN_EXPECT || function == IFN_LAUNDER))
    emit_copy(result, value(gimple_call_arg(call, 0)));
  else if (result != NO_ID && is_access_with_size(function))
    lower_counted_member(call, result);
  else if (to_integer && find_sanitized_operator(function, &op))
    emit_arithmetic(result, op, gimple_call_arg(call, 0), gimple_call_arg(call, 1),
                    arithmetic_flags_ | INSTRUCTION_WRAPS);
  else
    lower_unmodelled(call, result);
}

void Body::lower_plain_call(gcall *call, VariableId result) {
  tree type = gimple_call_fntype(call);
  /* A nested function sees its parent's frame through a pointer that it knows nothing about. */
  if (gimple_call_chain(call))
    emit_unknown(NO_ID, gimple_call_chain(call));

  Operands arguments;
  Place slot = {};
  if (returns_aggregate(type)) {
    slot = result_place(call);
    arguments.safe_push(pointer_to(slot));
  }
  tree declared = TYPE_ARG_TYPES(type);
  for (unsigned i = 0; i < gimple_call_num_args(call); i++) {
    arguments.safe_push(
        argument(call, gimple_call_arg(call, i), declared ? TREE_VALUE(declared) : NULL_TREE));
    declared = declared ? TREE_CHAIN(declared) : NULL_TREE;
  }
  /* __builtin_va_arg_pack forwards arguments that are not listed. */
  if (gimple_call_va_arg_pack_p(call))
    arguments.safe_push(fresh(pointer_type()));
  VariableId function = callee(call);
  StringId name = written_name(unit_, call);
  Instruction &instruction = emit_listing(DO_CALL, result, arguments);
  instruction.a = function;
  instruction.name = name;
  /* Without its extent, the next argument would be taken for the length of the input. */
  FunctionId direct = direct_callee(&function_, &instruction);
  if (returns_aggregate(type) && direct != NO_ID && returns_aggregate_input(unit_, direct))
    if (Pointee *pointee = add_pointee(arguments[0], TREE_TYPE(type)))
      pointee->extent = MAX(size_in_bytes_or_unknown(TYPE_SIZE_UNIT(TREE_TYPE(type))), 0);
  if (gimple_call_va_arg_pack_p(call))
    emit(DO_BARRIER);
  if (returns_aggregate(type) && gimple_call_lhs(call) && !builds_in_place(call))
    copy(place(gimple_call_lhs(call)), slot);
}

VariableId Body::callee(gcall *call) {
  tree decl = gimple_call_fndecl(call);
  if (!decl) {
    tree pointer = gimple_call_fn(call);
    return value_as(TREE_CODE(pointer) == OBJ_TYPE_REF ? OBJ_TYPE_REF_EXPR(pointer) : pointer,
                    pointer_type());
  }
  cgraph_node *definition = defined_callee(call);
  if (definition && !agrees_on_aggregates(call, definition->decl)) {
    unit_.expose(definition);
    return fresh(pointer_type());
  }
  VariableId address = object_address(decl);
  if (function_.variables.items[address].kind == VARIABLE_FUNCTION)
    return address;
  /* A weak function's address may be null, but a call that happens does reach it. */
  Variable direct = {};
  direct.kind = VARIABLE_FUNCTION;
  direct.type = pointer_type();
  direct.ref = unit_.function_id(decl);
  return add_variable(direct);
}

VariableId Body::argument(gcall *call, tree operand, const_tree declared_type) {
  if (TREE_CODE(operand) == WITH_SIZE_EXPR)
    operand = TREE_OPERAND(operand, 0);
  tree type = TREE_TYPE(operand);
  if (!AGGREGATE_TYPE_P(type)) {
    /* Undoes the promotion of narrow arguments that some targets ask for. */
    bool promoted = declared_type && INTEGRAL_TYPE_P(declared_type) && INTEGRAL_TYPE_P(type);
    VariableId passed = promoted ? value_as(operand, type_from(declared_type)) : value(operand);
    describe_pointer(passed, type);
    return passed;
  }
  /* A copy keeps the original from escaping to unknown code, and has its own access checked. */
  bool needs_copy = !DECL_P(operand) || TREE_THIS_VOLATILE(operand) || !defined_callee(call);
  Place passed = needs_copy ? temporary(type) : place(operand);
  if (needs_copy)
    assign(passed, operand);
  tree member = transparent_member(type);
  if (!member)
    return pointer_to(passed);
  VariableId scalar = fresh(type_from(member));
  load(scalar, passed);
  return scalar;
}

Body::Place Body::result_place(gcall *call) {
  Place slot = builds_in_place(call) ? place(gimple_call_lhs(call))
                                     : temporary(TREE_TYPE(gimple_call_fntype(call)));
  /* A function that promises to write no memory still writes its result, and a pointer or an
     alias may lead to such a function. */
  tree decl = gimple_call_fndecl(call);
  cgraph_node *node = decl ? cgraph_node::get(decl) : nullptr;
  if (!decl || (node && node->alias) ||
      gimple_call_flags(call) & (ECF_CONST | ECF_PURE | ECF_NOVOPS))
    forget(slot);
  return slot;
}

void Body::lower_unmodelled(gimple *statement, VariableId result) {
  Operands escaping;
  bool is_call = is_gimple_call(statement);
  for (unsigned i = is_call ? 1 : 0; i < gimple_num_ops(statement); i++)
    list_pointers(gimple_op(statement, i), escaping);
  bool harmless = is_call && (gimple_call_flags(statement) & (ECF_CONST | ECF_PURE));
  Instruction &instruction = emit_listing(harmless ? DO_OPAQUE : DO_BARRIER, result, escaping);
  if (gimple_call_internal_p(statement, IFN_VA_ARG))
    instruction.flags |= INSTRUCTION_VA_ARG;
}

void Body::lower_asm(gasm *statement) {
  unit_.expose_names_in_asm(gimple_asm_string(statement));
  Operands escaping;
  for (unsigned i = 0; i < gimple_asm_ninputs(statement); i++)
    list_pointers(gimple_asm_input_op(statement, i), escaping);
  auto_vec<tree, 4> registers;
  for (unsigned i = 0; i < gimple_asm_noutputs(statement); i++) {
    tree output = TREE_VALUE(gimple_asm_output_op(statement, i));
    if (TREE_CODE(output) == SSA_NAME)
      registers.safe_push(output);
    else
      list_pointers(output, escaping);
  }
  emit_listing(DO_BARRIER, NO_ID, escaping);
  for (tree output : registers)
    if (!lower_macro_input(ssa_variable(output), statement))
      emit(DO_OPAQUE, ssa_variable(output));
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/inputs.h"

#include "plugin/gcc/lower/symbols.h"

namespace ipa {
namespace {

const char ATTRIBUTE[] = "ipa_input";

/* Counted from 1; 0 if it is no such number. */
int argument_position(const_tree arguments) {
  int64_t position = 0;
  bool valid = small_constant(TREE_VALUE(arguments), &position);
  return valid && position >= 1 && position <= LAST_INPUT_ARGUMENT ? static_cast<int>(position) : 0;
}

bool may_be_pointer(const_tree function_type, int position) {
  const_tree parameter = TYPE_ARG_TYPES(function_type);
  for (; parameter && parameter != void_list_node && position > 1; position--)
    parameter = TREE_CHAIN(parameter);
  return !parameter || POINTER_TYPE_P(TREE_VALUE(parameter));
}

tree handle_attribute(tree *node, tree name, tree arguments, int /*flags*/, bool *discard) {
  if (TREE_CODE(*node) != FUNCTION_DECL) {
    warning(OPT_Wattributes, "%qE attribute only applies to functions", name);
    *discard = true;
  } else if (arguments && !(argument_position(arguments) &&
                            may_be_pointer(TREE_TYPE(*node), argument_position(arguments)))) {
    error("%qE attribute needs the number of a pointer argument, from 1 to %d", name,
          LAST_INPUT_ARGUMENT);
    *discard = true;
  }
  return NULL_TREE;
}

void register_now(void * /*event_data*/, void * /*user_data*/) {
  static const attribute_spec spec = {ATTRIBUTE,        0,      1, true, false, false, false,
                                      handle_attribute, nullptr};
  register_attribute(&spec);
}

} // namespace

void register_input_attribute(const char *plugin_name) {
  register_callback(plugin_name, PLUGIN_ATTRIBUTES, register_now, nullptr);
}

void read_input_attributes(Function &function, tree decl) {
  if (has_attribute(decl, "tainted_args"))
    function.flags |= FUNCTION_TAINTED_ARGS;
  for (tree attribute = DECL_ATTRIBUTES(decl); (attribute = lookup_attribute(ATTRIBUTE, attribute));
       attribute = TREE_CHAIN(attribute)) {
    tree arguments = TREE_VALUE(attribute);
    /* An aggregate result is written through an argument before the others. */
    int bit = (arguments ? argument_position(arguments) : 0) + function.returns_aggregate;
    function.inputs |= UINT32_C(1) << bit;
  }
}

bool returns_aggregate_input(const Unit &unit, FunctionId id) {
  const Function &function = unit.program()->functions.items[id];
  const char *name = program_string(unit.program(), function.symbol.name);
  return function.returns_aggregate &&
         (function.inputs >> 1 | input_names_find(&unit.options().inputs, name)) & 1;
}

void inherit_tainted_args(Unit &unit, const_tree field, tree value) {
  STRIP_NOPS(value);
  if (TREE_CODE(value) != ADDR_EXPR || TREE_CODE(TREE_OPERAND(value, 0)) != FUNCTION_DECL ||
      !has_attribute(field, "tainted_args"))
    return;
  FunctionId id = unit.function_id(TREE_OPERAND(value, 0));
  unit.program()->functions.items[id].flags |= FUNCTION_TAINTED_ARGS;
}

} // namespace ipa

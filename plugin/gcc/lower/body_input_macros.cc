/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Some input arrives through no function: Linux's get_user is a macro around an asm. If `input=`
   names such a macro, what the asm yields is lowered as the result of a call to that name. */
#include "plugin/gcc/lower/body.h"

namespace ipa {
namespace {

const uint32_t RESULT_IS_INPUT = 1; /* in Function.inputs */

/* The innermost named macro whose expansion holds the location, or null. */
const char *input_macro_around(const InputNames &names, location_t location) {
  if (!names.count || !from_macro_expansion_at(location))
    return nullptr;
  const line_map *map = linemap_lookup(line_table, location);
  while (linemap_macro_expansion_map_p(map)) {
    const char *name = linemap_map_get_macro_name(linemap_check_macro(map));
    if (input_names_find(&names, name) & RESULT_IS_INPUT)
      return name;
    location = linemap_unwind_toward_expansion(line_table, location, &map);
  }
  return nullptr;
}

} // namespace

FunctionId Unit::input_macro_id(const char *name) {
  bool known = false;
  FunctionId &id = input_macros_.get_or_insert(intern(name), &known);
  if (!known) {
    Function function = function_blank();
    function.symbol.name = function.symbol.link_name = intern(name);
    function.symbol.flags = SYMBOL_EXPOSED;
    function.inputs = RESULT_IS_INPUT;
    id = program_->functions.count;
    VECTOR_PUSH(program_->functions, function);
    origins_.safe_push({NULL_TREE, vNULL, vNULL});
  }
  return id;
}

bool Body::lower_macro_input(VariableId result, const gimple *statement) {
  const char *name = input_macro_around(unit_.options().inputs, gimple_location(statement));
  if (!name || type_of_variable(result).kind != TYPE_INTEGER ||
      function_.variables.items[result].is_real)
    return false;
  Variable function = {};
  function.kind = VARIABLE_FUNCTION;
  function.type = pointer_type();
  function.ref = unit_.input_macro_id(name);
  VariableId callee = add_variable(function);
  emit_listing(DO_CALL, result, Operands()).a = callee;
  return true;
}

} // namespace ipa

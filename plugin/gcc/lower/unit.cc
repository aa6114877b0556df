/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/unit.h"

#include "plugin/gcc/lower/body.h"
#include "plugin/gcc/lower/initializer.h"
#include "plugin/gcc/lower/symbols.h"

namespace ipa {
namespace {

int compare_order(const void *a, const void *b) {
  return (*static_cast<symtab_node *const *>(a))->order -
         (*static_cast<symtab_node *const *>(b))->order;
}

/* The definition that an alias is sure to stand for, or the symbol itself. */
tree resolve_alias(tree decl) {
  symtab_node *node = symtab_node::get(decl);
  if (!node || !node->alias || !node->analyzed || node->ifunc_resolver)
    return decl;
  availability available = AVAIL_UNSET;
  symtab_node *target = node->ultimate_alias_target(&available);
  return available > AVAIL_INTERPOSABLE && !target->ifunc_resolver ? target->decl : decl;
}

template <typename Visit> void for_each_asm_in(cgraph_node *node, Visit visit) {
  function *body = node->has_gimple_body_p() ? DECL_STRUCT_FUNCTION(node->decl) : nullptr;
  if (!body || !body->cfg)
    return;
  basic_block block = nullptr;
  FOR_EACH_BB_FN(block, body) {
    for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at))
      if (gasm *statement = dyn_cast<gasm *>(gsi_stmt(at)))
        visit(gimple_asm_string(statement));
  }
}

bool has_uncertain_address(tree decl) {
  symtab_node *node = symtab_node::get(decl);
  if (node && node->alias)
    return true;
  return DECL_WEAK(decl) && !DECL_COMDAT(decl) &&
         (DECL_EXTERNAL(decl) || !node || !node->definition);
}

/* -fshort-wchar changes the type, but not the library. */
uint8_t wchar_width() {
  return flag_short_wchar ? 0 : WCHAR_TYPE_SIZE;
}

} // namespace

Target current_target() {
  return {static_cast<uint8_t>(POINTER_SIZE), BYTES_BIG_ENDIAN != 0,
          !flag_delete_null_pointer_checks, wchar_width(), long_double_size()};
}

Unit::Unit(const Options &options) : options_(options), program_(program_new(current_target())) {
  auto_vec<symtab_node *> definitions;
  symtab_node *node = nullptr;
  FOR_EACH_DEFINED_SYMBOL(node) {
    definitions.safe_push(node);
  }
  definitions.qsort(compare_order);

  /* Ids follow the order of the source. */
  for (symtab_node *definition : definitions) {
    if (is_a<cgraph_node *>(definition))
      function_id(definition->decl);
    else
      global_id(resolve_alias(definition->decl));
  }
  for (symtab_node *definition : definitions)
    if (cgraph_node *function = dyn_cast<cgraph_node *>(definition))
      lower_function(function);
  for_each_toplevel_asm([this](const char *text) { expose_names_in_asm(text); });
  expose_namesakes(definitions);
  /* An initial value may bring in further globals. */
  for (GlobalId global = 0; global < program_->globals.count; global++)
    lower_initial_value(*this, global);
}

Unit::~Unit() {
  sources_free(&sources_);
  for (Origin &origin : origins_) {
    origin.variables.release();
    origin.blocks.release();
  }
  program_free(program_);
}

void Unit::lower_function(cgraph_node *node) {
  if (!has_usable_body(node)) {
    expose_references(node);
    for_each_asm_in(node, [this](const char *text) { expose_names_in_asm(text); });
    return;
  }
  FunctionId id = function_id(node->decl);
  Function function = program_->functions.items[id];
  Origin origin = origins_[id];
  last_location_ = UNKNOWN_LOCATION; /* no two functions share a position */
  Body(*this, function, origin).lower();
  VECTOR_TRIM(function.instructions);
  VECTOR_TRIM(function.variables);
  /* Lowering may have moved both tables, and exposed this very function. */
  function.symbol.flags = program_->functions.items[id].symbol.flags | SYMBOL_DEFINED;
  program_->functions.items[id] = function;
  origins_[id] = origin;
}

PositionId Unit::position(location_t location) {
  if (LOCATION_LOCUS(location) <= BUILTINS_LOCATION)
    return 0;
  if (location == last_location_)
    return program_->positions.count - 1;
  expanded_location place = expand_location(location);
  if (!place.file)
    return 0;
  if (place.file != last_file_) {
    last_file_ = place.file;
    last_file_id_ = intern(place.file);
  }
  Position position = {};
  position.file = last_file_id_;
  position.line = MAX(place.line, 0);
  position.column = MAX(place.column, 0);
  position.host = host_handle(location);
  position.in_macro = from_macro_expansion_at(location);
  VECTOR_PUSH(program_->positions, position);
  last_location_ = location;
  return program_->positions.count - 1;
}

const SourceFile *Unit::source_file(const char *name) {
  Position position = {};
  position.file = intern(name);
  sources_.program = program_;
  return source_file_at(&sources_, &position);
}

FunctionId Unit::function_id(tree decl) {
  decl = resolve_alias(decl);
  if (const uint32_t *known = ids_.get(decl))
    return *known;
  Function function = declare_function(*this, decl);
  VECTOR_PUSH(program_->functions, function);
  origins_.safe_push({decl, vNULL, vNULL});
  ids_.put(decl, program_->functions.count - 1);
  return program_->functions.count - 1;
}

GlobalId Unit::global_id(tree object) {
  if (const uint32_t *known = ids_.get(object))
    return *known;
  Global global = declare_global(*this, object);
  VECTOR_PUSH(program_->globals, global);
  global_origins_.safe_push(object);
  ids_.put(object, program_->globals.count - 1);
  return program_->globals.count - 1;
}

Variable Unit::address_of(tree object) {
  Variable address = {};
  address.type = pointer_type();
  if (VAR_OR_FUNCTION_DECL_P(object)) {
    object = resolve_alias(object);
    if (has_uncertain_address(object))
      return address;
  }
  bool is_function = TREE_CODE(object) == FUNCTION_DECL;
  address.kind = is_function ? VARIABLE_FUNCTION : VARIABLE_GLOBAL;
  address.ref = is_function ? function_id(object) : global_id(object);
  return address;
}

void Unit::expose(symtab_node *node) {
  if (is_a<cgraph_node *>(node)) {
    FunctionId function = function_id(node->decl);
    program_->functions.items[function].symbol.flags |= SYMBOL_EXPOSED | SYMBOL_PINNED;
  } else {
    GlobalId global = global_id(resolve_alias(node->decl));
    program_->globals.items[global].symbol.flags |= SYMBOL_EXPOSED | SYMBOL_PINNED;
  }
}

void Unit::expose_references(symtab_node *node) {
  ipa_ref *reference = nullptr;
  for (unsigned i = 0; node->iterate_reference(i, reference); i++)
    expose(reference->referred);
  if (cgraph_node *function = dyn_cast<cgraph_node *>(node))
    for (cgraph_edge *call = function->callees; call; call = call->next_callee)
      expose(call->callee);
}

/* An asm label on a declaration can make it a second name for a static symbol. */
void Unit::expose_namesakes(const vec<symtab_node *> &definitions) {
  hash_set<const char *, false, nofree_string_hash> labels;
  symtab_node *node = nullptr;
  FOR_EACH_SYMBOL(node) {
    if (!node->definition && DECL_ASSEMBLER_NAME_SET_P(node->decl) &&
        *IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME_RAW(node->decl)) == '*')
      labels.add(link_name(node->decl));
  }
  for (symtab_node *definition : definitions)
    if (!TREE_PUBLIC(definition->decl) && labels.contains(link_name(definition->decl)))
      expose(definition);
}

void Unit::expose_names_in_asm(const char *text) {
  for_each_symbol_in_asm(text, [this](symtab_node *node) { expose(node); });
}

void Unit::note_probe(tree function) {
  if (probing_functions_.is_empty() || probing_functions_.last() != function)
    probing_functions_.safe_push(function);
}

} // namespace ipa

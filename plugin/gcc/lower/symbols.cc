/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/symbols.h"

#include "plugin/gcc/lower/inputs.h"
#include "plugin/gcc/lower/names.h"

extern "C" {
#include "plugin/libc/model.h"
}

namespace ipa {
namespace {

/* Each of these lets the hardware, the linker or a later pass use the symbol. */
const char *const EXPOSING_ATTRIBUTES[] = {
    "externally_visible",
    "interrupt",
    "interrupt_handler",
    "isr",
    "naked",
    "noinit",
    "noipa",
    "oacc function",
    "omp declare simd",
    "omp declare target",
    "omp declare variant base",
    "omp declare variant variant",
    "omp target entrypoint",
    "persistent",
    "retain",
    "section",
    "signal",
    "simd",
    "symver",
    "target_clones",
    "transaction_wrap",
};

bool has_exposing_attribute(const_tree decl) {
  return DECL_ATTRIBUTES(decl) &&
         std::any_of(std::begin(EXPOSING_ATTRIBUTES), std::end(EXPOSING_ATTRIBUTES),
                     [decl](const char *name) { return has_attribute(decl, name); });
}

/* GCC calls the library by name, for copies and for what it makes of `printf` or of a loop, even
   if the unit has a static function of that name. */
bool is_called_by_generated_code(tree decl) {
  char *builtin = concat("__builtin_", link_name(decl), nullptr);
  bool exists = maybe_get_identifier(builtin) != NULL_TREE;
  free(builtin);
  return exists;
}

/* Any other declaration, or any assembler text, may then use that name. */
bool has_asm_label(tree decl) {
  return !DECL_ARTIFICIAL(decl) && DECL_ASSEMBLER_NAME_SET_P(decl) &&
         *IDENTIFIER_POINTER(DECL_ASSEMBLER_NAME_RAW(decl)) == '*';
}

bool is_system(const_tree decl) {
  return (TREE_CODE(decl) == FUNCTION_DECL && fndecl_built_in_p(decl)) ||
         DECL_IN_SYSTEM_HEADER(decl);
}

uint8_t binding_flags(symtab_node *node) {
  tree decl = node->decl;
  bool common = VAR_P(decl) && DECL_COMMON(decl) && TREE_PUBLIC(decl) && !DECL_INITIAL(decl);
  if (DECL_COMDAT(decl) || DECL_EXTERNAL(decl))
    return SYMBOL_INTERPOSABLE;
  if (DECL_WEAK(decl) || common)
    return SYMBOL_INTERPOSABLE | SYMBOL_WEAK;
  bool versioned = !VAR_P(decl) && DECL_FUNCTION_VERSIONED(decl);
  return versioned || is_replaceable(node) || has_attribute(decl, "noipa") ? SYMBOL_INTERPOSABLE
                                                                           : 0;
}

Symbol declare_symbol(Unit &unit, tree decl) {
  Symbol symbol = {};
  symtab_node *node = symtab_node::get(decl);
  symbol.name = unit.intern(symbol_name(decl));
  symbol.link_name = TREE_PUBLIC(decl) ? unit.intern(link_name(decl)) : symbol.name;
  symbol.position = unit.position(DECL_SOURCE_LOCATION(decl));
  if (TREE_PUBLIC(decl))
    symbol.flags |= SYMBOL_PUBLIC | SYMBOL_EXPOSED;
  if (!node || !node->definition)
    symbol.flags |= SYMBOL_EXPOSED;
  /* The address of a weak declaration is lowered as an unknown pointer. */
  if ((node && is_reached_indirectly(node)) ||
      (DECL_WEAK(decl) && DECL_EXTERNAL(decl) && !DECL_COMDAT(decl)))
    symbol.flags |= SYMBOL_EXPOSED | SYMBOL_PINNED;
  if (node && node->definition)
    symbol.flags |= binding_flags(node);
  if (is_system(decl))
    symbol.flags |= SYMBOL_SYSTEM;
  return symbol;
}

bool returns_nonnull(const_tree decl) {
  if (DECL_IS_OPERATOR_NEW_P(decl) && !TREE_NOTHROW(decl) && !flag_check_new)
    return true;
  return lookup_attribute("returns_nonnull", TYPE_ATTRIBUTES(TREE_TYPE(decl))) != NULL_TREE;
}

uint16_t function_flags(tree decl) {
  int effects = flags_from_decl_or_type(decl);
  uint16_t flags = 0;
  auto set = [&flags](FunctionFlag flag, bool holds) { flags |= holds ? flag : 0; };
  bool ends = !(effects & ECF_LOOPING_CONST_OR_PURE);
  set(FUNCTION_CONST,
      (ends && (effects & ECF_CONST)) || fndecl_built_in_p(decl, BUILT_IN_PREFETCH));
  set(FUNCTION_PURE, ends && (effects & ECF_PURE));
  set(FUNCTION_NORETURN, effects & ECF_NORETURN);
  set(FUNCTION_RETURNS_TWICE,
      (effects & ECF_RETURNS_TWICE) || !strcmp(link_name(decl), "swapcontext"));
  set(FUNCTION_MALLOC, effects & ECF_MALLOC);
  set(FUNCTION_RETURNS_NONNULL, returns_nonnull(decl));
  set(FUNCTION_VARIADIC, stdarg_p(TREE_TYPE(decl)));
  set(FUNCTION_MAIN, TREE_PUBLIC(decl) && !strcmp(link_name(decl), "main") && is_hosted());
  set(FUNCTION_CONSTRUCTOR, DECL_STATIC_CONSTRUCTOR(decl) || DECL_STATIC_DESTRUCTOR(decl));
  return flags;
}

/* `index` counts the declared parameters from 0. */
uint8_t argument_number(const_tree function_type, uint64_t index) {
  return index < NO_ARGUMENT - 1 ? index + returns_aggregate(function_type) : uint64_t{NO_ARGUMENT};
}

void read_alloc_size(Function &function, const_tree type) {
  tree attribute = lookup_attribute("alloc_size", TYPE_ATTRIBUTES(type));
  tree factor = attribute ? TREE_VALUE(attribute) : NULL_TREE;
  for (uint8_t &argument : function.alloc_size) {
    int64_t position = 0;
    if (!factor || !small_constant(TREE_VALUE(factor), &position))
      return;
    argument = argument_number(type, position - 1);
    factor = TREE_CHAIN(factor);
  }
}

void read_nonnull(Function &function, const_tree type) {
  bitmap listed = get_nonnull_args(type);
  if (!listed)
    return;
  int index = 0;
  for (tree parameter = TYPE_ARG_TYPES(type); parameter; parameter = TREE_CHAIN(parameter)) {
    uint8_t argument = argument_number(type, index);
    if (argument < sizeof function.nonnull * CHAR_BIT && POINTER_TYPE_P(TREE_VALUE(parameter)) &&
        (bitmap_empty_p(listed) || bitmap_bit_p(listed, index)))
      function.nonnull |= UINT32_C(1) << argument;
    index++;
  }
  BITMAP_FREE(listed);
}

AccessAttribute access_attribute(const_tree type, const attr_access &access, const_tree pointer) {
  int64_t element_size = size_in_bytes_or_unknown(TYPE_SIZE_UNIT(TREE_TYPE(pointer)));
  AccessAttribute attribute = {};
  attribute.pointer = argument_number(type, access.ptrarg);
  attribute.count = argument_number(type, access.sizarg);
  attribute.reads = access.mode == access_read_only || access.mode == access_read_write;
  attribute.writes = access.mode == access_write_only || access.mode == access_read_write;
  attribute.element_size = element_size > 0 && element_size <= UINT32_MAX ? element_size : 1;
  return attribute;
}

void read_accesses(Function &function, const_tree type) {
  if (!lookup_attribute("access", TYPE_ATTRIBUTES(type)))
    return;
  rdwr_map accesses;
  init_attr_rdwr_indices(&accesses, TYPE_ATTRIBUTES(type));
  int index = 0;
  for (tree parameter = TYPE_ARG_TYPES(type); parameter; parameter = TREE_CHAIN(parameter)) {
    const attr_access *access = accesses.get(index);
    /* GCC also makes up such attributes for parameters of array type, which promise nothing. */
    if (access && static_cast<int>(access->ptrarg) == index && access->mode != access_deferred &&
        POINTER_TYPE_P(TREE_VALUE(parameter)) && argument_number(type, index) != NO_ARGUMENT)
      VECTOR_PUSH(function.accesses, access_attribute(type, *access, TREE_VALUE(parameter)));
    index++;
  }
}

/* Whether the type ends in an array that the definition may make longer than declared. */
bool has_open_end(const_tree type) {
  while (RECORD_OR_UNION_TYPE_P(type)) {
    const_tree last = NULL_TREE;
    for (const_tree field = TYPE_FIELDS(type); field; field = DECL_CHAIN(field))
      last = TREE_CODE(field) == FIELD_DECL ? field : last;
    if (!last)
      return false;
    type = TREE_TYPE(last);
  }
  return TREE_CODE(type) == ARRAY_TYPE && array_length(type) <= 1;
}

int64_t object_size(const_tree decl) {
  bool defined_elsewhere = DECL_EXTERNAL(decl) || DECL_COMMON(decl) || DECL_WEAK(decl);
  if (defined_elsewhere && has_open_end(TREE_TYPE(decl)))
    return UNKNOWN_SIZE;
  return size_in_bytes_or_unknown(DECL_SIZE_UNIT(decl));
}

uint8_t variable_flags(const_tree decl) {
  if (TREE_THIS_VOLATILE(decl) || DECL_THREAD_LOCAL_P(decl) || DECL_HARD_REGISTER(decl))
    return GLOBAL_VOLATILE;
  if (!TREE_READONLY(decl))
    return 0;
  bool mergeable = DECL_IN_CONSTANT_POOL(decl) || DECL_ARTIFICIAL(decl) || flag_merge_constants > 1;
  return GLOBAL_READ_ONLY | (mergeable ? GLOBAL_LITERAL : 0);
}

} // namespace

/* The front end's own flag is out of a plugin's reach. */
bool is_hosted() {
  bool hosted = true;
  for (unsigned i = 0; i < save_decoded_options_count; i++) {
    const cl_decoded_option &option = save_decoded_options[i];
    if (option.opt_index == OPT_fhosted || option.opt_index == OPT_ffreestanding)
      hosted = (option.opt_index == OPT_fhosted) == (option.value != 0);
  }
  return hosted;
}

/* Asking GCC for a name that it has not made yet would renumber its local symbols. */
const char *link_name(tree decl) {
  tree name = DECL_ASSEMBLER_NAME_SET_P(decl) ? DECL_ASSEMBLER_NAME_RAW(decl) : DECL_NAME(decl);
  return name ? without_label_mark(IDENTIFIER_POINTER(name)) : "";
}

bool returns_aggregate(const_tree function_type) {
  return AGGREGATE_TYPE_P(TREE_TYPE(function_type));
}

uint8_t long_double_size() {
  return static_cast<uint8_t>(int_size_in_bytes(long_double_type_node));
}

bool exposes_symbol(const char *attribute) {
  return std::any_of(std::begin(EXPOSING_ATTRIBUTES), std::end(EXPOSING_ATTRIBUTES),
                     [attribute](const char *name) { return !strcmp(name, attribute); });
}

bool is_reached_indirectly(symtab_node *node) {
  tree decl = node->decl;
  if (DECL_PRESERVE_P(decl) || DECL_VIRTUAL_P(decl) || node->alias || node->has_aliases_p() ||
      node->offloadable || node->ifunc_resolver || node->symver || has_exposing_attribute(decl))
    return true;
  if (node->definition && !TREE_PUBLIC(decl) && has_asm_label(decl))
    return true;
  if (VAR_P(decl))
    return DECL_HARD_REGISTER(decl);
  return DECL_STATIC_CONSTRUCTOR(decl) || DECL_STATIC_DESTRUCTOR(decl) ||
         (node->definition && !TREE_PUBLIC(decl) && is_called_by_generated_code(decl)) ||
         DECL_FUNCTION_VERSIONED(decl) || as_a<cgraph_node *>(node)->dispatcher_function;
}

bool has_usable_body(cgraph_node *node) {
  tree decl = node->decl;
  function *body = node->has_gimple_body_p() ? DECL_STRUCT_FUNCTION(decl) : nullptr;
  if (!body || !body->cfg || !gimple_in_ssa_p(body) || has_attribute(decl, "naked"))
    return false;
  /* The library's inline wrappers, fortified ones among them, give way to its models. */
  return !(DECL_EXTERNAL(decl) && is_system(decl) && library_find(symbol_name(decl)));
}

symtab_node *symbol_named(const char *word, size_t length) {
  auto_vec<char, 64> name;
  name.safe_grow_cleared(length + 2);
  name[0] = '*'; /* the mark of a name given by an asm label */
  memcpy(&name[1], word, length);
  for (const char *spelling : {&name[1], &name[0]})
    if (tree identifier = maybe_get_identifier(spelling))
      if (symtab_node *node = symtab_node::get_for_asmname(identifier))
        return node;
  return nullptr;
}

Function declare_function(Unit &unit, tree decl) {
  Function function = function_blank();
  function.symbol = declare_symbol(unit, decl);
  function.flags = function_flags(decl);
  function.returns_aggregate = returns_aggregate(TREE_TYPE(decl));
  read_alloc_size(function, TREE_TYPE(decl));
  read_nonnull(function, TREE_TYPE(decl));
  read_accesses(function, TREE_TYPE(decl));
  read_input_attributes(function, decl);
  return function;
}

Global declare_global(Unit &unit, tree object) {
  Global global = {};
  if (VAR_P(object)) {
    global.symbol = declare_symbol(unit, object);
    global.size = object_size(object);
    global.flags = variable_flags(object);
  } else {
    global.symbol.name = unit.intern(Namer(object).text());
    global.size = size_in_bytes_or_unknown(TYPE_SIZE_UNIT(TREE_TYPE(object)));
    global.flags = GLOBAL_READ_ONLY | GLOBAL_LITERAL;
  }
  return global;
}

} // namespace ipa

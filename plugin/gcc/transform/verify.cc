/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/verify.h"

#include "plugin/gcc/lower/symbols.h"
#include "plugin/gcc/transform/guards.h"

namespace ipa {
namespace {

/* dprintf, unlike fprintf, needs no target's idea of stderr. But ISO C leaves that name to the
   program, in any of its units; glibc's checking variant has a reserved one. */
bool has_reserved_printer() {
#ifdef OPTION_GLIBC
  return OPTION_GLIBC;
#else
  return false;
#endif
}

/* Null without a library, or if the program may have taken the name. */
tree declare_printer() {
  const char *name = has_reserved_printer() ? "__dprintf_chk" : "dprintf";
  symtab_node *namesake = symbol_named(name, strlen(name));
  if (!is_hosted() || (flag_generate_lto && !has_reserved_printer()) ||
      (namesake && namesake->definition && !DECL_EXTERNAL(namesake->decl)))
    return NULL_TREE;
  tree type =
      has_reserved_printer()
          ? build_varargs_function_type_list(integer_type_node, integer_type_node,
                                             integer_type_node, const_ptr_type_node, NULL_TREE)
          : build_varargs_function_type_list(integer_type_node, integer_type_node,
                                             const_ptr_type_node, NULL_TREE);
  tree decl = build_fn_decl(name, type);
  SET_DECL_ASSEMBLER_NAME(decl, DECL_NAME(decl));
  /* As a leaf it needs no edge to a setjmp. */
  DECL_ATTRIBUTES(decl) = tree_cons(get_identifier("leaf"), NULL_TREE, NULL_TREE);
  return decl;
}

tree literal(const char *text) {
  return build_string_literal(strlen(text) + 1, text);
}

/* Appends the arguments that show the value, and returns the whole message's format. */
const char *add_value(tree name, vec<tree> &arguments) {
  if (!name)
    return "%s, but it was reached\n";
  if (POINTER_TYPE_P(TREE_TYPE(name)))
    return "%s, but it is null\n";
  IntType type = type_of(name).integer;
  tree word = type.is_signed ? long_long_integer_type_node : long_long_unsigned_type_node;
  bool wide = type.width > TYPE_PRECISION(word);
  if (wide)
    arguments.safe_push(fold_convert(
        word, fold_build2(RSHIFT_EXPR, TREE_TYPE(name), name, size_int(TYPE_PRECISION(word)))));
  arguments.safe_push(fold_convert(word, name));
  if (wide)
    return "%s, but it is 0x%016llx%016llx\n";
  return type.is_signed ? "%s, but it is %lld\n" : "%s, but it is %llu\n";
}

class Verification final : public ClaimUser {
public:
  explicit Verification(const Unit &unit) : unit_(unit), printer_(declare_printer()) {}

  bool wants(tree /*function*/, const Claim & /*claim*/) override {
    return true;
  }

  void apply(const Claim &claim) override {
    gimple_seq statements = printer_ ? report(claim) : nullptr;
    tree stop = builtin_decl_explicit(is_hosted() ? BUILT_IN_ABORT : BUILT_IN_TRAP);
    gimple_seq_add_stmt(&statements, gimple_build_call(stop, 0));
    insert_guard(claim, statements);
  }

private:
  tree heading(const Claim &claim) const {
    expanded_location place = expand_location(claim.location);
    char *claimed = describe(unit_, claim);
    char *text = xasprintf("%s:%d:%d: ipa verify: the analysis claims that %s",
                           place.file ? place.file : "", place.line, place.column, claimed);
    tree result = literal(text);
    free(claimed);
    free(text);
    return result;
  }

  gimple_seq report(const Claim &claim) const {
    auto_vec<tree> arguments;
    arguments.safe_push(build_int_cst(integer_type_node, STDERR_FILENO));
    if (has_reserved_printer())
      arguments.safe_push(integer_zero_node); /* no checks */
    unsigned format_slot = arguments.length();
    arguments.safe_push(NULL_TREE);
    arguments.safe_push(heading(claim));
    tree format = literal(add_value(claim.name, arguments));
    arguments[format_slot] = format;
    gimple_seq statements = nullptr;
    for (tree &argument : arguments) {
      gimple_seq steps = nullptr;
      argument = force_gimple_operand(argument, &steps, true, NULL_TREE);
      gimple_seq_add_seq(&statements, steps);
    }
    gimple_seq_add_stmt(&statements, gimple_build_call_vec(printer_, arguments));
    return statements;
  }

  const Unit &unit_;
  tree printer_;
};

} // namespace

void verify(const Unit &unit, const Analysis *analysis) {
  Verification verification(unit);
  apply_claims(unit, analysis, verification);
}

} // namespace ipa

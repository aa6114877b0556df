/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/guards.h"

#include "plugin/gcc/transform/editing.h"

namespace ipa {
namespace {

/* An edge that is taken just when the claim comes to hold. */
edge edge_for(const Claim &claim) {
  if (claim.kind == Claim::UNREACHABLE)
    return split_block_after_labels(claim.block);
  if (SSA_NAME_IS_DEFAULT_DEF(claim.name))
    return single_succ_edge(ENTRY_BLOCK_PTR_FOR_FN(cfun));
  gimple *definition = SSA_NAME_DEF_STMT(claim.name);
  basic_block block = gimple_bb(definition);
  return stmt_ends_bb_p(definition) ? find_fallthru_edge(block->succs)
                                    : split_block(block, definition);
}

void append(basic_block block, gimple_seq statements, location_t location) {
  gimple_seq_set_location(statements, location);
  gimple_stmt_iterator end = gsi_last_bb(block);
  gsi_insert_seq_after(&end, statements, GSI_NEW_STMT);
}

/* Returns whether there were any. */
bool guard_function(const Unit &unit, const Analysis *analysis, FunctionId function,
                    ClaimUser &user) {
  auto_vec<Claim> claims;
  collect_claims(unit, analysis, function, &claims);
  auto_vec<Claim> wanted;
  for (const Claim &claim : claims)
    if (user.wants(unit.origin(function).decl, claim))
      wanted.safe_push(claim);
  if (wanted.is_empty())
    return false;
  Editing editing(unit.origin(function).decl);
  /* From the end, so that each split moves few statements. */
  while (!wanted.is_empty())
    user.apply(wanted.pop());
  return true;
}

/* Identical code folding ignores the ranges that GCC has derived from a guard, and they can outlast
   it. It does compare attributes, at link time too, so a unique one keeps a function apart. The
   `no_icf` attribute is not enough: callers of two such twins would still be folded. */
void keep_from_folding(cgraph_node *node) {
  char *identity = xasprintf("%s:%d:" HOST_WIDE_INT_PRINT_HEX, main_input_filename, node->order,
                             get_random_seed(false));
  tree text = build_string(static_cast<int>(strlen(identity)), identity);
  TREE_TYPE(text) = build_array_type_nelts(char_type_node, strlen(identity));
  free(identity);
  tree argument = build_tree_list(NULL_TREE, text);
  DECL_ATTRIBUTES(node->decl) =
      tree_cons(get_identifier("ipa guarded"), argument, DECL_ATTRIBUTES(node->decl));
}

/* Inlining carries the ranges to whatever calls the functions, or may come to call them. */
void keep_users_from_folding(vec<symtab_node *> &pending) {
  hash_set<symtab_node *> seen;
  while (!pending.is_empty()) {
    symtab_node *node = pending.pop();
    if (seen.add(node))
      continue;
    ipa_ref *reference = nullptr;
    for (unsigned i = 0; node->iterate_referring(i, reference); i++)
      pending.safe_push(reference->referring);
    if (cgraph_node *function = dyn_cast<cgraph_node *>(node)) {
      keep_from_folding(function);
      for (cgraph_edge *call = function->callers; call; call = call->next_caller)
        pending.safe_push(call->caller);
    }
  }
}

} // namespace

void insert_guard(const Claim &claim, gimple_seq failure) {
  gimple_seq test = nullptr;
  tree broken = force_gimple_operand(violation(claim), &test, true, NULL_TREE);
  gimple_seq_add_stmt(&test,
                      gimple_build_cond(NE_EXPR, broken, boolean_false_node, NULL_TREE, NULL_TREE));
  basic_block testing = split_edge(edge_for(claim));
  append(testing, test, claim.location);

  edge holds = single_succ_edge(testing);
  holds->flags = EDGE_FALSE_VALUE;
  basic_block failing = create_empty_bb(testing);
  make_edge(testing, failing, EDGE_TRUE_VALUE)->probability = profile_probability::never();
  if (current_loops)
    add_bb_to_loop(failing, current_loops->tree_root);
  append(failing, failure, claim.location);
}

void apply_claims(const Unit &unit, const Analysis *analysis, ClaimUser &user) {
  auto_vec<symtab_node *> guarded;
  const Program *program = unit.program();
  for (FunctionId function = 0; function < program->functions.count; function++) {
    if (!function_has_body(&program->functions.items[function]))
      continue;
    cgraph_node *node = cgraph_node::get(unit.origin(function).decl);
    if (!node->offloadable && guard_function(unit, analysis, function, user))
      guarded.safe_push(node);
  }
  keep_users_from_folding(guarded);
}

} // namespace ipa

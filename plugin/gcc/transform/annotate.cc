/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A fact is written as `if (it is broken) __builtin_unreachable ()`, and GCC makes range
   information of that. Setting the information directly would miscompile: GCC moves it to an
   earlier name for the same value in the same block, even across a call that returns only if the
   fact holds. */
#include "plugin/gcc/transform/annotate.h"

#include "plugin/gcc/transform/guards.h"

namespace ipa {
namespace {

/* How many uses of a value, and of those computed from it, are looked at. */
const unsigned SEARCH_LIMIT = 64;

/* Whether the statement may become cheaper when more is known of an operand. */
bool profits(const gimple *statement) {
  if (is_a<const gcond *>(statement) || is_a<const gswitch *>(statement))
    return true;
  if (!is_gimple_assign(statement))
    return false;
  switch (tree_code code = gimple_assign_rhs_code(statement)) {
  case TRUNC_DIV_EXPR:
  case TRUNC_MOD_EXPR:
  case MIN_EXPR:
  case MAX_EXPR:
  case ABS_EXPR: return true;
  default: return TREE_CODE_CLASS(code) == tcc_comparison;
  }
}

/* A guard counts against inlining until GCC removes it, so it must stand to gain something. */
bool may_profit(tree name) {
  auto_vec<tree, SEARCH_LIMIT> values;
  values.quick_push(name);
  unsigned looked_at = 0;
  for (unsigned i = 0; i < values.length(); i++) {
    imm_use_iterator uses;
    use_operand_p use = nullptr;
    FOR_EACH_IMM_USE_FAST(use, uses, values[i]) {
      gimple *user = USE_STMT(use);
      if (is_gimple_debug(user))
        continue;
      if (profits(user))
        return true;
      if (++looked_at == SEARCH_LIMIT)
        return false;
      tree result =
          is_gimple_assign(user) && !gimple_vuse(user) ? gimple_assign_lhs(user) : nullptr;
      if (result && TREE_CODE(result) == SSA_NAME)
        values.quick_push(result);
    }
  }
  return false;
}

template <typename Visit> void for_each_assignment_using(tree name, Visit visit) {
  imm_use_iterator uses;
  use_operand_p use = nullptr;
  FOR_EACH_IMM_USE_FAST(use, uses, name) {
    if (gassign *user = dyn_cast<gassign *>(USE_STMT(use)))
      visit(user);
  }
}

/* Finds each `value & constant` that tests a bit of the claim, directly or through a cast. */
void find_masks(const Claim &claim, vec<gassign *> &masks) {
  auto consider = [&](gassign *user) {
    tree mask = gimple_assign_rhs_code(user) == BIT_AND_EXPR ? gimple_assign_rhs2(user) : NULL_TREE;
    if (mask && TREE_CODE(mask) == INTEGER_CST && type_of(mask).kind == TYPE_INTEGER &&
        (bits_of(mask, type_of(mask)) & claim.low))
      masks.safe_push(user);
  };
  for_each_assignment_using(claim.name, [&](gassign *user) {
    consider(user);
    if (CONVERT_EXPR_CODE_P(gimple_assign_rhs_code(user)))
      for_each_assignment_using(gimple_assign_lhs(user), consider);
  });
}

/* GCC learns no bits from a guard, so those known to be clear are taken out of the masks. */
void narrow_masks(const Claim &claim) {
  auto_vec<gassign *> masks;
  find_masks(claim, masks);
  for (gassign *masking : masks) {
    tree mask = gimple_assign_rhs2(masking);
    gimple_assign_set_rhs2(masking,
                           constant_of(TREE_TYPE(mask), bits_of(mask, type_of(mask)) & ~claim.low));
    update_stmt(masking);
  }
}

bool is_useful(const Claim &claim) {
  if (claim.kind != Claim::BITS_CLEAR)
    return claim.kind != Claim::UNREACHABLE && may_profit(claim.name);
  auto_vec<gassign *> masks;
  find_masks(claim, masks);
  return !masks.is_empty();
}

class Annotation final : public ClaimUser {
public:
  explicit Annotation(const Unit &unit) : unit_(unit) {}

  bool wants(tree function, const Claim &claim) override {
    if (!opt_for_fn(function, optimize) || opt_for_fn(function, optimize_debug) ||
        !is_useful(claim))
      return false;
    if (dump_enabled_p()) {
      char *text = describe(unit_, claim);
      dump_printf_loc(MSG_OPTIMIZED_LOCATIONS,
                      dump_user_location_t::from_location_t(claim.location), "ipa: %s\n",
                      identifier_to_locale(text));
      free(text);
    }
    return true;
  }

  void apply(const Claim &claim) override {
    if (claim.kind == Claim::BITS_CLEAR)
      narrow_masks(claim);
    else
      insert_guard(claim, gimple_seq_alloc_with_stmt(
                              gimple_build_call(builtin_decl_explicit(BUILT_IN_UNREACHABLE), 0)));
  }

private:
  const Unit &unit_;
};

} // namespace

void annotate(const Unit &unit, const Analysis *analysis) {
  /* The facts assume that the faults which a sanitizer is there to catch do not happen. */
  if (flag_sanitize)
    return;
  /* A profile must match the flow graph of the build that uses it. */
  if (profile_arc_flag || flag_test_coverage || flag_branch_probabilities)
    return;
  Annotation annotation(unit);
  apply_claims(unit, analysis, annotation);
}

} // namespace ipa

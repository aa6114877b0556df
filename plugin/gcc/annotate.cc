/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A fact is written as `if (it is broken) __builtin_unreachable ()`, and GCC makes range
   information of that. Setting the information directly would miscompile: GCC moves it to an
   earlier name for the same value in the same block, even across a call that returns only if the
   fact holds. */
#include "plugin/gcc/annotate.h"

#include "plugin/gcc/guards.h"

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

class Annotation final : public GuardStyle {
public:
  explicit Annotation(const Unit &unit) : unit_(unit) {}

  bool wants(tree function, const Claim &claim) override {
    if (!opt_for_fn(function, optimize) || opt_for_fn(function, optimize_debug) ||
        claim.kind == Claim::UNREACHABLE || !may_profit(claim.name))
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

  gimple_seq failure(const Claim & /*claim*/) override {
    return gimple_seq_alloc_with_stmt(
        gimple_build_call(builtin_decl_explicit(BUILT_IN_UNREACHABLE), 0));
  }

private:
  const Unit &unit_;
};

} // namespace

void annotate(const Unit &unit, const Analysis *analysis) {
  /* The facts assume that the faults which a sanitizer is there to catch do not happen. */
  if (flag_sanitize)
    return;
  Annotation style(unit);
  insert_guards(unit, analysis, style);
}

} // namespace ipa

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A test that a fact decides is replaced by its result. For any other gain the fact is written as
   `if (it is broken) __builtin_unreachable ()`, and GCC makes range information of that. Such a
   guard counts against inlining, so it is kept for where it is sure to simplify something. Setting
   the information directly would miscompile: GCC moves it to an earlier name for the same value in
   the same block, even across a call that returns only if the fact holds. */
#include "plugin/gcc/transform/annotate.h"

#include "plugin/gcc/transform/guards.h"
#include "plugin/gcc/transform/payoff.h"

namespace ipa {
namespace {

void replace_by_result(const Settled &settled) {
  if (auto *branch = dyn_cast<gcond *>(settled.statement)) {
    (settled.result ? gimple_cond_make_true : gimple_cond_make_false)(branch);
    update_stmt(branch);
    return;
  }
  gimple_stmt_iterator at = gsi_for_stmt(settled.statement);
  tree type = TREE_TYPE(gimple_assign_lhs(settled.statement));
  gimple_assign_set_rhs_from_tree(&at, constant_boolean_node(settled.result, type));
  update_stmt(gsi_stmt(at));
}

class Annotation final : public ClaimUser {
public:
  explicit Annotation(const Unit &unit) : unit_(unit) {}

  bool wants(tree function, const Claim &claim) override {
    if (!opt_for_fn(function, optimize) || opt_for_fn(function, optimize_debug) ||
        inlining_reveals(function, claim))
      return false;
    Payoff payoff;
    find_payoff(claim, &payoff);
    if (payoff.settled.is_empty() && !payoff.simplifies)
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
    Payoff payoff;
    find_payoff(claim, &payoff);
    for (const Settled &settled : payoff.settled)
      replace_by_result(settled);
    if (payoff.simplifies)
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

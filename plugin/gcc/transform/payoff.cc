/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/payoff.h"

#include "plugin/gcc/lower/trees.h"

namespace ipa {
namespace {

const unsigned MAX_DEPTH = 3; /* casts and sums through which a value is followed */

/* A value with the claim, and as GCC knows it without. */
struct Known {
  tree name;
  Number with, without;
};

template <typename Visit> void for_each_user(tree name, Visit visit) {
  imm_use_iterator uses;
  use_operand_p use = nullptr;
  FOR_EACH_IMM_USE_FAST(use, uses, name) {
    visit(USE_STMT(use));
  }
}

bool is_integer_constant(tree value) {
  return value && TREE_CODE(value) == INTEGER_CST && is_scalar(type_of(value));
}

Number number_of(tree constant, IntType type) {
  return number_constant(type, bits_of(constant, type_of(constant)));
}

Truth compare(tree_code code, Number value, tree constant) {
  Number other = number_of(constant, value.type);
  switch (code) {
  case EQ_EXPR: return number_compare(CMP_EQ, value, other);
  case NE_EXPR: return number_compare(CMP_NE, value, other);
  case LT_EXPR: return number_compare(CMP_LT, value, other);
  case LE_EXPR: return number_compare(CMP_LE, value, other);
  case GT_EXPR: return number_compare(CMP_GT, value, other);
  case GE_EXPR: return number_compare(CMP_GE, value, other);
  default: return TRUTH_MAYBE;
  }
}

/* TRUTH_MAYBE unless it takes the claim to decide `known code constant`. */
Truth decide(tree_code code, const Known &known, tree constant) {
  return is_integer_constant(constant) && compare(code, known.without, constant) == TRUTH_MAYBE
             ? compare(code, known.with, constant)
             : TRUTH_MAYBE;
}

void settle(gimple *test, Truth truth, Payoff *payoff) {
  if (truth != TRUTH_MAYBE)
    payoff->settled.safe_push({test, truth == TRUTH_ALWAYS});
}

/* Whether the test for values beyond the cases goes. */
bool trims_switch(const gswitch *choice, const Known &known) {
  unsigned count = gimple_switch_num_labels(choice);
  if (count < 2)
    return false;
  tree first = CASE_LOW(gimple_switch_label(choice, 1));
  tree label = gimple_switch_label(choice, count - 1);
  tree last = CASE_HIGH(label) ? CASE_HIGH(label) : CASE_LOW(label);
  return decide(LE_EXPR, known, last) == TRUTH_ALWAYS &&
         compare(GE_EXPR, known.with, first) == TRUTH_ALWAYS;
}

bool simplifies(const gassign *user, const Known &known) {
  tree right = gimple_assign_rhs2(user);
  switch (gimple_assign_rhs_code(user)) {
  case TRUNC_DIV_EXPR:
  case TRUNC_MOD_EXPR:
    return is_integer_constant(right) &&
           decide(GE_EXPR, known, build_zero_cst(TREE_TYPE(known.name))) == TRUTH_ALWAYS;
  case ABS_EXPR:
    return decide(GE_EXPR, known, build_zero_cst(TREE_TYPE(known.name))) != TRUTH_MAYBE;
  case MIN_EXPR:
  case MAX_EXPR: return decide(LE_EXPR, known, right) != TRUTH_MAYBE;
  default: return false;
  }
}

/* False if the statement is neither a cast nor the sum with a constant. */
bool derive(const gassign *user, const Known &known, Known *derived) {
  tree result = gimple_assign_lhs(user);
  tree_code code = gimple_assign_rhs_code(user);
  if (TREE_CODE(result) != SSA_NAME || type_of(result).kind != type_of(known.name).kind ||
      !(INTEGRAL_TYPE_P(TREE_TYPE(result)) || POINTER_TYPE_P(TREE_TYPE(result))))
    return false;
  IntType type = type_of(result).integer;
  if (code == SSA_NAME || (CONVERT_EXPR_CODE_P(code) && INTEGRAL_TYPE_P(TREE_TYPE(result)))) {
    *derived = {result, number_convert(known.with, type), number_convert(known.without, type)};
    return true;
  }
  if (code != PLUS_EXPR || !is_integer_constant(gimple_assign_rhs2(user)))
    return false;
  Number addend = number_of(gimple_assign_rhs2(user), type);
  *derived = {result, number_apply(OP_ADD, known.with, addend, OVERFLOW_WRAPS),
              number_apply(OP_ADD, known.without, addend, OVERFLOW_WRAPS)};
  return true;
}

/* Recursive, to MAX_DEPTH. GIMPLE puts a constant operand last. */
void follow(const Known &known, unsigned depth, Payoff *payoff) {
  for_each_user(known.name, [&](gimple *statement) {
    if (auto *branch = dyn_cast<gcond *>(statement)) {
      if (gimple_cond_lhs(branch) == known.name)
        settle(branch, decide(gimple_cond_code(branch), known, gimple_cond_rhs(branch)), payoff);
    } else if (auto *choice = dyn_cast<gswitch *>(statement)) {
      payoff->simplifies |= trims_switch(choice, known);
    }
    auto *user = dyn_cast<gassign *>(statement);
    if (!user || gimple_assign_rhs1(user) != known.name)
      return;
    Known derived = {};
    if (TREE_CODE_CLASS(gimple_assign_rhs_code(user)) == tcc_comparison)
      settle(user, decide(gimple_assign_rhs_code(user), known, gimple_assign_rhs2(user)), payoff);
    else if (depth < MAX_DEPTH && derive(user, known, &derived))
      follow(derived, depth + 1, payoff);
    else
      payoff->simplifies |= simplifies(user, known);
  });
}

/* Each `name & constant` that keeps none but the bits `clear`. */
void find_empty_masks(tree name, Bits clear, Payoff *payoff) {
  for_each_user(name, [&](gimple *user) {
    tree mask = is_gimple_assign(user) && gimple_assign_rhs_code(user) == BIT_AND_EXPR
                    ? gimple_assign_rhs2(user)
                    : NULL_TREE;
    if (is_integer_constant(mask) && !(bits_of(mask, type_of(mask)) & ~clear))
      payoff->settled.safe_push({user, false});
  });
}

bool is_comparison(const gimple *statement) {
  return gimple_code(statement) == GIMPLE_COND ||
         (is_gimple_assign(statement) &&
          TREE_CODE_CLASS(gimple_assign_rhs_code(statement)) == tcc_comparison);
}

Number claimed_values(const Claim &claim) {
  IntType type = type_of(claim.name).integer;
  return claim.kind == Claim::NOT_ZERO ? number_nonzero(type)
                                       : number_range(type, claim.low, claim.high);
}

} // namespace

bool inlining_reveals(tree function, const Claim &claim) {
  cgraph_node *node = cgraph_node::get(function);
  const cgraph_edge *call = node ? node->callers : nullptr;
  if (!claim.name || !SSA_NAME_IS_DEFAULT_DEF(claim.name) || !call || call->next_caller ||
      !call->call_stmt || !node->only_called_directly_p() || DECL_UNINLINABLE(function) ||
      !opt_for_fn(function, flag_inline_functions_called_once))
    return false;
  bool is_tested = false;
  tree parameter = DECL_ARGUMENTS(function);
  for (unsigned i = 0; parameter && i < gimple_call_num_args(call->call_stmt); i++) {
    tree argument = gimple_call_arg(call->call_stmt, i);
    if (parameter == SSA_NAME_VAR(claim.name) && TREE_CODE(argument) == SSA_NAME)
      for_each_user(argument, [&](gimple *user) { is_tested |= is_comparison(user); });
    parameter = DECL_CHAIN(parameter);
  }
  return is_tested;
}

void find_payoff(const Claim &claim, Payoff *payoff) {
  if (claim.kind == Claim::UNREACHABLE)
    return;
  if (claim.kind != Claim::BITS_CLEAR) {
    Number values = claimed_values(claim);
    follow({claim.name, values, number_top(values.type)}, 0, payoff);
    return;
  }
  find_empty_masks(claim.name, claim.low, payoff);
  for_each_user(claim.name, [&](gimple *user) {
    if (gimple_assign_cast_p(user) && CONVERT_EXPR_CODE_P(gimple_assign_rhs_code(user)))
      find_empty_masks(gimple_assign_lhs(user), claim.low, payoff);
  });
}

} // namespace ipa

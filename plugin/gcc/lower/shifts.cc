/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/lower/shifts.h"

extern "C" {
#include "plugin/driver/shift_spelling.h"
}

namespace ipa {
namespace {

/* Uses that one walk may visit, which also ends it in a cycle of phis. */
const int MOST_USES = 64;

template <typename Test> bool any_use(tree name, Test test) {
  if (!name || TREE_CODE(name) != SSA_NAME)
    return false;
  imm_use_iterator uses;
  use_operand_p use = nullptr;
  bool found = false;
  FOR_EACH_IMM_USE_FAST(use, uses, name)
  found = found || (!is_gimple_debug(USE_STMT(use)) && test(USE_STMT(use)));
  return found;
}

bool has_code(const gimple *statement, tree_code code) {
  return is_gimple_assign(statement) && gimple_assign_rhs_code(statement) == code;
}

/* `(x << 20) >> 20` is how C extends the sign of a field. */
bool is_shifted_back(const gassign *shift) {
  tree result = gimple_assign_lhs(shift);
  auto undoes = [shift](const gimple *use) {
    if (!has_code(use, RSHIFT_EXPR))
      return false;
    tree left = gimple_assign_rhs2(shift);
    tree right = gimple_assign_rhs2(use);
    return TREE_CODE(left) != INTEGER_CST || TREE_CODE(right) != INTEGER_CST ||
           !tree_int_cst_lt(right, left);
  };
  return any_use(result, undoes) && !any_use(result, [&](gimple *use) { return !undoes(use); });
}

void read_spelling(Unit &unit, location_t location, unsigned width, ShiftSpelling *spelling) {
  expanded_location start = expand_location(get_start(location));
  expanded_location finish = expand_location(get_finish(location));
  if (start.file)
    shift_spelling_read(spelling, unit.source_file(start.file), start.line, finish.line, width);
}

/* Whether the source may shift in another type. GCC narrows only for a constant count. */
bool may_be_narrowed(Unit &unit, const gassign *shift) {
  if (TREE_CODE(gimple_assign_rhs2(shift)) != INTEGER_CST)
    return false;
  unsigned width = TYPE_PRECISION(TREE_TYPE(gimple_assign_lhs(shift)));
  ShiftSpelling spelling = {};
  location_t location = gimple_location(shift);
  read_spelling(unit, location, width, &spelling);
  if (!from_macro_expansion_at(location))
    return !spelling.has_shift || spelling.converts_operand;
  for (const line_map *map = linemap_lookup(line_table, location);
       linemap_macro_expansion_map_p(map);
       location = linemap_unwind_toward_expansion(line_table, location, &map))
    read_spelling(
        unit,
        linemap_resolve_location(line_table, location, LRK_MACRO_DEFINITION_LOCATION, nullptr),
        width, &spelling);
  return !spelling.has_shift || spelling.converts_operand || spelling.converts;
}

/* Follows the sign bit of a value to a conversion that copies it into further bits. */
class SignWalk {
public:
  explicit SignWalk(unsigned width) : width_(width) {}

  /* Recursive, within MOST_USES. A return is followed if `function` is the one that it leaves. */
  bool is_extended(tree name, tree function) {
    return name && TREE_CODE(name) == SSA_NAME && INTEGRAL_TYPE_P(TREE_TYPE(name)) &&
           !TYPE_UNSIGNED(TREE_TYPE(name)) && TYPE_PRECISION(TREE_TYPE(name)) == width_ &&
           any_use(name, [&](gimple *use) {
             return visited_++ < MOST_USES && extends(use, name, function);
           });
  }

private:
  bool extends(gimple *use, tree name, tree function) {
    if (gphi *phi = dyn_cast<gphi *>(use))
      return is_extended(gimple_phi_result(phi), function);
    if (is_a<greturn *>(use))
      return all_callers_extend(function);
    if (gcall *call = dyn_cast<gcall *>(use))
      return callee_extends(call, name);
    if (!is_gimple_assign(use))
      return false;
    tree result = gimple_assign_lhs(use);
    switch (gimple_assign_rhs_code(use)) {
    CASE_CONVERT:
      if (INTEGRAL_TYPE_P(TREE_TYPE(result)) && TYPE_PRECISION(TREE_TYPE(result)) > width_)
        return any_use(result, [&](gimple *next) { return !cuts_back(next); });
      return is_extended(result, function);
    case BIT_AND_EXPR:
      return TREE_CODE(gimple_assign_rhs2(use)) == INTEGER_CST &&
             tree_int_cst_sgn(gimple_assign_rhs2(use)) < 0 && is_extended(result, function);
    case SSA_NAME:
    case BIT_IOR_EXPR:
    case BIT_XOR_EXPR:
    case BIT_NOT_EXPR:
    case PLUS_EXPR: return is_extended(result, function);
    default: return false;
    }
  }

  /* Whether it drops the bits that the wider type has added. */
  bool cuts_back(const gimple *use) const {
    if (gimple_assign_cast_p(use))
      return TYPE_PRECISION(TREE_TYPE(gimple_assign_lhs(use))) <= width_;
    return has_code(use, BIT_AND_EXPR) && TREE_CODE(gimple_assign_rhs2(use)) == INTEGER_CST &&
           wi::min_precision(wi::to_wide(gimple_assign_rhs2(use)), UNSIGNED) <= width_;
  }

  /* One flag serves all calls, so it must hold for each. */
  bool all_callers_extend(tree function) const {
    cgraph_node *node = function ? cgraph_node::get(function) : nullptr;
    for (cgraph_edge *call = node ? node->callers : nullptr; call; call = call->next_caller) {
      /* Each caller gets uses of its own to visit, but does not return the value further. */
      SignWalk walk(width_);
      if (!call->call_stmt || !walk.is_extended(gimple_call_lhs(call->call_stmt), NULL_TREE))
        return false;
    }
    return node && node->callers;
  }

  bool callee_extends(const gcall *call, tree name) {
    tree callee = gimple_call_fndecl(call);
    function *body = callee ? DECL_STRUCT_FUNCTION(callee) : nullptr;
    if (!body || !gimple_in_ssa_p(body))
      return false;
    tree parameter = DECL_ARGUMENTS(callee);
    for (unsigned i = 0; parameter && i < gimple_call_num_args(call); i++) {
      if (gimple_call_arg(call, i) == name &&
          is_extended(ssa_default_def(body, parameter), NULL_TREE))
        return true;
      parameter = DECL_CHAIN(parameter);
    }
    return false;
  }

  unsigned width_;
  int visited_ = 0;
};

/* Since C++20, a signed left shift is modular. */
bool language_defines_shifts() {
  const char dialects[] = "GNU C++2";
  return strncmp(lang_hooks.name, dialects, sizeof dialects - 1) == 0;
}

} // namespace

uint8_t signed_shift_flags(Unit &unit, const gassign *shift, tree function) {
  if (language_defines_shifts() || is_shifted_back(shift) || may_be_narrowed(unit, shift))
    return INSTRUCTION_NO_OVERFLOW_CHECK;
  tree result = gimple_assign_lhs(shift);
  return SignWalk(TYPE_PRECISION(TREE_TYPE(result))).is_extended(result, function)
             ? INSTRUCTION_WIDENED
             : 0;
}

} // namespace ipa

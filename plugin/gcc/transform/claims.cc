/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/gcc/transform/claims.h"

#include "plugin/gcc/lower/names.h"

namespace ipa {
namespace {

/* GCC merges tests of neighbouring members, and copies of small objects, into one wide load. It
   does not keep the padding that such a load takes in. */
bool may_hold_padding(tree loaded) {
  return TREE_CODE(loaded) == BIT_FIELD_REF || TREE_CODE(loaded) == VIEW_CONVERT_EXPR ||
         (TREE_CODE(loaded) == MEM_REF &&
          TYPE_REF_CAN_ALIAS_ALL(TREE_TYPE(TREE_OPERAND(loaded, 1))));
}

/* The result of a call or a load, or null. */
tree result_of_interest(gimple *statement) {
  tree result = gimple_get_lhs(statement);
  if (!result || TREE_CODE(result) != SSA_NAME)
    return NULL_TREE;
  if (const gcall *call = dyn_cast<gcall *>(statement))
    return gimple_call_internal_p(call) || gimple_call_must_tail_p(call) ? NULL_TREE : result;
  return gimple_assign_load_p(statement) && !may_hold_padding(gimple_assign_rhs1(statement))
             ? result
             : NULL_TREE;
}

/* The bits that no member has set, unless the bounds alone say as much. */
Bits clear_bits(Number number) {
  Bits by_bounds = number_possible_bits(number_range(number.type, number.low, number.high));
  Bits possible = number_possible_bits(number);
  return by_bounds == possible ? 0 : ~possible & machine_mask(number.type);
}

class Collector {
public:
  Collector(const Unit &unit, const Analysis *analysis, FunctionId function, vec<Claim> *claims)
      : unit_(unit), origin_(unit.origin(function)), analysis_(analysis), function_(function),
        claims_(claims) {}

  void collect() {
    function *body = DECL_STRUCT_FUNCTION(origin_.decl);
    for (tree decl = DECL_ARGUMENTS(origin_.decl); decl; decl = DECL_CHAIN(decl))
      if (tree name = is_gimple_reg(decl) ? ssa_default_def(body, decl) : NULL_TREE)
        add_value(name, DECL_SOURCE_LOCATION(decl));
    basic_block block = nullptr;
    FOR_EACH_BB_FN(block, body) {
      if (analysis_proves_unreachable(analysis_, function_, origin_.blocks[block->index]))
        add_unreachable(block);
      else
        add_values(block);
    }
  }

private:
  location_t located(location_t location) const {
    return LOCATION_LOCUS(location) > BUILTINS_LOCATION ? location
                                                        : DECL_SOURCE_LOCATION(origin_.decl);
  }

  void add_unreachable(basic_block block) {
    /* No code may go before the receiver of a longjmp; the blocks that follow have claims too. */
    if (bb_has_abnormal_pred(block))
      return;
    gimple *first = gsi_stmt(gsi_start_nondebug_after_labels_bb(block));
    location_t location = located(first ? gimple_location(first) : UNKNOWN_LOCATION);
    claims_->safe_push({Claim::UNREACHABLE, NULL_TREE, block, 0, 0, 0, location});
  }

  void add_values(basic_block block) {
    for (gimple_stmt_iterator at = gsi_start_bb(block); !gsi_end_p(at); gsi_next(&at)) {
      gimple *statement = gsi_stmt(at);
      tree name = result_of_interest(statement);
      if (name && (!is_last_in(block, statement) || find_fallthru_edge(block->succs)))
        add_value(name, located(gimple_location(statement)));
    }
  }

  static bool is_last_in(basic_block block, const gimple *statement) {
    return gsi_stmt(gsi_last_nondebug_bb(block)) == statement;
  }

  void add_value(tree name, location_t location) {
    VariableId variable = origin_.variables[SSA_NAME_VERSION(name)];
    Fact fact = {};
    /* A further use could keep two versions of such a name alive at once, which GCC forbids. */
    if (variable == NO_ID || is_real(name) || SSA_NAME_OCCURS_IN_ABNORMAL_PHI(name) ||
        has_zero_uses(name) || !analysis_fact(analysis_, function_, variable, &fact))
      return;
    StringId spelling = unit_.program()->functions.items[function_].variables.items[variable].name;
    auto add = [&](Claim::Kind kind, Bits low, Bits high) {
      claims_->safe_push({kind, name, nullptr, low, high, spelling, location});
    };
    if (type_of(name).kind == TYPE_POINTER) {
      if (fact.nonnull)
        add(Claim::NOT_ZERO, 0, 0);
      return;
    }
    const Number &number = fact.number;
    if (number.low != machine_min(number.type) || number.high != machine_max(number.type))
      add(Claim::IN_RANGE, number.low, number.high);
    if (machine_is_negative(number.type, number.low) &&
        !machine_is_negative(number.type, number.high) && !number_contains(number, 0))
      add(Claim::NOT_ZERO, 0, 0);
    if (Bits mask = clear_bits(number))
      add(Claim::BITS_CLEAR, mask, 0);
  }

  const Unit &unit_;
  const Origin &origin_;
  const Analysis *analysis_;
  FunctionId function_;
  vec<Claim> *claims_;
};

char *subject_of(const Unit &unit, const Claim &claim) {
  if (claim.spelling)
    return xasprintf("'%s'", program_string(unit.program(), claim.spelling));
  gimple *definition = SSA_NAME_DEF_STMT(claim.name);
  if (!is_gimple_call(definition))
    return xstrdup("the value");
  tree callee = gimple_call_fndecl(definition);
  return callee ? xasprintf("the result of '%s'", symbol_name(callee)) : xstrdup("the result");
}

char *predicate_of(const Claim &claim) {
  Type type = type_of(claim.name);
  char low[MACHINE_TEXT_SIZE];
  char high[MACHINE_TEXT_SIZE];
  if (claim.kind == Claim::NOT_ZERO)
    return xstrdup(type.kind == TYPE_POINTER ? "is not null" : "is not 0");
  if (claim.kind == Claim::BITS_CLEAR)
    return xasprintf("has no bit in common with %s",
                     machine_format({type.integer.width, false}, claim.low, low));
  machine_format(type.integer, claim.low, low);
  machine_format(type.integer, claim.high, high);
  return claim.low == claim.high ? xasprintf("is %s", low) : xasprintf("is in [%s, %s]", low, high);
}

tree compare(tree_code code, tree value, Bits bound) {
  return fold_build2(code, boolean_type_node, value, constant_of(TREE_TYPE(value), bound));
}

/* One comparison, because GCC takes a range only from a test that all other uses follow. */
tree outside_range(tree name, Bits low, Bits high) {
  IntType type = type_of(name).integer;
  if (low == high)
    return compare(NE_EXPR, name, low);
  if (low == machine_min(type))
    return compare(GT_EXPR, name, high);
  if (high == machine_max(type))
    return compare(LT_EXPR, name, low);
  tree wrapping = build_nonstandard_integer_type(type.width, true);
  tree distance =
      fold_build2(MINUS_EXPR, wrapping, fold_convert(wrapping, name), constant_of(wrapping, low));
  return compare(GT_EXPR, distance, high - low);
}

} // namespace

void collect_claims(const Unit &unit, const Analysis *analysis, FunctionId function,
                    vec<Claim> *claims) {
  Collector(unit, analysis, function, claims).collect();
}

char *describe(const Unit &unit, const Claim &claim) {
  if (claim.kind == Claim::UNREACHABLE)
    return xstrdup("this code is unreachable");
  char *subject = subject_of(unit, claim);
  char *predicate = predicate_of(claim);
  char *text = concat(subject, " ", predicate, nullptr);
  free(subject);
  free(predicate);
  return text;
}

tree violation(const Claim &claim) {
  tree name = claim.name;
  switch (claim.kind) {
  case Claim::IN_RANGE: return outside_range(name, claim.low, claim.high);
  case Claim::NOT_ZERO: return compare(EQ_EXPR, name, 0);
  case Claim::BITS_CLEAR: {
    tree mask = constant_of(TREE_TYPE(name), claim.low);
    return compare(NE_EXPR, fold_build2(BIT_AND_EXPR, TREE_TYPE(name), name, mask), 0);
  }
  default: return boolean_true_node;
  }
}

} // namespace ipa

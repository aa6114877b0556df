/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rules about the concrete values that take a path. */
#include "plugin/symex/memory/input_reads.h"
#include "plugin/triage/confidence.h"

/* That a caller could pass a number at the far end of its type is no evidence that one does. Nor
   can a value be chosen once a test such as `isdigit` has had its say. */
static RuleId keep_choices_plausible(Executor *executor) {
  Terms *terms = &executor->terms;
  terms_slice(terms, executor->conditions.items, executor->conditions.count, MAX_WITNESS_SLICE);
  if (slice_has_uninterpreted_test(executor))
    return RULE_UNINTERPRETED_TEST;
  for (uint32_t i = 0; i < terms->slice.count; i++) {
    const Term *term = term_at(terms, terms->slice.items[i]);
    if (term->kind == TERM_UNKNOWN && term->sources == SOURCE_FREE &&
        !term_narrow(terms, terms->slice.items[i],
                     number_between(term->type, -PLAUSIBLE_ARGUMENT, PLAUSIBLE_ARGUMENT)))
      return RULE_IMPLAUSIBLE_ARGUMENT;
  }
  return RULE_NONE;
}

/* Whether an unsigned sum or product of sizes wraps. One that GCC made of a subtraction, or of a
   test of a signed range, is meant to. */
static bool wraps(const Terms *terms, const Term *term) {
  if (term->kind != TERM_APPLY || (term->op != OP_ADD && term->op != OP_MUL) ||
      term->type.is_signed)
    return false;
  const Term *first = term_at(terms, term->a);
  Bits a = term_range(terms, term->a).low;
  Bits b = term_range(terms, term->b).low;
  bool subtracts = term_is_constant(terms, term->b) && b > machine_max(term->type) / 2;
  bool was_signed = first->kind == TERM_CONVERT && term_at(terms, first->a)->type.is_signed;
  return !subtracts && !was_signed && machine_overflows(term->op, term->type, a, b);
}

/* Of the witness in the current slice. Input may be anything, and all ones is a usual marker. */
static bool needs_absurd_value(const Terms *terms) {
  for (uint32_t i = 0; i < terms->slice.count; i++) {
    const Term *term = term_at(terms, terms->slice.items[i]);
    Bits value = term_range(terms, terms->slice.items[i]).low;
    if (term->sources & (SOURCE_INPUT | SOURCE_FAULT))
      continue;
    bool huge = term->kind == TERM_UNKNOWN && !term->type.is_signed && term->type.width == 64 &&
                value >> LARGEST_OBJECT_BITS && value != machine_max(term->type);
    if (huge || wraps(terms, term))
      return true;
  }
  return false;
}

RuleId find_witness(Executor *executor, const Blame *blame, int level) {
  uint32_t conditions = executor->conditions.count;
  for (uint32_t i = 0; i < blame->term_count; i++)
    VECTOR_PUSH(executor->conditions, blame->terms[i]);
  RuleId rule = level == 1 ? RULE_NONE : keep_choices_plausible(executor);
  if (!rule &&
      !terms_find_witness(&executor->terms, executor->conditions.items, executor->conditions.count))
    rule = RULE_NO_WITNESS;
  if (!rule && needs_absurd_value(&executor->terms))
    rule = RULE_ABSURD_VALUE;
  if (rule && executor->terms.slice.count > SMALL_SLICE)
    mark_incomplete(executor);
  executor->conditions.count = conditions;
  return rule;
}

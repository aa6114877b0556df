/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Floating point on one path. Constants are computed, and so is what comes from an integer or a
   parsed number that a path may choose. Any other real is a lost value with a range: ranges cannot
   be carried back through rounding, so no values could be found that pass its tests. */
#include "plugin/symex/step.h"

static bool is_followed(const Terms *terms, TermId id, RealOperator op) {
  const Term *term = term_at(terms, id);
  if (term->kind == TERM_CONSTANT)
    return true;
  if (term->sources & ~SOURCE_CHOSEN)
    return false;
  if (op == REAL_FROM_INTEGER || op == REAL_FROM_BITS)
    return op == REAL_FROM_INTEGER || term->kind == TERM_REAL;
  return (term->kind == TERM_REAL || term->sources == SOURCE_INPUT) &&
         !real_may_be_nan(term_range(terms, id));
}

static TermId real_term(Executor *executor, RealOperation operation, TermId a, TermId b) {
  Terms *terms = &executor->terms;
  const Term *source = term_at(terms, a);
  if (operation.op == REAL_FROM_BITS && source->kind == TERM_REAL && source->op == REAL_TO_BITS &&
      source->rule == operation.is_single)
    return source->a;
  Number range = real_apply(operation, term_refresh(terms, a), term_refresh(terms, b));
  if (term_is_constant(terms, a) && term_is_constant(terms, b))
    return sval_number(executor, range, SOURCE_LOST).term;
  if (is_followed(terms, a, operation.op) && is_followed(terms, b, operation.op))
    return real_compares(operation.op)
               ? term_convert(terms, term_compare(terms, real_comparison(operation.op), a, b),
                              operation.result)
               : term_real(terms, operation, a, b);
  /* A constant would hide that only this path's branches have made it one. */
  bool narrowed = terms->states.items[a].narrowed_at || terms->states.items[b].narrowed_at;
  if (narrowed && number_is_constant(range))
    range = number_top(range.type);
  return sval_number(executor, range, SOURCE_LOST).term;
}

SVal sval_real(Executor *executor, RealOperation operation, SVal a, SVal b) {
  b = real_is_unary(operation.op) ? a : b;
  TermId term = real_term(executor, operation, a.term, b.term);
  if (term_at(&executor->terms, term)->sources & SOURCE_LOST)
    return (SVal){.term = term, .fixed_at = executor->path.time};
  /* These change how a value is held, which is not worth an event. */
  bool is_cast = operation.op >= REAL_FROM_INTEGER && operation.op <= REAL_CONVERT &&
                 operation.op != REAL_TO_INTEGER;
  return is_cast ? sval_merge(executor, term, a, a) : sval_combine(executor, term, a, b);
}

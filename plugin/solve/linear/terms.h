/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Linear forms that name their input. They are handled by id, which keeps states small and makes
   the commonest value, unknown, cost nothing. */
#ifndef IPA_SOLVE_LINEAR_TERMS_H
#define IPA_SOLVE_LINEAR_TERMS_H

#include "plugin/solve/linear/summary.h"

typedef uint32_t TermId;
enum { TERM_UNSET, TERM_UNKNOWN, FIRST_LINEAR_TERM }; /* bottom, top, and those in Terms */

typedef struct {
  LinearForm form;
  Port input;
} Term;

typedef VECTOR(Term) Terms;

static inline bool linear_term_is_linear(TermId id) {
  return id >= FIRST_LINEAR_TERM;
}

static inline const Term *linear_term_at(const Terms *terms, TermId id) {
  return &terms->items[id - FIRST_LINEAR_TERM];
}

static inline bool port_equal(Port a, Port b) {
  return a.kind == b.kind && a.ref == b.ref && int_type_equal(a.type, b.type);
}

TermId linear_term_constant(Terms *terms, IntType type, Bits value);
TermId linear_term_input(Terms *terms, Port input);
/* Returns `old` itself if `next` adds nothing to it. */
TermId linear_term_join(Terms *terms, TermId old, TermId next);
/* These three take an unset operand as unknown. */
TermId linear_term_operate(Terms *terms, Operator op, TermId a, TermId b);
TermId linear_term_convert(Terms *terms, TermId a, IntType to);
/* A callee's output, given what the caller passes as its input. */
TermId linear_term_compose(Terms *terms, const LinearOutput *output, TermId input);

#endif

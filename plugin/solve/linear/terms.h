/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Linear forms that name their input. They are handled by id, which keeps states small and makes
   the commonest value, unknown, cost nothing. */
#ifndef IPA_SOLVE_LINEAR_TERMS_H
#define IPA_SOLVE_LINEAR_TERMS_H

#include "plugin/solve/linear/summary.h"

typedef uint32_t LinearTermId;
enum {
  LINEAR_TERM_UNSET,
  LINEAR_TERM_UNKNOWN,
  FIRST_LINEAR_TERM
}; /* bottom, top, and those in LinearTerms */

typedef struct {
  LinearForm form;
  Port input;
} LinearTerm;

typedef VECTOR(LinearTerm) LinearTerms;

static inline bool linear_term_is_linear(LinearTermId id) {
  return id >= FIRST_LINEAR_TERM;
}

static inline const LinearTerm *linear_term_at(const LinearTerms *terms, LinearTermId id) {
  return &terms->items[id - FIRST_LINEAR_TERM];
}

static inline bool port_equal(Port a, Port b) {
  return a.kind == b.kind && a.ref == b.ref && int_type_equal(a.type, b.type);
}

LinearTermId linear_term_constant(LinearTerms *terms, IntType type, Bits value);
LinearTermId linear_term_input(LinearTerms *terms, Port input);
/* Returns `old` itself if `next` adds nothing to it. */
LinearTermId linear_term_join(LinearTerms *terms, LinearTermId old, LinearTermId next);
/* These three take an unset operand as unknown. */
LinearTermId linear_term_operate(LinearTerms *terms, Operator op, LinearTermId a, LinearTermId b);
LinearTermId linear_term_convert(LinearTerms *terms, LinearTermId a, IntType to);
/* A callee's output, given what the caller passes as its input. */
LinearTermId linear_term_compose(LinearTerms *terms, const LinearOutput *output,
                                 LinearTermId input);

#endif

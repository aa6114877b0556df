/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/linear/terms.h"

static const Port NO_PORT = {.kind = PORT_NONE};

static TermId term_new(Terms *terms, LinearForm form, Port input) {
  if (form.kind != FORM_LINE)
    return TERM_UNKNOWN;
  VECTOR_PUSH(*terms, (Term){form, form_uses_input(form) ? input : NO_PORT});
  return terms->count - 1 + FIRST_LINEAR_TERM;
}

TermId term_constant(Terms *terms, IntType type, Bits value) {
  return term_new(terms, form_line(type, 0, value), NO_PORT);
}

TermId term_input(Terms *terms, Port input) {
  return term_new(terms, form_line(input.type, 1, 0), input);
}

/* False unless both are forms, of one input between them. */
static bool find_common_input(const Terms *terms, TermId a, TermId b, Port *common) {
  if (!term_is_linear(a) || !term_is_linear(b))
    return false;
  Port first = term_at(terms, a)->input;
  Port second = term_at(terms, b)->input;
  *common = first.kind == PORT_NONE ? second : first;
  return second.kind == PORT_NONE || port_equal(*common, second);
}

TermId term_join(Terms *terms, TermId old, TermId next) {
  if (old == next || old == TERM_UNSET)
    return next;
  Port input;
  if (!find_common_input(terms, old, next, &input))
    return next == TERM_UNSET ? old : TERM_UNKNOWN;
  LinearForm joined = form_join(term_at(terms, old)->form, term_at(terms, next)->form);
  return form_equal(joined, term_at(terms, old)->form) ? old : term_new(terms, joined, input);
}

TermId term_operate(Terms *terms, Operator op, TermId a, TermId b) {
  Port input;
  if (!find_common_input(terms, a, b, &input))
    return TERM_UNKNOWN;
  return term_new(terms, form_operate(op, term_at(terms, a)->form, term_at(terms, b)->form), input);
}

TermId term_convert(Terms *terms, TermId a, IntType to) {
  if (!term_is_linear(a))
    return TERM_UNKNOWN;
  const Term *term = term_at(terms, a);
  if (int_type_equal(term->form.type, to))
    return a;
  return term_new(terms, form_convert(term->form, term->input.type, to), term->input);
}

TermId term_compose(Terms *terms, const LinearOutput *output, TermId input) {
  if (output->input.kind == PORT_NONE)
    return term_new(terms, output->form, NO_PORT);
  if (!term_is_linear(input))
    return TERM_UNKNOWN;
  const Term *term = term_at(terms, input);
  if (!int_type_equal(term->form.type, output->input.type))
    return TERM_UNKNOWN;
  LinearForm inner = form_convert(term->form, term->input.type, output->form.type);
  return term_new(terms, form_compose(output->form, inner), term->input);
}

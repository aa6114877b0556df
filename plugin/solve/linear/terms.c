/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/linear/terms.h"

static const Port NO_PORT = {.kind = PORT_NONE};

static LinearTermId linear_term_new(LinearTerms *terms, LinearForm form, Port input) {
  if (form.kind != FORM_LINE)
    return LINEAR_TERM_UNKNOWN;
  VECTOR_PUSH(*terms, (LinearTerm){form, form_uses_input(form) ? input : NO_PORT});
  return terms->count - 1 + FIRST_LINEAR_TERM;
}

LinearTermId linear_term_constant(LinearTerms *terms, IntType type, Bits value) {
  return linear_term_new(terms, form_line(type, 0, value), NO_PORT);
}

LinearTermId linear_term_input(LinearTerms *terms, Port input) {
  return linear_term_new(terms, form_line(input.type, 1, 0), input);
}

/* False unless both are forms, of one input between them. */
static bool find_common_input(const LinearTerms *terms, LinearTermId a, LinearTermId b,
                              Port *common) {
  if (!linear_term_is_linear(a) || !linear_term_is_linear(b))
    return false;
  Port first = linear_term_at(terms, a)->input;
  Port second = linear_term_at(terms, b)->input;
  *common = first.kind == PORT_NONE ? second : first;
  return second.kind == PORT_NONE || port_equal(*common, second);
}

LinearTermId linear_term_join(LinearTerms *terms, LinearTermId old, LinearTermId next) {
  if (old == next || old == LINEAR_TERM_UNSET)
    return next;
  Port input;
  if (!find_common_input(terms, old, next, &input))
    return next == LINEAR_TERM_UNSET ? old : LINEAR_TERM_UNKNOWN;
  LinearForm joined =
      form_join(linear_term_at(terms, old)->form, linear_term_at(terms, next)->form);
  return form_equal(joined, linear_term_at(terms, old)->form)
             ? old
             : linear_term_new(terms, joined, input);
}

LinearTermId linear_term_operate(LinearTerms *terms, Operator op, LinearTermId a, LinearTermId b) {
  Port input;
  if (!find_common_input(terms, a, b, &input))
    return LINEAR_TERM_UNKNOWN;
  return linear_term_new(
      terms, form_operate(op, linear_term_at(terms, a)->form, linear_term_at(terms, b)->form),
      input);
}

LinearTermId linear_term_convert(LinearTerms *terms, LinearTermId a, IntType to) {
  if (!linear_term_is_linear(a))
    return LINEAR_TERM_UNKNOWN;
  const LinearTerm *term = linear_term_at(terms, a);
  if (int_type_equal(term->form.type, to))
    return a;
  return linear_term_new(terms, form_convert(term->form, term->input.type, to), term->input);
}

LinearTermId linear_term_compose(LinearTerms *terms, const LinearOutput *output,
                                 LinearTermId input) {
  if (output->input.kind == PORT_NONE)
    return linear_term_new(terms, output->form, NO_PORT);
  if (!linear_term_is_linear(input))
    return LINEAR_TERM_UNKNOWN;
  const LinearTerm *term = linear_term_at(terms, input);
  if (!int_type_equal(term->form.type, output->input.type))
    return LINEAR_TERM_UNKNOWN;
  LinearForm inner = form_convert(term->form, term->input.type, output->form.type);
  return linear_term_new(terms, form_compose(output->form, inner), term->input);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/linear.h"

#include "lattice/product.h"

LinearForm form_bottom(IntType type) {
  return (LinearForm){.kind = FORM_BOTTOM, .type = type};
}

LinearForm form_top(IntType type) {
  return (LinearForm){.kind = FORM_TOP, .type = type};
}

static Bits low_bits(Bits value, unsigned count) {
  return count ? value & machine_mask((IntType){(uint8_t)count, false}) : 0;
}

/* The line under the guard of `form`. Steps of x are then multiples of 2^guard_width, which hides
   that many of the slope's high bits. */
static LinearForm with_line(LinearForm form, Bits slope, Bits offset) {
  IntType visible = {(uint8_t)(form.type.width - form.guard_width), true};
  form.slope = visible.width ? machine_wrap(visible, slope) : 0;
  form.offset = machine_wrap(form.type, offset + (slope - form.slope) * form.guard);
  return form;
}

LinearForm form_line(IntType type, Bits slope, Bits offset) {
  return with_line((LinearForm){.kind = FORM_LINE, .type = type}, slope, offset);
}

bool form_equal(LinearForm a, LinearForm b) {
  return a.kind == b.kind && a.slope == b.slope && a.offset == b.offset && a.guard == b.guard &&
         a.guard_width == b.guard_width && int_type_equal(a.type, b.type);
}

bool form_uses_input(LinearForm form) {
  return form.slope != 0 || form.guard_width != 0;
}

/* Modulo 2^128, by Newton's method: each step doubles the number of correct bits. */
static Bits inverse_of_odd(Bits value) {
  Bits inverse = value;
  while (inverse * value != 1)
    inverse *= 2 - inverse * value;
  return inverse;
}

/* Keeps the form only where factor * x = target (mod 2^width). */
static LinearForm where(LinearForm form, Bits factor, Bits target, unsigned width) {
  if (form.kind != FORM_LINE)
    return form;
  for (; width > 0 && !(factor & 1); width--, factor >>= 1, target >>= 1)
    if (target & 1)
      return form_top(form.type);
  if (width == 0)
    return form;
  Bits solution = low_bits(target * inverse_of_odd(factor), width);
  if (low_bits(solution ^ form.guard, width < form.guard_width ? width : form.guard_width))
    return form_top(form.type);
  if (width <= form.guard_width)
    return form;
  form.guard = solution;
  form.guard_width = (uint8_t)width;
  return with_line(form, form.slope, form.offset);
}

static LinearForm under_guard_of(LinearForm form, LinearForm other) {
  return other.kind == FORM_TOP ? form_top(form.type)
                                : where(form, 1, other.guard, other.guard_width);
}

LinearForm form_join(LinearForm a, LinearForm b) {
  if (a.kind == FORM_BOTTOM || b.kind == FORM_BOTTOM)
    return a.kind == FORM_BOTTOM ? b : a;
  return under_guard_of(where(a, a.slope - b.slope, b.offset - a.offset, a.type.width), b);
}

LinearForm form_compose(LinearForm outer, LinearForm inner) {
  if (inner.kind == FORM_BOTTOM)
    return inner;
  if (!form_uses_input(outer))
    return outer;
  if (inner.kind == FORM_TOP)
    return inner;
  LinearForm line =
      with_line(inner, outer.slope * inner.slope, outer.slope * inner.offset + outer.offset);
  return where(line, inner.slope, outer.guard - inner.offset, outer.guard_width);
}

/* Under a's guard alone. */
static LinearForm operate_on_lines(Operator op, LinearForm a, LinearForm b) {
  Bits value;
  if (a.slope == 0 && b.slope == 0 && machine_apply(op, a.type, a.offset, b.offset, &value))
    return with_line(a, 0, value);
  switch (op) {
  case OP_ADD: return with_line(a, a.slope + b.slope, a.offset + b.offset);
  case OP_SUB: return with_line(a, a.slope - b.slope, a.offset - b.offset);
  case OP_NEG: return with_line(a, -a.slope, -a.offset);
  case OP_NOT: return with_line(a, -a.slope, ~a.offset);
  case OP_MUL:
    if (a.slope == 0 || b.slope == 0)
      return with_line(a, a.slope * b.offset + b.slope * a.offset, a.offset * b.offset);
    break;
  case OP_SHL:
    if (b.slope == 0 && b.offset < a.type.width)
      return with_line(a, a.slope << b.offset, a.offset << b.offset);
    break;
  default: break;
  }
  return form_top(a.type);
}

LinearForm form_operate(Operator op, LinearForm a, LinearForm b) {
  if (operator_is_unary(op))
    b = a;
  if (a.kind == FORM_BOTTOM || b.kind == FORM_BOTTOM)
    return form_bottom(a.type);
  if (a.kind == FORM_TOP || b.kind == FORM_TOP || b.guard_width > a.type.width)
    return form_top(a.type);
  return under_guard_of(operate_on_lines(op, a, b), b);
}

/* Extension is not linear, unless the value cannot have wrapped. */
static bool survives_extension(LinearForm form, IntType input) {
  return form.slope == 0 || (form_equal(form, form_line(form.type, 1, 0)) &&
                             number_fits(number_top(input), form.type));
}

LinearForm form_convert(LinearForm form, IntType input, IntType to) {
  if (form.kind != FORM_LINE)
    return form.kind == FORM_TOP ? form_top(to) : form_bottom(to);
  bool extends = to.width > form.type.width;
  if (extends ? !survives_extension(form, input) : form.guard_width > to.width)
    return form_top(to);
  form.type = to;
  return with_line(form, extends ? form.slope != 0 : form.slope, form.offset);
}

Number form_evaluate(LinearForm form, Number input) {
  if (form.kind != FORM_LINE)
    return form.kind == FORM_TOP ? number_top(form.type) : number_bottom(form.type);
  Number offset = number_constant(form.type, form.offset);
  if (!form_uses_input(form))
    return offset;
  Number x = number_convert(input, form.type);
  if (number_is_bottom(x))
    return x;
  if (low_bits(number_congruence(x).modulus | (x.low ^ form.guard), form.guard_width))
    return number_top(form.type);
  /* As an unsigned factor, a negative slope would be huge and spread a range over the type. */
  bool falls = (SignedBits)form.slope < 0;
  Number steepness = number_constant(form.type, falls ? -form.slope : form.slope);
  return number_apply(falls ? OP_SUB : OP_ADD, offset,
                      number_apply(OP_MUL, x, steepness, OVERFLOW_WRAPS), OVERFLOW_WRAPS);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lattice of linear forms: what a value is, as a function of one integer input x.

   Where two lines are joined, Sagiv, Reps and Horwitz keep the point at which they cross. Modulo
   2^width they cross on a whole class x = r (mod 2^k), so a form is a line with such a guard, and
   is unknown off it. k = 0 is the whole line and k = width is one point. Join and composition are
   then exact, and a chain has at most width + 3 elements. */
#ifndef IPA_LATTICE_LINEAR_H
#define IPA_LATTICE_LINEAR_H

#include "lattice/number.h"

typedef enum { FORM_BOTTOM, FORM_LINE, FORM_TOP } FormKind;

/* Canonical: forms that give the same values have the same fields. */
typedef struct {
  Bits slope;  /* signed, and of least magnitude */
  Bits offset; /* a value of `type` */
  Bits guard;  /* the low `guard_width` bits that x must have */
  uint8_t guard_width;
  uint8_t kind; /* FormKind */
  IntType type; /* of the value; x may have another, and is first converted to this one */
} LinearForm;

LinearForm form_bottom(IntType type);
LinearForm form_top(IntType type);
LinearForm form_line(IntType type, Bits slope, Bits offset);

bool form_equal(LinearForm a, LinearForm b);
bool form_uses_input(LinearForm form);

/* Operands have one input and one type, except for the type of a shift count. */
LinearForm form_join(LinearForm a, LinearForm b);
/* `outer`, with the value of `inner` as its input. */
LinearForm form_compose(LinearForm outer, LinearForm inner);
/* Wraps on overflow. Top where the result is not linear. Unary operators ignore b. */
LinearForm form_operate(Operator op, LinearForm a, LinearForm b);
/* `input` is the type of x. */
LinearForm form_convert(LinearForm form, IntType input, IntType to);

/* Covers the value at each member of `input`, and is exact for a constant. A form that uses no
   input ignores it. */
Number form_evaluate(LinearForm form, Number input);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values as the source writes them, for comparing two whose ranges are both unknown. */
#ifndef IPA_TAINT_FORMS_H
#define IPA_TAINT_FORMS_H

#include "plugin/taint/outline.h"

/* Whether they are one variable, or are computed in one way from the same places in memory. */
bool are_alike(const Function *function, VariableId a, VariableId b);

/* factor * base + shift, as long as nothing wraps. A constant has NO_ID for its base. */
typedef struct {
  VariableId base;
  int64_t factor, shift;
} AffineForm;

AffineForm affine_form(const Function *function, VariableId id);
/* Puts `inner` in the place of the base of `outer`. A form that grows too large gets a factor of 0
   and no base. */
AffineForm affine_substitute(AffineForm outer, AffineForm inner);

/* A pointer as `start` plus a number of bytes. */
typedef struct {
  VariableId start;
  AffineForm bytes;
} PointerForm;

PointerForm pointer_form(const Function *function, VariableId pointer);

/* `a op b` holds whenever a block runs. */
typedef struct {
  const Instruction *test;
  Comparison op;
  bool validates; /* otherwise the function gives up */
  bool asserts;   /* or the program ends */
} Guard;

/* Whether the branch that ends block `from` is such a guard of `block`. */
bool guard_of(const Outline *outline, BlockId from, BlockId block, Guard *guard);

#endif

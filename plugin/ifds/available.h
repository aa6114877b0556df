/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Interprocedural available expressions: those of expressions.h that every valid path to a point
   has computed, here or in another function, with no change to an operand since. */
#ifndef IPA_IFDS_AVAILABLE_H
#define IPA_IFDS_AVAILABLE_H

#include "plugin/modref/effects.h"

typedef struct Available Available;
typedef VECTOR(const char *) ExpressionTexts;

/* The effects must outlive the result. */
Available *available_expressions(const Effects *effects);
void available_free(Available *available);

/* False if the work outgrew the size of the program. Nothing is then available anywhere. */
bool available_is_complete(const Available *available);

/* Each replaces the contents of `texts`, whose strings live as long as `available` and are not
   escaped. False if no valid path leads to that point. */
bool available_at_entry(const Available *available, FunctionId function, ExpressionTexts *texts);
bool available_after_call(const Available *available, FunctionId function, InstructionId call,
                          ExpressionTexts *texts);
bool available_at_exit(const Available *available, FunctionId function, ExpressionTexts *texts);

#endif

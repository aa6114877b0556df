/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which values unchecked input may reach. Guards are ignored: this only picks the candidates whose
   paths are then executed.

   Input comes from the library models and from main's argv. Through variables, arguments and
   results it follows valid paths, so `id(input)` stays apart from `id(5)`. Memory is coarser: once
   input is stored in a class of objects (pointer_classes.h), every load from that class gives
   input. So does a load through a pointer that input reaches. It is not followed through branch
   conditions, floats, variadic arguments, or unknown code that is neither pure nor the system's. */
#ifndef IPA_IFDS_INPUT_REACH_H
#define IPA_IFDS_INPUT_REACH_H

#include "plugin/modref/effects.h"

typedef struct InputReach InputReach;

/* The effects must outlive the result. */
InputReach *input_reach(const Effects *effects);
void input_reach_free(InputReach *reach);

/* Whether the variable may hold input, or a value computed from it, for some caller. */
bool input_reaches(const InputReach *reach, FunctionId function, VariableId variable);

/* These two are for tests. False if the work outgrew the size of the program; input then reaches
   every computed value. */
bool input_reach_is_complete(const InputReach *reach);
uint64_t input_reach_steps(const InputReach *reach);

#endif

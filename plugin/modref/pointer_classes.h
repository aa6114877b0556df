/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Steensgaard's analysis: objects and functions that one pointer may point to share a class. It
   takes near-linear time, and ignores order, context, fields and what unknown code does. */
#ifndef IPA_MODREF_POINTER_CLASSES_H
#define IPA_MODREF_POINTER_CLASSES_H

#include "plugin/modref/effects.h"

typedef uint32_t ClassId; /* dense, below PointerClasses.count */

typedef struct {
  uint32_t count;
  /* For each live function with a body and each of its variables, what that points to.
     NO_ID for constants, and for values too narrow to hold an address. */
  ClassId **of_variable;
  ClassId *of_function; /* NO_ID unless its address is taken */
} PointerClasses;

PointerClasses pointer_classes_of(Arena *arena, const Effects *effects);

#endif

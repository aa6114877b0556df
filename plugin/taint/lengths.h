/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How long a block is, in terms of a value that the program has at hand. */
#ifndef IPA_TAINT_LENGTHS_H
#define IPA_TAINT_LENGTHS_H

#include "plugin/taint/forms.h"

/* The size that a call allocates. It has no base unless it is an allocation of variable size. */
AffineForm allocated_size(const Effects *effects, const Function *function,
                          const Instruction *call);
/* The allocation that gives the pointer, also by way of the store that last set its place; or
   null. */
const Instruction *allocation_of(const Effects *effects, const Outline *outline,
                                 VariableId pointer);

/* For a member that points to an array. */
typedef struct {
  StringId count; /* the member of the same record that counts its elements, or 0 */
  int64_t unit;   /* bytes in one */
  bool is_unclear;
} CountedMember;

/* One for each of the program's strings, for the caller to free. */
CountedMember *find_counted_members(const Effects *effects, const Outline *outlines);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading and writing memory through abstract pointers. An access outside its object, or through
   null, is taken not to touch any other object. */
#ifndef IPA_SOLVE_ACCESS_H
#define IPA_SOLVE_ACCESS_H

#include "plugin/solve/frame.h"

/* `size` bits at `offset` bits from a pointer; UNKNOWN_SIZE for all from there on. */
typedef struct {
  ValueId pointer;
  int64_t offset, size;
} MemoryRange;

ValueId access_read(Frame *frame, MemoryRange place, Type type);
/* Fills the place with elements of `element` bits; VALUE_ANY for unknown bits. */
void access_write(Frame *frame, MemoryRange place, int64_t element, ValueId value);
/* Any part of the place may have changed. */
void access_forget(Frame *frame, MemoryRange place);
void access_copy(Frame *frame, MemoryRange to, MemoryRange from);
/* The place that this load read still holds a member of `value`. */
void access_learn(Frame *frame, const Instruction *load, ValueId value);
/* The length of the string at a pointer, in the offset type. */
ValueId access_string_length(Frame *frame, ValueId pointer);

#endif

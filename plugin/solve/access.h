/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading and writing memory through abstract pointers. An access outside its object, or through
   null, is taken not to touch any other object. */
#ifndef IPA_SOLVE_ACCESS_H
#define IPA_SOLVE_ACCESS_H

#include "plugin/libc/accesses.h"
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
/* Whether it is at one offset in one object, which is then stored. */
bool access_is_one_place(const Store *store, MemoryRange place, Span *span);
/* The place that this load read still holds a member of `value`. */
void access_learn(Frame *frame, const Instruction *load, ValueId value);
/* transfer.c. Unknown in a solution for proofs. */
ValueId real_result(Store *store, RealOperation operation, ValueId a, ValueId b);

/* strings.c. The length of the string at a pointer, in elements of `unit` bytes and in the offset
   type. */
ValueId access_string_length(Frame *frame, ValueId pointer, int unit);
/* Whether a library call runs past the object's end, in an open-ended access whose count is
   `limit`. */
Truth access_overruns(Frame *frame, ValueId pointer, const LibcAccess *access, Number limit);

#endif

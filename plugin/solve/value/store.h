/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where abstract values and memory states live. All are immutable and interned: equal ones have
   equal ids, so states share their structure and are compared in one step. */
#ifndef IPA_SOLVE_VALUE_STORE_H
#define IPA_SOLVE_VALUE_STORE_H

#include "lattice/number.h"
#include "plugin/modref/effects.h"
#include "plugin/support/cache.h"

typedef uint32_t ValueId, ObjectId, ContentsId, MemoryId;

/* One piece of memory of which a state says something. */
typedef struct {
  ObjectId object;
  ContentsId contents : 31;
  bool escaped : 1; /* unknown pointers may point to it */
} MemoryEntry;

_Static_assert(sizeof(MemoryEntry) == 2 * sizeof(uint32_t), "an interned key has no padding");

/* A stretch of an object, in bits, made of elements that each hold a member of `value`. */
typedef struct {
  int64_t offset, size;
  ValueId value;
  uint32_t element; /* bits in each */
} Cell;

typedef struct {
  const Effects *effects;
  Projection projection;
  IntType offset_type;

  Interner values, objects, contents, memories;
  Cache cache; /* results of recent operations; direct-mapped */
  /* An operation holds its line while it works, so those that it uses need a cache of their own. */
  Cache pointer_cache, memory_cache;
  Interner wide_reads;
  IdVector wide_read_values;
  ValueId tops[2][129];
  ValueId any_pointer, valid_pointer, null_pointer, zero_offset, any_offset, zero_bit;
  ContentsId *initial_contents; /* for each global, plus one; 0 until asked for */

  /* Objects to which some pointer was dropped, so that an unknown pointer may now stand for it.
     Any operation may add to this; closing a memory draft makes them all escape. */
  IdVector lost;

  /* The one memory state and the one list of cells being edited. */
  VECTOR(MemoryEntry) draft;
  uint8_t draft_flags;
  MemoryId draft_origin; /* that it was opened from, and often still equals */
  VECTOR(Cell) cells;
} Store;

void store_init(Store *store, const Effects *effects, Projection projection);
void store_free(Store *store);

#endif

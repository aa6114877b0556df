/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A memory state: entries by ascending object, and the EffectFlags of what has happened since the
   function was entered, which its caller applies to the memory that it did not pass.

   Without an entry, a global or view holds anything, a local holds anything but has not escaped,
   and a heap block does not exist. Only objects that have not escaped point to other such objects.
   Globals and views count as escaped. */
#ifndef IPA_SOLVE_MEMORY_MEMORY_H
#define IPA_SOLVE_MEMORY_MEMORY_H

#include "plugin/solve/memory/contents.h"

enum { MEMORY_UNKNOWN };

typedef struct {
  uint32_t flags;
  const MemoryEntry *entries;
  uint32_t count;
} Memory;

Memory memory_at(const Store *store, MemoryId id);
/* The object's entry, or the one that its absence stands for. */
MemoryEntry memory_entry(const Store *store, MemoryId memory, ObjectId object);
/* Also for constant objects. */
ContentsId memory_contents(Store *store, MemoryId memory, ObjectId object);

MemoryId memory_join(Store *store, MemoryId a, MemoryId b, bool widen);
/* Lets the lost objects escape. */
MemoryId memory_settle(Store *store, MemoryId memory);
MemoryId memory_clobber(Store *store, MemoryId memory, uint8_t flags);
MemoryId memory_rename(Store *store, MemoryId memory, const Renaming *renaming);

/* Editing: there is one draft at a time. Closing it settles it. */
void draft_start(Store *store);
void draft_open(Store *store, MemoryId memory);
MemoryId draft_close(Store *store);
MemoryEntry draft_entry(const Store *store, ObjectId object);
void draft_put(Store *store, MemoryEntry entry);
/* Forgets what code with these EffectFlags may have changed. */
void draft_clobber(Store *store, uint8_t flags);
/* Gives an object new contents, and forgets what it may overlap. */
void draft_write(Store *store, ObjectId object, ContentsId contents);

#endif

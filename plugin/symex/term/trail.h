/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An undo log for the items of growing vectors. */
#ifndef IPA_SYMEX_TERM_TRAIL_H
#define IPA_SYMEX_TERM_TRAIL_H

#include <string.h>

#include "plugin/support/vector.h"

typedef struct {
  const void *items; /* the address of the vector's `items`, since they may move */
  size_t offset, size;
} TrailEntry;

typedef struct {
  VECTOR(TrailEntry) entries;
  VECTOR(char) bytes;
} Trail;

/* Remembers an item that is about to change, and returns it. */
static inline void *trail_save(Trail *trail, const void *items, size_t index, size_t size) {
  char *start;
  memcpy(&start, items, sizeof start);
  VECTOR_PUSH(trail->entries, (TrailEntry){items, index * size, size});
  VECTOR_RESERVE(trail->bytes, trail->bytes.count + size);
  memcpy(trail->bytes.items + trail->bytes.count, start + index * size, size);
  trail->bytes.count += (uint32_t)size;
  return start + index * size;
}

#define TRAIL_EDIT(trail, vector, index)                                                           \
  ((__typeof__((vector).items))trail_save(trail, &(vector).items, index,                           \
                                          sizeof(__typeof__(*(vector).items))))

static inline uint32_t trail_mark(const Trail *trail) {
  return trail->entries.count;
}

static inline void trail_undo(Trail *trail, uint32_t mark) {
  while (trail->entries.count > mark) {
    TrailEntry entry = VECTOR_POP(trail->entries);
    char *start;
    memcpy(&start, entry.items, sizeof start);
    trail->bytes.count -= (uint32_t)entry.size;
    memcpy(start + entry.offset, trail->bytes.items + trail->bytes.count, entry.size);
  }
}

#endif

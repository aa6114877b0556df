/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Gives each distinct byte string a dense id, so that equality is one comparison.
   Keys must have no uninitialised padding. A zeroed Interner is empty. */
#ifndef IPA_SUPPORT_INTERN_H
#define IPA_SUPPORT_INTERN_H

#include "plugin/support/id_table.h"

typedef struct {
  const void *data; /* aligned for any type; never moves */
  uint32_t size;
} InternedKey;

typedef struct {
  Arena arena;
  VECTOR(InternedKey) keys; /* by id, from 0 in order of arrival */
  IdTable ids;
} Interner;

uint32_t intern(Interner *interner, const void *data, size_t size);
/* NO_ID if the key was never interned. */
uint32_t intern_find(const Interner *interner, const void *data, size_t size);
void interner_free(Interner *interner);

static inline const void *interned(const Interner *interner, uint32_t id) {
  return interner->keys.items[id].data;
}

static inline bool interned_equals(const Interner *interner, uint32_t id, const void *data,
                                   size_t size) {
  InternedKey key = interner->keys.items[id];
  return key.size == size && (size == 0 || memcmp(key.data, data, size) == 0);
}

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/intern.h"

static IdSlot *probe(const Interner *interner, const void *data, size_t size, uint32_t hash) {
  for (uint32_t at = hash;; at++) {
    IdSlot *slot = id_table_slot(&interner->ids, at);
    if (!slot->id_plus_one ||
        (slot->hash == hash && interned_equals(interner, slot->id_plus_one - 1, data, size)))
      return slot;
  }
}

uint32_t intern(Interner *interner, const void *data, size_t size) {
  id_table_make_room(&interner->ids);
  uint32_t hash = hash_bytes(data, size);
  IdSlot *slot = probe(interner, data, size, hash);
  if (!slot->id_plus_one) {
    InternedKey key = {arena_copy(&interner->arena, data, size), (uint32_t)size};
    VECTOR_PUSH(interner->keys, key);
    *slot = (IdSlot){hash, ++interner->ids.count};
  }
  return slot->id_plus_one - 1;
}

uint32_t intern_find(const Interner *interner, const void *data, size_t size) {
  if (!interner->keys.count)
    return NO_ID;
  return probe(interner, data, size, hash_bytes(data, size))->id_plus_one - 1;
}

void interner_free(Interner *interner) {
  arena_free(&interner->arena);
  VECTOR_FREE(interner->keys);
  id_table_free(&interner->ids);
}

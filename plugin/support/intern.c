/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/intern.h"

#include <string.h>

struct InternSlot {
  uint32_t hash;
  uint32_t id_plus_one; /* 0 marks a free slot */
};

static uint64_t mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
  return hash ^ (hash >> 32);
}

static uint32_t hash_bytes(const unsigned char *data, size_t size) {
  uint64_t hash = size;
  uint64_t word;
  for (; size >= sizeof word; data += sizeof word, size -= sizeof word) {
    memcpy(&word, data, sizeof word);
    hash = mix(hash, word);
  }
  for (word = 0; size > 0; size--)
    word = word << 8 | data[size - 1];
  return (uint32_t)mix(hash, word);
}

static struct InternSlot *probe(const Interner *interner, const void *data, size_t size,
                                uint32_t hash) {
  for (uint32_t at = hash;; at++) {
    struct InternSlot *slot = &interner->slots[at & (interner->slot_count - 1)];
    if (!slot->id_plus_one)
      return slot;
    if (slot->hash != hash)
      continue;
    InternedKey key = interner->keys.items[slot->id_plus_one - 1];
    if (key.size == size && (size == 0 || memcmp(key.data, data, size) == 0))
      return slot;
  }
}

static void grow(Interner *interner) {
  uint32_t count = interner->slot_count ? 2 * interner->slot_count : 64;
  struct InternSlot *slots = HEAP_NEW(struct InternSlot, count);
  for (uint32_t i = 0; i < interner->slot_count; i++) {
    if (!interner->slots[i].id_plus_one)
      continue;
    uint32_t at = interner->slots[i].hash;
    while (slots[at & (count - 1)].id_plus_one)
      at++;
    slots[at & (count - 1)] = interner->slots[i];
  }
  free(interner->slots);
  interner->slots = slots;
  interner->slot_count = count;
}

uint32_t intern(Interner *interner, const void *data, size_t size) {
  if (2 * interner->keys.count >= interner->slot_count)
    grow(interner);
  uint32_t hash = hash_bytes(data, size);
  struct InternSlot *slot = probe(interner, data, size, hash);
  if (!slot->id_plus_one) {
    InternedKey key = {arena_copy(&interner->arena, data, size), (uint32_t)size};
    VECTOR_PUSH(interner->keys, key);
    *slot = (struct InternSlot){hash, interner->keys.count};
  }
  return slot->id_plus_one - 1;
}

uint32_t intern_find(const Interner *interner, const void *data, size_t size) {
  if (!interner->slot_count)
    return NO_ID;
  return probe(interner, data, size, hash_bytes(data, size))->id_plus_one - 1;
}

void interner_free(Interner *interner) {
  arena_free(&interner->arena);
  free(interner->keys.items);
  free(interner->slots);
  *interner = (Interner){0};
}

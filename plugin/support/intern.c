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

static uint64_t word_at(const unsigned char *data) {
  uint64_t word;
  memcpy(&word, data, sizeof word);
  return word;
}

static uint64_t hash_short(const unsigned char *data, size_t size) {
  uint64_t word = 0;
  for (size_t i = 0; i < size; i++)
    word = word << 8 | data[i];
  return mix(size, word);
}

/* Two lanes, so that the multiplications overlap. The last word may overlap those before it. */
static uint32_t hash_bytes(const unsigned char *data, size_t size) {
  enum { WORD = sizeof(uint64_t), PAIR = 2 * WORD };
  if (size < WORD)
    return (uint32_t)mix(hash_short(data, size), 0);
  uint64_t even = size;
  uint64_t odd = 0;
  size_t at = 0;
  for (; at + PAIR < size; at += PAIR) {
    even = mix(even, word_at(data + at));
    odd = mix(odd, word_at(data + at + WORD));
  }
  if (at + WORD < size)
    even = mix(even, word_at(data + at));
  odd = mix(odd, word_at(data + size - WORD));
  return (uint32_t)mix(mix(even, 0), odd);
}

static struct InternSlot *probe(const Interner *interner, const void *data, size_t size,
                                uint32_t hash) {
  for (uint32_t at = hash;; at++) {
    struct InternSlot *slot = &interner->slots[at & (interner->slot_count - 1)];
    if (!slot->id_plus_one)
      return slot;
    if (slot->hash == hash && interned_equals(interner, slot->id_plus_one - 1, data, size))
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

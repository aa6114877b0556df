/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An open hash table of the ids of keys that are kept elsewhere. Where they lie in one array, a
   lookup costs a cache miss less than an Interner's, and the compiler unrolls it for their size.
   Keys must have no uninitialised padding. A zeroed IdTable is empty. */
#ifndef IPA_SUPPORT_ID_TABLE_H
#define IPA_SUPPORT_ID_TABLE_H

#include <stdbool.h>
#include <string.h>

#include "plugin/support/vector.h"

#define NO_ID UINT32_MAX

typedef struct {
  uint32_t hash;
  uint32_t id_plus_one; /* 0 marks a free slot */
} IdSlot;

typedef struct {
  IdSlot *slots;
  uint32_t slot_count; /* a power of two, or 0 */
  uint32_t count;      /* ids are from 0, in order of arrival */
} IdTable;

/* Where the keys are: at the start of each item of an array. */
typedef struct {
  const void *items;
  size_t item_size, key_size;
} KeyArray;

#define KEYS_OF(vector, key_type)                                                                  \
  ((KeyArray){(vector).items, sizeof *(vector).items, sizeof(key_type)})

void id_table_grow(IdTable *table);
void id_table_free(IdTable *table);

static inline uint64_t hash_mix(uint64_t hash, const unsigned char *data, size_t size) {
  uint64_t word = 0;
  memcpy(&word, data, size);
  hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
  return hash ^ (hash >> 32);
}

/* Two lanes, so that the multiplications overlap. The last word may overlap those before it. */
__attribute__((always_inline)) static inline uint32_t hash_bytes(const unsigned char *data,
                                                                 size_t size) {
  enum { WORD = sizeof(uint64_t), PAIR = 2 * WORD };
  uint64_t even = size;
  uint64_t odd = 0;
  size_t at = 0;
  for (; at + PAIR < size; at += PAIR) {
    even = hash_mix(even, data + at, WORD);
    odd = hash_mix(odd, data + at + WORD, WORD);
  }
  if (at + WORD < size)
    even = hash_mix(even, data + at, WORD);
  if (size >= WORD)
    odd = hash_mix(odd, data + size - WORD, WORD);
  for (size_t i = 0; size < WORD && i < size; i++)
    odd = odd << 8 | data[i];
  even = even << 21 | even >> 43;
  return (uint32_t)hash_mix(even, (const unsigned char *)&odd, WORD);
}

static inline IdSlot *id_table_slot(const IdTable *table, uint32_t at) {
  return &table->slots[at & (table->slot_count - 1)];
}

static inline void id_table_make_room(IdTable *table) {
  if (2 * table->count >= table->slot_count)
    id_table_grow(table);
}

__attribute__((always_inline)) static inline IdSlot *
id_table_probe(const IdTable *table, KeyArray keys, const void *key, uint32_t hash) {
  for (uint32_t at = hash;; at++) {
    IdSlot *slot = id_table_slot(table, at);
    if (!slot->id_plus_one ||
        (slot->hash == hash && keys.items &&
         memcmp((const char *)keys.items + (slot->id_plus_one - 1) * keys.item_size, key,
                keys.key_size) == 0))
      return slot;
  }
}

/* NO_ID if the key was never added. */
__attribute__((always_inline)) static inline uint32_t
id_table_find(const IdTable *table, KeyArray keys, const void *key) {
  if (!table->count)
    return NO_ID;
  uint32_t hash = hash_bytes((const unsigned char *)key, keys.key_size);
  return id_table_probe(table, keys, key, hash)->id_plus_one - 1;
}

/* If the key is new, its id is the length of the array, to which the caller must append it. */
__attribute__((always_inline)) static inline uint32_t id_table_add(IdTable *table, KeyArray keys,
                                                                   const void *key) {
  id_table_make_room(table);
  uint32_t hash = hash_bytes((const unsigned char *)key, keys.key_size);
  IdSlot *slot = id_table_probe(table, keys, key, hash);
  if (!slot->id_plus_one) {
    slot->hash = hash;
    slot->id_plus_one = ++table->count;
  }
  return slot->id_plus_one - 1;
}

#endif

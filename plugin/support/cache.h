/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The results of recent operations on ids; direct-mapped. It starts small, since a small unit would
   pay more for the fresh pages than it gains, and grows while it keeps missing. */
#ifndef IPA_SUPPORT_CACHE_H
#define IPA_SUPPORT_CACHE_H

#include "plugin/support/intern.h"

typedef struct {
  uint32_t operation; /* not 0 */
  uint32_t a, b, c;
  uint32_t result;
} CacheLine;

typedef struct {
  CacheLine *lines;
  uint32_t bits;
  uint32_t misses_left; /* before it grows */
  Arena arena;          /* keeps the earlier tables, to which callers may still point */
} Cache;

void cache_init(Cache *cache);
void cache_free(Cache *cache);
void cache_grow(Cache *cache);

/* Finds the line for an operation; its result is NO_ID until the caller fills it in. The line may
   be taken over by any later operation. */
static inline CacheLine *cache_find(Cache *cache, uint32_t operation, uint32_t a, uint32_t b,
                                    uint32_t c) {
  uint32_t hash =
      (operation * 0x85ebca6bU) ^ (a * 0x9e3779b1U) ^ (b * 0xc2b2ae35U) ^ (c * 0x27d4eb2fU);
  CacheLine *line = &cache->lines[hash >> (32 - cache->bits)];
  if (line->operation != operation || line->a != a || line->b != b || line->c != c) {
    *line = (CacheLine){operation, a, b, c, NO_ID};
    if (!--cache->misses_left)
      cache_grow(cache);
  }
  return line;
}

#endif

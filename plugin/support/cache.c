/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/cache.h"

enum { FIRST_BITS = 9, MOST_BITS = 15, BITS_PER_GROWTH = 2, MISSES_PER_LINE = 2 };

static void start_table(Cache *cache, uint32_t bits) {
  cache->bits = bits;
  cache->lines = ARENA_NEW(&cache->arena, CacheLine, 1U << bits);
  cache->misses_left = MISSES_PER_LINE << bits;
}

void cache_init(Cache *cache) {
  *cache = (Cache){0};
  start_table(cache, FIRST_BITS);
}

void cache_free(Cache *cache) {
  arena_free(&cache->arena);
}

void cache_grow(Cache *cache) {
  if (cache->bits < MOST_BITS)
    start_table(cache, cache->bits + BITS_PER_GROWTH);
}

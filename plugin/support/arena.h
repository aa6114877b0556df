/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Allocation. Running out of memory ends the process, as it does in GCC. */
#ifndef IPA_SUPPORT_ARENA_H
#define IPA_SUPPORT_ARENA_H

#include <stddef.h>

/* Many allocations, freed together. A zeroed Arena is empty. */
typedef struct {
  struct ArenaChunk *chunks;
  char *next, *end;
} Arena;

void *arena_alloc(Arena *arena, size_t size); /* zeroed */
void *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_printf(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
void arena_free(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_alloc(arena, sizeof(type) * (size_t)(count)))

/* calloc and realloc that never return null. */
void *checked_calloc(size_t count, size_t size);
void *checked_realloc(void *block, size_t size);
/* Gives freed memory back to the system. GCC maps its own pages, and so would never reuse it. */
void heap_return_unused(void);

#define HEAP_NEW(type, count) ((type *)checked_calloc(count, sizeof(type)))

#endif

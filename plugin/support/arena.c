/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Huge pages do not pay: a virtual machine gives free ones back to its host, and then takes four
   times as long to fault them in. */
enum { FIRST_CHUNK_SIZE = 4 << 10, LARGEST_CHUNK_SIZE = 256 << 10 };

struct ArenaChunk {
  struct ArenaChunk *previous;
  size_t size;
  alignas(max_align_t) char data[];
};

static void *or_exit(void *block) {
  if (!block) {
    fputs("ipa: out of memory\n", stderr);
    exit(EXIT_FAILURE);
  }
  return block;
}

void *checked_calloc(size_t count, size_t size) {
  return or_exit(calloc(count ? count : 1, size ? size : 1));
}

void *checked_realloc(void *block, size_t size) {
  return or_exit(realloc(block, size ? size : 1));
}

void heap_return_unused(void) {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

static void add_chunk(Arena *arena, size_t needed) {
  size_t size = arena->chunks ? 2 * arena->chunks->size : FIRST_CHUNK_SIZE;
  size = size > LARGEST_CHUNK_SIZE ? LARGEST_CHUNK_SIZE : size;
  size = needed > size ? needed : size;
  struct ArenaChunk *chunk = checked_calloc(1, sizeof *chunk + size);
  chunk->previous = arena->chunks;
  chunk->size = size;
  *arena = (Arena){chunk, chunk->data, chunk->data + size};
}

void *arena_alloc(Arena *arena, size_t size) {
  size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
  if (!arena->chunks || size > (size_t)(arena->end - arena->next))
    add_chunk(arena, size);
  void *block = arena->next;
  arena->next += size;
  return block;
}

void *arena_copy(Arena *arena, const void *data, size_t size) {
  void *block = arena_alloc(arena, size);
  return size ? memcpy(block, data, size) : block;
}

char *arena_printf(Arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *text = arena_alloc(arena, size);
  va_start(arguments, format);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return text;
}

void arena_free(Arena *arena) {
  while (arena->chunks) {
    struct ArenaChunk *previous = arena->chunks->previous;
    free(arena->chunks);
    arena->chunks = previous;
  }
  *arena = (Arena){0};
}

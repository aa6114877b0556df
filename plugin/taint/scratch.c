/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/scratch.h"

#include <stdalign.h>
#include <string.h>

enum { CHUNK_SIZE = 96 << 10 }; /* below the size for which malloc maps new pages */

void *scratch_alloc(Scratch *scratch, size_t size) {
  size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
  ScratchMark *top = &scratch->top;
  while (top->chunk < scratch->chunks.count &&
         size > scratch->chunks.items[top->chunk].size - top->used)
    *top = (ScratchMark){top->chunk + 1, 0};
  if (top->chunk == scratch->chunks.count) {
    size_t room = size > CHUNK_SIZE ? size : CHUNK_SIZE;
    VECTOR_PUSH(scratch->chunks, (ScratchChunk){checked_realloc(NULL, room), room});
  }
  top->used += size;
  return scratch->chunks.items[top->chunk].data + top->used - size;
}

void *scratch_zeroed(Scratch *scratch, size_t size) {
  return memset(scratch_alloc(scratch, size), 0, size);
}

void *scratch_copy(Scratch *scratch, const void *data, size_t size) {
  void *block = scratch_alloc(scratch, size);
  return size ? memcpy(block, data, size) : block;
}

void scratch_free(Scratch *scratch) {
  for (uint32_t i = 0; i < scratch->chunks.count; i++)
    free(scratch->chunks.items[i].data);
  VECTOR_FREE(scratch->chunks);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Memory for the frames that are being solved. They end in the order of a stack, so the same few
   chunks serve them all, and stay in the cache. */
#ifndef IPA_TAINT_SCRATCH_H
#define IPA_TAINT_SCRATCH_H

#include "plugin/support/vector.h"

typedef struct {
  uint32_t chunk;
  size_t used;
} ScratchMark;

typedef struct {
  char *data;
  size_t size;
} ScratchChunk;

/* Zeroed, it is empty. Setting `top` to an earlier value frees what was taken since. */
typedef struct {
  VECTOR(ScratchChunk) chunks;
  ScratchMark top;
} Scratch;

/* Not zeroed. */
void *scratch_alloc(Scratch *scratch, size_t size);
void *scratch_zeroed(Scratch *scratch, size_t size);
void *scratch_copy(Scratch *scratch, const void *data, size_t size);
void scratch_free(Scratch *scratch);

#define SCRATCH_NEW(scratch, type, count)                                                          \
  ((type *)scratch_zeroed(scratch, sizeof(type) * (size_t)(count)))

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns bytes, which may be anything, back into a flow graph. */
#ifndef IPA_LTO_READER_H
#define IPA_LTO_READER_H

#include "plugin/ir/graph.h"
#include "plugin/lto/envelope.h"

typedef struct {
  StoredState state;
  Program *program;           /* if intact: valid, and the caller's to free; else null */
  char problem[PROBLEM_SIZE]; /* if not: what follows "the graph", as in "is truncated (…)" */
} Reading;

/* Takes time and memory in proportion to `size`. */
Reading program_read(const uint8_t *data, size_t size);

#endif

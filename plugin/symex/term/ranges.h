/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ranges of terms, interned, with a cache of operations on them. Paths share most of their
   arithmetic, and the lattice's operations are the larger part of a step. */
#ifndef IPA_SYMEX_TERM_RANGES_H
#define IPA_SYMEX_TERM_RANGES_H

#include "lattice/number.h"
#include "plugin/support/cache.h"

typedef uint32_t RangeId;

typedef struct {
  Interner numbers;
  Cache cache;
} Ranges;

void ranges_init(Ranges *ranges);
void ranges_free(Ranges *ranges);

RangeId range_of(Ranges *ranges, Number number);

static inline const Number *range_at(const Ranges *ranges, RangeId id) {
  return interned(&ranges->numbers, id);
}

#endif

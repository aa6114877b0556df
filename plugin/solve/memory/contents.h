/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is known of one object's bits: ascending cells, with anything in the gaps. A pointer that
   may survive in a gap is passed to value_lose. */
#ifndef IPA_SOLVE_MEMORY_CONTENTS_H
#define IPA_SOLVE_MEMORY_CONTENTS_H

#include "plugin/solve/value/pointer.h"

enum { CONTENTS_UNKNOWN };

#define FARTHEST_BIT (INT64_C(1) << 60)

/* An access of `size` bits that starts at one of first, first + stride, ..., last. */
typedef struct {
  int64_t first, last, stride, size;
} Span;

typedef struct {
  const Cell *items;
  uint32_t count;
} Cells;

static inline Cells cells_at(const Store *store, ContentsId id) {
  InternedKey key = store->contents.keys.items[id];
  return (Cells){key.data, key.size / (uint32_t)sizeof(Cell)};
}

/* A cell whose elements of `element` bits each hold `value`. Its value is VALUE_ANY if that cannot
   be expressed. */
Cell cell_of(Store *store, int64_t offset, int64_t size, int64_t element, ValueId value);

/* Building: append ascending cells, then finish. */
void cells_append(Store *store, Cell cell);
ContentsId cells_finish(Store *store, uint32_t most);

ValueId contents_read(Store *store, ContentsId contents, Span span, Type type);
ContentsId contents_write(Store *store, ContentsId contents, Cell cell);
/* The span's elements may now hold `value`, or what they held before. */
ContentsId contents_write_weakly(Store *store, ContentsId contents, Span span, ValueId value);
/* Bits [from, to) may have changed. */
ContentsId contents_forget(Store *store, ContentsId contents, int64_t from, int64_t to);
ContentsId contents_copy(Store *store, ContentsId contents, int64_t offset, int64_t size,
                         ContentsId source, int64_t source_offset);
ContentsId contents_join(Store *store, ContentsId a, ContentsId b, bool widen);
ContentsId contents_rename(Store *store, ContentsId contents, const Renaming *renaming);
void contents_lose(Store *store, ContentsId contents);

/* A global's initial value. */
ContentsId contents_initial(Store *store, GlobalId global);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Changing and joining contents. */
#include "plugin/solve/memory/contents.h"

#include "plugin/solve/limits.h"

static int64_t end_of(Cell cell) {
  return cell.offset + cell.size;
}

static int64_t smaller(int64_t a, int64_t b) {
  return a < b ? a : b;
}

static int64_t larger(int64_t a, int64_t b) {
  return a > b ? a : b;
}

/* Zero is kept as a run of zero bits, which can be cut anywhere and read as any type. */
Cell cell_of(Store *store, int64_t offset, int64_t size, int64_t element, ValueId value) {
  Cell zero = {offset, size, store->zero_bit, 1};
  if (value == store->null_pointer)
    return zero;
  if (value_is_pointer(store, value) && element == store->offset_type.width && size % element == 0)
    return (Cell){offset, size, value, (uint32_t)element};
  if (value_is_number(store, value) && element > 0 && element <= 128 && size % element == 0) {
    const Number *number = number_at(store, value);
    if (number_is_constant(*number) && number->low == 0)
      return zero;
    if (number->type.width != element) {
      Type stored = {TYPE_INTEGER, {(uint8_t)element, number->type.is_signed}};
      value = number->type.width == 1 ? value_convert(store, value, stored) : VALUE_ANY;
    }
    return (Cell){offset, size, value, (uint32_t)element};
  }
  value_lose(store, value);
  return (Cell){offset, size, VALUE_ANY, 1};
}

static bool says_nothing(const Store *store, ValueId value) {
  if (value_is_number(store, value))
    return number_is_top(*number_at(store, value));
  return value == VALUE_ANY || value == VALUE_NONE || value == store->any_pointer;
}

void cells_append(Store *store, Cell cell) {
  if (cell.size <= 0 || says_nothing(store, cell.value))
    return;
  Cell *last = store->cells.count ? &VECTOR_LAST(store->cells) : NULL;
  if (last && last->value == cell.value && end_of(*last) == cell.offset)
    last->size += cell.size;
  else
    VECTOR_PUSH(store->cells, cell);
}

ContentsId cells_finish(Store *store, uint32_t most) {
  while (store->cells.count > most)
    value_lose(store, VECTOR_POP(store->cells).value);
  uint32_t count = store->cells.count;
  store->cells.count = 0;
  return count ? intern(&store->contents, store->cells.items, count * sizeof(Cell))
               : CONTENTS_UNKNOWN;
}

/* The whole elements of a cell that lie within [from, to). A pointer cut in two is lost. */
static Cell clip(Store *store, Cell cell, int64_t from, int64_t to) {
  from = larger(from, cell.offset);
  to = smaller(to, end_of(cell));
  if (from >= to)
    return (Cell){.offset = from, .value = VALUE_ANY, .element = 1};
  int64_t start = from + (cell.element - (from - cell.offset) % cell.element) % cell.element;
  int64_t end = to - (to - cell.offset) % cell.element;
  if (start != from || end != to)
    value_lose(store, cell.value);
  return (Cell){start, larger(end - start, 0), cell.value, cell.element};
}

static void append_range(Store *store, ContentsId contents, int64_t from, int64_t to,
                         int64_t shift) {
  Cells cells = cells_at(store, contents);
  for (uint32_t i = 0; i < cells.count && cells.items[i].offset < to; i++) {
    Cell part = clip(store, cells.items[i], from, to);
    part.offset += shift;
    cells_append(store, part);
  }
}

ContentsId contents_write(Store *store, ContentsId contents, Cell cell) {
  append_range(store, contents, INT64_MIN, cell.offset, 0);
  cells_append(store, cell);
  append_range(store, contents, end_of(cell), INT64_MAX, 0);
  return cells_finish(store, MAX_CELLS);
}

ContentsId contents_copy(Store *store, ContentsId contents, int64_t offset, int64_t size,
                         ContentsId source, int64_t source_offset) {
  append_range(store, contents, INT64_MIN, offset, 0);
  append_range(store, source, source_offset, source_offset + size, offset - source_offset);
  append_range(store, contents, offset + size, INT64_MAX, 0);
  return cells_finish(store, MAX_CELLS);
}

ContentsId contents_forget(Store *store, ContentsId contents, int64_t from, int64_t to) {
  Cells cells = cells_at(store, contents);
  for (uint32_t i = 0; i < cells.count; i++)
    if (cells.items[i].offset < to && end_of(cells.items[i]) > from)
      value_lose(store, cells.items[i].value);
  return contents_write(store, contents, (Cell){from, to - from, VALUE_ANY, 1});
}

/* Whether a write to one of the span's places may change only a part of some element. */
static bool splits_elements(const Store *store, ContentsId contents, Span span) {
  Cells cells = cells_at(store, contents);
  for (uint32_t i = 0; i < cells.count; i++) {
    Cell cell = cells.items[i];
    if (cell.offset < span.last + span.size && end_of(cell) > span.first &&
        (span.size % cell.element != 0 || (span.first - cell.offset) % cell.element != 0))
      return true;
  }
  return false;
}

ContentsId contents_write_weakly(Store *store, ContentsId contents, Span span, ValueId value) {

  int64_t end = span.last + span.size;
  if (contents == CONTENTS_UNKNOWN || span.size <= 0 || span.stride % span.size != 0) {
    value_lose(store, value);
    return contents_forget(store, contents, span.first, end);
  }
  ContentsId written = contents;
  if (span.stride > span.size && (span.last - span.first) / span.stride < MOST_SEPARATE_PLACES) {
    for (int64_t at = span.first; at <= span.last; at += span.stride)
      written = contents_write(store, written, cell_of(store, at, span.size, span.size, value));
  } else {
    /* A run of zeros has no elements to show that only one of them is written. */
    ValueId each = splits_elements(store, contents, span) ? VALUE_ANY : value;
    if (each != value)
      value_lose(store, value);
    written = contents_write(store, written,
                             cell_of(store, span.first, end - span.first, span.size, each));
  }
  return contents_join(store, contents, written, false);
}

/* The value of `cell` in the type of `model`, whose elements line up with its own. */
static ValueId value_like(Store *store, Cell cell, Cell model) {
  if (value_is_pointer(store, model.value))
    return cell.value == store->zero_bit ? store->null_pointer : cell.value;
  if (!value_is_number(store, cell.value))
    return cell.value;
  return value_convert(store, cell.value,
                       (Type){TYPE_INTEGER, number_at(store, model.value)->type});
}

/* Appends what two cells both allow within [from, to). */
static void append_common(Store *store, Cell a, Cell b, int64_t from, int64_t to, bool widen) {
  Cell model = a.value == store->zero_bit ? b : a;
  if (b.value != store->zero_bit && a.value != store->zero_bit &&
      (a.element != b.element || (a.offset - b.offset) % a.element != 0)) {
    value_lose(store, a.value);
    value_lose(store, b.value);
    return;
  }
  Cell common = clip(store, model, from, to);
  if (common.size != to - from)
    value_lose(store, b.value);
  if (a.value != b.value) {
    ValueId old = value_like(store, a, model);
    ValueId next = value_like(store, b, model);
    common.value =
        widen ? value_widen(store, old, next, (Thresholds){0}) : value_join(store, old, next);
  }
  cells_append(store, common);
}

/* Loses the pointers in the parts of `cells` that `others` leave unknown. */
static void lose_uncovered(Store *store, Cells cells, Cells others) {
  for (uint32_t i = 0; i < cells.count; i++) {
    if (!pointer_at(store, cells.items[i].value)->target_count)
      continue;
    int64_t covered = cells.items[i].offset;
    for (uint32_t k = 0; k < others.count && others.items[k].offset <= covered; k++)
      covered = larger(covered, end_of(others.items[k]));
    if (covered < end_of(cells.items[i]))
      value_lose(store, cells.items[i].value);
  }
}

ContentsId contents_join(Store *store, ContentsId a, ContentsId b, bool widen) {
  if (a == b)
    return a;
  Cells left = cells_at(store, a);
  Cells right = cells_at(store, b);
  lose_uncovered(store, left, right);
  lose_uncovered(store, right, left);
  for (uint32_t i = 0, k = 0; i < left.count && k < right.count;) {
    int64_t from = larger(left.items[i].offset, right.items[k].offset);
    int64_t to = smaller(end_of(left.items[i]), end_of(right.items[k]));
    if (from < to)
      append_common(store, left.items[i], right.items[k], from, to, widen);
    if (end_of(left.items[i]) == to)
      i++;
    else
      k++;
  }
  return cells_finish(store, MAX_CELLS);
}

ContentsId contents_rename(Store *store, ContentsId contents, const Renaming *renaming) {
  Cells cells = cells_at(store, contents);
  bool changed = false;
  for (uint32_t i = 0; i < cells.count; i++) {
    Cell cell = cells.items[i];
    cell.value = value_rename(store, cell.value, renaming);
    changed |= cell.value != cells.items[i].value;
    cells_append(store, cell);
  }
  if (changed)
    return cells_finish(store, MAX_CELLS);
  store->cells.count = 0;
  return contents;
}

void contents_lose(Store *store, ContentsId contents) {
  Cells cells = cells_at(store, contents);
  for (uint32_t i = 0; i < cells.count; i++)
    value_lose(store, cells.items[i].value);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading values from contents, and contents from initializers. */
#include "plugin/solve/limits.h"
#include "plugin/solve/memory/contents.h"

/* The first cell that ends after `position`, or cells.count. */
static uint32_t cell_from(Cells cells, int64_t position) {
  uint32_t low = 0;
  for (uint32_t high = cells.count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (cells.items[middle].offset + cells.items[middle].size > position)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

/* Puts a constant together from the pieces of other constants, in little-endian order. */
static ValueId assemble(Store *store, Cells cells, uint32_t first, int64_t position, int64_t size) {
  if (size > 128 || store->effects->program->target.big_endian)
    return VALUE_ANY;
  Bits bits = 0;
  for (int64_t done = 0; done < size;) {
    int64_t at = position + done;
    if (first == cells.count || cells.items[first].offset > at)
      return VALUE_ANY;
    const Cell *cell = &cells.items[first];
    if (!value_is_number(store, cell->value) || !number_is_constant(*number_at(store, cell->value)))
      return VALUE_ANY;
    int64_t skipped = (at - cell->offset) % cell->element;
    IntType piece = {(uint8_t)(cell->element - skipped), false};
    bits |= machine_wrap(piece, number_at(store, cell->value)->low >> skipped) << done;
    done += piece.width;
    first += position + done >= cell->offset + cell->size;
  }
  return value_of_exact_number(store, number_constant((IntType){(uint8_t)size, false}, bits));
}

/* Reads the access at `*position`, and moves that past all others that must give the same. */
static ValueId read_next(Store *store, Cells cells, Span span, int64_t *position) {
  int64_t at = *position;
  *position += span.stride;
  uint32_t index = cell_from(cells, at);
  if (index == cells.count || cells.items[index].offset > at)
    return VALUE_ANY;
  const Cell *cell = &cells.items[index];
  int64_t room = cell->offset + cell->size - (at + span.size);
  bool whole = cell->element == span.size && (at - cell->offset) % cell->element == 0;
  if (room < 0 || (!whole && cell->value != store->zero_bit))
    return assemble(store, cells, index, at, span.size);
  if (span.stride % cell->element == 0)
    *position += room / span.stride * span.stride;
  return cell->value;
}

static ValueId read_uncached(Store *store, Cells cells, Span span, Type type) {
  ValueId top = value_top(store, type);
  ValueId joined = VALUE_NONE;
  int64_t position = span.first;
  for (int places = 0; position <= span.last && joined != top; places++) {
    ValueId read = places < MOST_PLACES_READ ? read_next(store, cells, span, &position) : VALUE_ANY;
    /* Bits beyond the type's width would be dropped, and bits short of it made up. */
    if (value_is_number(store, read) && read != store->zero_bit && type.integer.width > span.size)
      read = VALUE_ANY;
    joined = read == VALUE_ANY ? top : value_join(store, joined, value_convert(store, read, type));
  }
  if (joined != top)
    return joined;
  for (uint32_t i = cell_from(cells, span.first);
       i < cells.count && cells.items[i].offset < span.last + span.size; i++)
    value_lose(store, cells.items[i].value);
  return top;
}

/* A table is read in full, at each use with an unknown subscript. */
static ValueId read_wide(Store *store, ContentsId contents, Span span, Type type) {
  int64_t key[] = {contents,  span.first, span.last,          span.stride,
                   span.size, type.kind,  type.integer.width, type.integer.is_signed};
  uint32_t id = intern(&store->wide_reads, key, sizeof key);
  if (id == store->wide_read_values.count)
    VECTOR_PUSH(store->wide_read_values, NO_ID);
  if (store->wide_read_values.items[id] != NO_ID)
    return store->wide_read_values.items[id];
  uint32_t lost = store->lost.count;
  ValueId value = read_uncached(store, cells_at(store, contents), span, type);
  if (store->lost.count == lost)
    store->wide_read_values.items[id] = value;
  return value;
}

ValueId contents_read(Store *store, ContentsId contents, Span span, Type type) {
  if (contents == CONTENTS_UNKNOWN || span.size <= 0)
    return value_top(store, type);
  Cells cells = cells_at(store, contents);
  return span.first != span.last && cells.count > MOST_SEPARATE_PLACES
             ? read_wide(store, contents, span, type)
             : read_uncached(store, cells, span, type);
}

static ValueId initializer_value(Store *store, const Variable *variable) {
  ValueId value = value_of_operand(store, NO_ID, variable);
  if (variable->kind != VARIABLE_GLOBAL || !value_is_pointer(store, value))
    return value;
  return pointer_add(store, value, offset_constant(store, (int64_t)variable->value));
}

static void append_zeros(Store *store, int64_t from, int64_t to) {
  cells_append(store, (Cell){from, to - from, store->zero_bit, 1});
}

static int64_t append_bytes(Store *store, const Global *global) {
  for (uint32_t i = 0; i < global->bytes.count && i < MOST_PLACES_READ; i++) {
    Number byte = number_constant((IntType){8, false}, global->bytes.items[i]);
    cells_append(store, cell_of(store, 8 * (int64_t)i, 8, 8, value_of_exact_number(store, byte)));
  }
  return 8 * (int64_t)global->bytes.count;
}

static int64_t append_initializers(Store *store, const Global *global) {
  int64_t end = 0;
  for (uint32_t i = 0; i < global->initializers.count; i++) {
    const Initializer *item = &global->initializers.items[i];
    append_zeros(store, end, item->offset);
    ValueId value = initializer_value(store, &item->value);
    cells_append(store, cell_of(store, item->offset, item->size, item->size, value));
    end = item->offset + item->size;
  }
  return end;
}

ContentsId contents_initial(Store *store, GlobalId global) {
  if (!store->initial_contents[global]) {
    const Global *source = &store->effects->program->globals.items[global];
    int64_t end =
        source->bytes.count ? append_bytes(store, source) : append_initializers(store, source);
    if (source->size != UNKNOWN_SIZE && source->size < FARTHEST_BIT / 8)
      append_zeros(store, end, 8 * source->size);
    store->initial_contents[global] = cells_finish(store, UINT32_MAX) + 1;
  }
  return store->initial_contents[global] - 1;
}

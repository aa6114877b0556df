/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where strings end, in abstract memory. */
#include "plugin/solve/access.h"

static const Number *element_at(Store *store, ContentsId contents, int64_t bit, int unit) {
  Type type = {TYPE_INTEGER, {(uint8_t)(8 * unit), false}};
  return number_at(store, contents_read(store, contents, (Span){bit, bit, 8, 8L * unit}, type));
}

static bool is_zero(const Number *element) {
  return number_is_constant(*element) && element->low == 0;
}

ValueId access_string_length(Frame *frame, ValueId pointer, int unit) {
  Store *store = frame->store;
  const Pointer *text = pointer_at(store, pointer);
  int64_t longest = (machine_clamp(store->offset_type, machine_max(store->offset_type)) - 2) / unit;
  int64_t shortest = 0;
  Span span;
  if (text->target_count &&
      access_is_one_place(store, (MemoryRange){pointer, 0, 8L * unit}, &span)) {
    ContentsId contents = memory_contents(store, frame->memory, text->targets[0]);
    for (int64_t at = 0; at < MAX_STRING_SCAN; at++) {
      const Number *element = element_at(store, contents, span.first + 8 * at * unit, unit);
      if (is_zero(element))
        return value_of_exact_number(store, number_between(store->offset_type, shortest, at));
      if (number_is_top(*element))
        break;
      shortest += shortest == at && !number_contains(*element, 0);
    }
  }
  return value_of_exact_number(store, number_between(store->offset_type, shortest, longest));
}

/* As a string literal does. This spares taking each format apart into cells. */
static bool always_ends_in_nul(const Store *store, ObjectId id, int unit) {
  const Object *object = object_at(store, id);
  if (object->kind != OBJECT_GLOBAL || !object_is_constant(store, id))
    return false;
  const Global *global = &store->effects->program->globals.items[object->index];
  if (!global->bytes.count || global->size < unit)
    return false;
  for (int64_t at = global->size - unit; at < global->size; at++)
    if (at < global->bytes.count && global->bytes.items[at])
      return false;
  return true;
}

/* Whether a stretch that is known ends in a NUL, within these bytes of the object. */
static bool holds_nul(Frame *frame, ObjectId id, int64_t from, int64_t to, int unit) {
  Store *store = frame->store;
  ContentsId contents = memory_contents(store, frame->memory, id);
  Cells cells = cells_at(store, contents);
  for (uint32_t i = cells.count; i-- > 0 && cells.count - i <= MAX_CELLS;) {
    int64_t end = (cells.items[i].offset + cells.items[i].size) / 8;
    int64_t last = ((end < to ? end : to) / unit - 1) * unit;
    if (last >= from && value_is_number(store, cells.items[i].value) &&
        is_zero(element_at(store, contents, 8 * last, unit)))
      return true;
  }
  return false;
}

Truth access_overruns(Frame *frame, ValueId pointer, const LibcAccess *access, Number limit) {
  Store *store = frame->store;
  const Pointer *text = pointer_at(store, pointer);
  if (pointer_is_only_null(text) || text->size == store->any_offset)
    return TRUTH_MAYBE;
  Number offset = *number_at(store, text->offset);
  Number size = *number_at(store, text->size);
  SignedBits least_room = ((SignedBits)number_min(size) - number_max(offset)) / access->unit;
  SignedBits most_room = ((SignedBits)number_max(size) - number_min(offset)) / access->unit;
  if (number_max(limit) <= least_room)
    return TRUTH_NEVER;
  if (access->kind != ACCESS_STRING || !text->target_count)
    return TRUTH_MAYBE;
  bool ends = true;
  for (uint32_t i = 0; i < text->target_count && ends; i++)
    ends = always_ends_in_nul(store, text->targets[i], access->unit) ||
           holds_nul(frame, text->targets[i], number_max(offset), number_min(size), access->unit);
  if (ends)
    return TRUTH_NEVER;
  Number length = *number_at(store, access_string_length(frame, pointer, access->unit));
  if (number_max(length) < least_room)
    return TRUTH_NEVER;
  return number_min(length) >= most_room && number_min(limit) > most_room ? TRUTH_ALWAYS
                                                                          : TRUTH_MAYBE;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/access.h"

/* No object is this large, so offsets beyond it need not be told apart. */
#define FARTHEST_BYTE (INT64_C(1) << 55)

/* The offsets at which the access stays in its object, or may for all that is known. */
static Number offsets_inside(const Store *store, const Pointer *pointer, MemoryRange place) {
  Number offset = *number_at(store, pointer->offset);
  int64_t lowest = -FARTHEST_BYTE;
  int64_t highest = FARTHEST_BYTE;
  int64_t size = number_max(*number_at(store, pointer->size));
  if (pointer->size != store->any_offset && size < FARTHEST_BYTE && place.size != UNKNOWN_SIZE) {
    lowest = -(place.offset >> 3);
    highest = (8 * size - place.size - place.offset) >> 3;
  }
  if (number_min(offset) >= lowest && number_max(offset) <= highest)
    return offset;
  return lowest > highest ? number_bottom(offset.type)
                          : number_meet(offset, number_between(offset.type, lowest, highest));
}

/* Where in its object the access may start. False if it is outside the object wherever it does. */
static bool span_of(const Store *store, MemoryRange place, Span *span) {
  Number offset = offsets_inside(store, pointer_at(store, place.pointer), place);
  if (number_is_bottom(offset))
    return false;
  int64_t first = 8 * number_min(offset) + place.offset;
  int64_t stride = offset.modulus && offset.modulus <= UINT32_MAX ? 8 * (int64_t)offset.modulus : 8;
  if (place.size == UNKNOWN_SIZE)
    *span = (Span){first, first, stride, FARTHEST_BIT};
  else
    *span = (Span){first, 8 * number_max(offset) + place.offset, stride, place.size};
  return true;
}

ValueId access_read(Frame *frame, MemoryRange place, Type type) {
  Store *store = frame->store;
  const Pointer *pointer = pointer_at(store, place.pointer);
  ValueId joined = VALUE_NONE;
  for (uint32_t i = 0; i < pointer->target_count; i++) {
    ContentsId contents = memory_contents(store, frame->memory, pointer->targets[i]);
    Span span;
    ValueId read = contents != CONTENTS_UNKNOWN && span_of(store, place, &span)
                       ? contents_read(store, contents, span, type)
                       : value_top(store, type);
    joined = value_join(store, joined, read);
  }
  return joined == VALUE_NONE ? value_top(store, type) : joined;
}

typedef enum { CHANGE_WRITE, CHANGE_FORGET, CHANGE_COPY } ChangeKind;

typedef struct {
  ChangeKind kind;
  ValueId value; /* CHANGE_WRITE */
  int64_t element;
  ContentsId source; /* CHANGE_COPY */
  int64_t source_offset;
} Change;

static ContentsId changed_contents(Store *store, ContentsId old, Span span, Change change,
                                   bool sole_target) {
  bool one_place = span.first == span.last && span.size != FARTHEST_BIT;
  if (change.kind == CHANGE_WRITE && !one_place && change.element == span.size &&
      span.size != FARTHEST_BIT)
    return contents_write_weakly(store, old, span, change.value);
  if (change.kind == CHANGE_FORGET || !one_place) {
    value_lose(store, change.value);
    contents_lose(store, change.source);
    return contents_forget(store, old, span.first, span.last + span.size);
  }
  ContentsId written =
      change.kind == CHANGE_COPY
          ? contents_copy(store, old, span.first, span.size, change.source, change.source_offset)
          : contents_write(store, old,
                           cell_of(store, span.first, span.size, change.element, change.value));
  return sole_target ? written : contents_join(store, old, written, false);
}

/* A write that may stop short can start wherever its first bit fits. */
static bool span_changed(const Store *store, MemoryRange place, ChangeKind kind, Span *span) {
  if (kind != CHANGE_FORGET || place.size == UNKNOWN_SIZE)
    return span_of(store, place, span);
  bool inside = span_of(store, (MemoryRange){place.pointer, place.offset, 1}, span);
  span->size = place.size;
  return inside;
}

static void apply_change(Frame *frame, MemoryRange place, Change change) {
  Store *store = frame->store;
  const Pointer *pointer = pointer_at(store, place.pointer);
  Span span;
  if (pointer->target_count && !span_changed(store, place, change.kind, &span))
    span = (Span){-FARTHEST_BIT, 0, 8, FARTHEST_BIT}; /* a stray write leaves nothing known */
  if (!pointer->target_count) {
    value_lose(store, change.value);
    contents_lose(store, change.source);
    frame_set_memory(frame, memory_clobber(store, frame->memory, EFFECT_INDIRECT_WRITE));
    return;
  }
  draft_open(store, frame->memory);
  for (uint32_t i = 0; i < pointer->target_count; i++) {
    ContentsId old = draft_entry(store, pointer->targets[i]).contents;
    draft_write(store, pointer->targets[i],
                changed_contents(store, old, span, change, pointer->target_count == 1));
  }
  frame_set_memory(frame, draft_close(store));
}

void access_write(Frame *frame, MemoryRange place, int64_t element, ValueId value) {
  value = value_without_views(frame->store, value);
  apply_change(frame, place, (Change){.kind = CHANGE_WRITE, .value = value, .element = element});
}

void access_forget(Frame *frame, MemoryRange place) {
  apply_change(frame, place, (Change){.kind = CHANGE_FORGET});
}

bool access_is_one_place(const Store *store, MemoryRange place, Span *span) {
  return pointer_at(store, place.pointer)->target_count == 1 && place.size != UNKNOWN_SIZE &&
         span_of(store, place, span) && span->first == span->last;
}

void access_copy(Frame *frame, MemoryRange to, MemoryRange from) {
  Store *store = frame->store;
  const Pointer *source = pointer_at(store, from.pointer);
  Span span;
  if (access_is_one_place(store, from, &span)) {
    ContentsId contents = memory_contents(store, frame->memory, source->targets[0]);
    apply_change(frame, to,
                 (Change){.kind = CHANGE_COPY, .source = contents, .source_offset = span.first});
    return;
  }
  for (uint32_t i = 0; i < source->target_count; i++)
    contents_lose(store, memory_entry(store, frame->memory, source->targets[i]).contents);
  access_forget(frame, to);
}

void access_learn(Frame *frame, const Instruction *load, ValueId value) {
  Store *store = frame->store;
  MemoryRange place = {frame_value(frame, load->a), load->offset, load->size};
  Span span;
  if (load->flags & INSTRUCTION_VOLATILE || !access_is_one_place(store, place, &span) ||
      frame_variable(frame, load->result)->type.integer.width != load->size)
    return;
  ObjectId target = pointer_at(store, place.pointer)->targets[0];
  if (!object_keeps_contents(store, target))
    return;
  draft_open(store, frame->memory);
  MemoryEntry entry = draft_entry(store, target);
  entry.contents = contents_write(store, entry.contents,
                                  cell_of(store, span.first, span.size, span.size, value));
  draft_put(store, entry);
  frame->memory = draft_close(store);
}

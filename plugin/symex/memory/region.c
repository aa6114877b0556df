/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/region.h"

Datum thing_new(Replay *replay, Thing thing) {
  if (thing.kind == THING_UNKNOWN)
    thing.escaped_at = 1;
  VECTOR_PUSH(replay->things, thing);
  return (Datum){.term = offset_term(replay, 0), .thing = replay->things.count - 1};
}

Datum thing_inside(Replay *replay, Thing part, ThingId whole) {
  part.part_of = thing_at(replay, whole)->part_of ? thing_at(replay, whole)->part_of : whole;
  return thing_new(replay, part);
}

static Datum named_thing(Replay *replay, ThingId *known, Thing thing) {
  if (*known < replay->things.count && thing_at(replay, *known)->kind == thing.kind &&
      thing_at(replay, *known)->ref == thing.ref)
    return (Datum){.term = offset_term(replay, 0), .thing = *known};
  Datum pointer = thing_new(replay, thing);
  *known = pointer.thing;
  return pointer;
}

Datum thing_of_global(Replay *replay, GlobalId global_id) {
  const Global *global = &replay->program->globals.items[global_id];
  return named_thing(
      replay, &replay->global_things[global_id],
      (Thing){.kind = THING_GLOBAL,
              .ref = global_id,
              .name = global->symbol.name,
              .size = global->size == UNKNOWN_SIZE ? 0 : offset_term(replay, global->size),
              .escaped_at = 1});
}

Datum thing_of_function(Replay *replay, FunctionId function) {
  return named_thing(replay, &replay->function_things[function],
                     (Thing){.kind = THING_FUNCTION, .ref = function});
}

TermId thing_address(Replay *replay, ThingId thing_id) {
  IntType type = {offset_type_of(replay).width, false};
  if (thing_id == NULL_THING)
    return term_constant(&replay->terms, type, 0);
  if (!thing_at(replay, thing_id)->address) {
    Number range =
        thing_at(replay, thing_id)->kind == THING_UNKNOWN ? number_top(type) : number_nonzero(type);
    TermId address = datum_number(replay, range, SOURCE_HIDDEN).term;
    TRAIL_EDIT(&replay->trail, replay->things, thing_id)->address = address;
  }
  return thing_at(replay, thing_id)->address;
}

static void push_pointees(Replay *replay, ThingId id) {
  WriteId at = thing_at(replay, id)->last_write;
  for (int scanned = 0; at && scanned < MAX_WRITES_SCANNED; scanned++) {
    if (replay->writes.items[at].value.thing)
      VECTOR_PUSH(replay->scratch, replay->writes.items[at].value.thing);
    at = replay->writes.items[at].previous;
  }
}

static void escape_pending(Replay *replay) {
  while (replay->scratch.count) {
    ThingId id = VECTOR_POP(replay->scratch);
    if (id <= NULL_THING || thing_at(replay, id)->escaped_at)
      continue;
    TRAIL_EDIT(&replay->trail, replay->things, id)->escaped_at = replay->cursor.time;
    push_pointees(replay, id);
  }
}

void thing_escape(Replay *replay, ThingId thing) {
  replay->scratch.count = 0;
  VECTOR_PUSH(replay->scratch, thing);
  escape_pending(replay);
}

void thing_leak_contents(Replay *replay, ThingId thing) {
  replay->scratch.count = 0;
  if (!thing_at(replay, thing)->escaped_at)
    push_pointees(replay, thing);
  escape_pending(replay);
}

bool thing_is_shared(const Replay *replay, ThingId thing_id) {
  const Thing *thing = thing_at(replay, thing_id);
  if (thing->kind == THING_GLOBAL)
    return replay->solution->effects->globals[thing->ref].shared;
  return thing->escaped_at != 0;
}

const Write *thing_last_change(const Replay *replay, ThingId thing) {
  WriteId at = thing_at(replay, thing)->last_write;
  while (at && replay->writes.items[at].kind == WROTE_NOTHING)
    at = replay->writes.items[at].previous;
  return at ? &replay->writes.items[at] : NULL;
}

static int64_t bits_of(int64_t bytes) {
  const int64_t farthest = FARTHEST_BIT / 16;
  return 8 * (bytes > farthest ? farthest : bytes < -farthest ? -farthest : bytes);
}

Write write_at(Replay *replay, Location location, WriteKind kind) {
  Number offset = term_refresh(&replay->terms, location.pointer.term);
  Write write = {.kind = (uint8_t)kind, .time = replay->cursor.time, .width = location.size};
  write.offset = bits_of(number_min(offset)) + location.offset;
  write.size = location.size == UNKNOWN_SIZE
                   ? FARTHEST_BIT
                   : bits_of(number_max(offset)) - bits_of(number_min(offset)) + location.size;
  if (number_is_constant(offset))
    return write;
  /* A subscript of a member array stays in that array, so it spares what lies before. */
  if (number_min(offset) < 0 && number_max(offset) >= 0 && location.offset > 0) {
    write.size -= location.offset - write.offset;
    write.offset = location.offset;
  }
  Terms *terms = &replay->terms;
  TermId bits = term_wrapping(terms, OP_MUL, location.pointer.term, offset_term(replay, 8));
  write.place = term_wrapping(terms, OP_ADD, bits, offset_term(replay, location.offset));
  return write;
}

static void append_write(Replay *replay, ThingId thing_id, Write write) {
  if (thing_id <= NULL_THING)
    return;
  Thing *thing = TRAIL_EDIT(&replay->trail, replay->things, thing_id);
  write.previous = thing->last_write;
  thing->last_write = replay->writes.count;
  VECTOR_PUSH(replay->writes, write);
  if (write.kind == WROTE_NOTHING)
    return;
  thing->text_length = 0;
  if (thing->escaped_at && write.kind == WROTE_COPY)
    thing_leak_contents(replay, write.value.thing);
  else if (thing->escaped_at)
    thing_escape(replay, write.value.thing);
  if (thing_is_shared(replay, thing_id))
    VECTOR_PUSH(replay->disturbances, (Disturbance){write.time, 0, NO_ID, thing_id,
                                                    write.place ? 0 : write.offset, write.width});
}

void things_append(Replay *replay, ThingId thing_id, Write write) {
  append_write(replay, thing_id, write);
  ThingId whole = thing_at(replay, thing_id)->part_of;
  if (!whole || write.kind == WROTE_NOTHING)
    return;
  Datum somewhere = datum_number(
      replay, number_between(offset_type_of(replay), 0, LONGEST_INPUT_TEXT), SOURCE_HIDDEN);
  bool scalar = write.kind == WROTE_VALUE;
  Write seen = write_at(replay, (Location){somewhere, 0, scalar ? write.width : UNKNOWN_SIZE},
                        scalar ? WROTE_VALUE : WROTE_UNKNOWN);
  seen.value = write.value;
  append_write(replay, whole, seen);
}

void things_write(Replay *replay, Location location, WriteKind kind, Datum value) {
  Write write = write_at(replay, location, kind);
  write.value = value;
  add_doubt(&write.value, location.pointer.doubt);
  if (kind == WROTE_BYTES && (write.place || location.size == UNKNOWN_SIZE))
    write.kind = WROTE_UNKNOWN;
  things_append(replay, location.pointer.thing, write);
}

void things_fill(Replay *replay, Location location, Datum byte) {
  things_write(replay, location, WROTE_BYTES, datum_noted(replay, byte, NOTE_CLEARED, NO_ID));
}

void things_copy(Replay *replay, Location to, Location from) {
  Write write = write_at(replay, to, WROTE_COPY);
  Write source = write_at(replay, from, WROTE_COPY);
  const Thing *origin = thing_at(replay, from.pointer.thing);
  if (write.place || source.place || to.size == UNKNOWN_SIZE || from.pointer.thing <= NULL_THING) {
    write.kind = WROTE_UNKNOWN;
    thing_leak_contents(replay, from.pointer.thing);
  } else {
    write.value = from.pointer;
    write.source_write = origin->last_write;
    write.source_offset = source.offset;
  }
  things_append(replay, to.pointer.thing, write);
}

void things_disturb(Replay *replay, uint8_t flags, FunctionId function) {
  replay->cursor.errno_thing = 0;
  if (flags & ~EFFECT_SHARED_WRITE || function != NO_ID)
    VECTOR_PUSH(replay->disturbances, (Disturbance){replay->cursor.time, flags, function, 0, 0, 0});
}

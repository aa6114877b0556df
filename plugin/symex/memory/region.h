/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Memory on one path: each object has a list of its writes, newest first. */
#ifndef IPA_SYMEX_MEMORY_REGION_H
#define IPA_SYMEX_MEMORY_REGION_H

#include "plugin/symex/executor.h"

/* `size` bits at `offset` bits from a pointer; UNKNOWN_SIZE for all from there on. */
typedef struct {
  Datum pointer;
  int64_t offset, size;
} Location;

#define BYTE_TYPE ((Type){TYPE_INTEGER, {8, false}})

static inline const Thing *thing_at(const Replay *replay, ThingId id) {
  return &replay->things.items[id];
}

static inline bool thing_is_constant(const Replay *replay, ThingId id) {
  const Thing *thing = thing_at(replay, id);
  return thing->kind == THING_GLOBAL && replay->solution->effects->globals[thing->ref].constant;
}

/* A pointer to the start of a new object. */
Datum thing_new(Replay *replay, Thing thing);
/* The same, for an unknown one whose writes change `whole`. */
Datum thing_inside(Replay *replay, Thing part, ThingId whole);
Datum thing_of_global(Replay *replay, GlobalId global_id);
Datum thing_of_function(Replay *replay, FunctionId function);
TermId thing_address(Replay *replay, ThingId thing_id);
void thing_escape(Replay *replay, ThingId thing);
/* Lets the objects that it points to escape. */
void thing_leak_contents(Replay *replay, ThingId thing);
bool thing_is_shared(const Replay *replay, ThingId thing_id);

/* The latest write that changed it, or null. */
const Write *thing_last_change(const Replay *replay, ThingId thing);

static inline bool is_same_place(const Write *a, const Write *b) {
  return a->place == b->place && a->width == b->width && (a->place || a->offset == b->offset);
}

static inline bool writes_overlap(const Write *a, const Write *b) {
  return a->offset < b->offset + b->size && b->offset < a->offset + a->size;
}

/* A write with only its extent filled in. */
Write write_at(Replay *replay, Location location, WriteKind kind);
void things_append(Replay *replay, ThingId thing_id, Write write);
void things_write(Replay *replay, Location location, WriteKind kind, Datum value);
/* Sets every byte of the location to this one. */
void things_fill(Replay *replay, Location location, Datum byte);
void things_copy(Replay *replay, Location to, Location from);
void things_disturb(Replay *replay, uint8_t flags, FunctionId function);

/* Whether a string in it may have been changed since then, other than by a write of its own. */
bool things_text_is_stale(const Replay *replay, ThingId thing, uint32_t time);
/* `result` is the variable that it is loaded into; NO_ID for a look that leaves no trace. */
Datum things_read(Replay *replay, Location location, Type type, VariableId result);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Memory on one path: each object has a list of its writes, newest first. */
#ifndef IPA_SYMEX_MEMORY_REGION_H
#define IPA_SYMEX_MEMORY_REGION_H

#include "plugin/symex/executor.h"

/* `size` bits at `offset` bits from a pointer; UNKNOWN_SIZE for all from there on. */
typedef struct {
  SVal pointer;
  int64_t offset, size;
} Location;

#define BYTE_TYPE ((Type){TYPE_INTEGER, {8, false}})

static inline const Region *region_at(const Executor *executor, RegionId id) {
  return &executor->regions.items[id];
}

static inline bool region_is_constant(const Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  return region->kind == REGION_GLOBAL &&
         executor->solution->effects->globals[region->ref].constant;
}

/* A pointer to the start of a new object. */
SVal region_new(Executor *executor, Region region);
/* The same, for an unknown one whose writes change `whole`. */
SVal region_inside(Executor *executor, Region part, RegionId whole);
/* The pointer as if its array member were the whole object. It serves only to be judged. */
SVal region_within_member(Executor *executor, SVal pointer);
SVal region_of_global(Executor *executor, GlobalId global_id);
SVal region_of_function(Executor *executor, FunctionId function);
TermId region_address(Executor *executor, RegionId region_id);
/* The path has got past an access to it. */
void region_dereference(Executor *executor, RegionId id);
void region_mark_own_text(Executor *executor, RegionId region, bool own);
void region_escape(Executor *executor, RegionId region);
/* Lets the objects that it points to escape. */
void region_leak_contents(Executor *executor, RegionId region);
bool region_is_shared(const Executor *executor, RegionId region_id);

/* The latest write that changed it, or null. */
const Write *region_last_change(const Executor *executor, RegionId region);

static inline bool is_same_place(const Write *a, const Write *b) {
  return a->place == b->place && a->width == b->width && (a->place || a->offset == b->offset);
}

static inline bool writes_overlap(const Write *a, const Write *b) {
  return a->offset < b->offset + b->size && b->offset < a->offset + a->size;
}

static inline Write write_everywhere(const Executor *executor, WriteKind kind) {
  return (Write){
      .kind = kind, .time = executor->path.time, .offset = -FARTHEST_BIT, .size = 2 * FARTHEST_BIT};
}

/* A write with only its extent filled in. */
Write write_at(Executor *executor, Location location, WriteKind kind);
void region_append(Executor *executor, RegionId region_id, Write write);
/* From now on, anything in the object may hold what a write of this kind leaves. */
void region_forget(Executor *executor, RegionId region, WriteKind kind);
void region_write(Executor *executor, Location location, WriteKind kind, SVal value);
/* Sets every byte of the location to this one, or every element if it is wider. */
void region_fill(Executor *executor, Location location, SVal byte);
void region_copy(Executor *executor, Location to, Location from);
void clobber_memory(Executor *executor, uint8_t flags, FunctionId function);

/* Whether a string in it may have been changed since then, other than by a write of its own. */
bool region_string_is_stale(const Executor *executor, RegionId region, uint32_t time);
/* Whether nothing that the path did can have decided its contents. */
bool region_is_foreign(const Executor *executor, RegionId id);
/* Whether it lies in a variable or block that the path has made, and that still holds nothing
   there. */
bool region_is_unwritten(Executor *executor, Location location);

/* `result` is the variable that it is loaded into; NO_ID for a look that leaves no trace. */
SVal region_load(Executor *executor, Location location, Type type, VariableId result);

#endif

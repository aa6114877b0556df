/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/region.h"

SVal region_new(Executor *executor, Region region) {
  if (region.kind == REGION_UNKNOWN)
    region.escaped_at = 1;
  region.made_in = executor->path.activation;
  VECTOR_PUSH(executor->regions, region);
  return (SVal){.term = offset_term(executor, 0), .region = executor->regions.count - 1};
}

SVal region_inside(Executor *executor, Region part, RegionId whole) {
  part.own_text = region_at(executor, whole)->own_text;
  part.part_of = region_at(executor, whole)->part_of ? region_at(executor, whole)->part_of : whole;
  return region_new(executor, part);
}

SVal region_within_member(Executor *executor, SVal pointer) {
  Terms *terms = &executor->terms;
  TermId start = region_at(executor, pointer.member)->address;
  const Term *sum = term_at(terms, pointer.term);
  bool adds = sum->kind == TERM_APPLY && sum->op == OP_ADD && (sum->a == start || sum->b == start);
  pointer.term = !adds             ? term_wrapping(terms, OP_SUB, pointer.term, start)
                 : sum->a == start ? sum->b
                                   : sum->a;
  pointer.region = pointer.member;
  return pointer;
}

static SVal named_region(Executor *executor, RegionId *known, Region region) {
  if (*known < executor->regions.count && region_at(executor, *known)->kind == region.kind &&
      region_at(executor, *known)->ref == region.ref)
    return (SVal){.term = offset_term(executor, 0), .region = *known};
  SVal pointer = region_new(executor, region);
  *known = pointer.region;
  return pointer;
}

SVal region_of_global(Executor *executor, GlobalId global_id) {
  const Global *global = &executor->program->globals.items[global_id];
  return named_region(
      executor, &executor->global_regions[global_id],
      (Region){.kind = REGION_GLOBAL,
               .ref = global_id,
               .name = global->symbol.name,
               .size = global->size == UNKNOWN_SIZE ? 0 : offset_term(executor, global->size),
               .escaped_at = 1});
}

SVal region_of_function(Executor *executor, FunctionId function) {
  return named_region(executor, &executor->function_regions[function],
                      (Region){.kind = REGION_FUNCTION, .ref = function});
}

TermId region_address(Executor *executor, RegionId region_id) {
  IntType type = {offset_type_of(executor).width, false};
  if (region_id == NULL_REGION)
    return term_constant(&executor->terms, type, 0);
  if (!region_at(executor, region_id)->address) {
    const Region *region = region_at(executor, region_id);
    Number range = region->kind == REGION_UNKNOWN && !region->dereferenced ? number_top(type)
                                                                           : number_nonzero(type);
    TermId address = sval_number(executor, range, region->lost ? SOURCE_LOST : SOURCE_HIDDEN).term;
    TRAIL_EDIT(&executor->trail, executor->regions, region_id)->address = address;
  }
  return region_at(executor, region_id)->address;
}

void region_dereference(Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  if (!id || region->kind != REGION_UNKNOWN || region->dereferenced ||
      executor->program->target.null_is_valid)
    return;
  TRAIL_EDIT(&executor->trail, executor->regions, id)->dereferenced = true;
  if (region->address)
    term_assume(&executor->terms, region->address,
                number_nonzero(term_at(&executor->terms, region->address)->type));
}

static void push_pointees(Executor *executor, RegionId id) {
  WriteId at = region_at(executor, id)->last_write;
  for (int scanned = 0; at && scanned < MAX_WRITES_SCANNED; scanned++) {
    if (executor->writes.items[at].value.region)
      VECTOR_PUSH(executor->scratch, executor->writes.items[at].value.region);
    at = executor->writes.items[at].previous;
  }
}

static void escape_pending(Executor *executor) {
  while (executor->scratch.count) {
    RegionId id = VECTOR_POP(executor->scratch);
    if (id <= NULL_REGION || region_at(executor, id)->escaped_at)
      continue;
    TRAIL_EDIT(&executor->trail, executor->regions, id)->escaped_at = executor->path.time;
    push_pointees(executor, id);
  }
}

void region_escape(Executor *executor, RegionId region) {
  executor->scratch.count = 0;
  VECTOR_PUSH(executor->scratch, region);
  escape_pending(executor);
}

void region_leak_contents(Executor *executor, RegionId region) {
  executor->scratch.count = 0;
  if (!region_at(executor, region)->escaped_at)
    push_pointees(executor, region);
  escape_pending(executor);
}

bool region_is_shared(const Executor *executor, RegionId region_id) {
  const Region *region = region_at(executor, region_id);
  if (region->kind == REGION_GLOBAL)
    return executor->solution->effects->globals[region->ref].shared;
  return region->escaped_at != 0;
}

const Write *region_last_change(const Executor *executor, RegionId region) {
  WriteId at = region_at(executor, region)->last_write;
  while (at && executor->writes.items[at].kind == WROTE_NOTHING)
    at = executor->writes.items[at].previous;
  return at ? &executor->writes.items[at] : NULL;
}

static int64_t bits_of(int64_t bytes) {
  const int64_t farthest = FARTHEST_BIT / 16;
  return 8 * (bytes > farthest ? farthest : bytes < -farthest ? -farthest : bytes);
}

Write write_at(Executor *executor, Location location, WriteKind kind) {
  Number offset = term_refresh(&executor->terms, location.pointer.term);
  Write write = {.kind = (uint8_t)kind, .time = executor->path.time, .width = location.size};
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
  Terms *terms = &executor->terms;
  TermId bits = term_wrapping(terms, OP_MUL, location.pointer.term, offset_term(executor, 8));
  write.place = term_wrapping(terms, OP_ADD, bits, offset_term(executor, location.offset));
  return write;
}

static void append_write(Executor *executor, RegionId region_id, Write write) {
  if (region_id <= NULL_REGION)
    return;
  Region *region = TRAIL_EDIT(&executor->trail, executor->regions, region_id);
  write.previous = region->last_write;
  region->last_write = executor->writes.count;
  VECTOR_PUSH(executor->writes, write);
  if (write.kind == WROTE_NOTHING)
    return;
  region->string_length = region->is_open = 0;
  region->own_text &= write.kind != WROTE_INPUT;
  if (region->escaped_at && write.kind == WROTE_COPY)
    region_leak_contents(executor, write.value.region);
  else if (region->escaped_at)
    region_escape(executor, write.value.region);
  if (region_is_shared(executor, region_id))
    VECTOR_PUSH(executor->clobbers, (Clobber){write.time, 0, NO_ID, region_id,
                                              write.place ? 0 : write.offset, write.width});
}

void region_append(Executor *executor, RegionId region_id, Write write) {
  append_write(executor, region_id, write);
  RegionId whole = region_at(executor, region_id)->part_of;
  if (!whole || write.kind == WROTE_NOTHING)
    return;
  SVal somewhere = sval_number(
      executor, number_between(offset_type_of(executor), 0, LONGEST_INPUT_TEXT), SOURCE_HIDDEN);
  bool scalar = write.kind == WROTE_VALUE;
  Write seen = write_at(executor, (Location){somewhere, 0, scalar ? write.width : UNKNOWN_SIZE},
                        scalar ? WROTE_VALUE : WROTE_UNKNOWN);
  seen.value = write.value;
  append_write(executor, whole, seen);
}

void region_forget(Executor *executor, RegionId region, WriteKind kind) {
  region_append(executor, region, write_everywhere(executor, kind));
}

void region_write(Executor *executor, Location location, WriteKind kind, SVal value) {
  Write write = write_at(executor, location, kind);
  write.value = value;
  add_implicit_flow(&write.value, location.pointer.implicit);
  if (kind == WROTE_BYTES && (write.place || location.size == UNKNOWN_SIZE))
    write.kind = WROTE_UNKNOWN;
  region_append(executor, location.pointer.region, write);
}

void region_fill(Executor *executor, Location location, SVal byte) {
  region_write(executor, location, WROTE_BYTES,
               sval_traced(executor, byte, PROVENANCE_CLEARED, NO_ID));
}

void region_mark_own_text(Executor *executor, RegionId region, bool own) {
  if (region > NULL_REGION)
    TRAIL_EDIT(&executor->trail, executor->regions, region)->own_text = own;
}

void region_copy(Executor *executor, Location to, Location from) {
  Write write = write_at(executor, to, WROTE_COPY);
  Write source = write_at(executor, from, WROTE_COPY);
  Region origin = *region_at(executor, from.pointer.region);
  if (write.place || source.place || to.size == UNKNOWN_SIZE ||
      from.pointer.region <= NULL_REGION) {
    write.kind = WROTE_UNKNOWN;
    region_leak_contents(executor, from.pointer.region);
  } else {
    write.value = from.pointer;
    write.source_write = origin.last_write;
    write.source_offset = source.offset;
  }
  region_append(executor, to.pointer.region, write);
  if (origin.own_text)
    region_mark_own_text(executor, to.pointer.region, true);
}

void clobber_memory(Executor *executor, uint8_t flags, FunctionId function) {
  executor->path.errno_region = 0;
  if (flags & EFFECT_UNKNOWN_CODE)
    executor->path.unknown_code_at = executor->path.time;
  if (flags & ~EFFECT_SHARED_WRITE || function != NO_ID)
    VECTOR_PUSH(executor->clobbers, (Clobber){executor->path.time, flags, function, 0, 0, 0});
}

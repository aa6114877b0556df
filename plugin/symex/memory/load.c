/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding what a load sees, by going back through an object's writes. */
#include "plugin/symex/memory/input_reads.h"

typedef struct {
  RegionId region;
  WriteId head;
  uint32_t until; /* later clobbers do not count */
  Write extent;   /* the bits to read */
  Type type;
} Lookup;

typedef enum {
  FOUND_VALUE,
  FOUND_PIECES,
  FOUND_INPUT,
  FOUND_LOST,    /* the path may have decided the value, in a way that was not followed */
  FOUND_FOREIGN, /* other code has decided it */
  FOUND_UNTOUCHED
} Found;

/* Two unknown pointers to a structure reach a member at one offset. A plain `*p` may be any member
   or element of its size, and so may anything in a known object. */
static bool may_be_same_bits(const Write *read, const Clobber *written, bool both_unknown) {
  bool plain = read->place || !read->offset || !written->offset;
  return written->offset == read->offset ||
         ((plain || !both_unknown) &&
          (written->width == read->width || written->width == UNKNOWN_SIZE));
}

static bool is_hit_by(const Executor *executor, const Lookup *lookup, const Clobber *clobber) {
  const Effects *effects = executor->solution->effects;
  const Region *region = region_at(executor, lookup->region);
  if (clobber->written) {
    int unknowns = (region->kind == REGION_UNKNOWN) +
                   (region_at(executor, clobber->written)->kind == REGION_UNKNOWN);
    return unknowns && clobber->written != lookup->region &&
           region_is_shared(executor, lookup->region) && clobber->time >= region->escaped_at &&
           may_be_same_bits(&lookup->extent, clobber, unknowns == 2);
  }
  if (region->kind == REGION_GLOBAL)
    return clobber->function == NO_ID
               ? effects_flags_may_write(effects, clobber->flags, region->ref)
               : effects_may_write(effects, clobber->function, region->ref);
  return clobber->flags & (EFFECT_UNKNOWN_CODE | EFFECT_INDIRECT_WRITE) &&
         clobber->time >= region->escaped_at;
}

static bool is_clobbered_since(const Executor *executor, const Lookup *lookup, uint32_t time) {
  const Region *region = region_at(executor, lookup->region);
  if (!region->escaped_at || region_is_constant(executor, lookup->region) ||
      (region->holds && !time))
    return false;
  for (uint32_t i = executor->clobbers.count, scanned = 0; i-- > 0; scanned++) {
    const Clobber *clobber = &executor->clobbers.items[i];
    if (clobber->time <= time)
      break;
    if (scanned == MAX_CLOBBERS_SCANNED ||
        (clobber->time <= lookup->until && is_hit_by(executor, lookup, clobber)))
      return true;
  }
  return false;
}

/* Unknown code is taken to leave an unknown string alone, unless it is handed that string. */
bool region_string_is_stale(const Executor *executor, RegionId region, uint32_t time) {
  Lookup byte = {.region = region, .until = UINT32_MAX, .extent.width = 8};
  return region_at(executor, region)->kind != REGION_UNKNOWN &&
         is_clobbered_since(executor, &byte, time);
}

static const Write *latest_overlap(Executor *executor, const Lookup *lookup) {
  const Write *extent = &lookup->extent;
  WriteId at = lookup->head;
  for (int scanned = 0; at; at = executor->writes.items[at].previous, scanned++) {
    const Write *write = &executor->writes.items[at];
    if (scanned == MAX_WRITES_SCANNED ||
        (write->kind == WROTE_NOTHING ? is_same_place(write, extent)
                                      : writes_overlap(write, extent)))
      return write;
    executor->terms.steps += scanned % 8 == 7;
  }
  return NULL;
}

static Found read_part(Executor *executor, const Lookup *lookup, const Write *write, SVal *value) {
  const Write *extent = &lookup->extent;
  bool constant = term_is_constant(&executor->terms, value->term) && value->region <= NULL_REGION;
  Bits bits = term_at(&executor->terms, value->term)->value;
  if (!constant || extent->width > 128 ||
      (bits && (extent->place || executor->program->target.big_endian)))
    return FOUND_LOST;
  int64_t skipped = extent->offset - write->offset;
  if (write->kind == WROTE_BYTES) {
    IntType element = term_at(&executor->terms, value->term)->type;
    bits = (bits & machine_mask(element)) * (~(Bits)0 / machine_mask(element));
    skipped %= element.width;
  }
  IntType read = {(uint8_t)extent->width, lookup->type.integer.is_signed};
  SVal part = sval_constant(executor, lookup->type,
                            machine_wrap(read, skipped < 128 ? bits >> skipped : 0));
  value->term = part.term;
  value->region = part.region;
  return FOUND_VALUE;
}

static bool covers(const Write *write, const Write *extent) {
  return write->offset <= extent->offset &&
         write->offset + write->size >= extent->offset + extent->size;
}

/* A read of unknown length or position into an array member stays in that member. Its neighbours
   are told from its elements by being wider than a byte, and at a fixed place. */
static bool may_be_neighbour(const Write *input, const Write *load) {
  bool uncertain = input->place || input->width == UNKNOWN_SIZE;
  return uncertain && !load->place && load->width > 8 &&
         (input->place || load->offset != input->offset);
}

static Found read_write(Executor *executor, const Lookup *lookup, const Write *write, SVal *value) {
  const Write *extent = &lookup->extent;
  *value = write->value;
  if (write->kind == WROTE_INPUT)
    return may_be_neighbour(write, extent) ? FOUND_LOST : FOUND_INPUT;
  if (write->kind >= WROTE_UNKNOWN)
    return write->kind == WROTE_FOREIGN ? FOUND_FOREIGN : FOUND_LOST;
  if (is_same_place(write, extent) && write->kind <= WROTE_NOTHING &&
      (write->value.region != 0) == (lookup->type.kind == TYPE_POINTER)) {
    *value = sval_convert(executor, write->value, lookup->type);
    return FOUND_VALUE;
  }
  if (write->place || write->kind == WROTE_NOTHING)
    return FOUND_LOST;
  if (!covers(write, extent))
    return extent->place ? FOUND_LOST : FOUND_PIECES;
  return write->kind == WROTE_COPY ? FOUND_LOST : read_part(executor, lookup, write, value);
}

/* The first call of a root sees the initial value of a static that no other root changes. */
static bool may_hold_initial_value(const Executor *executor, GlobalId id, ImplicitFlow *implicit) {
  const Effects *effects = executor->solution->effects;
  const GlobalEffects *global = &effects->globals[id];
  const Instance *start = executor->activations.items[0].instance;
  *implicit = IMPLICIT_NONE;
  if (global->constant || executor->search.first_block)
    return global->constant;
  if ((global->starts_initial && start->plan->id == effects->main))
    return true;
  *implicit = IMPLICIT_FREE;
  return global->starts_initial && global->sole_writer == start->plan->id && start->root;
}

static Found read_initial(Executor *executor, const Lookup *lookup, SVal *value) {
  Store *store = &executor->solution->store;
  GlobalId global = region_at(executor, lookup->region)->ref;
  const Write *extent = &lookup->extent;
  ImplicitFlow implicit;
  if (!may_hold_initial_value(executor, global, &implicit))
    return FOUND_UNTOUCHED;
  if (extent->place)
    return FOUND_LOST;
  Span span = {extent->offset, extent->offset, 8, extent->width};
  ValueId read = contents_read(store, contents_initial(store, global), span, lookup->type);
  store->lost.count = 0;
  *value = sval_traced(executor, sval_from_value(executor, read, lookup->type, SOURCE_LOST),
                       PROVENANCE_INITIAL, global);
  value->fixed_at = 1;
  value->implicit = (uint8_t)implicit;
  return FOUND_VALUE;
}

/* Stores in `written` the time since which the bits have been what they are. Moves the lookup on to
   the object that they were copied from. */
static Found look_up(Executor *executor, Lookup *lookup, SVal *value, uint32_t *written) {
  for (;;) {
    const Write *write = latest_overlap(executor, lookup);
    const Region *region = region_at(executor, lookup->region);
    *written = write ? write->time : 0;
    if (is_clobbered_since(executor, lookup, *written))
      return write && write->kind != WROTE_FOREIGN ? FOUND_LOST : FOUND_FOREIGN;
    if (!write && region_is_constant(executor, lookup->region))
      *written = lookup->until;
    if (!write && region->kind == REGION_GLOBAL)
      return read_initial(executor, lookup, value);
    if (!write)
      return region->holds == SOURCE_INPUT ? FOUND_INPUT : FOUND_UNTOUCHED;
    if (write->kind != WROTE_COPY || lookup->extent.place || !covers(write, &lookup->extent))
      return read_write(executor, lookup, write, value);
    lookup->extent.offset += write->source_offset - write->offset;
    lookup->region = write->value.region;
    lookup->head = write->source_write;
    lookup->until = write->time;
  }
}

/* A load that spans several writes, as GCC makes for bit-fields: keeps the bits that are known. */
static SVal read_pieces(Executor *executor, Lookup lookup, uint32_t *written) {
  Type type = lookup.type;
  int64_t size = lookup.extent.width;
  SVal whole = sval_unknown(executor, type, SOURCE_LOST);
  if (type.kind != TYPE_INTEGER || size != type.integer.width || size > 64 ||
      executor->program->target.big_endian)
    return whole;
  Bits known = 0;
  Bits bits = 0;
  SVal history = {0};
  lookup.type = (Type){TYPE_INTEGER, TRUTH_TYPE};
  lookup.extent.size = lookup.extent.width = 1;
  for (int64_t i = 0; i < size; i++, lookup.extent.offset++) {
    SVal bit;
    uint32_t time;
    Lookup one = lookup;
    if (look_up(executor, &one, &bit, &time) != FOUND_VALUE ||
        !term_is_constant(&executor->terms, bit.term))
      continue;
    known |= (Bits)1 << i;
    bits |= term_at(&executor->terms, bit.term)->value << i;
    history = bit.fixed_at > history.fixed_at ? bit : history;
    *written = time < *written ? time : *written;
  }
  Terms *terms = &executor->terms;
  TermId rest =
      term_wrapping(terms, OP_AND, whole.term, term_constant(terms, type.integer, ~known));
  history.term = term_wrapping(terms, OP_OR, rest, term_constant(terms, type.integer, bits));
  history.region = 0;
  return history;
}

/* Another way through a branch since the write might have left something else there. */
static SVal with_implicit_flow_since(const Executor *executor, SVal value, uint32_t written) {
  for (ImplicitFlow implicit = IMPLICIT_FREE; implicit <= IMPLICIT_OPAQUE; implicit++)
    if (executor->path.merged_at[implicit] > written)
      add_implicit_flow(&value, implicit);
  if (executor->path.skipped_writes_at > written)
    value.speculative |= SPECULATION_STALE;
  return value;
}

/* A constant table whose contents are out of sight, such as that of the character classes. */
static bool is_foreign_table(const Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  return region->holds == SOURCE_UNINTERPRETED ||
         (region->kind == REGION_GLOBAL && !region_is_constant(executor, id) &&
          executor->program->globals.items[region->ref].flags & GLOBAL_READ_ONLY);
}

static SVal read_foreign_table(Executor *executor, SVal pointer, Type type) {
  if (type.kind == TYPE_POINTER)
    return region_new(executor, (Region){.kind = REGION_UNKNOWN, .holds = SOURCE_UNINTERPRETED});
  SVal entry = sval_unknown(executor, type,
                            SOURCE_OUTSIDE | (pointer.provenance ? SOURCE_UNINTERPRETED : 0));
  pointer.region = 0; /* its offset is the argument */
  record_uninterpreted(executor, entry, pointer);
  return entry;
}

bool region_is_foreign(const Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  const Write *write = region_last_change(executor, id);
  if (region->lost || region->own_text || region_is_constant(executor, id))
    return false;
  return write ? write->kind >= WROTE_FOREIGN
               : region->kind == REGION_UNKNOWN || region->kind == REGION_GLOBAL;
}

static SourceSet source_of_contents(const Executor *executor, Location location, Found found) {
  const Region *region = region_at(executor, location.pointer.region);
  if (region->holds == SOURCE_FREE)
    return SOURCE_FREE;
  bool uninitialised =
      found == FOUND_UNTOUCHED && (region->kind == REGION_LOCAL || region->kind == REGION_HEAP);
  if (found == FOUND_LOST || region->lost || uninitialised)
    return SOURCE_LOST;
  if (region->kind != REGION_GLOBAL)
    return SOURCE_HIDDEN;
  bool whole =
      current(executor)->function->instructions.items[executor->path.at].name == region->name;
  return whole ? SOURCE_OUTSIDE : SOURCE_OUTSIDE | SOURCE_MEMBER;
}

static SVal read_unknown(Executor *executor, Location location, Type type, VariableId result,
                         Found found) {
  if (is_foreign_table(executor, location.pointer.region))
    return read_foreign_table(executor, location.pointer, type);
  SourceSet sources = source_of_contents(executor, location, found) |
                      (sval_sources(executor, location.pointer) & (SOURCE_FAULT | SOURCE_LOST));
  /* The solution may know more, but of untouched memory only from callers that the path does not
   * include. */
  bool imports = result != NO_ID &&
                 (found != FOUND_UNTOUCHED || executor->activations.items[0].instance->root);
  return imports ? sval_imported(executor, result, sources) : sval_unknown(executor, type, sources);
}

bool region_is_unwritten(Executor *executor, Location location) {
  RegionId id = location.pointer.region;
  Lookup lookup = {id, region_at(executor, id)->last_write, UINT32_MAX,
                   write_at(executor, location, WROTE_NOTHING), BYTE_TYPE};
  SVal value = {0};
  uint32_t written;
  if (look_up(executor, &lookup, &value, &written) != FOUND_UNTOUCHED)
    return false;
  RegionKind kind = region_at(executor, lookup.region)->kind;
  return (kind == REGION_LOCAL || kind == REGION_HEAP) && !executor->search.first_block &&
         !executor->path.skipped_writes_at;
}

SVal region_load(Executor *executor, Location location, Type type, VariableId result) {
  RegionId region = location.pointer.region;
  if (region <= NULL_REGION || location.size <= 0 || type.kind == TYPE_OTHER)
    return sval_unknown(executor, type, SOURCE_LOST);
  Lookup lookup = {region, region_at(executor, region)->last_write, UINT32_MAX,
                   write_at(executor, location, WROTE_NOTHING), type};
  SVal value = {0};
  uint32_t written;
  Lookup source = lookup;
  Found found = look_up(executor, &source, &value, &written);
  if (found == FOUND_PIECES)
    value = read_pieces(executor, lookup, &written);
  if (found <= FOUND_PIECES)
    return with_implicit_flow_since(executor, value, written);
  if (result == NO_ID)
    return sval_unknown(executor, type, SOURCE_LOST);
  if (found == FOUND_INPUT) {
    ProvenanceId provenance = value.provenance ? value.provenance : location.pointer.provenance;
    value = read_input(executor, source.region, written, source.extent, type);
    value.provenance = provenance;
    return value;
  }
  if (type.integer.width == BYTE_TYPE.integer.width)
    record_examined(executor, region, false);
  lookup.extent.value = read_unknown(executor, location, type, result, found);
  region_append(executor, region, lookup.extent);
  return lookup.extent.value;
}

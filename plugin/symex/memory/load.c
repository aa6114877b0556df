/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding what a load sees, by going back through an object's writes. */
#include "plugin/symex/memory/input_reads.h"

typedef struct {
  ThingId thing;
  WriteId head;
  uint32_t until; /* later disturbances do not count */
  Write extent;   /* the bits to read */
  Type type;
} Lookup;

typedef enum { FOUND_VALUE, FOUND_PIECES, FOUND_INPUT, FOUND_LOST, FOUND_UNTOUCHED } Found;

/* Two unknown pointers to a structure reach a member at one offset. A plain `*p` may be any member
   or element of its size, and so may anything in a known object. */
static bool may_be_same_bits(const Write *read, const Disturbance *written, bool both_unknown) {
  bool plain = read->place || !read->offset || !written->offset;
  return written->offset == read->offset ||
         ((plain || !both_unknown) &&
          (written->width == read->width || written->width == UNKNOWN_SIZE));
}

static bool is_hit_by(const Replay *replay, const Lookup *lookup, const Disturbance *disturbance) {
  const Effects *effects = replay->solution->effects;
  const Thing *thing = thing_at(replay, lookup->thing);
  if (disturbance->written) {
    int unknowns = (thing->kind == THING_UNKNOWN) +
                   (thing_at(replay, disturbance->written)->kind == THING_UNKNOWN);
    return unknowns && disturbance->written != lookup->thing &&
           thing_is_shared(replay, lookup->thing) && disturbance->time >= thing->escaped_at &&
           may_be_same_bits(&lookup->extent, disturbance, unknowns == 2);
  }
  if (thing->kind == THING_GLOBAL)
    return disturbance->function == NO_ID
               ? effects_flags_may_write(effects, disturbance->flags, thing->ref)
               : effects_may_write(effects, disturbance->function, thing->ref);
  return disturbance->flags & (EFFECT_UNKNOWN_CODE | EFFECT_INDIRECT_WRITE) &&
         disturbance->time >= thing->escaped_at;
}

static bool is_disturbed_since(const Replay *replay, const Lookup *lookup, uint32_t time) {
  const Thing *thing = thing_at(replay, lookup->thing);
  if (!thing->escaped_at || thing_is_constant(replay, lookup->thing) || (thing->holds && !time))
    return false;
  for (uint32_t i = replay->disturbances.count, scanned = 0; i-- > 0; scanned++) {
    const Disturbance *disturbance = &replay->disturbances.items[i];
    if (disturbance->time <= time)
      break;
    if (scanned == MAX_DISTURBANCES_SCANNED ||
        (disturbance->time <= lookup->until && is_hit_by(replay, lookup, disturbance)))
      return true;
  }
  return false;
}

/* Unknown code is taken to leave an unknown string alone, unless it is handed that string. */
bool things_text_is_stale(const Replay *replay, ThingId thing, uint32_t time) {
  Lookup byte = {.thing = thing, .until = UINT32_MAX, .extent.width = 8};
  return thing_at(replay, thing)->kind != THING_UNKNOWN && is_disturbed_since(replay, &byte, time);
}

static const Write *latest_overlap(Replay *replay, const Lookup *lookup) {
  const Write *extent = &lookup->extent;
  WriteId at = lookup->head;
  for (int scanned = 0; at; at = replay->writes.items[at].previous, scanned++) {
    const Write *write = &replay->writes.items[at];
    if (scanned == MAX_WRITES_SCANNED ||
        (write->kind == WROTE_NOTHING ? is_same_place(write, extent)
                                      : writes_overlap(write, extent)))
      return write;
    replay->terms.steps += scanned % 8 == 7;
  }
  return NULL;
}

static Found read_part(Replay *replay, const Lookup *lookup, const Write *write, Datum *value) {
  const Write *extent = &lookup->extent;
  bool constant = term_is_constant(&replay->terms, value->term) && value->thing <= NULL_THING;
  Bits bits = term_at(&replay->terms, value->term)->value;
  if (!constant || extent->width > 128 ||
      (bits && (extent->place || replay->program->target.big_endian)))
    return FOUND_LOST;
  int64_t skipped = extent->offset - write->offset;
  if (write->kind == WROTE_BYTES) {
    bits = (bits & 0xff) * (~(Bits)0 / 0xff);
    skipped %= 8;
  }
  IntType read = {(uint8_t)extent->width, lookup->type.integer.is_signed};
  Datum part =
      datum_constant(replay, lookup->type, machine_wrap(read, skipped < 128 ? bits >> skipped : 0));
  value->term = part.term;
  value->thing = part.thing;
  return FOUND_VALUE;
}

static bool covers(const Write *write, const Write *extent) {
  return write->offset <= extent->offset &&
         write->offset + write->size >= extent->offset + extent->size;
}

static Found read_write(Replay *replay, const Lookup *lookup, const Write *write, Datum *value) {
  const Write *extent = &lookup->extent;
  *value = write->value;
  if (write->kind >= WROTE_UNKNOWN)
    return write->kind == WROTE_INPUT ? FOUND_INPUT : FOUND_LOST;
  if (is_same_place(write, extent) && write->kind <= WROTE_NOTHING &&
      (write->value.thing != 0) == (lookup->type.kind == TYPE_POINTER)) {
    *value = datum_convert(replay, write->value, lookup->type);
    return FOUND_VALUE;
  }
  if (write->place || write->kind == WROTE_NOTHING)
    return FOUND_LOST;
  if (!covers(write, extent))
    return extent->place ? FOUND_LOST : FOUND_PIECES;
  return write->kind == WROTE_COPY ? FOUND_LOST : read_part(replay, lookup, write, value);
}

/* The first call of a root sees the initial value of a static that no other root changes. */
static bool may_hold_initial_value(const Replay *replay, GlobalId id, Doubt *doubt) {
  const Effects *effects = replay->solution->effects;
  const GlobalEffects *global = &effects->globals[id];
  const Instance *start = replay->activations.items[0].instance;
  *doubt = DOUBT_NONE;
  if (global->constant || replay->search.first_block)
    return global->constant;
  if ((global->starts_initial && start->plan->id == effects->main))
    return true;
  *doubt = DOUBT_STEERED;
  return global->starts_initial && global->sole_writer == start->plan->id && start->root;
}

static Found read_initial(Replay *replay, const Lookup *lookup, Datum *value) {
  Store *store = &replay->solution->store;
  GlobalId global = thing_at(replay, lookup->thing)->ref;
  const Write *extent = &lookup->extent;
  Doubt doubt;
  if (!may_hold_initial_value(replay, global, &doubt))
    return FOUND_UNTOUCHED;
  if (extent->place)
    return FOUND_LOST;
  Span span = {extent->offset, extent->offset, 8, extent->width};
  ValueId read = contents_read(store, contents_initial(store, global), span, lookup->type);
  store->lost.count = 0;
  *value = datum_noted(replay, datum_from_value(replay, read, lookup->type, SOURCE_HIDDEN),
                       NOTE_INITIAL, global);
  value->born = 1;
  value->doubt = (uint8_t)doubt;
  return FOUND_VALUE;
}

/* Stores in `written` the time since which the bits have been what they are. Moves the lookup on to
   the object that they were copied from. */
static Found look_up(Replay *replay, Lookup *lookup, Datum *value, uint32_t *written) {
  for (;;) {
    const Write *write = latest_overlap(replay, lookup);
    const Thing *thing = thing_at(replay, lookup->thing);
    *written = write ? write->time : 0;
    if (is_disturbed_since(replay, lookup, *written))
      return FOUND_LOST;
    if (!write && thing_is_constant(replay, lookup->thing))
      *written = lookup->until;
    if (!write && thing->kind == THING_GLOBAL)
      return read_initial(replay, lookup, value);
    if (!write)
      return thing->holds == SOURCE_INPUT ? FOUND_INPUT : FOUND_UNTOUCHED;
    if (write->kind != WROTE_COPY || lookup->extent.place || !covers(write, &lookup->extent))
      return read_write(replay, lookup, write, value);
    lookup->extent.offset += write->source_offset - write->offset;
    lookup->thing = write->value.thing;
    lookup->head = write->source_write;
    lookup->until = write->time;
  }
}

/* A load that spans several writes, as GCC makes for bit-fields: keeps the bits that are known. */
static Datum read_pieces(Replay *replay, Lookup lookup, uint32_t *written) {
  Type type = lookup.type;
  int64_t size = lookup.extent.width;
  Datum whole = datum_unknown(replay, type, SOURCE_HIDDEN);
  if (type.kind != TYPE_INTEGER || size != type.integer.width || size > 64 ||
      replay->program->target.big_endian)
    return whole;
  Bits known = 0;
  Bits bits = 0;
  Datum history = {0};
  lookup.type = (Type){TYPE_INTEGER, TRUTH_TYPE};
  lookup.extent.size = lookup.extent.width = 1;
  for (int64_t i = 0; i < size; i++, lookup.extent.offset++) {
    Datum bit;
    uint32_t time;
    Lookup one = lookup;
    if (look_up(replay, &one, &bit, &time) != FOUND_VALUE ||
        !term_is_constant(&replay->terms, bit.term))
      continue;
    known |= (Bits)1 << i;
    bits |= term_at(&replay->terms, bit.term)->value << i;
    history = bit.born > history.born ? bit : history;
    *written = time < *written ? time : *written;
  }
  Terms *terms = &replay->terms;
  TermId rest =
      term_wrapping(terms, OP_AND, whole.term, term_constant(terms, type.integer, ~known));
  history.term = term_wrapping(terms, OP_OR, rest, term_constant(terms, type.integer, bits));
  history.thing = 0;
  return history;
}

/* Another way through a branch since the write might have left something else there. */
static Datum with_doubt_since(const Replay *replay, Datum value, uint32_t written) {
  for (Doubt doubt = DOUBT_STEERED; doubt <= DOUBT_BLIND; doubt++)
    if (replay->cursor.merged_at[doubt] > written)
      add_doubt(&value, doubt);
  if (replay->cursor.guessed_at > written)
    value.unfounded |= GUESS_STALE;
  return value;
}

/* A constant table whose contents are out of sight, such as that of the character classes. */
static bool is_foreign_table(const Replay *replay, ThingId id) {
  const Thing *thing = thing_at(replay, id);
  return thing->holds == SOURCE_OPINION ||
         (thing->kind == THING_GLOBAL && !thing_is_constant(replay, id) &&
          replay->program->globals.items[thing->ref].flags & GLOBAL_READ_ONLY);
}

static Datum look_up_opinion(Replay *replay, Datum pointer, Type type) {
  if (type.kind == TYPE_POINTER)
    return thing_new(replay, (Thing){.kind = THING_UNKNOWN, .holds = SOURCE_OPINION});
  Datum entry = datum_unknown(replay, type, SOURCE_OUTSIDE | (pointer.note ? SOURCE_OPINION : 0));
  note_opinion(replay, entry, pointer.term);
  return entry;
}

static Datum read_unknown(Replay *replay, Location location, Type type, VariableId result,
                          Found found) {
  if (is_foreign_table(replay, location.pointer.thing))
    return look_up_opinion(replay, location.pointer, type);
  const Thing *thing = thing_at(replay, location.pointer.thing);
  uint8_t sources = thing->holds == SOURCE_FREE   ? SOURCE_FREE
                    : thing->kind == THING_GLOBAL ? SOURCE_OUTSIDE
                                                  : SOURCE_HIDDEN;
  sources |= datum_sources(replay, location.pointer) & SOURCE_FAULT;
  /* The solution may know more, but of untouched memory only through callers not replayed. */
  bool imports =
      result != NO_ID && (found != FOUND_UNTOUCHED || replay->activations.items[0].instance->root);
  return imports ? datum_imported(replay, result, sources) : datum_unknown(replay, type, sources);
}

Datum things_read(Replay *replay, Location location, Type type, VariableId result) {
  ThingId thing = location.pointer.thing;
  if (thing <= NULL_THING || location.size <= 0 || type.kind == TYPE_OTHER)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  Lookup lookup = {thing, thing_at(replay, thing)->last_write, UINT32_MAX,
                   write_at(replay, location, WROTE_NOTHING), type};
  Datum value = {0};
  uint32_t written;
  Lookup source = lookup;
  Found found = look_up(replay, &source, &value, &written);
  if (found == FOUND_PIECES)
    value = read_pieces(replay, lookup, &written);
  if (found <= FOUND_PIECES)
    return with_doubt_since(replay, value, written);
  if (result == NO_ID)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  if (found == FOUND_INPUT) {
    NoteId note = value.note ? value.note : location.pointer.note;
    value = read_input(replay, source.thing, written, source.extent, type);
    value.note = note;
    return value;
  }
  if (type.integer.width == BYTE_TYPE.integer.width)
    note_examined(replay, thing, false);
  lookup.extent.value = read_unknown(replay, location, type, result, found);
  things_append(replay, thing, lookup.extent);
  return lookup.extent.value;
}

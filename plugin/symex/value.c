/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values on one path, with their history. */
#include "plugin/symex/memory/region.h"

TermId offset_term(Replay *replay, int64_t bytes) {
  return term_constant(&replay->terms, offset_type_of(replay), (Bits)bytes);
}

Datum datum_number(Replay *replay, Number range, uint8_t sources) {
  TermId term = number_is_constant(range)
                    ? term_constant(&replay->terms, range.type, range.low)
                    : term_unknown(&replay->terms, replay->cursor.unknowns++, range, sources);
  return (Datum){.term = term, .born = replay->cursor.time};
}

Datum datum_unknown(Replay *replay, Type type, uint8_t sources) {
  if (type.kind == TYPE_POINTER)
    return thing_new(replay, (Thing){.kind = THING_UNKNOWN});
  return datum_number(replay, number_top(type.kind == TYPE_INTEGER ? type.integer : TRUTH_TYPE),
                      sources);
}

static Datum null_pointer(Replay *replay) {
  return (Datum){.term = offset_term(replay, 0), .thing = NULL_THING};
}

Datum datum_constant(Replay *replay, Type type, Bits value) {
  if (type.kind == TYPE_OTHER)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  return datum_convert(replay, (Datum){.term = term_constant(&replay->terms, type.integer, value)},
                       type);
}

static Datum pointer_from_value(Replay *replay, const Pointer *pointer, uint8_t sources) {
  const Store *store = &replay->solution->store;
  if (pointer_is_only_null(pointer))
    return null_pointer(replay);
  const Object *object = pointer->target_count == 1 && !(pointer->flags & POINTER_ANY_NULL)
                             ? object_at(store, pointer->targets[0])
                             : NULL;
  Datum datum;
  if (object && object->kind == OBJECT_GLOBAL) {
    datum = thing_of_global(replay, object->index);
  } else if (object && object->kind == OBJECT_FUNCTION) {
    datum = thing_of_function(replay, object->index);
  } else {
    Thing thing = {.kind = THING_UNKNOWN};
    if (pointer->size != store->any_offset)
      thing.size = datum_number(replay, *number_at(store, pointer->size), sources).term;
    if (!(pointer->flags & POINTER_ANY_NULL))
      thing.address =
          datum_number(replay, number_nonzero((IntType){store->offset_type.width, false}),
                       SOURCE_HIDDEN)
              .term;
    datum = thing_new(replay, thing);
    if (!thing.size)
      return datum;
  }
  datum.term = datum_number(replay, *number_at(store, pointer->offset), sources).term;
  return datum;
}

Datum datum_from_value(Replay *replay, ValueId value, Type type, uint8_t sources) {
  const Store *store = &replay->solution->store;
  if (value_is_number(store, value))
    return datum_number(replay, *number_at(store, value), sources);
  if (value_is_pointer(store, value))
    return pointer_from_value(replay, pointer_at(store, value), sources);
  return datum_unknown(replay, type, sources);
}

Datum datum_imported(Replay *replay, VariableId variable, uint8_t sources) {
  Datum datum = datum_from_value(replay, current(replay)->instance->values[variable],
                                 current_variable(replay, variable)->type, sources);
  if (!term_is_constant(&replay->terms, datum.term) || datum.thing > NULL_THING)
    return datum;
  datum.born = 1; /* it may have been settled anywhere before */
  return datum_noted(replay, datum, NOTE_IMPORTED, variable);
}

static Datum of_local(Replay *replay, LocalId id) {
  const Function *function = current(replay)->function;
  uint32_t slot = current(replay)->first_datum + function->variables.count + id;
  if (!replay->data.items[slot].term) {
    const Local *local = &function->locals.items[id];
    TermId size = local->size == UNKNOWN_SIZE ? 0 : offset_term(replay, local->size);
    Datum pointer =
        thing_new(replay, (Thing){.kind = THING_LOCAL, .name = local->name, .size = size});
    *TRAIL_EDIT(&replay->trail, replay->data, slot) = pointer;
  }
  return replay->data.items[slot];
}

/* Whether the solution has one value for it, whichever way the path came. */
static bool is_settled(const Replay *replay, VariableId variable) {
  const Store *store = &replay->solution->store;
  ValueId value = current(replay)->instance->values[variable];
  if (value_is_number(store, value))
    return number_is_constant(*number_at(store, value));
  const Pointer *pointer = pointer_at(store, value);
  if (!value_is_pointer(store, value) || pointer_is_only_null(pointer))
    return value_is_pointer(store, value);
  return number_is_constant(*number_at(store, pointer->offset)) &&
         number_is_constant(*number_at(store, pointer->size)) && pointer->target_count <= 1;
}

static Datum without_needless_doubt(const Replay *replay, VariableId variable, Datum datum) {
  if ((!datum.doubt && !datum.unfounded) || !is_settled(replay, variable))
    return datum;
  const Pointer *settled =
      pointer_at(&replay->solution->store, current(replay)->instance->values[variable]);
  if (datum.thing != NULL_THING || pointer_is_only_null(settled)) {
    datum.doubt = DOUBT_NONE;
    datum.unfounded = 0;
  }
  return datum;
}

/* A value that a loop leaves behind depends on when the loop was left. */
static Datum seen_from_here(const Replay *replay, VariableId variable, Datum datum) {
  const Activation *activation = current(replay);
  const Shape *shape = activation->instance->plan->shape;
  BlockId head = loop_around(shape, shape->block_of[current_variable(replay, variable)->ref]);
  if (head == NO_ID || loop_contains(shape, head, current_block(replay)))
    return datum;
  add_doubt(&datum, replay->loops.items[activation->first_loop + head].doubt);
  return without_needless_doubt(replay, variable, datum);
}

Datum datum_of(Replay *replay, VariableId variable_id) {
  const Variable *variable = current_variable(replay, variable_id);
  uint32_t slot = current(replay)->first_datum + variable_id;
  Datum datum = replay->data.items[slot];
  if (datum.term)
    return variable->kind == VARIABLE_RESULT ? seen_from_here(replay, variable_id, datum) : datum;
  switch (variable->kind) {
  case VARIABLE_CONSTANT: datum = datum_constant(replay, variable->type, variable->value); break;
  case VARIABLE_LOCAL: return of_local(replay, variable->ref);
  case VARIABLE_GLOBAL: datum = thing_of_global(replay, variable->ref); break;
  case VARIABLE_FUNCTION: datum = thing_of_function(replay, variable->ref); break;
  default: datum = datum_unknown(replay, variable->type, SOURCE_HIDDEN);
  }
  *TRAIL_EDIT(&replay->trail, replay->data, slot) = datum;
  return datum;
}

void datum_set(Replay *replay, VariableId variable, Datum datum) {
  datum = without_needless_doubt(replay, variable, datum);
  *TRAIL_EDIT(&replay->trail, replay->data, current(replay)->first_datum + variable) = datum;
}

Datum datum_noted(Replay *replay, Datum datum, NoteKind kind, VariableId variable) {
  NoteId id = replay->notes.count;
  Note note = {.kind = (uint8_t)kind,
               .activation = replay->cursor.activation,
               .instruction = replay->cursor.at,
               .variable = variable,
               .time = replay->cursor.time,
               .parent = datum.note,
               .origin = datum.note ? replay->notes.items[datum.note].origin : id,
               .term = datum.term,
               .thing = datum.thing};
  VECTOR_PUSH(replay->notes, note);
  datum.note = id;
  datum.born = datum.born ? datum.born : replay->cursor.time;
  return datum;
}

static bool is_known(const Replay *replay, Datum datum) {
  bool constant = datum.thing <= NULL_THING && term_is_constant(&replay->terms, datum.term);
  return datum.weighs_known || (constant && datum.note);
}

Datum datum_merge(const Replay *replay, TermId term, Datum a, Datum b) {
  Datum younger = b.born > a.born ? b : a;
  return (Datum){.term = term,
                 .note = younger.note,
                 .born = younger.born,
                 .doubt = (uint8_t)later(a.doubt, b.doubt),
                 .unfounded = a.unfounded | b.unfounded,
                 .weighs_known = is_known(replay, a) || is_known(replay, b)};
}

Datum datum_combine(Replay *replay, TermId term, Datum a, Datum b) {
  Datum result = datum_noted(replay, datum_merge(replay, term, a, b), NOTE_COMPUTED, NO_ID);
  replay->notes.items[result.note].other_parent = b.born > a.born ? a.note : b.note;
  return result;
}

static TermId address_of(Replay *replay, Datum pointer) {
  TermId base = thing_address(replay, pointer.thing);
  TermId offset = term_convert(&replay->terms, pointer.term, term_at(&replay->terms, base)->type);
  return term_wrapping(&replay->terms, OP_ADD, base, offset);
}

Datum datum_convert(Replay *replay, Datum datum, Type to) {
  if (to.kind == TYPE_POINTER && datum.thing)
    return datum;
  if (datum.thing) {
    thing_escape(replay, datum.thing);
    datum.term = address_of(replay, datum);
    datum.thing = 0;
  }
  if (to.kind == TYPE_OTHER)
    return datum_unknown(replay, to, SOURCE_HIDDEN);
  if (to.kind == TYPE_INTEGER) {
    datum.term = term_convert(&replay->terms, datum.term, to.integer);
    return datum;
  }
  TermId address =
      term_convert(&replay->terms, datum.term, (IntType){offset_type_of(replay).width, false});
  bool null =
      term_is_constant(&replay->terms, address) && term_at(&replay->terms, address)->value == 0;
  datum.thing = null ? NULL_THING
                     : thing_new(replay, (Thing){.kind = THING_UNKNOWN, .address = address}).thing;
  datum.term = offset_term(replay, 0);
  return datum;
}

static TermId compare_pointers(Replay *replay, Comparison comparison, Datum a, Datum b) {
  Terms *terms = &replay->terms;
  if (a.thing == b.thing)
    return term_compare(terms, comparison, a.term, b.term);
  bool known = thing_at(replay, a.thing)->kind != THING_UNKNOWN &&
               thing_at(replay, b.thing)->kind != THING_UNKNOWN;
  bool member_with_null = b.thing == NULL_THING && a.term != b.term;
  if ((known || member_with_null) && comparison <= CMP_NE)
    return term_constant(terms, TRUTH_TYPE, comparison == CMP_NE);
  TermId left = address_of(replay, a);
  return term_compare(terms, comparison, left, address_of(replay, b));
}

Datum datum_compare(Replay *replay, Comparison comparison, Datum a, Datum b) {
  return datum_merge(replay,
                     a.thing ? compare_pointers(replay, comparison, a, b)
                             : term_compare(&replay->terms, comparison, a.term, b.term),
                     a, b);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each plain instruction does on one path. */
#include "plugin/symex/memory/region.h"

enum { MAX_INDEX_DEPTH = 4 };

/* GCC scales indexes in an unsigned type, where a negative one has no useful range. */
/* Recursive, to a depth of MAX_INDEX_DEPTH. */
static TermId signed_index(Terms *terms, TermId index, IntType type, int depth) {
  const Term *term = term_at(terms, index);
  if (depth == MAX_INDEX_DEPTH || term->kind != TERM_APPLY || term->type.width != type.width ||
      term->type.is_signed || (term->op > OP_MUL && term->op != OP_NEG))
    return term_convert(terms, index, type);
  TermId a = signed_index(terms, term->a, type, depth + 1);
  return term_wrapping(terms, term->op, a, signed_index(terms, term->b, type, depth + 1));
}

static Datum offset_pointer(Replay *replay, const Instruction *instruction) {
  Terms *terms = &replay->terms;
  if (current_variable(replay, instruction->a)->kind == VARIABLE_CONSTANT)
    return datum_unknown(replay, current_variable(replay, instruction->result)->type,
                         SOURCE_HIDDEN);
  Datum pointer = datum_of(replay, instruction->a);
  if (instruction->b != NO_ID) {
    Datum index = datum_of(replay, instruction->b);
    TermId count = signed_index(terms, index.term, offset_type_of(replay), 0);
    TermId scaled = term_wrapping(terms, OP_MUL, count, offset_term(replay, instruction->size));
    TermId sum = term_wrapping(terms, OP_ADD, pointer.term, scaled);
    ThingId thing = pointer.thing;
    /* The index is to blame for where it points, but has no part in its being null. */
    if (thing != NULL_THING && index.note) {
      pointer.born = pointer.born < index.born ? pointer.born : index.born - 1;
      pointer = datum_combine(replay, sum, pointer, index);
    }
    pointer.term = sum;
    pointer.thing = thing;
  }
  pointer.term =
      term_wrapping(terms, OP_ADD, pointer.term, offset_term(replay, instruction->offset));
  return pointer;
}

/* Operand a if the condition holds, else b. */
static Datum either(Replay *replay, const Instruction *instruction, Datum condition) {
  Number truth = term_refresh(&replay->terms, condition.term);
  bool first = number_is_constant(truth) ? truth.low != 0 : replay_fork(replay, 2) == 0;
  Datum chosen = datum_of(replay, first ? instruction->a : instruction->b);
  add_doubt(&chosen, later(condition.doubt, doubt_of_choice(datum_sources(replay, condition))));
  if (!path_assume(replay, first ? condition.term : term_not(&replay->terms, condition.term)))
    chosen.unfounded |= GUESS_STALE;
  return chosen.note ? chosen : datum_noted(replay, chosen, NOTE_SET, instruction->result);
}

static Datum arithmetic(Replay *replay, const Instruction *instruction) {
  Terms *terms = &replay->terms;
  Datum a = datum_of(replay, instruction->a);
  Datum b = instruction->b == NO_ID ? a : datum_of(replay, instruction->b);
  OverflowRule rule = instruction->flags & INSTRUCTION_WRAPS ? OVERFLOW_WRAPS : OVERFLOW_UNDEFINED;
  /* GCC folds a clamp into these, which hides that the program wrote its bound. */
  bool clamps = (instruction->op == OP_MIN || instruction->op == OP_MAX) &&
                term_is_constant(terms, a.term) != term_is_constant(terms, b.term);
  if (clamps && replay->level > 1 &&
      doubt_of_choice(datum_sources(replay, a) | datum_sources(replay, b)) == DOUBT_STEERED)
    return either(replay, instruction,
                  datum_compare(replay, instruction->op == OP_MIN ? CMP_LT : CMP_GT, a, b));
  if (instruction->op == OP_SUB && datum_sources(replay, a) && datum_sources(replay, b)) {
    TermId equal = term_compare(terms, CMP_EQ, a.term, b.term);
    if (term_range(terms, equal).low && !term_is_constant(terms, equal)) {
      b.term = a.term;
      b.born = terms->states.items[equal].narrowed_at;
      b.doubt = DOUBT_STEERED;
    }
  }
  return datum_combine(replay, term_apply(terms, instruction->op, a.term, b.term, rule), a, b);
}

static Datum select_datum(Replay *replay, const Instruction *select) {
  Terms *terms = &replay->terms;
  Datum condition = datum_of(replay, select->c);
  Type type = current_variable(replay, select->result)->type;
  if (condition.thing || type.kind == TYPE_OTHER)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  TermId zero = term_constant(terms, term_at(terms, condition.term)->type, 0);
  condition.term = term_compare(terms, CMP_NE, condition.term, zero);
  return either(replay, select, condition);
}

/* A small table that is subscripted with a value of one's choice is read entry by entry. */
static void choose_entry(Replay *replay, Datum *pointer) {
  Terms *terms = &replay->terms;
  uint8_t sources = datum_sources(replay, *pointer);
  if (!sources || sources & ~SOURCE_CHOSEN || !thing_at(replay, pointer->thing)->size)
    return;
  Number offsets = term_refresh(terms, pointer->term);
  Bits count = (offsets.high - offsets.low) / offsets.modulus + 1;
  if (count < 2 || count > MAX_TABLE_CHOICES)
    return;
  Bits entry = replay_fork(replay, (uint32_t)count);
  TermId chosen = term_constant(terms, offsets.type, offsets.low + entry * offsets.modulus);
  if (!path_assume(replay, term_compare(terms, CMP_EQ, pointer->term, chosen)))
    pointer->unfounded |= GUESS_STALE;
  add_doubt(pointer, DOUBT_STEERED);
  pointer->term = chosen;
}

static Datum load(Replay *replay, const Instruction *instruction) {
  Type type = current_variable(replay, instruction->result)->type;
  if (instruction->flags & INSTRUCTION_VOLATILE)
    return datum_unknown(replay, type, SOURCE_FREE);
  Datum pointer = datum_of(replay, instruction->a);
  if (replay->level > 1 || type.kind == TYPE_POINTER)
    choose_entry(replay, &pointer);
  Datum value = things_read(replay, (Location){pointer, instruction->offset, instruction->size},
                            type, instruction->result);
  add_doubt(&value, pointer.doubt);
  value.unfounded |= pointer.unfounded & GUESS_STALE;
  /* Unless they have cleared it, programs read errno only after a failure. */
  if (pointer.thing == replay->cursor.errno_thing && !replay->cursor.errno_was_written &&
      type.kind == TYPE_INTEGER)
    path_assume(replay, term_compare(&replay->terms, CMP_GT, value.term,
                                     term_constant(&replay->terms, type.integer, 0)));
  /* What comes from a table is there because of the subscript. */
  if (value.note == replay->notes.count - 1 &&
      replay->notes.items[value.note].kind == NOTE_INITIAL) {
    replay->notes.items[value.note].other_parent = pointer.note;
    value.born = later(value.born, pointer.born);
  }
  return value;
}

static void store(Replay *replay, const Instruction *instruction) {
  Location place = {datum_of(replay, instruction->a), instruction->offset, instruction->size};
  replay->cursor.errno_was_written |= place.pointer.thing == replay->cursor.errno_thing;
  if (instruction->opcode == DO_COPY)
    things_copy(replay, place, (Location){datum_of(replay, instruction->b), 0, instruction->size});
  else if (instruction->opcode == DO_CLEAR)
    things_fill(replay, place, datum_constant(replay, BYTE_TYPE, 0));
  else if (current_variable(replay, instruction->b)->type.kind == TYPE_OTHER)
    things_write(replay, place, WROTE_UNKNOWN, (Datum){0});
  else
    things_write(replay, place, WROTE_VALUE,
                 datum_noted(replay, datum_of(replay, instruction->b), NOTE_STORED, NO_ID));
}

static Datum distance(Replay *replay, const Instruction *instruction, Type type) {
  Datum a = datum_of(replay, instruction->a);
  Datum b = datum_of(replay, instruction->b);
  if (a.thing != b.thing)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  TermId bytes = term_wrapping(&replay->terms, OP_SUB, a.term, b.term);
  return datum_combine(replay, term_convert(&replay->terms, bytes, type.integer), a, b);
}

static Datum convert(Replay *replay, const Instruction *instruction, Type type) {
  if (current_variable(replay, instruction->a)->type.kind == TYPE_OTHER)
    return datum_unknown(replay, type, SOURCE_HIDDEN);
  Datum source = datum_of(replay, instruction->a);
  Datum result = datum_convert(replay, source, type);
  const Term *before = term_at(&replay->terms, source.term);
  bool cuts = before->kind == TERM_CONSTANT && !source.thing &&
              type.integer.width < before->type.width &&
              before->value != term_at(&replay->terms, result.term)->value;
  if (!result.born || cuts)
    return datum_noted(replay, result, result.born ? NOTE_COMPUTED : NOTE_SET, instruction->result);
  return result;
}

static Datum not_modelled(Replay *replay, const Instruction *instruction, Type type) {
  for (uint32_t i = 0; i < instruction->list_count; i++)
    thing_escape(
        replay,
        datum_of(replay, instruction_list(current(replay)->function, instruction)[i]).thing);
  if (instruction->opcode == DO_BARRIER)
    things_disturb(replay, EFFECT_UNKNOWN_CODE, NO_ID);
  return datum_unknown(replay, type, SOURCE_HIDDEN);
}

static Datum test(Replay *replay, const Instruction *instruction, Type type) {
  Datum a = datum_of(replay, instruction->a);
  Datum b = datum_of(replay, instruction->b);
  TermId truth = instruction->opcode == DO_COMPARE
                     ? datum_compare(replay, instruction->op, a, b).term
                     : term_overflows(&replay->terms, instruction->op, a.term, b.term);
  return datum_combine(replay, term_convert(&replay->terms, truth, type.integer), a, b);
}

static Datum evaluate(Replay *replay, const Instruction *instruction, Type type) {
  switch (instruction->opcode) {
  case DO_CONVERT: return convert(replay, instruction, type);
  case DO_ARITHMETIC: return arithmetic(replay, instruction);
  case DO_COMPARE:
  case DO_OVERFLOWS: return test(replay, instruction, type);
  case DO_SELECT: return select_datum(replay, instruction);
  case DO_OFFSET: return offset_pointer(replay, instruction);
  case DO_DISTANCE: return distance(replay, instruction, type);
  case DO_LOAD: return load(replay, instruction);
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: store(replay, instruction); return (Datum){0};
  case DO_INDEX:
  case DO_PROBE: return (Datum){0};
  default: return not_modelled(replay, instruction, type);
  }
}

void step_plain(Replay *replay, const Instruction *instruction) {
  bool fails = inspect_for_faults(replay, instruction);
  if (instruction->result == NO_ID) {
    if (!fails)
      evaluate(replay, instruction, (Type){0});
    return;
  }
  Type type = current_variable(replay, instruction->result)->type;
  datum_set(replay, instruction->result,
            fails ? datum_unknown(replay, type, SOURCE_FAULT)
                  : evaluate(replay, instruction, type));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/strings.h"

#include "plugin/symex/memory/input_reads.h"

Datum text_byte(Replay *replay, Datum text, int64_t at) {
  return things_read(replay, (Location){text, 8 * at, 8}, BYTE_TYPE, NO_ID);
}

bool text_read(Replay *replay, Datum pointer, int64_t most, TextEnd end, KnownText *known) {
  known->history = pointer;
  known->history.thing = 0;
  for (known->length = 0; known->length < most; known->length++) {
    Datum byte = text_byte(replay, pointer, known->length);
    if (!term_is_constant(&replay->terms, byte.term) || known->length == MAX_TEXT_SCANNED)
      return false;
    replay->terms.steps++;
    add_doubt(&known->history, byte.doubt);
    known->history.unfounded |= byte.unfounded;
    known->bytes[known->length] = (char)term_at(&replay->terms, byte.term)->value;
    if (end == UP_TO_NUL && !known->bytes[known->length])
      break;
  }
  known->bytes[known->length] = 0;
  return true;
}

void text_set_length(Replay *replay, Datum text, TermId length) {
  if (text.thing <= NULL_THING)
    return;
  Thing *measured = TRAIL_EDIT(&replay->trail, replay->things, text.thing);
  measured->text_length = length;
  measured->text_offset = text.term;
  measured->measured_at = replay->cursor.time;
}

/* Text is as long as its sender likes only while it is whole and just as it came in. Returns the
   greatest length that it may then have, or 0. */
static int64_t longest_input(const Replay *replay, Datum text, NoteId *note) {
  const Write *write = thing_last_change(replay, text.thing);
  if (!term_is_constant(&replay->terms, text.term) || term_at(&replay->terms, text.term)->value)
    return 0;
  if (!write)
    return thing_at(replay, text.thing)->holds == SOURCE_INPUT ? LONGEST_INPUT_TEXT : 0;
  *note = write->value.note;
  bool whole = write->kind == WROTE_INPUT && !write->offset && write->size < 8 * LONGEST_INPUT_TEXT;
  return whole ? write->size / 8 - 1 : 0;
}

static Datum unknown_length(Replay *replay, Datum text, int64_t shortest) {
  const Thing *thing = thing_at(replay, text.thing);
  Datum length = {.note = text.note, .born = replay->cursor.time};
  int64_t longest = longest_input(replay, text, &length.note);
  bool input = longest > 1;
  if (thing->text_length && thing->text_offset == text.term) {
    length.term = thing->text_length;
    if (!things_text_is_stale(replay, text.thing, thing->measured_at))
      return length;
    input = false; /* it is still bound by what was learnt of it, in ways that are not followed */
  }
  longest = input ? longest : LONGEST_INPUT_TEXT;
  if (thing->size && number_max(term_range(&replay->terms, thing->size)) <= longest)
    longest = number_max(term_range(&replay->terms, thing->size)) - 1;
  /* Programs take a line of input not to be empty, and it hardly ever is. */
  Number range = number_between(offset_type_of(replay), shortest + (input && shortest < longest),
                                longest > shortest ? longest : shortest + 1);
  length.term = datum_number(replay, range, input ? SOURCE_INPUT : SOURCE_HIDDEN).term;
  text_set_length(replay, text, length.term);
  if (input)
    note_result(replay, library_find("strlen"), text, length, 0);
  return length;
}

Datum text_length(Replay *replay, Datum text) {
  KnownText known;
  if (!text_read(replay, text, INT64_MAX, UP_TO_NUL, &known))
    return unknown_length(replay, text, known.length);
  known.history.term = offset_term(replay, known.length);
  return known.history;
}

int64_t text_longest(Replay *replay, Datum text, int64_t most) {
  const Thing *thing = thing_at(replay, text.thing);
  if (thing->size && number_max(term_range(&replay->terms, thing->size)) <= most)
    most = number_max(term_range(&replay->terms, thing->size)) - 1;
  if (thing->text_length && number_max(term_range(&replay->terms, thing->text_length)) < most)
    most = number_max(term_range(&replay->terms, thing->text_length));
  for (int64_t at = 0; at < most; at++) {
    const Term *byte = term_at(&replay->terms, text_byte(replay, text, at).term);
    if (byte->kind == TERM_CONSTANT && !byte->value)
      return at;
  }
  return most;
}

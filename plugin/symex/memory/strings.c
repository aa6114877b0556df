/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/strings.h"

#include "plugin/symex/memory/input_reads.h"

SVal string_byte(Executor *executor, SVal text, int64_t at) {
  return region_load(executor, (Location){text, 8 * at, 8}, BYTE_TYPE, NO_ID);
}

bool string_read(Executor *executor, SVal pointer, int64_t most, TextEnd end, KnownString *known) {
  known->history = pointer;
  known->history.region = 0;
  for (known->length = 0; known->length < most; known->length++) {
    SVal byte = string_byte(executor, pointer, known->length);
    if (!term_is_constant(&executor->terms, byte.term) || known->length == MAX_TEXT_SCANNED)
      return false;
    executor->terms.steps++;
    add_implicit_flow(&known->history, byte.implicit);
    known->history.speculative |= byte.speculative;
    known->bytes[known->length] = (char)term_at(&executor->terms, byte.term)->value;
    if (end == UP_TO_NUL && !known->bytes[known->length])
      break;
  }
  known->bytes[known->length] = 0;
  return true;
}

void string_set_length(Executor *executor, SVal text, TermId length) {
  if (text.region <= NULL_REGION)
    return;
  Region *measured = TRAIL_EDIT(&executor->trail, executor->regions, text.region);
  measured->string_length = length;
  measured->string_offset = text.term;
  measured->measured_at = executor->path.time;
}

/* The greatest length of a string that is unmodified input from its first byte on; else 0. */
static int64_t longest_input(const Executor *executor, SVal text, ProvenanceId *provenance) {
  const Write *write = region_last_change(executor, text.region);
  if (!term_is_constant(&executor->terms, text.term) || term_at(&executor->terms, text.term)->value)
    return 0;
  if (!write)
    return region_at(executor, text.region)->holds == SOURCE_INPUT ? LONGEST_INPUT_TEXT : 0;
  *provenance = write->value.provenance;
  bool whole = write->kind == WROTE_INPUT && !write->offset && write->size < 8 * LONGEST_INPUT_TEXT;
  return whole ? write->size / 8 - 1 : 0;
}

static SVal unknown_length(Executor *executor, SVal text, int64_t shortest) {
  const Region *region = region_at(executor, text.region);
  SVal length = {.provenance = text.provenance, .fixed_at = executor->path.time};
  int64_t longest = longest_input(executor, text, &length.provenance);
  bool input = longest > 1;
  if (region->string_length && region->string_offset == text.term) {
    length.term = region->string_length;
    if (!region_string_is_stale(executor, text.region, region->measured_at))
      return length;
    input = false; /* it is still bound by what was learnt of it, in ways that are not followed */
  }
  longest = input ? longest : LONGEST_INPUT_TEXT;
  if (region->size && number_max(term_range(&executor->terms, region->size)) <= longest)
    longest = number_max(term_range(&executor->terms, region->size)) - 1;
  /* Programs take a line of input not to be empty, and it hardly ever is. */
  Number range = number_between(offset_type_of(executor), shortest + (input && shortest < longest),
                                longest > shortest ? longest : shortest + 1);
  length.term = sval_number(executor, range,
                            input                                      ? SOURCE_INPUT
                            : region_is_foreign(executor, text.region) ? SOURCE_HIDDEN
                                                                       : SOURCE_LOST)
                    .term;
  string_set_length(executor, text, length.term);
  if (input)
    record_result(executor, library_find("strlen"), text, length, 0);
  return length;
}

SVal string_length(Executor *executor, SVal text) {
  KnownString known;
  if (!string_read(executor, text, INT64_MAX, UP_TO_NUL, &known))
    return unknown_length(executor, text, known.length);
  known.history.term = offset_term(executor, known.length);
  return known.history;
}

int64_t string_longest(Executor *executor, SVal text, int64_t most) {
  const Region *region = region_at(executor, text.region);
  if (region->size && number_max(term_range(&executor->terms, region->size)) <= most)
    most = number_max(term_range(&executor->terms, region->size)) - 1;
  if (region->string_length &&
      number_max(term_range(&executor->terms, region->string_length)) < most)
    most = number_max(term_range(&executor->terms, region->string_length));
  for (int64_t at = 0; at < most; at++) {
    const Term *byte = term_at(&executor->terms, string_byte(executor, text, at).term);
    if (byte->kind == TERM_CONSTANT && !byte->value)
      return at;
  }
  return most;
}

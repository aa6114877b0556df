/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/symex/memory/strings.h"

#include "plugin/symex/memory/input_reads.h"

enum { LONGEST_SCAN = 4200, ELEMENTS_PER_LATE_STEP = 8, LAST_ASCII = 127 };

SVal string_element(Executor *executor, SVal text, int unit, int64_t at) {
  Type type = {TYPE_INTEGER, {(uint8_t)(8 * unit), false}};
  return region_load(executor, (Location){text, 8 * at * unit, 8L * unit}, type, NO_ID);
}

static void add_history(SVal *history, SVal element) {
  add_implicit_flow(history, element.implicit);
  history->speculative |= element.speculative;
}

bool string_read(Executor *executor, SVal pointer, int unit, int64_t most, TextEnd end,
                 KnownString *known) {
  known->history = pointer;
  known->history.region = 0;
  for (known->length = 0; known->length < most; known->length++) {
    SVal element = string_element(executor, pointer, unit, known->length);
    const Term *term = term_at(&executor->terms, element.term);
    if (term->kind != TERM_CONSTANT || known->length == MAX_TEXT_SCANNED ||
        (unit > 1 && term->value > LAST_ASCII))
      return false;
    executor->terms.steps++;
    add_history(&known->history, element);
    known->bytes[known->length] = (char)term->value;
    if (end == UP_TO_NUL && !known->bytes[known->length])
      break;
  }
  known->bytes[known->length] = 0;
  return true;
}

int64_t string_room(Executor *executor, SVal text, int unit) {
  TermId size = region_at(executor, text.region)->size;
  if (!size || !term_is_constant(&executor->terms, size) ||
      !term_is_constant(&executor->terms, text.term))
    return -1;
  int64_t bytes = number_min(term_range(&executor->terms, size));
  int64_t offset = number_min(term_range(&executor->terms, text.term));
  return offset < 0 || offset > bytes ? -1 : (bytes - offset) / unit;
}

StringScan string_scan(Executor *executor, SVal text, int unit, int64_t most,
                       const Bits sought[2]) {
  StringScan scan = {.end = SCAN_LIMIT, .history = text};
  scan.history.region = 0;
  for (int64_t room = string_room(executor, text, unit); scan.length < most; scan.length++) {
    if (scan.length == room) {
      scan.end = SCAN_OUTSIDE;
      break;
    }
    SVal element = string_element(executor, text, unit, scan.length);
    const Term *term = term_at(&executor->terms, element.term);
    if (term->kind != TERM_CONSTANT || scan.length == LONGEST_SCAN) {
      scan.end = SCAN_UNKNOWN;
      break;
    }
    executor->terms.steps +=
        scan.length < MAX_TEXT_SCANNED || scan.length % ELEMENTS_PER_LATE_STEP == 0;
    add_history(&scan.history, element);
    if (term->value == sought[0] || term->value == sought[1]) {
      scan.end = SCAN_FOUND;
      break;
    }
    scan.last = element;
  }
  return scan;
}

static Region *measured(Executor *executor, SVal text) {
  Region *region = TRAIL_EDIT(&executor->trail, executor->regions, text.region);
  if (region->string_offset != text.term)
    region->string_length = region->is_open = 0;
  region->string_offset = text.term;
  region->measured_at = executor->path.time;
  return region;
}

void string_set_length(Executor *executor, SVal text, int unit, TermId length) {
  if (text.region <= NULL_REGION)
    return;
  Region *region = measured(executor, text);
  region->string_length = length;
  region->string_unit = (uint8_t)unit;
}

void string_set_open(Executor *executor, SVal text, int64_t bytes, TermId condition) {
  if (text.region <= NULL_REGION || bytes <= 0 || bytes > LONGEST_INPUT_TEXT)
    return;
  Region *region = measured(executor, text);
  region->is_open = condition;
  region->open_bytes = (uint32_t)bytes;
}

/* The greatest length of a string that is unmodified input from its first byte on; else 0. */
static int64_t longest_input(const Executor *executor, SVal text, int unit,
                             ProvenanceId *provenance) {
  const Write *write = region_last_change(executor, text.region);
  if (!term_is_constant(&executor->terms, text.term) || term_at(&executor->terms, text.term)->value)
    return 0;
  if (!write)
    return region_at(executor, text.region)->holds == SOURCE_INPUT ? LONGEST_INPUT_TEXT : 0;
  *provenance = write->value.provenance;
  bool whole = write->kind == WROTE_INPUT && !write->offset && write->size < 8 * LONGEST_INPUT_TEXT;
  return whole ? write->size / 8 / unit - 1 : 0;
}

static SVal unknown_length(Executor *executor, SVal text, int unit, int64_t shortest) {
  const Region *region = region_at(executor, text.region);
  SVal length = {.provenance = text.provenance, .fixed_at = executor->path.time};
  int64_t longest = longest_input(executor, text, unit, &length.provenance);
  bool input = longest > 1;
  if (region->string_length && region->string_offset == text.term && region->string_unit == unit) {
    length.term = region->string_length;
    if (!region_string_is_stale(executor, text.region, region->measured_at))
      return length;
    input = false; /* it is still bound by what was learnt of it, in ways that are not followed */
  }
  longest = input ? longest : LONGEST_INPUT_TEXT;
  TermId size = text.member && !input ? region_at(executor, text.member)->size : region->size;
  if (size && number_max(term_range(&executor->terms, size)) / unit <= longest)
    longest = number_max(term_range(&executor->terms, size)) / unit - 1;
  /* Programs take a line of input not to be empty, and it hardly ever is. */
  Number range = number_between(offset_type_of(executor), shortest + (input && shortest < longest),
                                longest > shortest ? longest : shortest + 1);
  length.term = sval_number(executor, range,
                            input                                      ? SOURCE_INPUT
                            : region_is_foreign(executor, text.region) ? SOURCE_HIDDEN
                                                                       : SOURCE_LOST)
                    .term;
  string_set_length(executor, text, unit, length.term);
  if (input)
    record_result(executor, library_find("strlen"), text, length, 0);
  return length;
}

SVal string_length(Executor *executor, SVal text, int unit) {
  StringScan scan = string_scan(executor, text, unit, INT64_MAX, (Bits[]){0, 0});
  if (scan.end != SCAN_FOUND)
    return unknown_length(executor, text, unit, scan.length);
  scan.history.term = offset_term(executor, scan.length);
  return scan.history;
}

int64_t string_longest(Executor *executor, SVal text, int64_t most) {
  const Region *region = region_at(executor, text.region);
  if (region->size && number_max(term_range(&executor->terms, region->size)) <= most)
    most = number_max(term_range(&executor->terms, region->size)) - 1;
  if (region->string_length && region->string_unit == 1 &&
      number_max(term_range(&executor->terms, region->string_length)) < most)
    most = number_max(term_range(&executor->terms, region->string_length));
  for (int64_t at = 0; at < most; at++) {
    const Term *byte = term_at(&executor->terms, string_byte(executor, text, at).term);
    if (byte->kind == TERM_CONSTANT && !byte->value)
      return at;
  }
  return most;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ranges cannot see that a < b, b < c and c < a contradict each other. Concrete values can. */
#include "plugin/symex/limits.h"
#include "plugin/symex/term/term.h"

enum { CANDIDATES = 14, FAR_STRIDES = 1000 };

static Bits nearest_to_zero(Number range) {
  Number above = number_meet(range, number_between(range.type, 0, INT64_MAX));
  return number_is_bottom(above) ? (number_min(range) < 0 ? range.high : range.low) : above.low;
}

static Bits candidate(Number range, uint32_t index) {
  Bits stride = range.modulus;
  Bits near = nearest_to_zero(range);
  switch (index) {
  case 0: return near;
  case 1: return near + stride;
  case 2: return near - stride;
  case 3: return range.high;
  case 4: return range.low;
  case 5: return near + FAR_STRIDES * stride;
  default: return near + (index - 4) * stride;
  }
}

static bool holds_concretely(const Terms *terms, TermId id) {
  const Term *term = term_at(terms, id);
  Number result = term_range(terms, id);
  if (term->kind == TERM_UNKNOWN || term->sources & SOURCE_FAULT)
    return true;
  Number a = term_range(terms, term->a);
  if (term->kind == TERM_REAL)
    return number_is_constant(result) &&
           number_equal(result, real_apply((RealOperation){term->op, term->rule, term->type}, a,
                                           term_range(terms, term->b)));
  Bits b = term_range(terms, term->b).low;
  Bits value = machine_wrap(term->type, a.low);
  if (term->kind == TERM_SWAP)
    value = machine_swap_bytes(a.type, a.low);
  else if (term->kind == TERM_COMPARE)
    value = machine_compare(term->op, a.type, a.low, b);
  else if (term->kind == TERM_OVERFLOWS)
    value = machine_overflows(term->op, a.type, a.low, b);
  else if (term->kind == TERM_APPLY && (!machine_apply(term->op, a.type, a.low, b, &value) ||
                                        (term->rule == OVERFLOW_UNDEFINED && a.type.is_signed &&
                                         machine_overflows(term->op, a.type, a.low, b))))
    return false;
  return number_is_constant(result) && result.low == value;
}

static bool all_hold(const Terms *terms) {
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (!holds_concretely(terms, terms->slice.items[i]))
      return false;
  return true;
}

typedef struct {
  TermId unknown;
  Number range;
  uint32_t tried, mark;
} Assignment;

static TermId first_open(const Terms *terms, TermKind kind) {
  for (uint32_t i = 0; i < terms->slice.count; i++) {
    TermId id = terms->slice.items[i];
    if (term_at(terms, id)->kind == kind && !number_is_constant(term_range(terms, id)))
      return id;
  }
  return 0;
}

/* A range does not survive a byte swap, so the value is picked on the side that programs test. */
static TermId open_unknown(const Terms *terms) {
  TermId swapped = first_open(terms, TERM_SWAP);
  return swapped ? swapped : first_open(terms, TERM_UNKNOWN);
}

/* Moves an assignment on to its next value that leads to no contradiction. */
static bool advance(Terms *terms, Assignment *assignment, uint32_t *tries) {
  while (assignment->tried < CANDIDATES && *tries < MAX_WITNESS_TRIES) {
    trail_undo(terms->trail, assignment->mark);
    Bits value =
        machine_wrap(assignment->range.type, candidate(assignment->range, assignment->tried++));
    if (!number_contains(assignment->range, value))
      continue;
    ++*tries;
    if (term_narrow(terms, assignment->unknown, number_constant(assignment->range.type, value)) &&
        terms_propagate(terms))
      return true;
  }
  return false;
}

bool terms_find_witness(Terms *terms, const TermId *roots, uint32_t count) {
  if (!terms_slice(terms, roots, count, MAX_WITNESS_SLICE) || !terms_propagate(terms))
    return false;
  VECTOR(Assignment) assignments = {0};
  uint32_t tries = 0;
  bool found = false;
  do {
    TermId unknown = open_unknown(terms);
    if (unknown)
      VECTOR_PUSH(assignments,
                  (Assignment){unknown, term_range(terms, unknown), 0, trail_mark(terms->trail)});
    else
      found = terms_propagate(terms) && all_hold(terms);
    while (!found && assignments.count && !advance(terms, &VECTOR_LAST(assignments), &tries))
      assignments.count--;
  } while (!found && assignments.count);
  VECTOR_FREE(assignments);
  return found;
}

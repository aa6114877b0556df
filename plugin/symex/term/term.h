/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Symbolic integers. Equal expressions are one term, so a test made twice gets one answer. Each
   term has a range that the current path narrows and the trail restores. */
#ifndef IPA_SYMEX_TERM_TERM_H
#define IPA_SYMEX_TERM_TERM_H

#include "lattice/real.h"
#include "plugin/symex/term/ranges.h"
#include "plugin/symex/term/trail.h"

typedef uint32_t TermId; /* from 1; a term's operands have smaller ids */

/* Where an unknown comes from, which decides whether a path may choose its value. */
typedef enum {
  SOURCE_FREE = 1 << 0,    /* an exported function's integer argument, or a volatile */
  SOURCE_INPUT = 1 << 1,   /* unchecked input */
  SOURCE_OUTSIDE = 1 << 2, /* the result of unknown code, or a global's unknown value */
  SOURCE_HIDDEN = 1 << 3,  /* state that may obey invariants which are not seen */
  SOURCE_FAULT = 1 << 4,   /* the result of an operation that failed */
  SOURCE_CALLER = 1 << 5,  /* an argument from a caller that the path does not include */
  SOURCE_UNINTERPRETED =
      1 << 6,             /* the result of a function that is not entered, on a known value */
  SOURCE_SYSTEM = 1 << 7, /* whether a call of the system succeeded */
  SOURCE_LOST = 1 << 8,   /* the executor gave up on it, and it may well follow from known values */
  /* With SOURCE_OUTSIDE: a part of a global, and so bound to its other parts. Nothing asks for it
     by name; it works by failing the tests for a set with no other sources. */
  SOURCE_MEMBER = 1 << 9,
  SOURCE_CHOSEN = SOURCE_FREE | SOURCE_INPUT,
} Source;
typedef uint16_t SourceSet;

typedef enum {
  TERM_CONSTANT,
  TERM_UNKNOWN,
  TERM_APPLY,
  TERM_CONVERT,
  TERM_SWAP,
  TERM_COMPARE,
  TERM_OVERFLOWS,
  TERM_REAL /* `op` is a RealOperator, and `rule` says whether it is in single precision */
} TermKind;

typedef struct {
  Bits value; /* a constant, or an unknown's number */
  TermId a, b;
  IntType type;
  SourceSet sources; /* of all unknowns in it */
  uint8_t kind, op, rule;
  uint8_t padding;
} Term;

typedef struct {
  Number range;
  RangeId range_id;
  uint32_t narrowed_at; /* Terms.time */
  uint32_t stamp;       /* for walks */
  /* By Terms.clock: when the range last changed, and when it was last carried each way. */
  uint32_t changed, pulled, pushed;
  bool assumed; /* the path narrowed it, not just its operands */
} TermState;

typedef struct {
  Interner table;
  VECTOR(TermState) states;
  Ranges ranges;
  Trail *trail;
  uint32_t time, stamp, clock;
  uint64_t steps;
  uint64_t symbolic; /* operations so far that had an operand other than a constant */
  IdVector slice;
} Terms;

#define TRUTH_TYPE ((IntType){1, false})

void terms_init(Terms *terms, Trail *trail);
/* Between searches: forgets all terms once they outgrow the processor's cache. */
void terms_trim(Terms *terms);
void terms_free(Terms *terms);

static inline const Term *term_at(const Terms *terms, TermId id) {
  return interned(&terms->table, id);
}

static inline Number term_range(const Terms *terms, TermId id) {
  return terms->states.items[id].range;
}

static inline bool term_is_constant(const Terms *terms, TermId id) {
  return term_at(terms, id)->kind == TERM_CONSTANT;
}

TermId term_constant(Terms *terms, IntType type, Bits value);
/* `serial` must differ from that of every other unknown on the path. */
TermId term_unknown(Terms *terms, uint32_t serial, Number range, SourceSet sources);
TermId term_apply(Terms *terms, Operator op, TermId a, TermId b, OverflowRule rule);
TermId term_convert(Terms *terms, TermId a, IntType to);
TermId term_swap_bytes(Terms *terms, TermId a);
/* Nothing is learnt of the operands from its result. They are not both constants. */
TermId term_real(Terms *terms, RealOperation operation, TermId a, TermId b);
/* These have TRUTH_TYPE. */
TermId term_compare(Terms *terms, Comparison comparison, TermId a, TermId b);
TermId term_overflows(Terms *terms, Operator op, TermId a, TermId b);

static inline TermId term_wrapping(Terms *terms, Operator op, TermId a, TermId b) {
  return term_apply(terms, op, a, b, OVERFLOW_WRAPS);
}

static inline TermId term_not(Terms *terms, TermId a) {
  return term_wrapping(terms, OP_NOT, a, a);
}

/* A term as factor * base + shift. That holds while the base is too small for it to wrap. */
typedef struct {
  TermId base;
  int64_t factor, shift;
} Proportion;

Proportion term_proportion(const Terms *terms, TermId id);

/* Leaves in Terms.slice, ascending, the terms other than constants that the roots are made of.
   False if there are more than `most`; the slice then holds those nearest to the roots. */
bool terms_slice(Terms *terms, const TermId *roots, uint32_t count, uint32_t most);
static inline bool term_in_slice(const Terms *terms, TermId id) {
  return terms->states.items[id].stamp == terms->stamp;
}
/* Narrows the terms of the slice by one another. These three return false on a contradiction. */
bool terms_propagate(Terms *terms);
bool term_narrow(Terms *terms, TermId id, Number range);
/* Narrows a term and what it is made of. */
bool term_assume(Terms *terms, TermId id, Number range);
/* Its range, after what has been learnt of its operands. */
Number term_refresh(Terms *terms, TermId id);

/* Looks for values of the unknowns in the roots with which every term lies in its range, checks
   them with concrete arithmetic, and narrows the terms to them. */
bool terms_find_witness(Terms *terms, const TermId *roots, uint32_t count);

#endif

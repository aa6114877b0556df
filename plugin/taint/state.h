/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is known at one point of a function: facts about expressions, and cells of memory. */
#ifndef IPA_TAINT_STATE_H
#define IPA_TAINT_STATE_H

#include "plugin/taint/expr.h"
#include "plugin/taint/fields.h"
#include "plugin/taint/scratch.h"

typedef enum {
  /* Memory that has been written, at the place that the EXPR_LOAD names. Without this flag the
     entry is a fact: what guards have taught about the expression. */
  ENTRY_CELL = 1 << 0,
  ENTRY_DIRTY = 1 << 1,     /* the field's summary has yet to hear of it */
  ENTRY_OVERRIDES = 1 << 2, /* see FieldSummary */
  ENTRY_INHERITED = 1 << 3, /* a cell that the caller passed in */
} EntryFlag;

typedef struct {
  ExprId expr;
  uint32_t flags; /* EntryFlag */
  FieldId field;
  /* For a cell, the variable that it holds, so that guards on either reach both; `value` then does
     not count. For a fact, a variable with that expression. Or NO_ID. */
  VariableId holder;
  InstructionId stored_at; /* for a cell with a holder, or NO_ID */
  TaintValue value;
} TaintEntry;

_Static_assert(sizeof(TaintEntry) == 48, "an interned key has no padding");

typedef struct {
  TaintEntry *items; /* ascending by expression, a fact before a cell */
  uint32_t count;
  bool reached;
  bool failed; /* every path here took a failing edge */
} TaintState;

static inline uint64_t entry_key(const TaintEntry *entry) {
  return (uint64_t)entry->expr << 1 | (entry->flags & ENTRY_CELL);
}

static inline TaintEntry entry_of(ExprId expr, uint32_t flags, FieldId field, TaintValue value) {
  return (TaintEntry){expr, flags, field, NO_ID, NO_ID, value};
}

/* A cell that holds bytes of input. It has no type, and may be of any size; 0 bits means that its
   end is unknown. */
static inline bool entry_is_raw(const TaintEntry *entry) {
  return entry->flags & ENTRY_CELL && entry->holder == NO_ID && entry->value.all == VALUE_ANY &&
         entry->value.input.range == RAW_INPUT;
}

/* `kind` is ENTRY_CELL or 0. Null if there is none. */
TaintEntry *state_find(const TaintState *state, ExprId expr, uint32_t kind);
/* Replaces the entry with the same key, or else needs room for one more. */
void state_put(TaintState *state, TaintEntry entry);
void state_remove(TaintState *state, uint32_t index);
TaintState state_copy(Scratch *scratch, const TaintState *state);

#endif

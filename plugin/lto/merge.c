/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A definition speaks for itself. Declarations are believed where they all agree. */
#include "plugin/lto/merge.h"

static bool same_accesses(const Function *a, const Function *b) {
  if (a->accesses.count != b->accesses.count)
    return false;
  for (uint32_t i = 0; i < a->accesses.count; i++) {
    AccessAttribute x = a->accesses.items[i];
    AccessAttribute y = b->accesses.items[i];
    if (x.pointer != y.pointer || x.count != y.count || x.reads != y.reads ||
        x.writes != y.writes || x.element_size != y.element_size)
      return false;
  }
  return true;
}

/* Returns whether `into` is a definition. */
static bool symbol_merge(Symbol *into, const Symbol *other) {
  bool defined = into->flags & SYMBOL_DEFINED;
  into->flags |= other->flags & SYMBOL_PINNED;
  if (!defined)
    into->flags |= other->flags;
  return defined;
}

/* program_pin makes these. They say nothing about the symbol but that it is used. */
static bool is_bare(const Symbol *symbol) {
  return !symbol->name;
}

void function_merge(Function *into, const Function *other) {
  const uint16_t said_by_any =
      FUNCTION_RETURNS_TWICE | FUNCTION_CONSTRUCTOR | FUNCTION_TAINTED_ARGS;
  into->flags |= other->flags & said_by_any;
  into->inputs |= other->inputs;
  if (symbol_merge(&into->symbol, &other->symbol) || is_bare(&other->symbol))
    return;
  into->flags &= other->flags | said_by_any;
  into->nonnull &= other->nonnull;
  if (into->alloc_size[0] != other->alloc_size[0] || into->alloc_size[1] != other->alloc_size[1])
    into->alloc_size[0] = into->alloc_size[1] = NO_ARGUMENT;
  if (!same_accesses(into, other))
    VECTOR_FREE(into->accesses);
}

void global_merge(Global *into, const Global *other) {
  into->flags |= other->flags & (GLOBAL_VOLATILE | GLOBAL_LITERAL);
  if (symbol_merge(&into->symbol, &other->symbol)) {
    /* Common symbols get the largest size that any unit asks for. */
    if (into->symbol.flags & other->symbol.flags & SYMBOL_WEAK && into->size != UNKNOWN_SIZE &&
        into->size < other->size)
      into->size = other->size;
  } else if (!is_bare(&other->symbol)) {
    into->flags &= other->flags | GLOBAL_VOLATILE | GLOBAL_LITERAL;
    if (into->size != other->size || into->symbol.flags & SYMBOL_WEAK)
      into->size = UNKNOWN_SIZE;
  }
}

typedef struct {
  uint32_t file, line, column;
} SourcePlace;

void positions_merge(Program *program) {
  Interner places = {0};
  uint32_t *reported = HEAP_NEW(uint32_t, program->positions.count); /* by place */
  for (PositionId p = 0; p < program->positions.count; p++) {
    const Position *position = &program->positions.items[p];
    SourcePlace place = {position->file, position->line, position->column};
    if (position->reported)
      reported[intern(&places, &place, sizeof place)] |= position->reported;
  }
  for (PositionId p = 0; p < program->positions.count; p++) {
    Position *position = &program->positions.items[p];
    SourcePlace place = {position->file, position->line, position->column};
    uint32_t found = intern_find(&places, &place, sizeof place);
    if (found != NO_ID)
      position->reported = reported[found];
  }
  free(reported);
  interner_free(&places);
}

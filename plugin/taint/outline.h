/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the input analysis works out once for each function, without following values. */
#ifndef IPA_TAINT_OUTLINE_H
#define IPA_TAINT_OUTLINE_H

#include "plugin/cfg/dominance.h"
#include "plugin/taint/expr.h"
#include "plugin/taint/fields.h"
#include "plugin/taint/names.h"

typedef enum {
  MARK_CRITICAL = 1 << 0, /* it feeds a divisor, a shift count, an index or a dereference */
  MARK_DECODED = 1 << 1,  /* a byte that is loaded to become part of a wider number */
  MARK_COUNTER = 1 << 2,  /* a loop's counter, give or take a constant */
  MARK_TESTED = 1 << 3,   /* it decides a branch, or is returned */
  MARK_INDEXED = 1 << 4,  /* a pointer that is subscripted, or given to the library */
  MARK_DIVISOR = 1 << 5,  /* if it is zero, then so is some divisor */
  MARK_DIGIT = 1 << 6,    /* with MARK_DECODED: a character of a decimal number */
  MARK_SIZE = 1 << 7,     /* it is a term or a factor of the size of an allocation */
  MARK_OBJECT = 1 << 8,   /* a pointer to a record that holds pointers */
  MARK_PARSED = 1 << 9,   /* a local array from which the library parses a number */
  MARK_ENCODED = 1 << 10, /* a pointer to bytes, from some of which a number is decoded */
  MARK_ON_STACK =
      1 << 11, /* with MARK_SIZE: of an array on the stack, which is known to be small */
  MARK_SHIFT_COUNT = 1 << 12, /* it is one, as it stands */
  MARK_LENGTH = 1 << 13,      /* it is the number of bytes that the library copies or reads */
  MARK_LENT = 1 << 14,        /* a local that is given to a reader in another file */
} VariableMark;

typedef struct {
  FieldId target;   /* the field that it points to */
  uint32_t pointee; /* into Function.pointees, plus one */
  ValueId initial_range;
  ExprId initial_expr; /* of a constant, an address or a parameter */
  ExprId atom;         /* once it has been needed */
  ExprId last_expr;    /* that it was computed or loaded as */
  Evidence expected;   /* see conventions.h */
  TraceId operand_of;  /* the evaluator that takes it as an operand, or 0 */
  TraceId doubt;       /* why the operands that it is computed from may be bad, or 0 */
  uint8_t expected_by; /* OwnSource */
  uint16_t marks;      /* VariableMark */
} VariableOutline;

typedef struct {
  IdVector live_out; /* of a loop's head: the variables made inside that are used outside */
  uint8_t nest;      /* of a loop's head: the depth of the loops in it, itself included */
  bool gives_up;     /* every path from here reports a failure */
  bool complains;    /* it may be the end of the program, as `if (bad) die();` is */
} BlockOutline;

typedef struct {
  FunctionId id;
  const Function *function;
  const Shape *shape;
  const Dominion *dominions;
  VariableOutline *variables;
  BlockOutline *blocks;
  bool *failing;        /* for each edge: the program has found something wrong when it takes it */
  uint8_t result_marks; /* MARK_DIVISOR and MARK_SIZE, as its callers use its result */
  bool reads_format;    /* it takes variadic arguments, so the text that it parses is a format */
  bool returns_status;  /* all its results are constants */
  NameMeaning meaning;  /* of its name */
  FieldSet own_reads;   /* the fields that it loads */
  FieldSet near_reads;  /* also in callees, to a depth of TAINT_NEAR_CALLS */
  FieldSet reads;       /* to any depth */
} Outline;

typedef struct {
  const Effects *effects;
  Store *store;
  Exprs *exprs;
  Fields *fields;
  Arena *arena;
  Outline *outlines; /* by FunctionId; filled in for the live functions with a body */
} Outliner;

void outlines_make(const Outliner *outliner);
void outline_free(Outline *outline);

/* The phases that have files of their own. */
void outline_find_failures(const Outliner *outliner, Outline *outline);
void outline_mark_variables(const Outliner *outliner, Outline *outline);

/* Never null: without a description, all its fields are zero. */
const Pointee *outline_pointee(const Outline *outline, VariableId pointer);
/* The field that a load or a store accesses. */
FieldId outline_field(const Outline *outline, Fields *fields, const Instruction *access);

/* For a function that returns a pointer: by its model, its attribute or its name. */
bool is_allocator(const Effects *effects, FunctionId id);
/* For a direct call. */
bool is_allocation_size(const Effects *effects, const Function *caller, const Instruction *call,
                        uint32_t argument);
bool is_from_macro(const Program *program, const Function *function, const Instruction *test);
/* Whether the edge is the way on from an assertion such as `assert(bits <= 32)`. */
bool asserts_bound(const Function *function, uint32_t edge);
/* Whether it adds to what was there, as `s->count++` does. */
bool store_steps(const Function *function, const Instruction *store);

/* The instruction that makes the value, before any conversions; or null, also for NO_ID. */
static inline const Instruction *maker_of(const Function *function, VariableId id) {
  return id == NO_ID ? NULL : variable_definition(function, unconverted(function, id));
}

/* Whether it steps what was there upward. */
static inline bool store_counts_up(const Function *function, const Instruction *store) {
  return store_steps(function, store) &&
         !subtracts(function, variable_definition(function, unconverted(function, store->b)));
}

static inline bool pointee_is_number(const Pointee *pointee) {
  return !pointee->is_array && pointee->extent && pointee->extent <= 8 &&
         pointee->kind >= POINTEE_CHAR && pointee->kind <= POINTEE_INTEGER;
}

/* The one edge into the block, or null. */
static inline const Edge *outline_sole_entry(const Outline *outline, BlockId block) {
  const BlockShape *shape = &outline->shape->blocks[block];
  return shape->incoming_count == 1
             ? &outline->function->edges.items[outline->shape->incoming[shape->first_incoming]]
             : NULL;
}

static inline bool outline_marks(const Outline *outline, VariableId variable, VariableMark mark) {
  return outline->variables[variable].marks & mark;
}

#endif

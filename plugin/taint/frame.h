/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One instance while it is being solved. */
#ifndef IPA_TAINT_FRAME_H
#define IPA_TAINT_FRAME_H

#include "plugin/ir/semantics.h"
#include "plugin/taint/instance.h"
#include "plugin/taint/limits.h"

typedef struct Trial Trial; /* see confirm.c */

/* What a variable was computed from. */
typedef struct {
  uint32_t hash;  /* of the operands' values */
  uint32_t epoch; /* the frame's, at that time */
} Premises;

typedef struct {
  Taint *taint;
  Store *store;
  Exprs *exprs;
  Scratch *scratch;
  TaintInstance *instance;
  const Outline *outline;
  const Function *function;
  Trial *trial; /* or null */

  /* For each variable, as of its latest definition. */
  TaintValue *values;
  ExprId *numbers;
  VariableId *originals; /* the variable that it is a copy of, even through memory; or itself */
  Premises *premises;    /* of a computed one */

  TaintState *edges;
  TaintState state;    /* at the current instruction; its items are `working` */
  TaintState admitted; /* as the current block was entered */
  TaintEntry *working; /* room for TAINT_MAX_ENTRIES */
  /* A Bloom filter of the keys that any of its states has had. Most lookups end here. */
  uint64_t keys[TAINT_KEY_FILTER_BITS / 64];
  uint32_t epoch; /* moves on whenever the current state may have learnt a fact */
  BlockId block;
  InstructionId at;
  TaintValue variadic;   /* the integers among the variadic arguments */
  TaintValue input_exit; /* fresh input that decided whether to leave the current loop */
  uint32_t first_passes; /* enclosing loops that are in their first iteration */
  uint32_t traits;       /* a bit for the Trait of each function that it has called so far */
  bool has_raw_cells;    /* in any of its states so far */
  bool minds_failures;   /* it has tested a null from the library */
  uint64_t steps;
} TaintFrame;

/* frame.c */
/* Returns the steps that it took, without those of callees. */
uint64_t taint_frame_solve(Taint *taint, TaintInstance *instance, Trial *trial);
void taint_enter(TaintFrame *frame, const TaintState *state);
/* Runs a block from the current state, whose phis have their values. */
void taint_run_block(TaintFrame *frame, BlockId id);
/* Runs the blocks of these ranks. */
void taint_run_ranks(TaintFrame *frame, uint32_t first, uint32_t end);

/* variables.c */
TaintValue taint_value_in(TaintFrame *frame, const TaintState *state, VariableId variable);
/* With `number` 0, or one that is too deep, the variable is an atom. */
void taint_define(TaintFrame *frame, VariableId variable, TaintValue value, ExprId number);
/* The value with the evidence that it has if an evaluator computes with the variable. */
TaintValue taint_as_operand(const TaintFrame *frame, VariableId variable, TaintValue value);
void taint_define_copy(TaintFrame *frame, VariableId variable, VariableId original);
ExprId taint_atom(TaintFrame *frame, VariableId variable);
/* The instruction that computes the variable's expression, or null for an atom of a past loop. */
const Instruction *taint_definition(const TaintFrame *frame, VariableId variable);
/* The result of a DO_CONVERT or a DO_ARITHMETIC. */
TaintValue taint_compute(TaintFrame *frame, const Instruction *in, TaintValue a, TaintValue b);
/* Notes the operands' values that its result has just been defined from. */
void taint_note_premises(TaintFrame *frame, const Instruction *in, TaintValue a, TaintValue b);
bool taint_dependent(const TaintFrame *frame, VariableId a, VariableId b);
/* Adds a step at the current instruction. */
TraceId taint_step(TaintFrame *frame, TraceKind kind, uint32_t detail, TraceId parent);
/* Makes a constant evidence of itself, before it is merged with other values. */
TaintValue taint_as_written(TaintFrame *frame, TaintValue value, VariableId variable,
                            InstructionId at);

/* `kind` is ENTRY_CELL or 0. Null if the state, which is one of this frame's, has none. */
static inline TaintEntry *taint_find(const TaintFrame *frame, const TaintState *state, ExprId expr,
                                     uint32_t kind) {
  uint32_t bit = (expr << 1 | kind) % TAINT_KEY_FILTER_BITS;
  return frame->keys[bit / 64] >> bit % 64 & 1 ? state_find(state, expr, kind) : NULL;
}

/* An instruction mostly gives the same expression in each pass and in each instance. */
static inline ExprId taint_result_expr(TaintFrame *frame, const Instruction *in, Expr expr) {
  return expr_make_again(frame->exprs, expr, &frame->outline->variables[in->result].last_expr);
}

static inline TaintValue taint_value(TaintFrame *frame, VariableId variable) {
  return taint_value_in(frame, &frame->state, variable);
}

static inline Type taint_type(const TaintFrame *frame, VariableId variable) {
  return frame->function->variables.items[variable].type;
}

/* join.c */
typedef struct {
  TaintState state;
  TaintValue *phis;
} Arrival;

typedef enum { BY_FORWARD_EDGES, BY_BACK_EDGES } Approach;

Arrival taint_arrive(TaintFrame *frame, BlockId block, Approach approach);
/* Makes the arrival the current state, and defines the block's phis. */
void taint_admit(TaintFrame *frame, BlockId block, const Arrival *arrival);
TaintState taint_join_states(TaintFrame *frame, const TaintState *a, const TaintState *b);

/* defaults.c */
/* The switch whose default the edge follows, or null. */
const Instruction *taint_default_before(const Outline *outline, uint32_t edge);
/* The value that this default gives the phi `merged`, with the evidence that it deserves. */
TaintValue taint_left_by_default(TaintFrame *frame, const TaintState *state,
                                 const Instruction *choice, TaintValue value, VariableId merged);

/* loop.c */
void taint_run_loop(TaintFrame *frame, BlockId head);
/* Makes an arrival from outside stand for every iteration. */
void taint_coarsen(TaintFrame *frame, BlockId head, Arrival *arrival);

/* transfer.c */
void taint_transfer(TaintFrame *frame, const Instruction *in);

/* assume.c: these may leave the current state unreached. */
typedef struct {
  ValueId all, witnessed; /* as for taint_restrict */
  uint32_t edge;          /* the edge that teaches it, or NO_ID */
  bool related;           /* it comes from a comparison of two variables */
  bool validates;         /* the program gives up unless it holds */
} Constraint;

void taint_refine(TaintFrame *frame, VariableId variable, Constraint constraint);
void taint_assume_edge(TaintFrame *frame, uint32_t id);
void taint_put_fact(TaintFrame *frame, VariableId variable, TaintValue value);

/* memory.c */
Address taint_address(const TaintFrame *frame, VariableId pointer, int64_t bits);
/* Puts an entry into the current state, making room if need be. */
void taint_put(TaintFrame *frame, TaintEntry entry);
/* Tells the field's summary of a cell that is no longer followed. */
void taint_release(TaintFrame *frame, const TaintState *state, const TaintEntry *entry);
/* The same entry without a holder. */
TaintEntry taint_settled(TaintFrame *frame, const TaintState *state, const TaintEntry *entry);
/* What memory holds at the place that an EXPR_LOAD names. */
TaintValue taint_peek(TaintFrame *frame, const TaintState *state, ExprId place, FieldId field,
                      Type type);
/* Whether that place lies in bytes of input. */
bool taint_is_raw(const TaintFrame *frame, ExprId place);
/* The pointer's value, with all that is known of what it points to. */
TaintValue taint_pointer(TaintFrame *frame, VariableId pointer);
/* Whether it points into the table that the macros of <ctype.h> subscript. */
bool is_ctype_table(const TaintFrame *frame, VariableId pointer);
void taint_load(TaintFrame *frame, const Instruction *load);
void taint_store(TaintFrame *frame, const Instruction *store);
void taint_write(TaintFrame *frame, TaintEntry cell);
/* In these four, 0 bytes means up to the end of the array, or of unknown length. */
void taint_fill(TaintFrame *frame, VariableId pointer, int64_t bytes, InputSource source,
                TraceId trace);
void taint_erase(TaintFrame *frame, Address address, int64_t bytes);
void taint_zero(TaintFrame *frame, VariableId pointer, int64_t bytes);
void taint_copy(TaintFrame *frame, VariableId target, int64_t offset, VariableId source,
                int64_t bytes);
/* Unknown code may have changed what the instruction's pointers reach. The evidence stays. */
void taint_clobber(TaintFrame *frame, const Instruction *in);
/* The call has changed these members, of what its pointers reach. */
void taint_overwrite(TaintFrame *frame, const Instruction *call, const FieldSet *fields);

/* call.c */
void taint_call(TaintFrame *frame, const Instruction *call);
/* The expression for a call that only computes, or 0. */
ExprId taint_pure_call_expr(TaintFrame *frame, const Instruction *call, FunctionId callee);
void taint_finish_outcome(TaintFrame *frame);

/* external.c */
void taint_call_unknown(TaintFrame *frame, const Instruction *call);
void taint_call_library(TaintFrame *frame, const Instruction *call, FunctionId callee);
/* After the call itself, adds the input that it gives. */
void taint_call_reader(TaintFrame *frame, const Instruction *call, Reader reader);

/* number_readers.c: after the call of a body, adds the input that its name promises. */
void taint_presume_number(TaintFrame *frame, const Instruction *call, FunctionId callee);

/* library_nulls.c: after the call itself, adds the null that it may return. */
void taint_expect_failure(TaintFrame *frame, const Instruction *call);

/* entry.c */
void taint_seed_entry(TaintFrame *frame);

/* alarm.c */
void taint_inspect(TaintFrame *frame, const Instruction *in);

#endif

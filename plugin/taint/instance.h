/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The input analysis as a whole. Its unit of work is an instance: one function, solved for one
   context. A context holds ranges but no provenance, so callers that pass alike share one. */
#ifndef IPA_TAINT_INSTANCE_H
#define IPA_TAINT_INSTANCE_H

#include "plugin/check/uses.h"
#include "plugin/taint/outline.h"
#include "plugin/taint/sources.h"
#include "plugin/taint/state.h"

typedef struct TaintInstance TaintInstance;

typedef struct {
  InstructionId call;
  TaintInstance *callee;
  bool is_exact; /* else the callee is a vaguer instance, whose alarms are not this call's */
  const TraceId *passed; /* for each entry of the callee's context: its input, then its own */
} TaintCall;

/* Input that is left in a field. */
typedef struct {
  FieldId field;
  bool overrides;
  TaintValue value;
} FieldStore;

/* An operation, and values with evidence for which it fails. */
typedef struct {
  InstructionId instruction;
  uint8_t check;           /* CheckId */
  uint8_t operand;         /* of the Site */
  VariableId variables[2]; /* the culprit, and its accomplice or NO_ID */
  ValueId witnesses[2];    /* a constant for each */
  TaintValue culprit;
  bool is_size;  /* an overflow of unsigned arithmetic, on the way to a size */
  bool by_input; /* else by the program's own value */
  ValueId numbers[MAX_OPERANDS], sizes[MAX_OPERANDS]; /* as the check was shown them */
} TaintAlarm;

static inline const Check *alarm_check(const TaintAlarm *alarm) {
  return check_of(alarm->is_size ? CHECK_WRAP : alarm->check);
}

/* That the library can fail is no guess, so a user who asks about it needs no higher level. */
static inline int alarm_level(const TaintAlarm *alarm) {
  return alarm->check == CHECK_UNCHECKED ? 1 : 2;
}

typedef struct {
  TaintState state; /* the portable entries; not reached if it never returns */
  TaintValue result;
  TaintValue variadic;  /* what it stores through its variadic arguments */
  ExprId result_expr;   /* if portable */
  FieldSet overwritten; /* the members that it changes, and has no cell for */
  bool overwrites;      /* there are some */
  bool clobbers;        /* it may have written more than its cells show */
} TaintOutcome;

struct TaintInstance {
  const Outline *outline;
  TaintState context; /* parameters and memory, with traces that start at TRACE_PASSED */
  bool is_entry;      /* stands for the calls from outside the graph */
  bool active;
  bool stands_in;      /* for one that the budget refused, so it may lack what its callers know */
  uint32_t solved_in;  /* the last round, from 1, in which it was solved or found to hold still */
  uint32_t changed_in; /* the last round in which its outcome came out differently */
  uint32_t live_in;
  TaintOutcome outcome;
  VECTOR(TaintCall) calls;
  VECTOR(FieldStore) stores;
  VECTOR(TaintAlarm) alarms;
  /* The first live call of it; null for an entry. */
  TaintInstance *caller;
  uint32_t call;
};

typedef struct {
  CheckSet *unproved;   /* by instruction, or null if all is proved */
  uint32_t stale_since; /* the first round with the present summaries of what it reads itself */
  uint32_t live_in;     /* the last round in which it had a live instance */
  uint32_t contexts;    /* solved in this round */
  uint32_t active;
  Uses uses; /* once they have been needed */
} TaintFunction;

typedef struct {
  const Effects *effects;
  const InputNames *named;
  CheckSet checks;
  bool doubts_outside; /* a divisor from outside the graph may be zero */
  bool doubts_all;     /* even a field that nothing here sets, or an argument that is passed on */
  Store store;
  Exprs exprs;
  Fields fields;
  Traces traces;
  Outline *outlines;
  TaintFunction *functions;
  Interner contexts;
  VECTOR(TaintInstance *) instances; /* by context */
  VECTOR(TaintInstance *) live;      /* callers first */
  uint32_t round, depth;
  uint64_t steps, step_limit;
  uint64_t reserve; /* the steps beyond that limit that SOLVE_IN_RESERVE may take */
  Scratch scratch;
  Arena arena;
} Taint;

/* Solves the program, until the field summaries settle. */
void taint_solve(Taint *taint);

typedef enum {
  SOLVE_IN_BUDGET,
  SOLVE_IN_RESERVE, /* may go on when the function's budget is spent, until it is spent twice */
  SOLVE_ALWAYS,
} Priority;

/* The instance for a context, or null if the budget refuses it. Too deep a call, or a recursive
   one, leaves it unsolved for now. */
TaintInstance *taint_instance(Taint *taint, FunctionId function, const TaintState *context,
                              Priority priority);
bool taint_is_current(const Taint *taint, const TaintInstance *instance);
void taint_instance_clear(TaintInstance *instance);
/* A trace of a live instance, with what its callers passed filled in. */
TraceId taint_whole_trace(Taint *taint, const TaintInstance *instance, TraceId trace);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Provenance: the steps by which a value came to where it is, newest first. Steps are interned, so
   values that came the same way have the same id. */
#ifndef IPA_TAINT_TRACE_H
#define IPA_TAINT_TRACE_H

#include "plugin/ir/graph.h"

typedef uint32_t TraceId; /* 0 is no trace */

typedef enum {
  /* These start a trace. */
  TRACE_SOURCE,     /* the instruction gives input; `detail` is its InputSource */
  TRACE_PARAMETER,  /* parameter `at` of an entry point is input; `detail` likewise */
  TRACE_PASSED,     /* whatever the caller passed in slot `at` */
  TRACE_CONSTANT,   /* the program wrote variable `detail` at the instruction */
  TRACE_BELIEF,     /* the branch shows that the program expects the value; `detail` is the edge */
  TRACE_FAILURE,    /* the library call at the instruction fails */
  TRACE_VANISHES,   /* the arithmetic at the instruction gives zero */
  TRACE_GROWS,      /* the load is of a field that nothing limits */
  TRACE_OPERAND,    /* an evaluator computes there; `detail` is 0 for the left operand */
  TRACE_RATIO,      /* the division is by data; `detail` is its RatioKind */
  TRACE_AREA,       /* the product is of two dimensions that nothing limits */
  TRACE_ZERO_ENTRY, /* the load is from a constant table that holds a zero */
  /* These go on from `parent`. */
  TRACE_READ,
  TRACE_STORE,
  TRACE_CALL,
  TRACE_RETURN, /* from the call at the instruction */
  TRACE_GUARD,  /* `detail` is the edge taken */
  TRACE_LOOP,
  TRACE_DEFAULT,   /* input has no case in the switch at the instruction */
  TRACE_NOT_FOUND, /* the library call at the instruction searches input in vain */
} TraceKind;

typedef enum { RATIO_NONE, RATIO_LIMIT, RATIO_PERCENT, RATIO_AVERAGE } RatioKind;

typedef struct {
  uint32_t kind; /* TraceKind */
  FunctionId function;
  uint32_t at; /* an instruction, unless the kind says otherwise */
  uint32_t detail;
  TraceId parent;
} TraceStep;

typedef struct {
  IdTable ids;
  VECTOR(TraceStep) steps;
} Traces;

TraceId trace_add(Traces *traces, TraceStep step);
void traces_free(Traces *traces);

/* The step may move when another is added. */
static inline const TraceStep *trace_at(const Traces *traces, TraceId id) {
  return &traces->steps.items[id - 1];
}

const TraceStep *trace_root(const Traces *traces, TraceId id);
/* The same steps, with `start` in place of the first. */
TraceId trace_graft(Traces *traces, TraceId id, TraceId start);
/* What stands for the value's cause: the trace without the guards, calls and loops since it was
 * made. */
TraceId trace_cause(const Traces *traces, TraceId id);

#endif

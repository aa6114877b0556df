/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Symbolic values: a term, the region that it points into, and how the path came by it. */
#ifndef IPA_SYMEX_VALUE_H
#define IPA_SYMEX_VALUE_H

#include "plugin/solve/value/value.h"
#include "plugin/symex/term/term.h"

typedef struct Executor Executor;

/* Indexes into the vectors of an Executor. For all but activations, 0 means none. */
typedef uint32_t ControlDepId, ProvenanceId, WriteId, RegionId, ActivationId;

/* A value has an implicit flow from a branch if the other arm would have given another value, as
   `n` has in `n = c ? 0 : 1`. The greater, the less the value says about real runs. */
typedef enum {
  IMPLICIT_NONE,
  IMPLICIT_FREE,   /* input, a caller or the system can send the branch either way */
  IMPLICIT_OPAQUE, /* the branch tests state that may obey invariants which are not seen */
} ImplicitFlow;

/* Shortcuts of the executor that may have made a value wrong. */
typedef enum {
  SPECULATION_STALE = 1 << 0,      /* code that was skipped may have changed it */
  SPECULATION_TRIP_COUNT = 1 << 1, /* it counts iterations or recursions that may never happen */
} Speculation;

typedef struct {
  TermId term;     /* an integer, or a pointer's offset; 0 if not yet set */
  RegionId region; /* what a pointer points into */
  ProvenanceId provenance;
  RegionId member;     /* at level 2, the array member that a pointer was made from; or 0 */
  uint32_t fixed_at;   /* the time since which no branch could change it; 0 for a literal */
  uint8_t implicit;    /* ImplicitFlow */
  uint8_t speculative; /* Speculation */
  /* It was computed from a variable whose value the path knows, as `n < limit` is if n is 0. */
  bool involves_known;
} SVal;

typedef enum {
  PROVENANCE_SET,
  PROVENANCE_COMPUTED,
  PROVENANCE_STORED,
  PROVENANCE_CLEARED,
  PROVENANCE_ARGUMENT, /* its activation is the callee's */
  PROVENANCE_RETURNED,
  PROVENANCE_INITIAL, /* `variable` is the GlobalId */
  PROVENANCE_INPUT,
  PROVENANCE_ALLOCATED,
  PROVENANCE_COUNTED,
  PROVENANCE_IMPORTED, /* taken from the solution, and not computed on this path */
} ProvenanceKind;

/* One step in the history of a value. The steps become the event path. */
typedef struct {
  uint8_t kind; /* ProvenanceKind */
  ActivationId activation;
  InstructionId instruction;
  VariableId variable;
  uint32_t time;
  ProvenanceId parent, other_parent, origin;
  TermId term;
  RegionId region;
  TermId wrapped[2]; /* the constant operands, if unsigned arithmetic wrapped here */
} Provenance;

static inline uint32_t greater(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static inline void add_implicit_flow(SVal *sval, uint32_t implicit) {
  sval->implicit = (uint8_t)greater(sval->implicit, implicit);
}

/* From a branch whose condition holds unknowns with these sources. An argument that is compared
   with hidden state is bound by a contract, and so is not free. */
static inline ImplicitFlow implicit_flow_from(SourceSet sources) {
  bool free = sources == SOURCE_SYSTEM ||
              (sources & SOURCE_FREE && !(sources & (SOURCE_HIDDEN | SOURCE_CALLER)));
  if (sources & SOURCE_LOST)
    return IMPLICIT_OPAQUE;
  return !sources                         ? IMPLICIT_NONE
         : free || sources & SOURCE_INPUT ? IMPLICIT_FREE
                                          : IMPLICIT_OPAQUE;
}

/* Of a variable of the current function. */
SVal sval_of(Executor *executor, VariableId variable_id);
void sval_set(Executor *executor, VariableId variable, SVal sval);
SVal sval_constant(Executor *executor, Type type, Bits value);
SVal sval_number(Executor *executor, Number range, SourceSet sources);
SVal sval_unknown(Executor *executor, Type type, SourceSet sources);
SVal sval_from_value(Executor *executor, ValueId value, Type type, SourceSet sources);
/* What the solution knows of a variable of the current function. */
SVal sval_imported(Executor *executor, VariableId variable, SourceSet sources);
/* Adds the current instruction to its provenance. */
SVal sval_traced(Executor *executor, SVal sval, ProvenanceKind kind, VariableId variable);
/* `term`, with the provenance of the younger operand, and the flows and speculations of both. */
SVal sval_merge(const Executor *executor, TermId term, SVal a, SVal b);
/* The same, traced as a computation. */
SVal sval_combine(Executor *executor, TermId term, SVal a, SVal b);
SVal sval_convert(Executor *executor, SVal sval, Type to);
SVal sval_compare(Executor *executor, Comparison comparison, SVal a, SVal b);
TermId offset_term(Executor *executor, int64_t bytes);

#endif

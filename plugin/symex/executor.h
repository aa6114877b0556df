/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs single paths symbolically, depth first, along the edges that the solution allows. A warning
   at level 1 or 2 is printed only for a fault met on such a path. Nothing here is a proof: the
   replay may assume what is merely usual, such as that allocations succeed. */
#ifndef IPA_SYMEX_EXECUTOR_H
#define IPA_SYMEX_EXECUTOR_H

#include "plugin/check/results.h"

#include "plugin/cfg/dominance.h"
#include "plugin/ifds/input_reach.h"
#include "plugin/symex/limits.h"
#include "plugin/symex/term/term.h"

typedef struct FindingSet FindingSet;

/* Indexes into the vectors of a Executor. For all but activations, 0 means none. */
typedef uint32_t ControlDepId, ProvenanceId, WriteId, RegionId, ActivationId;

/* Whether a value is what it is only because of the way this path took at a branch. */
typedef enum {
  IMPLICIT_NONE,
  IMPLICIT_FREE,   /* the branch depends on a value that can be chosen */
  IMPLICIT_OPAQUE, /* nothing is known of the branch */
} ImplicitFlow;

/* Ways in which a value may rest on something that is no evidence of a fault. */
typedef enum {
  SPECULATION_STALE = 1 << 0, /* code that was not run may have changed it */
  SPECULATION_TRIP_COUNT =
      1 << 1, /* it counts iterations that nothing shows a loop or recursion to take */
} Speculation;

typedef struct {
  TermId term;     /* an integer, or a pointer's offset; 0 if not yet set */
  RegionId region; /* what a pointer points to */
  ProvenanceId provenance;
  uint32_t fixed_at;   /* the time from which it was bound to be this; 0 for a literal */
  uint8_t implicit;    /* ImplicitFlow */
  uint8_t speculative; /* Speculation */
  bool involves_known; /* a constant that is no literal has a part in it */
} SVal;

typedef enum {
  REGION_NULL,
  REGION_UNKNOWN,
  REGION_LOCAL,
  REGION_HEAP,
  REGION_GLOBAL,
  REGION_FUNCTION
} RegionKind;
enum { NULL_REGION = 1 };

/* An object on this path. */
typedef struct {
  uint8_t kind;  /* RegionKind */
  uint8_t holds; /* the Source of its first contents, if they can be chosen or are opinions */
  uint32_t ref;  /* a GlobalId or FunctionId */
  StringId name;
  TermId address, size; /* 0 until needed, and if unknown */
  RegionId part_of;     /* the object that an unknown one lies somewhere in, or 0 */
  WriteId last_write;
  uint32_t escaped_at;                 /* 0 while private */
  TermId string_length, string_offset; /* of the string last measured in it, until it is written */
  uint32_t measured_at;
} Region;

typedef enum {
  WROTE_VALUE,
  WROTE_NOTHING,
  WROTE_BYTES,
  WROTE_COPY,
  WROTE_UNKNOWN,
  WROTE_INPUT
} WriteKind;

/* WROTE_NOTHING remembers an unknown value that was read. */
typedef struct {
  WriteId previous;
  uint32_t time;
  uint8_t kind;         /* WriteKind */
  int64_t offset, size; /* the bits that it may touch */
  TermId place;         /* their offset in bits if that is not constant, else 0 */
  int64_t width;        /* of a value written at `place` */
  SVal value;           /* the value, the byte, or the source's region and note */
  WriteId source_write;
  int64_t source_offset;
} Write;

/* A look at input: at the bits of `extent`, or by a model at the text at offset `extent.place`. */
typedef struct {
  RegionId region;
  const Model *model;
  Write extent;   /* with the time, and the value seen */
  int64_t base;   /* in which a model read a number */
  bool finds_end; /* it says where the text ends, and nothing of the number that it spells */
} InputRead;

/* Something that may have changed objects without a write of their own. */
typedef struct {
  uint32_t time;
  uint8_t flags;       /* EffectFlag */
  FunctionId function; /* a callee that was not followed, or NO_ID */
  RegionId written;    /* a write to this, which another may be a name for; or 0 */
  int64_t offset, width;
} Clobber;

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
  PROVENANCE_IMPORTED, /* the solution says so */
} ProvenanceKind;

/* One step in the history of a value. */
typedef struct {
  uint8_t kind; /* ProvenanceKind */
  ActivationId activation;
  InstructionId instruction;
  VariableId variable;
  uint32_t time;
  ProvenanceId parent, other_parent, origin;
  TermId term;
  RegionId region;
} Provenance;

/* The stretch of a path from a branch that could have gone another way to where the ways meet. */
typedef struct {
  ControlDepId enclosing;
  ActivationId activation;
  uint32_t edge, time;
  BlockId merge;
  TermId condition;
  uint8_t implicit;    /* ImplicitFlow */
  uint8_t sources;     /* of its condition */
  bool involves_known; /* a value that the path knows has a part in its condition */
  bool path_dependent; /* and other paths bring other values there */
  uint8_t worst;       /* ImplicitFlow, among it and those of its activation that enclose it */
} ControlDep;

/* What is worked out once for each function. */
typedef struct {
  const BlockId *merge_points;
  bool *returns;
  const Dominion *dominions;
} CfgFacts;

typedef struct {
  const Instance *instance;
  const Function *function;
  ActivationId caller; /* NO_ID for the first */
  InstructionId call;  /* in the caller */
  uint32_t depth, time;
  uint32_t link; /* its place in Search.chain, or NO_ID */
  uint32_t path_hash;
  uint32_t first_sval, first_loop; /* its variables, then its locals; a LoopRun for each block */
} Activation;

typedef struct {
  uint32_t iterations;
  WriteId first_write;
  uint32_t first_input_read, first_condition, entered_at;
  uint8_t implicit, sources; /* of its exits so far */
  bool bounded;              /* it is known how many iterations it has at most */
  bool tests_known;          /* an exit was decided by known values */
  bool summarized;
} LoopRun;

/* Code or a table that is not followed has judged an unknown. */
typedef struct {
  TermId verdict, subject;
} Uninterpreted;

/* Of a fault on this path. Another that shares one of these is a consequence of it. */
typedef struct {
  ProvenanceId origin; /* where its value was made, or 0 */
  TermId unknown;      /* the value, if it is no constant */
  uint32_t path_hash;
  InstructionId instruction; /* the operation, in this chain of calls */
  CheckSet hides;            /* the checks that it speaks for */
} Cause;

/* The part of the state that a fork copies; the trail restores the rest. */
typedef struct {
  ActivationId activation;
  InstructionId at;
  uint32_t time, unknowns;
  ControlDepId dep;
  uint32_t merged_at[IMPLICIT_OPAQUE + 1]; /* when ways last met that parted with this doubt */
  uint32_t skipped_writes_at; /* when iterations of a loop that may write were last skipped */
  uint32_t safe_alarm_at;     /* when an alarm last turned out safe for the values of this path */
  SVal tested[2];             /* by the last branch */
  InstructionId test;
  bool test_is_settled;   /* whatever the unknowns in it are */
  RegionId errno_region;  /* until a call may have set it; or 0 */
  bool errno_was_written; /* by the program */
  bool has_sized_block;   /* a block was allocated whose size is no constant */
} PathState;

#define PATH_VECTORS(X)                                                                            \
  X(Activation, activations)                                                                       \
  X(SVal, svals)                                                                                   \
  X(LoopRun, loops)                                                                                \
  X(Region, regions)                                                                               \
  X(Write, writes)                                                                                 \
  X(Clobber, clobbers)                                                                             \
  X(InputRead, input_reads)                                                                        \
  X(Uninterpreted, uninterpreted)                                                                  \
  X(Provenance, provenances)                                                                       \
  X(ControlDep, deps)                                                                              \
  X(TermId, conditions)                                                                            \
  X(Cause, faults)

typedef struct {
  PathState path;
  uint32_t mark, next, count;
#define DECLARE_COUNT(type, name) uint32_t name;
  PATH_VECTORS(DECLARE_COUNT)
#undef DECLARE_COUNT
} Fork;

/* One call on the way to a target; the last link is the target itself. */
typedef struct {
  InstanceId instance;
  InstructionId instruction;
  const bool *leads_there; /* for each block; set by executor_run */
} ChainLink;

typedef struct {
  InstanceId start;
  BlockId first_block; /* past the entry, all that came before is unknown */
  ChainLink *chain;    /* or null, to look at every operation on the way */
  uint32_t chain_length;
  CheckId check; /* at the target */
  bool target_always_fails;
  bool unrolls_fully;    /* of a counted loop, up to LONGEST_LOOP */
  uint32_t entered_size; /* larger callees are summed up */
  uint64_t steps;
} Search;

typedef enum {
  SEARCH_REFUTED, /* every path was tried */
  SEARCH_INCOMPLETE,
  SEARCH_PROVISIONAL, /* Executor.held is a finding, if the place where its path starts can be
                         reached so */
  SEARCH_FOUND,
} SearchResult;

typedef struct {
  Solution *solution;
  const Program *program;
  int level;
  CheckSet checks;
  CheckSet **alarms; /* for each function and instruction, the checks not proved safe; or null */
  const InputReach *input; /* from level 2 */
  FindingSet *findings;
  CfgFacts *cfgs;
  RegionId *global_regions, *function_regions; /* may be stale: check the region */
  Arena arena;
  uint32_t searches, incomplete_searches;

  Search search;
  SearchResult result;
  Finding held;
  PositionId held_cause;
  uint32_t opaque_forks;
  bool skipped_iterations; /* that Search.unrolls_fully would run */
  Interner fork_places;
  IdVector fork_counts;

  Trail trail;
  Terms terms;
  PathState path;
  VECTOR(Fork) forks;
  uint32_t resumed; /* the alternative that the current instruction must take, or 0 */
#define DECLARE_VECTOR(type, name)                                                                 \
  VECTOR(type) name; /* NOLINT(bugprone-macro-parentheses): a declarator */
  PATH_VECTORS(DECLARE_VECTOR)
#undef DECLARE_VECTOR
  VECTOR(SVal) incoming;
  IdVector scratch;
} Executor;

static inline const Activation *current(const Executor *executor) {
  return &executor->activations.items[executor->path.activation];
}

static inline const Variable *current_variable(const Executor *executor, VariableId variable) {
  return &current(executor)->function->variables.items[variable];
}

static inline BlockId current_block(const Executor *executor) {
  return current(executor)->instance->plan->shape->block_of[executor->path.at];
}

static inline IntType offset_type_of(const Executor *executor) {
  return executor->solution->store.offset_type;
}

static inline uint8_t sval_sources(const Executor *executor, SVal sval) {
  return term_at(&executor->terms, sval.term)->sources;
}

static inline uint32_t later(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static inline void add_implicit_flow(SVal *sval, uint32_t implicit) {
  sval->implicit = (uint8_t)later(sval->implicit, implicit);
}

/* The doubt of a choice that rests on unknowns with these sources. An argument that is tested
 * against hidden state is bound by a contract, and no longer free. */
static inline ImplicitFlow implicit_flow_from(uint8_t sources) {
  bool free = sources == SOURCE_SYSTEM ||
              (sources & SOURCE_FREE && !(sources & (SOURCE_HIDDEN | SOURCE_CALLER)));
  return !sources                         ? IMPLICIT_NONE
         : free || sources & SOURCE_INPUT ? IMPLICIT_FREE
                                          : IMPLICIT_OPAQUE;
}

/* Notes that some path will not be tried. */
static inline void mark_incomplete(Executor *executor) {
  executor->result = later(executor->result, SEARCH_INCOMPLETE);
}

/* replay.c */
void executor_init(Executor *executor, Solution *solution, FindingSet *findings);
void executor_free(Executor *executor);
/* Returns the steps that it took; Executor.result says how it ended. */
uint64_t executor_run(Executor *executor, Search search);
/* Which of `count` alternatives to take. The instruction is run again for each of the others. */
uint32_t executor_fork(Executor *executor, uint32_t count);
const CfgFacts *executor_cfg(Executor *executor, FunctionId function_id);

/* datum.c */
SVal sval_of(Executor *executor, VariableId variable_id);
void sval_set(Executor *executor, VariableId variable, SVal sval);
SVal sval_constant(Executor *executor, Type type, Bits value);
SVal sval_number(Executor *executor, Number range, uint8_t sources);
SVal sval_unknown(Executor *executor, Type type, uint8_t sources);
SVal sval_from_value(Executor *executor, ValueId value, Type type, uint8_t sources);
/* What the solution knows of a variable of the current function. */
SVal sval_imported(Executor *executor, VariableId variable, uint8_t sources);
/* Adds a step to its history. */
SVal sval_traced(Executor *executor, SVal sval, ProvenanceKind kind, VariableId variable);
/* `term`, with the history of the younger and the doubts of both. */
SVal sval_merge(const Executor *executor, TermId term, SVal a, SVal b);
/* The same, as a step of its own. */
SVal sval_combine(Executor *executor, TermId term, SVal a, SVal b);
SVal sval_convert(Executor *executor, SVal sval, Type to);
SVal sval_compare(Executor *executor, Comparison comparison, SVal a, SVal b);
TermId offset_term(Executor *executor, int64_t bytes);

/* step.c: every instruction but calls, phis and terminators. */
void step_plain(Executor *executor, const Instruction *instruction);
/* models.c */
SVal step_model(Executor *executor, const Instruction *instruction, FunctionId callee);

/* These return false where the path ends. control.c: */
bool step_terminator(Executor *executor, const Instruction *terminator);
/* Takes a term of TRUTH_TYPE to hold on this path. */
bool path_assume(Executor *executor, TermId condition);
/* calls.c: */
bool step_call(Executor *executor, const Instruction *call);
bool step_return(Executor *executor, const Instruction *instruction);
void activation_push(Executor *executor, const Instance *instance, uint32_t link);
/* iterations.c: on arrival at a loop's head, with the phis' values in Executor.incoming. */
bool loop_arrive(Executor *executor, BlockId head, bool from_inside);

/* faults.c: reports what the path shows of this instruction. True if it fails. */
bool inspect_for_faults(Executor *executor, const Instruction *instruction);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Symbolic execution of single paths, depth first, along the edges that the solution allows.
   Nothing here is a proof: the executor assumes what is merely usual, such as that allocations
   succeed, and marks the values that rest on a shortcut. A client judges what it meets. */
#ifndef IPA_SYMEX_EXECUTOR_H
#define IPA_SYMEX_EXECUTOR_H

#include "plugin/cfg/dominance.h"
#include "plugin/symex/limits.h"
#include "plugin/symex/memory/state.h"
#include "plugin/symex/path.h"

/* The logs of a path. They only grow, so a fork saves their lengths. */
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
  X(OpenTest, tests)                                                                               \
  X(LatentGuard, latent_guards)                                                                    \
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
  ChainLink *chain;    /* null in an undirected search */
  uint32_t chain_length;
  CheckId check; /* at the target */
  bool target_always_fails;
  bool unrolls_fully;    /* a counted loop, up to LONGEST_LOOP */
  uint32_t entered_size; /* larger callees are not entered, but replaced by their side effects */
  uint32_t opaque_forks; /* that it may make */
  uint64_t steps;
  uint64_t reserve; /* further steps, while it computes mostly with known values */
} Search;

typedef enum {
  SEARCH_REFUTED,    /* every path was tried */
  SEARCH_INCOMPLETE, /* a limit kept some from being tried */
  /* The client sets these two, which end the search. */
  SEARCH_PROVISIONAL, /* a path fails, if the callers can reach its start in such a state */
  SEARCH_FOUND,
} SearchResult;

/* What is worked out once for each function. */
typedef struct {
  const BlockId *merge_points;
  bool *returns;
  const Dominion *dominions;
} CfgFacts;

/* Called before each instruction other than a terminator. True if it fails and has no result. */
typedef bool Inspector(void *client, const Instruction *instruction);

struct Executor {
  Solution *solution;
  const Program *program;
  int level;
  Inspector *inspect;
  void *client;
  CfgFacts *cfgs;
  RegionId *global_regions, *function_regions; /* may be stale: check the region */
  Arena arena;
  uint32_t searches, incomplete_searches;

  Search search;
  SearchResult result;
  uint32_t opaque_forks;
  bool entered_callee;     /* other than those of Search.chain */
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
};

void executor_init(Executor *executor, Solution *solution, Inspector *inspect, void *client);
void executor_free(Executor *executor);
/* Returns the steps that it took; Executor.result says how it ended. */
uint64_t executor_run(Executor *executor, Search search);
/* Which of `count` alternatives to take. The instruction is run again for each of the others. */
uint32_t executor_fork(Executor *executor, uint32_t count);
/* The state of the path, to which executor_restore goes back. */
Fork executor_snapshot(const Executor *executor);
void executor_restore(Executor *executor, const Fork *snapshot);
/* Runs one instruction. False where the path ends. */
bool executor_step(Executor *executor);
const CfgFacts *executor_cfg(Executor *executor, FunctionId function_id);
/* Adds a term of TRUTH_TYPE to the path condition. False if that is then unsatisfiable. */
bool path_assume(Executor *executor, TermId condition);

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

static inline SourceSet sval_sources(const Executor *executor, SVal sval) {
  return term_at(&executor->terms, sval.term)->sources;
}

/* The one that began at this time, or null. */
static inline const ControlDep *control_dep_at(const Executor *executor, uint32_t time) {
  for (ControlDepId id = executor->deps.count; id-- > 1 && executor->deps.items[id].time >= time;)
    if (executor->deps.items[id].time == time)
      return &executor->deps.items[id];
  return NULL;
}

static inline PositionId branch_position(const Executor *executor, const ControlDep *dep) {
  const Function *function = executor->activations.items[dep->activation].function;
  return block_terminator(function, function->edges.items[dep->edge].from)->position;
}

static inline void mark_incomplete(Executor *executor) {
  executor->result = greater(executor->result, SEARCH_INCOMPLETE);
}

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solving a program, and reading the result. The unit of solution is an instance: one function
   solved for one abstract input, shared by all the calls that the context policy sends to it. */
#ifndef IPA_SOLVE_SOLUTION_H
#define IPA_SOLVE_SOLUTION_H

#include "plugin/solve/context/call_string.h"
#include "plugin/solve/limits.h"
#include "plugin/solve/linear/summary.h"
#include "plugin/solve/plan.h"
#include "plugin/solve/settings.h"

typedef uint32_t InstanceId, InputId;

/* A function's returns are kept apart by the sign of the result, so that a caller's test of the
   result also tells it about the arguments and memory. */
typedef enum { RETURNS_NEGATIVE, RETURNS_ZERO, RETURNS_POSITIVE, RESULT_SIGNS } ResultSign;

typedef struct {
  ValueId result; /* VALUE_NONE if it never returns this way; VALUE_ANY for no result */
  MemoryId memory;
  ValueId arguments[MAX_REFINED_ARGUMENTS]; /* what they must have been; VALUE_ANY if unknown */
} ReturnSummary;

typedef struct {
  ReturnSummary of[RESULT_SIGNS];
} ReturnSummaries;

typedef struct {
  FunctionId function;
  MemoryId memory;
  ValueId arguments[]; /* one for each parameter */
} AbstractInput;

typedef struct {
  const Plan *plan;
  InstanceId id;
  InputId input;
  CallStringId string; /* of the first call that needed it */
  ReturnSummaries summaries;

  ValueId *values;   /* of each variable where it is defined */
  uint32_t *records; /* the operands of checked instructions, as refined there */
  uint32_t *reached; /* for each block, how many of its instructions can be reached */
  bool *edge_taken;

  uint32_t users;   /* a list in Solution.users of the instances that read `summaries` */
  uint16_t growths; /* of `summaries` */
  bool root, live;
  bool active, dirty;
  bool opaque; /* its summaries were given up */
} Instance;

typedef struct {
  InstanceId instance;
  uint32_t next;
} User;

/* The calls of one function with one call string. */
typedef struct {
  uint32_t exact_inputs, growths;
  InputId merged;      /* or NO_ID */
  InstanceId instance; /* if each string has just one; or NO_ID */
} Context;

typedef struct {
  Plan *plan;
  uint64_t steps, allowance;
  uint64_t memory_allowance; /* beyond it, new instances differ only in their arguments */
  uint32_t made, active;     /* instances */
  bool cut_short;            /* the budget cost it precision */
  IdVector instances;        /* the live ones */
} FunctionSolution;

typedef struct {
  const Effects *effects;
  SolverSettings settings;
  bool textbook; /* a single domain: use nothing that the plain method would not */
  Store store;
  LinearSummaries *linear; /* or null */
  struct ExitTable *exits; /* of the sign-states domain, or null */
  bool **relevant;         /* by function and variable, once relevance.c needs it */
  FunctionSolution *functions;
  VECTOR(Instance *) instances;

  Interner strings, inputs, context_keys;
  IdVector instance_of_input; /* or NO_ID */
  VECTOR(Context) contexts;
  VECTOR(User) users;
  IdVector dirty;
  IdVector words, passed; /* scratch for one call */
  Arena arena;
} Solution;

Solution *solve(const Effects *effects, SolverSettings settings);
void solution_free(Solution *solution);

static inline Instance *instance_at(const Solution *solution, InstanceId id) {
  return solution->instances.items[id];
}

static inline const AbstractInput *input_at(const Solution *solution, InputId id) {
  return interned(&solution->inputs, id);
}

static inline bool instance_reaches(const Instance *instance, InstructionId instruction) {
  BlockId block = instance->plan->shape->block_of[instruction];
  return instruction - instance->plan->function->blocks.items[block].first <
         instance->reached[block];
}

/* Operands a and b of a checked instruction that is reached; for a call, see plan.h. */
static inline uint32_t *instance_records(const Instance *instance, InstructionId instruction) {
  return &instance->records[instance->plan->record[instruction]];
}

static inline ValueId *instance_arguments(const Instance *instance, InstructionId call) {
  const Function *function = instance->plan->function;
  return instance_records(instance, call) + RECORD_CALLEES +
         callee_slots(function, &function->instructions.items[call]);
}

/* Stores the instances that a call may enter, and returns how many there are. */
uint32_t instance_callees(const Instance *instance, InstructionId call,
                          InstanceId callees[MAX_TARGETS]);

/* The variable's value where it is defined, joined over all live instances; VALUE_NONE if that is
   not reached. */
ValueId solution_value(Solution *solution, FunctionId function, VariableId variable);
/* Operand a of a probe, joined likewise. */
ValueId solution_probe(Solution *solution, FunctionId function, InstructionId probe);
bool solution_reaches(const Solution *solution, FunctionId function, BlockId block);

#endif

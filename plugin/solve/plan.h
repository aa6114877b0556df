/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is worked out once for a function, however many times it is solved. */
#ifndef IPA_SOLVE_PLAN_H
#define IPA_SOLVE_PLAN_H

#include "plugin/cfg/loops.h"
#include "plugin/ir/filter.h"
#include "plugin/solve/memory/memory.h"

typedef struct {
  bool iterated; /* the rest is set only if it is */
  bool counted;
  CountedLoop count;
  Thresholds thresholds;
} LoopPlan;

typedef struct {
  FunctionId id;
  const Function *function;
  const FunctionEffects *effects;
  const Shape *shape;
  ValueId *initial_values; /* of constants and addresses; top for the rest */
  LoopPlan **loops;        /* by head */
  /* Where each instruction's records start in Instance.records, or NO_ID. See solution.h. */
  uint32_t *record;
  InstructionFilter recorded;
  uint32_t record_count;
  uint32_t *call_number;   /* for each call instruction */
  IdVector calls, checked; /* instructions; `checked` are all with a record */
  uint32_t tests_null;     /* bit i: compares parameter i with null */
} Plan;

Plan *plan_new(Arena *arena, Store *store, FunctionId id, InstructionFilter recorded);
void plan_free(Plan *plan);

static inline bool plan_tests_null(const Plan *plan, uint32_t parameter) {
  return parameter < 32 && plan->tests_null >> parameter & 1;
}

uint32_t records_of(const Plan *plan, const Instruction *instruction);

/* A call's records: its callee operand, the length of the string that its model leaves, which of
   the strings that the model reads lacks a terminator (0 for none, else the argument plus one), the
   instances that it reaches (plus one; one slot for a direct call), then its arguments. */
enum { RECORD_TEXT_LENGTH = 1, RECORD_OPEN_TEXT = 2, RECORD_CALLEES = 3 };

static inline uint32_t callee_slots(const Function *function, const Instruction *call) {
  return direct_callee(function, call) == NO_ID ? MAX_TARGETS : 1;
}

/* The values for which a switch takes this edge, which is not its first. */
static inline Number case_values(const Function *function, const Edge *edge) {
  const Variable *low = &function->variables.items[edge->low];
  return number_range(low->type.integer, low->value, function->variables.items[edge->high].value);
}

#endif

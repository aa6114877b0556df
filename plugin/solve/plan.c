/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/plan.h"

#include "plugin/solve/limits.h"

uint32_t records_of(const Plan *plan, const Instruction *instruction) {
  const Function *function = plan->function;
  switch (instruction->opcode) {

  case DO_COPY: return 2;
  case DO_INDEX:
  case DO_LOAD:
  case DO_STORE:
  case DO_CLEAR:
  case DO_PROBE: return 1;
  case DO_CALL:
    return RECORD_CALLEES + callee_slots(function, instruction) + instruction->list_count;
  default: return filter_accepts(plan->recorded, function, instruction) ? 2 : 0;
  }
}

static void note_null_test(Plan *plan, const Instruction *test) {
  const Variable *left = &plan->function->variables.items[test->a];
  if (left->kind == VARIABLE_PARAMETER && left->ref < 32 &&
      plan->function->variables.items[test->b].kind == VARIABLE_CONSTANT)
    plan->tests_null |= UINT32_C(1) << left->ref;
}

static void number_instructions(Arena *arena, Plan *plan) {
  const Function *function = plan->function;
  plan->record = ARENA_NEW(arena, uint32_t, function->instructions.count);
  plan->call_number = ARENA_NEW(arena, uint32_t, function->instructions.count);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *instruction = &function->instructions.items[i];
    uint32_t records = records_of(plan, instruction);
    plan->record[i] = records ? plan->record_count : NO_ID;
    plan->record_count += records;
    if (records)
      VECTOR_PUSH(plan->checked, i);
    if (instruction->opcode == DO_CALL) {
      plan->call_number[i] = plan->calls.count;
      VECTOR_PUSH(plan->calls, i);
    } else if (instruction->opcode == DO_BRANCH || instruction->opcode == DO_COMPARE) {
      note_null_test(plan, instruction);
    }
  }
}

static int compare_thresholds(const void *a, const void *b) {
  int64_t left = *(const int64_t *)a;
  int64_t right = *(const int64_t *)b;
  return (left > right) - (left < right);
}

/* A value that a loop tests against a constant tends to stop at that constant. */
static Thresholds find_thresholds(Arena *arena, const Plan *plan, BlockId head) {
  const BlockShape *loop = &plan->shape->blocks[head];
  int64_t values[MAX_THRESHOLDS];
  size_t count = 0;
  for (uint32_t rank = loop->rank; rank < loop->loop_end && count + 2 <= MAX_THRESHOLDS; rank++) {
    const Instruction *test = block_terminator(plan->function, plan->shape->order[rank]);
    if (test->opcode != DO_BRANCH || (test->op != CMP_EQ && test->op != CMP_NE))
      continue;
    const Variable *bound = &plan->function->variables.items[test->b];
    if (bound->kind != VARIABLE_CONSTANT || bound->type.kind != TYPE_INTEGER)
      continue;
    int64_t value = machine_clamp(bound->type.integer, bound->value);
    values[count++] = value;
    values[count++] = value > 0 ? value - 1 : value + 1;
  }
  qsort(values, count, sizeof *values, compare_thresholds);
  return (Thresholds){arena_copy(arena, values, count * sizeof *values), count};
}

static void plan_loops(Arena *arena, Plan *plan) {
  const Shape *shape = plan->shape;
  plan->loops = ARENA_NEW(arena, LoopPlan *, plan->function->blocks.count);
  uint32_t *nest_below = HEAP_NEW(uint32_t, plan->function->blocks.count);
  for (uint32_t rank = shape->order_count; rank-- > 0;) {
    BlockId head = shape->order[rank];
    if (!shape->blocks[head].loop_end)
      continue;
    BlockId outer = shape->blocks[head].loop;
    if (outer != NO_ID && nest_below[outer] <= nest_below[head])
      nest_below[outer] = nest_below[head] + 1;
    LoopPlan *loop = plan->loops[head] = ARENA_NEW(arena, LoopPlan, 1);
    loop->iterated = nest_below[head] < MAX_ITERATED_NEST;
    if (loop->iterated) {
      loop->counted = counted_loop(plan->function, shape, head, &loop->count);
      loop->thresholds = find_thresholds(arena, plan, head);
    }
  }
  free(nest_below);
}

Plan *plan_new(Arena *arena, Store *store, FunctionId id, InstructionFilter recorded) {
  Plan *plan = ARENA_NEW(arena, Plan, 1);
  plan->id = id;
  plan->recorded = recorded;
  plan->function = &store->effects->program->functions.items[id];
  plan->effects = &store->effects->functions[id];
  plan->shape = &plan->effects->shape;
  plan->initial_values = ARENA_NEW(arena, ValueId, plan->function->variables.count);
  for (VariableId v = 0; v < plan->function->variables.count; v++)
    plan->initial_values[v] = value_of_operand(store, id, &plan->function->variables.items[v]);
  number_instructions(arena, plan);
  plan_loops(arena, plan);
  return plan;
}

void plan_free(Plan *plan) {
  if (!plan)
    return;
  VECTOR_FREE(plan->calls);
  VECTOR_FREE(plan->checked);
}

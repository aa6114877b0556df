/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A backward slice from the operations that can fail, along definitions and up into callers. */
#include "plugin/solve/context/relevance.h"

#include "plugin/solve/context/context.h"
#include "plugin/solve/value/pointer.h"

typedef struct {
  FunctionId function;
  VariableId variable;
} SliceMember;

typedef struct {
  Solution *solution;
  VECTOR(SliceMember) pending;
} Slicer;

static const Function *function_at(const Slicer *slicer, FunctionId f) {
  return &slicer->solution->effects->program->functions.items[f];
}

static void add(Slicer *slicer, FunctionId f, VariableId variable) {
  if (variable == NO_ID || slicer->solution->relevant[f][variable])
    return;
  slicer->solution->relevant[f][variable] = true;
  VECTOR_PUSH(slicer->pending, (SliceMember){f, variable});
}

static void add_operands(Slicer *slicer, FunctionId f, const Instruction *in) {
  add(slicer, f, in->a);
  add(slicer, f, in->b);
  for (uint32_t i = 0; i < in->list_count; i++)
    add(slicer, f, instruction_list(function_at(slicer, f), in)[i]);
}

/* An assertion fails into a block that has no way out. */
static bool is_assertion(const Function *function, const Block *block) {
  for (uint32_t e = 0; e < block->edge_count; e++)
    if (block_is_dead_end(function, function->edges.items[block->first_edge + e].to))
      return true;
  return false;
}

static bool is_criterion(const Slicer *slicer, const Function *function, const Block *block,
                         const Instruction *in) {
  switch (in->opcode) {
  case DO_ARITHMETIC: return in->op != OP_AND && in->op != OP_OR && in->op != OP_XOR;
  case DO_OFFSET: return in->b != NO_ID;
  case DO_INDEX:
  case DO_PROBE:
  case DO_RETURN: return true;
  case DO_BRANCH: return is_assertion(function, block);
  case DO_CALL: {
    FunctionId callee = direct_callee(function, in);
    return callee == NO_ID || slicer->solution->effects->functions[callee].model;
  }
  default: return false;
  }
}

static void add_criteria(Slicer *slicer, FunctionId f) {
  const Function *function = function_at(slicer, f);
  for (BlockId b = 0; b < function->blocks.count; b++) {
    const Block *block = &function->blocks.items[b];
    for (InstructionId i = block->first; i < block->first + block->count; i++)
      if (is_criterion(slicer, function, block, &function->instructions.items[i]))
        add_operands(slicer, f, &function->instructions.items[i]);
  }
}

static void add_arguments(Slicer *slicer, FunctionId f, uint32_t index) {
  const FunctionEffects *info = &slicer->solution->effects->functions[f];
  for (uint32_t i = 0; i < info->callers.count; i++) {
    CallSite site = info->callers.items[i];
    const Function *caller = function_at(slicer, site.caller);
    const Instruction *call = &caller->instructions.items[site.call];
    if (index < call->list_count)
      add(slicer, site.caller, instruction_list(caller, call)[index]);
  }
}

static void add_sources(Slicer *slicer, SliceMember member) {
  const Function *function = function_at(slicer, member.function);
  const Variable *variable = &function->variables.items[member.variable];
  const Instruction *made = variable_definition(function, member.variable);
  if (variable->kind == VARIABLE_PARAMETER)
    add_arguments(slicer, member.function, variable->ref);
  else if (made && made->opcode != DO_LOAD && made->opcode != DO_CALL)
    add_operands(slicer, member.function, made);
}

static void find_slice(Solution *solution) {
  const Effects *effects = solution->effects;
  Slicer slicer = {.solution = solution};
  solution->relevant = ARENA_NEW(&solution->arena, bool *, effects->program->functions.count);
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    solution->relevant[f] =
        ARENA_NEW(&solution->arena, bool, function_at(&slicer, f)->variables.count);
  }
  for (uint32_t i = 0; i < effects->order.count; i++) {
    add_criteria(&slicer, effects->order.items[i]);
    while (slicer.pending.count)
      add_sources(&slicer, VECTOR_POP(slicer.pending));
  }
  VECTOR_FREE(slicer.pending);
}

/* An operation fails for all of a range only if that leaves out the harmless 1. */
static bool is_particular(const Store *store, ValueId value) {
  if (value_is_pointer(store, value)) {
    const Pointer *pointer = pointer_at(store, value);
    bool is_constant = pointer->target_count && object_is_constant(store, pointer->targets[0]);
    return pointer->size != store->any_offset && !is_constant;
  }
  if (!value_is_number(store, value))
    return false;
  Number number = *number_at(store, value);
  return number_is_constant(number) || !number_contains(number, 1);
}

bool input_is_suspect(Solution *solution, InputId id) {
  if (!solution->relevant)
    find_slice(solution);
  const Store *store = &solution->store;
  const AbstractInput *input = input_at(solution, id);
  const Plan *plan = solution_plan(solution, input->function);
  const IdVector *parameters = &plan->function->parameters;
  for (uint32_t i = 0; i < parameters->count; i++) {
    ValueId value = input->arguments[i];
    bool is_null = value_is_pointer(store, value) && pointer_is_only_null(pointer_at(store, value));
    if (is_null ? !plan_tests_null(plan, i)
                : solution->relevant[plan->id][parameters->items[i]] && is_particular(store, value))
      return true;
  }
  return false;
}

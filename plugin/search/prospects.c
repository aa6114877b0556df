/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/search/prospects.h"

#include "plugin/symex/limits.h"

static uint8_t prospects_of_model(const Model *model) {
  /* The solution raises no alarm for a block of unknown size, but a path checks it. */
  bool allocates = model->result == RESULT_BLOCK || model->result == RESULT_STACK_BLOCK ||
                   model->write == WRITE_BLOCK;
  bool accesses = model->nonnull || model->source != NO_ARGUMENT || model->target != NO_ARGUMENT;
  return (allocates ? PROSPECT_ALARM : 0) | (accesses ? PROSPECT_ACCESS : 0) |
         (model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT) ? PROSPECT_INPUT : 0);
}

/* Only a path finds a string with no terminator, or a copy that leaves its member. */
static bool passes_buffer(const Effects *effects, const Function *function,
                          const Instruction *call) {
  for (uint32_t i = 0; i < call->list_count; i++) {
    VariableId argument = instruction_list(function, call)[i];
    const Instruction *made = variable_definition(function, argument);
    const Variable *base = &function->variables.items[pointer_base(function, argument)];
    if (base->kind == VARIABLE_LOCAL ||
        (base->kind == VARIABLE_GLOBAL && !effects->globals[base->ref].constant) ||
        (made && made->opcode != DO_SELECT && made->c != NO_ID))
      return true;
  }
  return false;
}

static uint8_t prospects_of_calls(const Effects *effects, const Plan *plan,
                                  const uint8_t *prospects) {
  uint8_t found = 0;
  for (uint32_t i = 0; i < plan->calls.count; i++) {
    const Instruction *call = &plan->function->instructions.items[plan->calls.items[i]];
    FunctionId callee = direct_callee(plan->function, call);
    uint8_t own = 0;
    if (callee == NO_ID)
      own = PROSPECT_ALARM;
    else if (effects->functions[callee].model)
      own = prospects_of_model(effects->functions[callee].model);
    else if (effects->program->functions.items[callee].instructions.count <= MAX_ENTERED_SIZE)
      own = prospects[callee];
    if (own & PROSPECT_ACCESS && passes_buffer(effects, plan->function, call))
      own |= PROSPECT_ALARM;
    found |= own;
  }
  return found;
}

/* Nor does the solution know the length that `counted_by` gives an array. */
static bool has_counted_array(const Function *function) {
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_CONVERT && in->c != NO_ID &&
        function->variables.items[in->c].kind != VARIABLE_CONSTANT)
      return true;
  }
  return false;
}

uint8_t *find_prospects(const Solution *solution, const CheckResults *results) {
  const Effects *effects = solution->effects;
  uint8_t *prospects = HEAP_NEW(uint8_t, effects->program->functions.count);
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    if (alarm.check != CHECK_NULL || alarm.written_null)
      prospects[instance_at(solution, alarm.instance)->plan->id] |= PROSPECT_ALARM;
  }
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    const Plan *plan = solution->functions[f].plan;
    if (!plan)
      continue;
    prospects[f] |= prospects_of_calls(effects, plan, prospects);
    if (has_counted_array(plan->function))
      prospects[f] |= PROSPECT_ALARM;
    if (plan->function->flags & FUNCTION_MAIN)
      prospects[f] |= PROSPECT_INPUT;
  }
  return prospects;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/search/prospects.h"

#include "plugin/symex/limits.h"

static uint8_t prospects_of_model(const Model *model) {
  /* The solution raises no alarm for a block of unknown size, but a path checks it. */
  bool allocates = model->result == RESULT_BLOCK || model->result == RESULT_STACK_BLOCK;
  return (allocates ? PROSPECT_ALARM : 0) |
         (model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT) ? PROSPECT_INPUT : 0);
}

static uint8_t prospects_of_calls(const Effects *effects, const Plan *plan,
                                  const uint8_t *prospects) {
  uint8_t found = 0;
  for (uint32_t i = 0; i < plan->calls.count; i++) {
    FunctionId callee =
        direct_callee(plan->function, &plan->function->instructions.items[plan->calls.items[i]]);
    if (callee == NO_ID)
      found |= PROSPECT_ALARM;
    else if (effects->functions[callee].model)
      found |= prospects_of_model(effects->functions[callee].model);
    else if (effects->program->functions.items[callee].instructions.count <= MAX_ENTERED_SIZE)
      found |= prospects[callee];
  }
  return found;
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
    if (plan->function->flags & FUNCTION_MAIN)
      prospects[f] |= PROSPECT_INPUT;
  }
  return prospects;
}

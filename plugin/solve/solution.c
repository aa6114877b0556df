/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/solution.h"

uint32_t instance_callees(const Instance *instance, InstructionId call,
                          InstanceId callees[MAX_TARGETS]) {
  if (!instance_reaches(instance, call))
    return 0;
  const Function *function = instance->plan->function;
  const uint32_t *slots = instance_records(instance, call) + RECORD_CALLEES;
  uint32_t count = 0;
  for (uint32_t i = 0; i < callee_slots(function, &function->instructions.items[call]); i++)
    if (slots[i])
      callees[count++] = slots[i] - 1;
  return count;
}

static ValueId instance_value(const Instance *instance, VariableId variable) {
  const Variable *declared = &instance->plan->function->variables.items[variable];
  if (declared->kind == VARIABLE_RESULT && !instance_reaches(instance, declared->ref))
    return VALUE_NONE;
  return instance->values[variable];
}

ValueId solution_value(Solution *solution, FunctionId function, VariableId variable) {
  const IdVector *instances = &solution->functions[function].instances;
  ValueId joined = VALUE_NONE;
  for (uint32_t i = 0; i < instances->count; i++)
    joined = value_join(&solution->store, joined,
                        instance_value(instance_at(solution, instances->items[i]), variable));
  solution->store.lost.count = 0;
  return joined;
}

ValueId solution_probe(Solution *solution, FunctionId function, InstructionId probe) {
  const IdVector *instances = &solution->functions[function].instances;
  ValueId joined = VALUE_NONE;
  for (uint32_t i = 0; i < instances->count; i++) {
    const Instance *instance = instance_at(solution, instances->items[i]);
    if (instance_reaches(instance, probe))
      joined = value_join(&solution->store, joined, instance_records(instance, probe)[0]);
  }
  solution->store.lost.count = 0;
  return joined;
}

bool solution_reaches(const Solution *solution, FunctionId function, BlockId block) {
  const IdVector *instances = &solution->functions[function].instances;
  for (uint32_t i = 0; i < instances->count; i++)
    if (instance_at(solution, instances->items[i])->reached[block])
      return true;
  return false;
}

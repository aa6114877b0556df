/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/context/context.h"

#include "plugin/solve/context/input_set.h"
#include "plugin/solve/context/relevance.h"

InputId input_finish(Solution *solution) {
  InputId id =
      intern(&solution->inputs, solution->words.items, solution->words.count * sizeof(uint32_t));
  if (id == solution->instance_of_input.count)
    VECTOR_PUSH(solution->instance_of_input, NO_ID);
  return id;
}

static const Function *input_start(Solution *solution, FunctionId function, MemoryId memory) {
  solution->words.count = 0;
  VECTOR_PUSH(solution->words, function);
  VECTOR_PUSH(solution->words, memory);
  return &solution->effects->program->functions.items[function];
}

static InputId unknown_input(Solution *solution, FunctionId id, MemoryId memory) {
  const Function *function = input_start(solution, id, memory);
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    Type type = function->variables.items[function->parameters.items[i]].type;
    VECTOR_PUSH(solution->words, value_top(&solution->store, type));
  }
  return input_finish(solution);
}

static ObjectId keep_constant(Store *store, ObjectId object, const Renaming *renaming) {
  (void)renaming;
  return object_is_constant(store, object) ? object : NO_ID;
}

static InputId blind_input(Solution *solution, InputId id) {
  const AbstractInput *input = input_at(solution, id);
  const Function *function = input_start(solution, input->function, MEMORY_UNKNOWN);
  for (uint32_t i = 0; i < function->parameters.count; i++)
    VECTOR_PUSH(solution->words, value_rename(&solution->store, input->arguments[i],
                                              &(Renaming){keep_constant, NULL}));
  return input_finish(solution);
}

InputId input_join(Solution *solution, InputId old_id, InputId next_id, bool widen) {
  static const int64_t around_zero[] = {-1, 0, 1};
  if (old_id == NO_ID || old_id == next_id)
    return next_id;
  Store *store = &solution->store;
  const AbstractInput *old = input_at(solution, old_id);
  const AbstractInput *next = input_at(solution, next_id);
  const Function *function = input_start(solution, old->function, MEMORY_UNKNOWN);
  for (uint32_t i = 0; i < function->parameters.count; i++)
    VECTOR_PUSH(solution->words, widen
                                     ? value_widen(store, old->arguments[i], next->arguments[i],
                                                   (Thresholds){around_zero, COUNT_OF(around_zero)})
                                     : value_join(store, old->arguments[i], next->arguments[i]));
  solution->words.items[1] = memory_join(store, old->memory, next->memory, widen);
  if (solution->settings.domain == DOMAIN_SIGN_STATES)
    input_append_members(solution, old_id, next_id);
  return input_finish(solution);
}

static Context *context_of(Solution *solution, FunctionId function, CallStringId string) {
  uint32_t key[] = {function, string};
  uint32_t id = intern(&solution->context_keys, key, sizeof key);
  if (id == solution->contexts.count)
    VECTOR_PUSH(solution->contexts, (Context){.merged = NO_ID, .instance = NO_ID});
  return &solution->contexts.items[id];
}

/* The functional method's table: one instance for each input. */
static InstanceId shared_instance(Solution *solution, InputId input, CallStringId string) {
  if (solution->instance_of_input.items[input] == NO_ID) {
    InstanceId instance = instance_new(solution, input, string);
    solution->instance_of_input.items[input] = instance;
  }
  return solution->instance_of_input.items[input];
}

static Choice choose_unknown(Solution *solution, FunctionId function) {
  InputId input = unknown_input(solution, function, MEMORY_UNKNOWN);
  return (Choice){shared_instance(solution, input, call_string_empty(&solution->strings)), true};
}

Choice context_by_string(Solution *solution, InputId input, CallStringId string) {
  FunctionId function = input_at(solution, input)->function;
  Context *context = context_of(solution, function, string);
  uint32_t joins = solution->effects->functions[function].recursive
                       ? JOINS_BEFORE_WIDENING
                       : NONRECURSIVE_JOINS_BEFORE_WIDENING;
  InputId joined = input_join(solution, context->merged, input, context->growths > joins);
  if (joined == context->merged)
    return (Choice){context->instance, false};
  FunctionSolution *account = &solution->functions[function];
  if (account->steps > account->allowance ||
      memory_at(&solution->store, input_at(solution, joined)->memory).count > MAX_MEMORY_ENTRIES) {
    account->cut_short = true;
    return choose_unknown(solution, function);
  }
  context->merged = joined;
  context->growths++;
  if (context->instance == NO_ID) {
    context->instance = instance_new(solution, joined, string);
  } else {
    instance_at(solution, context->instance)->input = joined;
    instance_mark_dirty(solution, context->instance);
  }
  return (Choice){context->instance, false};
}

/* Earlier callers keep the instances that they have, which are still right for them. */
static Choice choose_merged(Solution *solution, InputId input, CallStringId string) {
  Context *context = context_of(solution, input_at(solution, input)->function, string);
  InputId joined = input_join(solution, context->merged, blind_input(solution, input),
                              context->growths >= JOINS_BEFORE_WIDENING);
  context->growths += joined != context->merged;
  context->merged = joined;
  return (Choice){shared_instance(solution, joined, string), true};
}

static bool strings_are_bounded(const Solution *solution) {
  return solution->settings.context == CONTEXT_CALL_STRINGS &&
         solution->settings.k <= MAX_STRING_LENGTH;
}

static bool is_textbook_call_strings(const Solution *solution) {
  return strings_are_bounded(solution) && (solution->textbook || solution->settings.k == 0);
}

static CallStringId string_for(Solution *solution, const Instance *caller, CallSite site,
                               FunctionId callee) {
  if (!strings_are_bounded(solution))
    return call_string_empty(&solution->strings);
  /* A function's only call site tells nothing apart, so it need not use up a place. */
  const FunctionEffects *effects = &solution->effects->functions[callee];
  if (!is_textbook_call_strings(solution) && effects->callers.count == 1 && !effects->root)
    return caller->string;
  return call_string_push(&solution->strings, caller->string, site, solution->settings.k);
}

static bool is_crowded_out(const Solution *solution, FunctionId function) {
  const Effects *effects = solution->effects;
  return solution->settings.budget == BUDGET_AUTOMATIC && strings_are_bounded(solution) &&
         solution->instances.count >
             INSTANCES_PER_PROGRAM + INSTANCES_PER_FUNCTION * (uint64_t)effects->order.count &&
         solution->functions[function].made >
             CROWDED_INSTANCES_PER_CALLER * (effects->functions[function].callers.count + 1);
}

/* Recursive calls make their instances before the ones under way have been paid for. */
static bool is_overdrawn(const Solution *solution, FunctionId function) {
  const FunctionSolution *account = &solution->functions[function];
  uint64_t size = solution->effects->program->functions.items[function].instructions.count;
  bool is_on_credit =
      solution->effects->functions[function].recursive && size > SMALL_RECURSIVE_FUNCTION;
  return account->steps + (is_on_credit ? account->active * size : 0) > account->allowance;
}

/* Whether it is large, and has had its part of what the whole program may spend on instances. */
static bool is_dear(const Solution *solution, FunctionId function) {
  const FunctionSolution *account = &solution->functions[function];
  uint64_t size = solution->effects->program->functions.items[function].instructions.count;
  return solution->settings.budget == BUDGET_AUTOMATIC && strings_are_bounded(solution) &&
         size > SMALL_FUNCTION &&
         account->steps + 2 * size * account->active >
             size + LARGE_FUNCTION_STEPS_PER_PROGRAM * size / solution->effects->size;
}

Choice context_choose(Solution *solution, const Instance *caller, CallSite site, InputId input) {
  FunctionId function = input_at(solution, input)->function;
  if (is_textbook_call_strings(solution))
    return context_by_string(solution, input, string_for(solution, caller, site, function));
  if (solution->instance_of_input.items[input] != NO_ID)
    return (Choice){solution->instance_of_input.items[input], false};
  FunctionSolution *account = &solution->functions[function];
  if (is_overdrawn(solution, function) || is_crowded_out(solution, function)) {
    account->cut_short = true;
    return choose_unknown(solution, function);
  }
  /* Most instances of a function differ only in memory that makes no difference to its checks,
     while the bad value of a fault across calls nearly always travels as an argument. */
  bool blind = strings_are_bounded(solution) && account->steps > account->memory_allowance;
  if (blind) {
    input = blind_input(solution, input);
    if (solution->instance_of_input.items[input] != NO_ID)
      return (Choice){solution->instance_of_input.items[input], true};
  }
  if (is_dear(solution, function) && !input_is_suspect(solution, input))
    return choose_merged(solution, input, call_string_empty(&solution->strings));
  CallStringId string = string_for(solution, caller, site, function);
  bool exact = account->active < MAX_RECURSION_DEPTH;
  if (strings_are_bounded(solution))
    exact &= context_of(solution, function, string)->exact_inputs++ < EXACT_INPUTS;
  else
    account->cut_short |= !exact;
  return exact ? (Choice){shared_instance(solution, input, string), blind}
               : choose_merged(solution, input, string);
}

InstanceId context_root(Solution *solution, FunctionId function, MemoryId memory) {
  InputId input = unknown_input(solution, function, memory);
  CallStringId empty = call_string_empty(&solution->strings);
  return is_textbook_call_strings(solution) ? context_by_string(solution, input, empty).instance
                                            : shared_instance(solution, input, empty);
}

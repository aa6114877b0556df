/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls on one path: the callee is entered, or replaced by its side effects and its solved result.
 */
#include "plugin/symex/latent_guards.h"
#include "plugin/symex/memory/region.h"
#include "plugin/symex/step.h"

static uint32_t add_zeroed(void *items, uint32_t *count, uint32_t added, size_t size) {
  uint32_t first = *count;
  if (added)
    memset((char *)items + first * size, 0, added * size);
  *count += added;
  return first;
}

#define ADD_ZEROED(vector, added)                                                                  \
  (VECTOR_RESERVE(vector, (size_t)(vector).count + (added)),                                       \
   add_zeroed((vector).items, &(vector).count, added, sizeof *(vector).items))

void activation_push(Executor *executor, const Instance *instance, uint32_t link) {
  const Function *function = instance->plan->function;
  Activation activation = {.instance = instance,
                           .function = function,
                           .caller = NO_ID,
                           .link = link,
                           .call = executor->path.at,
                           .time = executor->path.time};
  if (executor->activations.count) {
    activation.caller = executor->path.activation;
    activation.depth = current(executor)->depth + 1;
    activation.path_hash = (current(executor)->path_hash + executor->path.at + 1) * 0x9e3779b1U;
  }
  activation.first_sval =
      ADD_ZEROED(executor->svals, function->variables.count + function->locals.count);
  activation.first_loop = ADD_ZEROED(executor->loops, function->blocks.count);
  executor->terms.steps += function->variables.count / 32;
  VECTOR_PUSH(executor->activations, activation);
  executor->path.activation = executor->activations.count - 1;
  executor->path.at = 0;
}

/* How many open calls of the function are past a branch that could have ended the recursion. */
static uint32_t undecided_recursions(const Executor *executor, const Function *function) {
  uint32_t count = 0;
  ActivationId counted = NO_ID;
  ControlDepId at = executor->path.dep;
  for (int scanned = 0; at && scanned < 4 * MAX_CONTROL_DEPS_SCANNED; scanned++) {
    const ControlDep *dep = &executor->deps.items[at];
    if (dep->activation != counted &&
        executor->activations.items[dep->activation].function == function) {
      counted = dep->activation;
      count++;
    }
    at = dep->enclosing;
  }
  return count;
}

static void enter(Executor *executor, const Instruction *call, const Instance *instance,
                  uint32_t link) {
  const Function *caller = current(executor)->function;
  const Function *callee = instance->plan->function;
  bool speculative = instance->plan->effects->recursive && undecided_recursions(executor, callee);
  executor->incoming.count = 0;
  for (uint32_t i = 0; i < call->list_count; i++) {
    VariableId argument = instruction_list(caller, call)[i];
    SVal sval = sval_of(executor, argument);
    if (speculative && executor->provenances.items[sval.provenance].kind == PROVENANCE_COMPUTED)
      sval.speculative |= SPECULATION_TRIP_COUNT;
    if (i >= callee->parameters.count ||
        callee->variables.items[callee->parameters.items[i]].type.kind !=
            current_variable(executor, argument)->type.kind) {
      region_escape(executor, sval.region);
      sval = (SVal){0};
    }
    VECTOR_PUSH(executor->incoming, sval);
  }
  activation_push(executor, instance, link);
  for (uint32_t i = 0; i < executor->incoming.count; i++) {
    if (!executor->incoming.items[i].term)
      continue;
    VariableId parameter = callee->parameters.items[i];
    SVal sval = sval_convert(executor, executor->incoming.items[i],
                             callee->variables.items[parameter].type);
    sval_set(executor, parameter, sval_traced(executor, sval, PROVENANCE_ARGUMENT, parameter));
  }
}

static bool resume_after(Executor *executor, const Instruction *call, SVal result) {
  if (call->result != NO_ID)
    sval_set(executor, call->result, result);
  const Instance *instance = current(executor)->instance;
  return instance_reaches(instance, ++executor->path.at);
}

bool step_return(Executor *executor, const Instruction *instruction) {
  Activation callee = *current(executor);
  if (callee.caller == NO_ID || callee.link != NO_ID)
    return false;
  SVal result = {0};
  if (instruction->a != NO_ID && callee.function->result_type.kind != TYPE_OTHER)
    result = sval_traced(executor, sval_of(executor, instruction->a), PROVENANCE_RETURNED, NO_ID);
  for (const ControlDep *dep = &executor->deps.items[executor->path.dep];
       executor->path.dep && dep->activation == executor->path.activation;
       dep = &executor->deps.items[executor->path.dep]) {
    add_implicit_flow(&result, dep->implicit);
    executor->path.merged_at[dep->implicit] = executor->path.time;
    executor->path.dep = dep->enclosing;
  }
  guards_close_tests(executor, NO_ID);
  executor->path.activation = callee.caller;
  executor->path.at = callee.call;
  const Instruction *call = &current(executor)->function->instructions.items[callee.call];
  if (call->result != NO_ID) {
    Type type = current_variable(executor, call->result)->type;
    result = result.term && type_equal(type, callee.function->result_type)
                 ? sval_convert(executor, result, type)
                 : sval_unknown(executor, type, SOURCE_LOST);
  }
  return resume_after(executor, call, result);
}

static FunctionId callee_of(Executor *executor, const Instruction *call) {
  FunctionId direct = direct_callee(current(executor)->function, call);
  if (direct != NO_ID)
    return direct;
  RegionId pointer = sval_of(executor, call->a).region;
  return region_at(executor, pointer)->kind == REGION_FUNCTION ? region_at(executor, pointer)->ref
                                                               : NO_ID;
}

/* Where the solution lost track of a function pointer, its unknown callers stand for this one. */
static InstanceId instance_called(const Executor *executor, FunctionId callee) {
  InstanceId callees[MAX_TARGETS];
  uint32_t count = instance_callees(current(executor)->instance, executor->path.at, callees);
  for (uint32_t i = 0; i < count; i++)
    if (instance_at(executor->solution, callees[i])->plan->id == callee)
      return callees[i];
  const IdVector *all = &executor->solution->functions[callee].instances;
  for (uint32_t i = 0; i < all->count && executor->solution->settings.context != CONTEXT_NONE; i++)
    if (instance_at(executor->solution, all->items[i])->root)
      return all->items[i];
  return NO_ID;
}

static bool is_worth_entering(const Executor *executor, const Instance *callee) {
  const Function *function = callee->plan->function;
  return function->instructions.count <= executor->search.entered_size &&
         current(executor)->depth < MAX_CALL_DEPTH + executor->search.chain_length &&
         (!callee->plan->effects->recursive || undecided_recursions(executor, function) < 2);
}

bool step_call(Executor *executor, const Instruction *call) {
  bool fails = executor->inspect(executor->client, call);
  const Effects *effects = executor->solution->effects;
  FunctionId callee = callee_of(executor, call);
  const Model *model = callee == NO_ID ? NULL : effects->functions[callee].model;
  if (model && !fails)
    return resume_after(executor, call, step_model(executor, call, callee));
  InstanceId id = callee != NO_ID && effects->functions[callee].trusted && !fails
                      ? instance_called(executor, callee)
                      : NO_ID;
  uint32_t link = current(executor)->link;
  bool on_chain = link != NO_ID && link + 1 < executor->search.chain_length &&
                  executor->search.chain[link].instruction == executor->path.at;
  if (on_chain && callee == NO_ID) { /* the solution knows where this pointer leads */
    id = executor->search.chain[link + 1].instance;
  } else if (on_chain && id != executor->search.chain[link + 1].instance) {
    return false;
  }
  if (id != NO_ID &&
      (on_chain || is_worth_entering(executor, instance_at(executor->solution, id)))) {
    executor->entered_callee |= !on_chain;
    enter(executor, call, instance_at(executor->solution, id), on_chain ? link + 1 : NO_ID);
    return true;
  }
  return resume_after(executor, call, step_over_call(executor, call, callee));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order in which instances are solved. A callee is solved when a call first needs it; an
   instance that read summaries which later grew is solved again. */
#include <string.h>

#include "plugin/solve/context/context.h"
#include "plugin/solve/sign_states/states.h"

typedef VECTOR(Frame *) Stack;

const Plan *solution_plan(Solution *solution, FunctionId function) {
  Plan **plan = &solution->functions[function].plan;
  if (!*plan)
    *plan = plan_new(&solution->arena, &solution->store, function, solution->settings.recorded);
  return *plan;
}

InstanceId instance_new(Solution *solution, InputId input, CallStringId string) {
  Instance *instance = ARENA_NEW(&solution->arena, Instance, 1);
  instance->plan = solution_plan(solution, input_at(solution, input)->function);
  solution->functions[instance->plan->id].made++;
  instance->id = solution->instances.count;
  instance->input = input;
  instance->string = string;
  instance->users = NO_ID;
  instance->dirty = true;
  VECTOR_PUSH(solution->instances, instance);
  return solution->instances.count - 1;
}

void instance_mark_dirty(Solution *solution, InstanceId id) {
  Instance *instance = instance_at(solution, id);
  if (!instance->dirty)
    VECTOR_PUSH(solution->dirty, id);
  instance->dirty = true;
}

static void begin(Solution *solution, Stack *stack, InstanceId id) {
  Instance *instance = instance_at(solution, id);
  FunctionSolution *account = &solution->functions[instance->plan->id];
  instance->dirty = false;
  instance->active = true;
  account->active++;
  account->steps += 1 + instance->plan->function->instructions.count / 8;
  Frame *frame = frame_new(solution, id);
  frame->run = solution->settings.domain == DOMAIN_SIGN_STATES ? states_run : frame_run;
  VECTOR_PUSH(*stack, frame);
}

static void end(Solution *solution, Stack *stack) {
  Frame *frame = VECTOR_POP(*stack);
  frame->instance->active = false;
  solution->functions[frame->plan->id].active--;
  frame_free(frame);
}

static void publish(Solution *solution, const Frame *frame) {
  Instance *instance = frame->instance;
  if (instance->opaque)
    return;
  uint32_t joins =
      instance->plan->effects->recursive ? JOINS_BEFORE_WIDENING + 1 : NONRECURSIVE_SUMMARY_JOINS;
  ReturnSummaries before = instance->summaries;
  for (int i = 0; i < RESULT_SIGNS; i++)
    return_summary_join(&solution->store, &instance->summaries.of[i], &frame->summaries.of[i],
                        instance->growths >= joins);
  if (memcmp(&before, &instance->summaries, sizeof before) == 0 && !frame->callers_are_stale)
    return;
  /* The budget only stops new instances. Those of a cycle would still keep each other growing. */
  FunctionSolution *account = &solution->functions[frame->plan->id];
  bool is_spent = instance->growths && instance->plan->effects->recursive &&
                  account->steps > 2 * account->allowance;
  if (++instance->growths > MAX_GROWTHS || is_spent) {
    instance->opaque = true;
    account->cut_short = true;
  }
  for (uint32_t at = instance->users; at != NO_ID; at = solution->users.items[at].next)
    instance_mark_dirty(solution, solution->users.items[at].instance);
  instance->users = NO_ID;
}

static InstanceId next_dirty(Solution *solution, uint32_t mark) {
  while (solution->dirty.count > mark) {
    InstanceId id = VECTOR_POP(solution->dirty);
    if (instance_at(solution, id)->dirty && !instance_at(solution, id)->active)
      return id;
  }
  return NO_ID;
}

static void solve_instance(Solution *solution, Stack *stack, InstanceId first) {
  begin(solution, stack, first);
  while (stack->count) {
    Frame *frame = VECTOR_LAST(*stack);
    InstanceId next = frame->finished ? NO_ID : frame->run(frame);
    if (next == NO_ID && !frame->finished) {
      frame->finished = true;
      publish(solution, frame);
    }
    /* A cycle settles before its caller goes on with a result that would only change. */
    if (next == NO_ID && frame->plan->effects->recursive)
      next = next_dirty(solution, frame->dirty_mark);
    if (next == NO_ID) {
      next = frame->instance->dirty ? frame->id : NO_ID;
      end(solution, stack);
    }
    if (next != NO_ID)
      begin(solution, stack, next);
  }
}

static MemoryId initial_memory(Solution *solution) {
  Store *store = &solution->store;
  draft_start(store);
  for (GlobalId g = 0; g < solution->effects->program->globals.count; g++) {
    if (!solution->effects->globals[g].starts_initial ||
        store->draft.count >= MAX_MEMORY_ENTRIES / 2)
      continue;
    ContentsId contents = contents_initial(store, g);
    if (cells_at(store, contents).count <= MAX_CELLS)
      draft_put(store, (MemoryEntry){object_named(store, OBJECT_GLOBAL, NO_ID, g), contents, true});
  }
  return draft_close(store);
}

static void solve_roots(Solution *solution) {
  const Effects *effects = solution->effects;
  Stack stack = {0};
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    if (!effects->functions[f].root && solution->settings.context != CONTEXT_NONE)
      continue;
    InstanceId root =
        context_root(solution, f, f == effects->main ? initial_memory(solution) : MEMORY_UNKNOWN);
    instance_at(solution, root)->root = true;
    if (instance_at(solution, root)->dirty)
      solve_instance(solution, &stack, root);
  }
  /* In waves, so that an instance waits for all the changes of one wave before it runs again. */
  while (solution->dirty.count) {
    IdVector wave = solution->dirty;
    solution->dirty = (IdVector){0};
    for (uint32_t i = 0; i < wave.count; i++)
      if (instance_at(solution, wave.items[i])->dirty)
        solve_instance(solution, &stack, wave.items[i]);
    VECTOR_FREE(wave);
  }
  VECTOR_FREE(stack);
}

static void mark_live(Solution *solution, InstanceId id, IdVector *pending) {
  Instance *instance = instance_at(solution, id);
  if (instance->live)
    return;
  instance->live = true;
  VECTOR_PUSH(solution->functions[instance->plan->id].instances, id);
  VECTOR_PUSH(*pending, id);
}

/* Instances made for a state that later grew are called by nobody in the end. */
static void find_live_instances(Solution *solution) {
  IdVector pending = {0};
  for (InstanceId id = 0; id < solution->instances.count; id++)
    if (instance_at(solution, id)->root)
      mark_live(solution, id, &pending);
  for (uint32_t next = 0; next < pending.count; next++) {
    const Instance *instance = instance_at(solution, pending.items[next]);
    for (uint32_t i = 0; i < instance->plan->calls.count; i++) {
      InstanceId callees[MAX_TARGETS];
      uint32_t count = instance_callees(instance, instance->plan->calls.items[i], callees);
      for (uint32_t k = 0; k < count; k++)
        mark_live(solution, callees[k], &pending);
    }
  }
  VECTOR_FREE(pending);
}

/* Each function has its own share, so that one costly corner cannot starve the rest. */
static void share_budget(Solution *solution) {
  const Effects *effects = solution->effects;
  uint64_t total = 0;
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    FunctionSolution *account = &solution->functions[f];
    uint64_t size = effects->program->functions.items[f].instructions.count;
    uint64_t callers = effects->functions[f].callers.count;
    account->allowance = STEPS_PER_INSTRUCTION * size + STEPS_PER_CALLER * callers +
                         STEPS_PER_FUNCTION + STEPS_PER_PROGRAM / effects->order.count;
    if (effects->functions[f].recursive && size > SMALL_RECURSIVE_FUNCTION && !solution->textbook)
      account->allowance = RECURSIVE_STEPS_PER_INSTRUCTION * size + STEPS_PER_FUNCTION;
    account->memory_allowance = MEMORY_STEPS_PER_INSTRUCTION * size +
                                MEMORY_STEPS_PER_CALLER * callers + MEMORY_STEPS_PER_FUNCTION +
                                MEMORY_STEPS_PER_PROGRAM / effects->order.count;
    if (solution->settings.domain == DOMAIN_SIGN_STATES)
      account->allowance *= STATES_BUDGET_FACTOR;
    total += account->allowance;
  }
  if (solution->settings.budget == BUDGET_AUTOMATIC)
    return;
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionSolution *account = &solution->functions[effects->order.items[i]];
    Bits budget = solution->settings.budget;
    account->allowance = (uint64_t)(account->allowance * budget / total);
    account->memory_allowance = (uint64_t)(account->memory_allowance * budget / total);
  }
}

static Projection projection_of(Domain domain) {
  switch (domain) {
  case DOMAIN_SIGN:
  case DOMAIN_SIGN_STATES: return KEEP_SIGN;
  case DOMAIN_CONSTANT:
  case DOMAIN_LINEAR: return KEEP_CONSTANT;
  case DOMAIN_PARITY: return KEEP_PARITY;
  case DOMAIN_INTERVAL: return KEEP_INTERVAL;
  default: return KEEP_ALL;
  }
}

Solution *solve(const Effects *effects, SolverSettings settings) {
  Solution *solution = HEAP_NEW(Solution, 1);
  solution->effects = effects;
  solution->settings = settings;
  solution->textbook = settings.domain != DOMAIN_PRODUCT;
  solution->functions = HEAP_NEW(FunctionSolution, effects->program->functions.count);
  store_init(&solution->store, effects, projection_of(settings.domain));
  bool naive = settings.context == CONTEXT_NONE ||
               (settings.context == CONTEXT_CALL_STRINGS && settings.k == 0);
  if (settings.domain == DOMAIN_LINEAR || (settings.domain == DOMAIN_PRODUCT && !naive))
    solution->linear = linear_summarize(effects);
  share_budget(solution);
  solve_roots(solution);
  find_live_instances(solution);
  return solution;
}

void solution_free(Solution *solution) {
  if (!solution)
    return;
  for (FunctionId f = 0; f < solution->effects->program->functions.count; f++) {
    plan_free(solution->functions[f].plan);
    VECTOR_FREE(solution->functions[f].instances);
  }
  if (solution->linear)
    linear_free(solution->linear);
  exits_free(solution);
  store_free(&solution->store);
  interner_free(&solution->strings);
  interner_free(&solution->inputs);
  interner_free(&solution->context_keys);
  VECTOR_FREE(solution->instances);
  VECTOR_FREE(solution->instance_of_input);
  VECTOR_FREE(solution->contexts);
  VECTOR_FREE(solution->users);
  VECTOR_FREE(solution->dirty);
  VECTOR_FREE(solution->words);
  VECTOR_FREE(solution->passed);
  arena_free(&solution->arena);
  free(solution->functions);
  free(solution);
}

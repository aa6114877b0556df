/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds and solves instances, from the entry points down, and repeats that for each round. */
#include <string.h>

#include "plugin/taint/frame.h"

void taint_instance_clear(TaintInstance *instance) {
  VECTOR_FREE(instance->calls);
  VECTOR_FREE(instance->stores);
  VECTOR_FREE(instance->alarms);
}

static TaintInstance *find_instance(Taint *taint, FunctionId function, const TaintState *context,
                                    bool is_entry, bool may_add) {
  struct {
    uint32_t function, is_entry;
    TaintEntry entries[TAINT_MAX_CONTEXT];
  } key;
  key.function = function;
  key.is_entry = is_entry;
  if (context->count)
    memcpy(key.entries, context->items, context->count * sizeof(TaintEntry));
  size_t head = sizeof key - sizeof key.entries;
  size_t size = head + context->count * sizeof(TaintEntry);
  uint32_t id =
      may_add ? intern(&taint->contexts, &key, size) : intern_find(&taint->contexts, &key, size);
  if (id == NO_ID)
    return NULL;
  if (id == taint->instances.count) {
    TaintInstance *instance = ARENA_NEW(&taint->arena, TaintInstance, 1);
    TaintEntry *entries = (TaintEntry *)((char *)interned(&taint->contexts, id) + head);
    *instance = (TaintInstance){
        &taint->outlines[function], {entries, context->count, true, false}, .is_entry = is_entry};
    VECTOR_PUSH(taint->instances, instance);
  }
  return taint->instances.items[id];
}

bool taint_is_current(const Taint *taint, const TaintInstance *instance) {
  return instance->solved_in == taint->round && !instance->active;
}

/* What a round may spend beyond its share for each instruction. A small file gets a small pool. */
static uint64_t pool_of(const Taint *taint) {
  uint64_t steps = TAINT_LEAST_POOL + TAINT_POOL_PER_INSTRUCTION * taint->effects->size;
  /* The second round makes most contexts of the first anew, with the summaries. */
  uint64_t most = taint->round == 1 ? TAINT_LARGEST_FIRST_POOL : TAINT_LARGEST_POOL;
  return steps < most ? steps : most;
}

static bool has_budget(const Taint *taint, FunctionId id, Priority priority) {
  uint32_t size = taint->outlines[id].function->instructions.count;
  uint32_t callers = taint->effects->functions[id].callers.count;
  uint32_t limit = TAINT_MIN_CONTEXTS + TAINT_CONTEXT_INSTRUCTIONS / size +
                   (size <= TAINT_SMALL_FUNCTION ? callers : 0);
  if (priority == SOLVE_IN_RESERVE)
    return taint->functions[id].contexts < 2 * limit &&
           taint->steps < taint->step_limit + taint->reserve;
  return taint->functions[id].contexts < limit && taint->steps < taint->step_limit;
}

static bool outcomes_equal(const TaintOutcome *a, const TaintOutcome *b) {
  if (a->state.count != b->state.count || a->state.reached != b->state.reached ||
      !taint_equal(a->result, b->result) || !taint_equal(a->variadic, b->variadic))
    return false;
  for (uint32_t i = 0; i < a->state.count; i++) {
    const TaintEntry *left = &a->state.items[i], *right = &b->state.items[i];
    if (left->expr != right->expr || left->flags != right->flags ||
        !taint_equal(left->value, right->value))
      return false;
  }
  return true;
}

static void solve_instance(Taint *taint, TaintInstance *instance) {
  TaintOutcome before = instance->outcome;
  uint64_t steps = taint_frame_solve(taint, instance, NULL);
  taint->functions[instance->outline->id].contexts += 1 + steps / TAINT_CONTEXT_STEPS;
  if (!outcomes_equal(&before, &instance->outcome))
    instance->changed_in = taint->round;
  instance->solved_in = taint->round;
}

/* Whether what an earlier round found still holds: neither the summaries that it reads have
   changed, nor the outcomes of its callees. Recursive, to a depth of TAINT_MAX_CALL_DEPTH. */
static bool still_holds(Taint *taint, TaintInstance *instance) {
  TaintFunction *function = &taint->functions[instance->outline->id];
  if (!instance->solved_in || instance->solved_in < function->stale_since)
    return false;
  bool holds = true;
  function->active++, taint->depth++;
  for (uint32_t i = 0; i < instance->calls.count && holds && taint->depth < TAINT_MAX_CALL_DEPTH;
       i++) {
    TaintInstance *callee = instance->calls.items[i].callee;
    if (callee->solved_in != taint->round && !taint->functions[callee->outline->id].active &&
        !still_holds(taint, callee)) {
      if (callee->context.count && taint->steps >= taint->step_limit)
        holds = false;
      else
        solve_instance(taint, callee);
    }
    holds &= callee->changed_in <= instance->solved_in;
  }
  function->active--, taint->depth--;
  instance->solved_in = holds ? taint->round : instance->solved_in;
  return holds;
}

TaintInstance *taint_instance(Taint *taint, FunctionId function, const TaintState *context,
                              Priority priority) {
  bool can_solve = !taint->functions[function].active && taint->depth < TAINT_MAX_CALL_DEPTH;
  /* Each recursive call could pass something new, without end. */
  bool is_allowed =
      priority == SOLVE_ALWAYS || (can_solve && has_budget(taint, function, priority));
  TaintInstance *instance = find_instance(taint, function, context, false, is_allowed);
  if (!instance || taint_is_current(taint, instance) || (can_solve && still_holds(taint, instance)))
    return instance;
  if (!is_allowed)
    return NULL;
  if (can_solve)
    solve_instance(taint, instance);
  return instance;
}

TraceId taint_whole_trace(Taint *taint, const TaintInstance *instance, TraceId trace) {
  while (trace && instance->caller) {
    const TraceStep *root = trace_root(&taint->traces, trace);
    if (root->kind != TRACE_PASSED)
      break;
    const TaintCall *call = &instance->caller->calls.items[instance->call];
    instance = instance->caller;
    TraceStep step = {TRACE_CALL, instance->outline->id, call->call, 0, call->passed[root->at]};
    trace = trace_graft(&taint->traces, trace, trace_add(&taint->traces, step));
  }
  return trace;
}

static void make_live(Taint *taint, TaintInstance *instance, TaintInstance *caller, uint32_t call) {
  if (instance->live_in == taint->round)
    return;
  instance->live_in = taint->round;
  instance->caller = caller;
  instance->call = call;
  instance->stands_in = caller && (caller->stands_in || !caller->calls.items[call].is_exact);
  taint->functions[instance->outline->id].live_in = taint->round;
  VECTOR_PUSH(taint->live, instance);
}

static void store_outcome(Taint *taint, const TaintInstance *instance) {
  const TaintState *state = &instance->outcome.state;
  for (uint32_t i = 0; i < state->count && !state->failed; i++)
    if (state->items[i].flags & ENTRY_DIRTY)
      field_store(&taint->fields, &taint->store, state->items[i].field, state->items[i].value,
                  state->items[i].flags & ENTRY_OVERRIDES);
}

static void visit(Taint *taint, TaintInstance *instance) {
  /* A call that was too deep, or recursive, left it for later; its caller knows nothing of it.
     Once the budget is spent, what an earlier round found for a context has to do. */
  bool may_stay =
      instance->solved_in && instance->context.count && taint->steps >= taint->step_limit;
  if (!taint_is_current(taint, instance) && !may_stay && !still_holds(taint, instance))
    solve_instance(taint, instance);
  for (uint32_t i = 0; i < instance->stores.count && !instance->stands_in; i++) {
    FieldStore store = instance->stores.items[i];
    store.value.input.trace = taint_whole_trace(taint, instance, store.value.input.trace);
    field_store(&taint->fields, &taint->store, store.field, store.value, store.overrides);
  }
  /* Where the graph has callers, what they check afterwards stands for those outside too. */
  if (instance->is_entry && !taint->effects->functions[instance->outline->id].callers.count)
    store_outcome(taint, instance);
  for (uint32_t i = 0; i < instance->calls.count; i++)
    if (instance->calls.items[i].is_exact)
      make_live(taint, instance->calls.items[i].callee, instance, i);
}

/* A function whose every context the budget has refused would otherwise not be looked at. */
static void add_stand_ins(Taint *taint, TaintInstance *caller) {
  for (uint32_t i = 0; i < caller->calls.count; i++) {
    TaintInstance *callee = caller->calls.items[i].callee;
    if (taint->functions[callee->outline->id].live_in != taint->round)
      make_live(taint, callee, caller, i);
  }
}

static void renew_budget(Taint *taint) {
  const Effects *effects = taint->effects;
  taint->step_limit = taint->steps + pool_of(taint) + TAINT_STEPS_PER_INSTRUCTION * effects->size;
  taint->reserve = pool_of(taint);
  for (uint32_t i = 0; i < effects->order.count; i++)
    taint->functions[effects->order.items[i]].contexts = 0;
}

static void run_round(Taint *taint) {
  const Effects *effects = taint->effects;
  taint->round++;
  taint->live.count = 0;
  renew_budget(taint);
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId id = effects->order.items[i];
    if (effects->functions[id].root)
      make_live(taint, find_instance(taint, id, &(TaintState){0}, true, true), NULL, 0);
  }
  for (uint32_t i = 0, looked_at = 0; i < taint->live.count; i++) {
    visit(taint, taint->live.items[i]);
    while (looked_at <= i && i + 1 == taint->live.count)
      add_stand_ins(taint, taint->live.items[looked_at++]);
  }
}

void taint_solve(Taint *taint) {
  FieldSet changed;
  run_round(taint);
  /* The second round is the first to use the summaries, so it is always run. */
  while (taint->round < TAINT_MAX_ROUNDS &&
         (taint->round == 1 || taint->steps < TAINT_MAX_ROUNDS * pool_of(taint)) &&
         fields_next_round(&taint->fields, &changed)) {
    for (uint32_t i = 0; i < taint->effects->order.count; i++) {
      FunctionId id = taint->effects->order.items[i];
      if (field_sets_meet(&taint->outlines[id].own_reads, &changed))
        taint->functions[id].stale_since = taint->round + 1;
    }
    run_round(taint);
  }
  /* What follows are trials, with a budget of their own. */
  renew_budget(taint);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call on a set of states. A first pass over the members gathers the callee's input, which is a
   set; when that is solved, a second one pairs each member with the callee's exits. */
#include "plugin/solve/context/context.h"
#include "plugin/solve/context/input_set.h"
#include "plugin/solve/passing.h"
#include "plugin/solve/sign_states/states.h"

/* The transfer functions distribute over sets, so the functional method's table needs a line only
   for each single state, which makes it the same thing. */
bool uses_small_assumptions(const Solution *solution) {
  return solution->settings.context == CONTEXT_SMALL_ASSUMPTIONS ||
         solution->settings.context == CONTEXT_FUNCTIONAL;
}

/* Null if the call has more callees than an instance can record. */
static Callee *find_callee(States *states, FunctionId function) {
  for (uint32_t i = 0; i < states->callee_count; i++)
    if (states->callees[i].function == function)
      return &states->callees[i];
  if (states->callee_count == MAX_TARGETS)
    return NULL;
  Callee *callee = &states->callees[states->callee_count++];
  callee->function = function;
  callee->inputs.count = 0;
  return callee;
}

/* Small assumptions keep callers apart within one instance. So a cycle's inner calls can share one
   for each call site, and need not solve every subset of the states that comes up. */
static Choice choose_instance(Frame *frame, Callee *callee) {
  Solution *solution = frame->solution;
  CallSite site = {frame->plan->id, frame->at};
  InputId input = input_of_members(solution, &callee->inputs);
  if (!uses_small_assumptions(solution) ||
      solution->effects->functions[callee->function].component != frame->plan->effects->component)
    return context_choose(solution, frame->instance, site, input);
  CallStringId empty = call_string_empty(&solution->strings);
  return context_by_string(solution, input, call_string_push(&solution->strings, empty, site, 1));
}

static void gather_inputs(States *states, const Instruction *call) {
  Frame *frame = states->frame;
  FunctionId direct = direct_callee(frame->function, call);
  states->callee_count = 0;
  if (direct != NO_ID && !frame->solution->effects->functions[direct].trusted)
    return;
  states->gathering = true;
  for (uint32_t i = 0; i < states->current.count; i++) {
    member_load(states, states->current.items[i]);
    transfer(frame, call);
  }
  states->gathering = false;
  states->account->steps += states->current.count;
}

bool states_prepare_call(States *states, const Instruction *call) {
  Frame *frame = states->frame;
  gather_inputs(states, call);
  for (uint32_t i = 0; i < states->callee_count; i++) {
    Callee *callee = &states->callees[i];
    Choice choice = choose_instance(frame, callee);
    Instance *instance = instance_at(frame->solution, choice.instance);
    if (instance->dirty && !instance->active) {
      frame->awaited = choice.instance;
      return false;
    }
    callee->instance = instance;
    callee->blind = choice.blind;
    call_add_user(frame, instance);
    states->records[frame->plan->record[frame->at] + RECORD_CALLEES + i] = choice.instance + 1;
  }
  return true;
}

static void go_on_from(States *states, const Instruction *call, const Callee *callee,
                       ReturnSummary summary) {
  Frame *frame = states->frame;
  MemoryId before = frame->memory;
  ReturnSummary taken = summary;
  take_summaries(frame, call, callee->function, &summary, 1, callee->blind, &taken);
  frame->memory = taken.memory;
  states_go_on(states, call, taken.result);
  frame->memory = before;
}

static void pair_with_exits(States *states, const Instruction *call, const Callee *callee,
                            InputId input) {
  const Instance *instance = callee->instance;
  Exits exits = exits_of(states->frame->solution, instance);
  if (callee->blind)
    pass_blindly(states->frame, call, callee->function);
  /* There can be far more pairs than states, so the budget may end half way. */
  if (exits.merged || !can_afford_sets(states->account)) {
    if (instance->summaries.of[RETURNS_ZERO].result != VALUE_NONE)
      go_on_from(states, call, callee, instance->summaries.of[RETURNS_ZERO]);
    return;
  }
  for (uint32_t i = 0; i < exits.count; i++) {
    Exit exit = exits.items[i];
    if (exit.origin == input || exit.origin == NO_ID || callee->blind)
      go_on_from(states, call, callee, return_summary_of(exit.result, exit.memory));
  }
}

/* Members that go through a body are added to the next set here, and leave no summaries. */
void states_call_body(Frame *frame, const Instruction *call, FunctionId id,
                      ReturnSummaries *summaries) {
  States *states = states_of(frame);
  Callee *callee = find_callee(states, id);
  if (!callee) {
    summaries->of[RETURNS_ZERO] = call_external(frame, call, NO_ID);
    return;
  }
  InputId input = pass_input(frame, call, id);
  if (states->gathering)
    VECTOR_PUSH(callee->inputs, input);
  else if (callee->instance->opaque)
    summaries->of[RETURNS_ZERO] = call_by_effects(frame, call, id);
  else
    pair_with_exits(states, call, callee, input);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call: finds its callees, has them solved, and takes their summaries. */
#include <string.h>

#include "plugin/solve/access.h"
#include "plugin/solve/context/context.h"
#include "plugin/solve/passing.h"

/* Stores the functions that it may call, or the single NO_ID for an unknown one. */
static uint32_t find_callees(const Frame *frame, const Instruction *call,
                             FunctionId callees[MAX_TARGETS]) {
  callees[0] = direct_callee(frame->function, call);
  if (callees[0] != NO_ID)
    return 1;
  const Pointer *pointer = pointer_at(frame->store, frame_value(frame, call->a));
  for (uint32_t i = 0; i < pointer->target_count; i++) {
    const Object *object = object_at(frame->store, pointer->targets[i]);
    if (object->kind != OBJECT_FUNCTION || pointer->offset != frame->store->zero_offset) {
      callees[0] = NO_ID;
      return 1;
    }
    callees[i] = object->index;
  }
  return pointer->target_count ? pointer->target_count : 1;
}

ReturnSummary call_by_effects(Frame *frame, const Instruction *call, FunctionId callee) {
  Store *store = frame->store;
  if (store->effects->program->functions.items[callee].flags & FUNCTION_NORETURN)
    return (ReturnSummary){0};
  pass_blindly(frame, call, callee);
  uint8_t flags = store->effects->functions[callee].flags | EFFECT_SHARED_WRITE;
  return return_summary_of(call->result == NO_ID ? VALUE_ANY
                                                 : frame->plan->initial_values[call->result],
                           memory_clobber(store, frame->memory, flags));
}

void call_add_user(Frame *frame, Instance *callee) {
  Solution *solution = frame->solution;
  if (callee->users != NO_ID && solution->users.items[callee->users].instance == frame->id)
    return;
  VECTOR_PUSH(solution->users, (User){frame->id, callee->users});
  callee->users = solution->users.count - 1;
}

static MemoryRange global_place(Frame *frame, Port port) {
  Variable address = {.kind = VARIABLE_GLOBAL, .ref = port.ref};
  return (MemoryRange){pointer_of_operand(frame->store, NO_ID, &address), 0, port.type.width};
}

static Number linear_input(Frame *frame, const Instruction *call, Port port) {
  ValueId value = VALUE_ANY;
  if (port.kind == PORT_PARAMETER && port.ref < call->list_count)
    value = frame_value(frame, instruction_list(frame->function, call)[port.ref]);
  else if (port.kind == PORT_GLOBAL)
    value = access_read(frame, global_place(frame, port), (Type){TYPE_INTEGER, port.type});
  return value_is_number(frame->store, value) ? *number_at(frame->store, value)
                                              : number_top(frame->store->offset_type);
}

/* The callee's linear summary holds for this very call, however its instance was merged. */
static void apply_linear(Frame *frame, const Instruction *call, FunctionId callee, MemoryId before,
                         ReturnSummary *summary) {
  Store *store = frame->store;
  uint32_t count = 0;
  const LinearOutput *outputs = linear_outputs(frame->solution->linear, callee, &count);
  for (uint32_t i = 0; i < count && summary->result != VALUE_NONE; i++) {
    frame->memory = before;
    Port port = outputs[i].output;
    ValueId known = value_of_number(
        store, linear_apply(&outputs[i], linear_input(frame, call, outputs[i].input)));
    if (port.kind == PORT_RESULT) {
      summary->result = value_meet(store, summary->result, known);
      continue;
    }
    frame->memory = summary->memory;
    MemoryRange place = global_place(frame, port);
    known = value_meet(store, access_read(frame, place, (Type){TYPE_INTEGER, port.type}), known);
    if (known != VALUE_NONE)
      access_write(frame, place, place.size, known);
    summary->memory = frame->memory;
  }
}

/* Iterating a large cycle of functions costs more than its results are worth. */
static bool is_given_up(const Frame *frame, const Instance *callee) {
  return callee->opaque || (callee->active && !frame->solution->textbook &&
                            callee->plan->effects->component_size > MAX_ITERATED_CYCLE);
}

/* Returns false if the callee must be solved first. */
static bool call_body(Frame *frame, const Instruction *call, FunctionId id, uint32_t *slot,
                      ReturnSummaries *summaries) {
  Solution *solution = frame->solution;
  MemoryId before = frame->memory;
  InputId input = pass_input(frame, call, id);
  Choice choice =
      context_choose(solution, frame->instance, (CallSite){frame->plan->id, frame->at}, input);
  Instance *callee = instance_at(solution, choice.instance);
  if (callee->dirty && !callee->active) {
    frame->awaited = choice.instance;
    return false;
  }
  *slot = choice.instance + 1;
  if (is_given_up(frame, callee)) {
    summaries->of[RETURNS_ZERO] = call_by_effects(frame, call, id);
  } else {
    call_add_user(frame, callee);
    if (choice.blind)
      pass_blindly(frame, call, id);
    take_summaries(frame, call, id, callee->summaries.of, RESULT_SIGNS, choice.blind,
                   summaries->of);
  }
  bool exact = !choice.blind && callee->input == input && !callee->plan->effects->recursive;
  for (int i = 0; i < RESULT_SIGNS && solution->linear && (!exact || solution->textbook); i++)
    apply_linear(frame, call, id, before, &summaries->of[i]);
  return true;
}

static bool call_one(Frame *frame, const Instruction *call, FunctionId callee, uint32_t *slot,
                     ReturnSummaries *summaries) {
  if (callee == NO_ID || !frame->store->effects->functions[callee].trusted)
    summaries->of[RETURNS_ZERO] = call_external(frame, call, callee);
  else if (frame->solution->settings.context == CONTEXT_NONE)
    summaries->of[RETURNS_ZERO] = call_by_effects(frame, call, callee);
  else if (frame->driver)
    frame->driver->call_body(frame, call, callee, summaries);
  else
    return call_body(frame, call, callee, slot, summaries);
  return true;
}

static uint32_t *record_call(Frame *frame, const Instruction *call) {
  uint32_t *records = instance_records(frame->instance, frame->at);
  uint32_t slots = callee_slots(frame->function, call);
  records[0] = frame_value(frame, call->a);
  records[RECORD_TEXT_LENGTH] = VALUE_NONE;
  memset(&records[RECORD_CALLEES], 0, slots * sizeof *records);
  for (uint32_t i = 0; i < call->list_count; i++)
    records[RECORD_CALLEES + slots + i] =
        frame_value(frame, instruction_list(frame->function, call)[i]);
  return &records[RECORD_CALLEES];
}

Step transfer_call(Frame *frame, const Instruction *call) {
  FunctionId callees[MAX_TARGETS];
  uint32_t count = find_callees(frame, call, callees);
  uint32_t *slots = record_call(frame, call);
  ReturnSummaries *all = &frame->call_results[frame->plan->call_number[frame->at]];
  *all = (ReturnSummaries){0};
  State before = frame_state(frame);
  for (uint32_t i = 0; i < count; i++) {
    ReturnSummaries one = {0};
    bool ready = call_one(frame, call, callees[i], &slots[i], count == 1 ? all : &one);
    frame_restore(frame, before);
    if (!ready)
      return STEP_WAITS;
    for (int k = 0; k < RESULT_SIGNS && count > 1; k++)
      return_summary_join(frame->store, &all->of[k], &one.of[k], false);
  }

  ReturnSummary any = {0};
  for (int k = 0; k < RESULT_SIGNS; k++)
    return_summary_join(frame->store, &any, &all->of[k], false);
  if (any.result == VALUE_NONE)
    return STEP_PATH_ENDS;
  frame_set_memory(frame, any.memory);
  frame->epochs[frame->at] = frame->epoch;
  if (call->result != NO_ID)
    frame->instance->values[call->result] = any.result;
  return assume_arguments(frame, call, &any) ? STEP_NEXT : STEP_PATH_ENDS;
}

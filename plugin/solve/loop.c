/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The state at a loop's head: a first guess, ascending iterations with widening, then a descending
 * one. */
#include "plugin/solve/frame.h"

static const Instruction *phis_of(const Frame *frame, BlockId head) {
  return &frame->function->instructions.items[frame->function->blocks.items[head].first];
}

typedef struct {
  const Plan *plan;
  BlockId head;
} Iteration;

static ObjectId drop_made_in_loop(Store *store, ObjectId id, const Renaming *renaming) {
  const Iteration *iteration = renaming->context;
  const Object *object = object_at(store, id);
  bool made_here = object->kind == OBJECT_HEAP && object->owner == iteration->plan->id &&
                   loop_contains(iteration->plan->shape, iteration->head,
                                 iteration->plan->shape->block_of[object->index]);
  return made_here ? NO_ID : id;
}

void loop_age_blocks(Frame *frame, BlockId head, ValueId *values, uint32_t count) {
  Renaming ageing = {drop_made_in_loop, &(Iteration){frame->plan, head}};
  frame->memory = memory_rename(frame->store, frame->memory, &ageing);
  for (uint32_t i = 0; i < count; i++)
    values[i] = value_rename(frame->store, values[i], &ageing);
  frame->memory = memory_settle(frame->store, frame->memory);
}

static bool merge_at_head(Frame *frame, BlockId head) {
  if (!frame_merge_edges(frame, head))
    return false;
  loop_age_blocks(frame, head, frame->scratch.items, frame->scratch.count);
  frame->epoch = block_epoch(frame, head);
  return true;
}

static void adopt_merged(Frame *frame, OpenLoop *loop) {
  const Instruction *phis = phis_of(frame, loop->head);
  for (uint32_t i = 0; i < frame->scratch.count; i++)
    frame->instance->values[phis[i].result] = frame->scratch.items[i];
  loop->state = frame_state(frame);
  loop->entered = true;
}

/* A state that holds in every iteration, whatever the body does. */
static void give_up(Frame *frame, OpenLoop *loop) {
  const Instruction *phis = phis_of(frame, loop->head);
  for (uint32_t i = 0; i < frame->scratch.count; i++)
    frame->scratch.items[i] = frame->plan->initial_values[phis[i].result];
  frame->memory = frame_forget_everything(frame, frame->memory);
  adopt_merged(frame, loop);
  loop->phase = LOOP_DONE;
}

static const Number *position_of(const Store *store, ValueId value) {
  if (value_is_pointer(store, value))
    value = pointer_at(store, value)->offset;
  return value_is_number(store, value) ? number_at(store, value) : NULL;
}

/* Where the loop's own test will stop its counter, if the bound is known before the loop. */
static bool counter_limit(const Frame *frame, BlockId head, const CountedLoop *count,
                          int64_t *limit) {
  if (made_in_loop(frame->function, frame->plan->shape, head, count->bound))
    return false;
  const Number *number = position_of(frame->store, frame_value(frame, count->bound));
  if (!number)
    return false;
  bool up = count->step > 0;
  int64_t past = 0;
  if (count->stays != CMP_NE)
    past = count->step + (count->stays == CMP_LT ? -1 : count->stays == CMP_GT);
  return !__builtin_add_overflow(up ? number_max(*number) : number_min(*number), past - count->lead,
                                 limit);
}

static ValueId step_once(Store *store, ValueId value, int64_t step) {
  if (value_is_pointer(store, value))
    return pointer_add(store, value, offset_constant(store, step));
  if (!value_is_number(store, value))
    return value;
  Number added = number_constant(number_at(store, value)->type, (Bits)step);
  return value_apply(store, OP_ADD, value, value_of_number(store, added), OVERFLOW_UNDEFINED);
}

/* Starting counters at their whole range saves iterations, and solving callees for each of them. */
static void guess_counters(Frame *frame, BlockId head, const LoopPlan *plan) {
  const Instruction *phis = phis_of(frame, head);
  for (uint32_t i = 0; i < frame->scratch.count; i++) {
    int64_t step = induction_step(frame->function, frame->plan->shape, &phis[i]);
    if (!step)
      continue;
    int64_t limit;
    bool limited = plan->counted && plan->count.counter == phis[i].result &&
                   counter_limit(frame, head, &plan->count, &limit);
    ValueId start = frame->scratch.items[i];
    const Number *at = position_of(frame->store, start);
    if (limited && at && (step > 0 ? number_max(*at) >= limit : number_min(*at) <= limit))
      continue;
    frame->scratch.items[i] = value_widen(frame->store, start, step_once(frame->store, start, step),
                                          (Thresholds){&limit, limited});
  }
}

static bool can_afford(Frame *frame) {
  FunctionSolution *function = &frame->solution->functions[frame->plan->id];
  bool affordable = function->steps / 2 < function->allowance;
  function->cut_short |= !affordable;
  return affordable;
}

static void start(Frame *frame, OpenLoop *loop) {
  const LoopPlan *plan = frame->plan->loops[loop->head];
  if (!plan->iterated || !can_afford(frame)) {
    give_up(frame, loop);
    return;
  }
  if (!frame->solution->textbook)
    guess_counters(frame, loop->head, plan);
  adopt_merged(frame, loop);
}

void loop_open(Frame *frame, BlockId head) {
  const Shape *shape = frame->plan->shape;
  const BlockShape *info = &shape->blocks[head];
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    uint32_t e = shape->incoming[info->first_incoming + i];
    if (loop_contains(shape, head, frame->function->edges.items[e].from))
      frame->instance->edge_taken[e] = false;
  }
  VECTOR_PUSH(frame->loops, (OpenLoop){.head = head});
  if (merge_at_head(frame, head))
    start(frame, &VECTOR_LAST(frame->loops));
}

static bool merged_is_current(const Frame *frame, const OpenLoop *loop) {
  const Instruction *phis = phis_of(frame, loop->head);
  for (uint32_t i = 0; i < frame->scratch.count; i++)
    if (frame->instance->values[phis[i].result] != frame->scratch.items[i])
      return false;
  return frame->memory == loop->state.memory;
}

/* Adds the merged state to the one at the head. False if that already covered it. */
static bool rise(Frame *frame, OpenLoop *loop) {
  Store *store = frame->store;
  const Instruction *phis = phis_of(frame, loop->head);
  bool widen = loop->iteration > JOIN_ITERATIONS;
  Thresholds thresholds = frame->plan->loops[loop->head]->thresholds;
  if (loop->iteration > THRESHOLD_ITERATIONS)
    thresholds.count = 0;
  bool grew = false;
  for (uint32_t i = 0; i < frame->scratch.count; i++) {
    ValueId *value = &frame->instance->values[phis[i].result];
    ValueId next = widen ? value_widen(store, *value, frame->scratch.items[i], thresholds)
                         : value_join(store, *value, frame->scratch.items[i]);
    grew |= next != *value;
    *value = next;
  }
  MemoryId memory = memory_join(store, loop->state.memory, frame->memory, widen);
  grew |= memory != loop->state.memory;
  loop->state.memory = memory;
  return grew;
}

bool loop_needs_iteration(Frame *frame, OpenLoop *loop) {
  if (loop->phase == LOOP_DONE || !merge_at_head(frame, loop->head))
    return false;
  if (!loop->entered) { /* it was entered past its head */
    start(frame, loop);
    return true;
  }
  if (merged_is_current(frame, loop))
    return false;
  if (loop->phase == LOOP_ASCENDING && ++loop->iteration > MAX_ITERATIONS) {
    give_up(frame, loop);
    return true;
  }
  if (loop->phase == LOOP_ASCENDING && rise(frame, loop))
    return true;
  /* The head covers every iteration, so what flows into it does too, and may be smaller. */
  adopt_merged(frame, loop);
  bool again = loop->phase == LOOP_ASCENDING && frame->solution->textbook;
  loop->phase = again ? LOOP_DESCENDING : LOOP_DONE;
  return true;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs a function's blocks in weak topological order, each loop until it is stable. */
#include "plugin/solve/frame.h"

static bool enter_state(Frame *frame, BlockId block) {
  if (block == 0)
    return true;
  if (frame->plan->shape->blocks[block].loop_end) {
    if (!frame->loops.count || VECTOR_LAST(frame->loops).head != block)
      loop_open(frame, block);
    const OpenLoop *loop = &VECTOR_LAST(frame->loops);
    if (loop->entered)
      frame_restore(frame, loop->state);
    return loop->entered;
  }
  if (!frame_merge_edges(frame, block))
    return false;
  const Instruction *phis =
      &frame->function->instructions.items[frame->function->blocks.items[block].first];
  for (uint32_t i = 0; i < frame->scratch.count; i++)
    frame->instance->values[phis[i].result] = frame->scratch.items[i];
  return true;
}

static void enter_block(Frame *frame, BlockId id) {
  const Block *block = &frame->function->blocks.items[id];
  for (uint32_t e = 0; e < block->edge_count; e++)
    frame->instance->edge_taken[block->first_edge + e] = false;
  frame->instance->reached[id] = 0;
  if (!enter_state(frame, id))
    return;
  frame->entries[id] = frame_state(frame);
  frame->at = block->first + phi_count(frame->function, id);
}

/* Returns false if it has to wait. */
static bool run_block(Frame *frame, BlockId id) {
  const Block *block = &frame->function->blocks.items[id];
  InstructionId last = block->first + block->count - 1;
  Step step = STEP_NEXT;
  while (frame->at < last) {
    step = transfer(frame, &frame->function->instructions.items[frame->at]);
    if (step != STEP_NEXT)
      break;
    frame->at++;
  }
  if (step == STEP_WAITS)
    return false;
  frame->instance->reached[id] = frame->at - block->first + 1;
  frame->solution->functions[frame->plan->id].steps += frame->instance->reached[id];
  frame_take_abnormal_edges(frame, id);
  if (step == STEP_NEXT)
    frame_leave_block(frame, id);
  frame->at = NO_ID;
  return true;
}

static void close_loops(Frame *frame) {
  while (frame->loops.count) {
    OpenLoop *loop = &VECTOR_LAST(frame->loops);
    const BlockShape *head = &frame->plan->shape->blocks[loop->head];
    if (frame->rank < head->loop_end)
      return;
    if (loop_needs_iteration(frame, loop))
      frame->rank = head->rank;
    else
      frame->loops.count--;
  }
}

InstanceId frame_run(Frame *frame) {
  const Shape *shape = frame->plan->shape;
  while (frame->rank < shape->order_count) {
    BlockId block = shape->order[frame->rank];
    if (frame->at == NO_ID)
      enter_block(frame, block);
    if (frame->at != NO_ID && !run_block(frame, block))
      return frame->awaited;
    frame->rank++;
    close_loops(frame);
  }
  return NO_ID;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* States on edges: splitting them at a block's end and joining them at the next one's start. */
#include "plugin/solve/frame.h"

static void take_edge(Frame *frame, uint32_t e) {
  const Function *function = frame->function;
  const Edge *edge = &function->edges.items[e];
  uint32_t slot = frame->plan->shape->slot[e];
  frame->instance->edge_taken[e] = true;
  frame->edges[e] = frame_state(frame);
  for (const Instruction *phi =
           &function->instructions.items[function->blocks.items[edge->to].first];
       phi->opcode == DO_PHI; phi++)
    frame->phi_inputs[phi->list + slot] =
        edge->abnormal ? frame->plan->initial_values[phi->result]
                       : frame_value(frame, instruction_list(function, phi)[slot]);
}

void frame_take_abnormal_edges(Frame *frame, BlockId block_id) {
  const Block *block = &frame->function->blocks.items[block_id];
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
    if (!frame->function->edges.items[e].abnormal)
      continue;
    State at_end = frame_state(frame);
    frame_restore(frame, frame->entries[block_id]);
    MemoryId either = memory_join(frame->store, frame->memory, at_end.memory, false);
    frame->memory = frame_forget_everything(frame, either);
    frame->epoch = block_epoch(frame, frame->function->edges.items[e].to);
    take_edge(frame, e);
    frame_restore(frame, at_end);
  }
}

static void leave_by_branch(Frame *frame, const Block *block, const Instruction *branch) {
  State before = frame_state(frame);
  if (assume_comparison(frame, branch->op, branch->a, branch->b))
    take_edge(frame, block->first_edge);
  frame_restore(frame, before);
  if (assume_comparison(frame, comparison_negate(branch->op), branch->a, branch->b))
    take_edge(frame, block->first_edge + 1);
}

/* Drops a case's values from either end of what is left for the default. */
static Number without_case(Number rest, Number values) {
  if (number_is_bottom(rest) || number_is_bottom(values))
    return rest;
  Number bound = number_constant(rest.type, values.high);
  if (number_contains(values, rest.low)) {
    number_assume(CMP_GT, &rest, &bound);
  } else if (number_contains(values, rest.high)) {
    bound = number_constant(rest.type, values.low);
    number_assume(CMP_LT, &rest, &bound);
  } else if (number_contains(values, 0)) {
    rest = number_meet(rest, number_nonzero(rest.type));
  }
  return rest;
}

static void take_edge_if(Frame *frame, uint32_t edge, VariableId variable, Number values) {
  State before = frame_state(frame);
  if (assume_value(frame, variable, value_of_number(frame->store, values)))
    take_edge(frame, edge);
  frame_restore(frame, before);
}

static void leave_by_switch(Frame *frame, const Block *block, const Instruction *choice) {
  const Edge *edges = &frame->function->edges.items[block->first_edge];
  Number index = *number_at(frame->store, frame_value(frame, choice->a));
  Number rest = index;
  for (uint32_t i = 1; i < block->edge_count; i++) {
    Number values = case_values(frame->function, &edges[i]);
    Number taken = number_meet(index, values);
    if (number_is_bottom(taken))
      continue;
    take_edge_if(frame, block->first_edge + i, choice->a, taken);
    rest = without_case(rest, values);
  }
  for (uint32_t i = block->edge_count; i-- > 1 && !number_is_bottom(rest);) {
    Number values = case_values(frame->function, &edges[i]);
    if (!number_contains(values, rest.high))
      break;
    rest = without_case(rest, values);
  }
  take_edge_if(frame, block->first_edge, choice->a, rest);
  frame->solution->functions[frame->plan->id].steps += block->edge_count;
}

void frame_leave_block(Frame *frame, BlockId block_id) {
  const Block *block = &frame->function->blocks.items[block_id];
  const Instruction *terminator = block_terminator(frame->function, block_id);
  switch (terminator->opcode) {
  case DO_BRANCH: leave_by_branch(frame, block, terminator); break;
  case DO_SWITCH: leave_by_switch(frame, block, terminator); break;
  case DO_RETURN: frame_return(frame, block_id); break;
  default:
    for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
      if (!frame->function->edges.items[e].abnormal)
        take_edge(frame, e);
  }
}

/* A back edge refines values of the previous iteration, so it has no say. */
static void merge_refinements(Frame *frame, BlockId block) {
  const Shape *shape = frame->plan->shape;
  const BlockShape *info = &shape->blocks[block];
  frame->scratch.count = 0;
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    uint32_t e = shape->incoming[info->first_incoming + i];
    if (frame->instance->edge_taken[e] &&
        shape->blocks[frame->function->edges.items[e].from].rank < info->rank)
      VECTOR_PUSH(frame->scratch, frame->edges[e].refinement);
  }
  if (!frame->scratch.count || (info->loop_end && shape->irreducible))
    refinements_move(&frame->refinements, 0);
  else
    refinements_join(&frame->refinements, frame->store, frame->scratch.items, frame->scratch.count);
}

static void merge_phis(Frame *frame, BlockId block) {
  const Shape *shape = frame->plan->shape;
  const BlockShape *info = &shape->blocks[block];
  const Function *function = frame->function;
  frame->scratch.count = 0;
  for (const Instruction *phi = &function->instructions.items[function->blocks.items[block].first];
       phi->opcode == DO_PHI; phi++) {
    ValueId joined = VALUE_NONE;
    for (uint32_t i = 0; i < info->incoming_count; i++)
      if (frame->instance->edge_taken[shape->incoming[info->first_incoming + i]])
        joined = value_join(frame->store, joined, frame->phi_inputs[phi->list + i]);
    VECTOR_PUSH(frame->scratch, joined);
  }
}

bool frame_merge_edges(Frame *frame, BlockId block) {
  const Shape *shape = frame->plan->shape;
  const BlockShape *info = &shape->blocks[block];
  bool taken = false;
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    uint32_t e = shape->incoming[info->first_incoming + i];
    if (!frame->instance->edge_taken[e])
      continue;
    const State *state = &frame->edges[e];
    bool same_epoch = !taken || frame->epoch == state->epoch;
    frame->memory =
        taken ? memory_join(frame->store, frame->memory, state->memory, false) : state->memory;
    frame->epoch = same_epoch ? state->epoch : block_epoch(frame, block);
    taken = true;
  }
  if (!taken)
    return false;
  merge_refinements(frame, block);
  merge_phis(frame, block);
  frame->memory = memory_settle(frame->store, frame->memory);
  return true;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves one instance on sets of states. Each block's set only grows, and the block runs again
   whenever it has. Nothing is widened below the cap, so the result is the least solution. */
#include "plugin/solve/sign_states/states.h"

#include <string.h>

#include "plugin/solve/context/input_set.h"

static void enter_function(States *states) {
  Frame *frame = states->frame;
  const IdVector *parameters = &frame->function->parameters;
  InputMembers inputs = input_members(frame->solution, &frame->instance->input);
  bool tagged = uses_small_assumptions(frame->solution) && !inputs.merged;
  for (uint32_t i = 0; i < inputs.count; i++) {
    frame_take_input(frame, inputs.items[i]);
    member_start(states, tagged ? inputs.items[i] : NO_ID);
    for (uint32_t k = 0; k < parameters->count; k++) {
      VariableId parameter = parameters->items[k];
      if (states->times.death[parameter])
        member_bind(states, parameter, frame->instance->values[parameter]);
      frame->instance->values[parameter] = frame->plan->initial_values[parameter];
    }
    set_add(states, &states->entries[0], member_finish(states));
  }
}

static States *states_new(Frame *frame) {
  const Function *function = frame->function;
  States *states = HEAP_NEW(States, 1);
  Arena *arena = &states->arena;
  states->frame = frame;
  states->account = &frame->solution->functions[frame->plan->id];
  states->times = lifetimes_of(arena, function, frame->plan->shape);
  states->loaded = NO_ID;
  states->entries = ARENA_NEW(arena, StateSet, function->blocks.count);
  states->other = ARENA_NEW(arena, ValueId, function->variables.count);
  states->last_read = ARENA_NEW(arena, uint32_t, function->variables.count);
  states->values = ARENA_NEW(arena, ValueId, function->variables.count);
  states->records = ARENA_NEW(arena, uint32_t, frame->plan->record_count);
  states->edge_taken = ARENA_NEW(arena, bool, function->edges.count);
  for (uint32_t i = 0; i < function->parameters.count; i++)
    states->values[function->parameters.items[i]] =
        frame->instance->values[function->parameters.items[i]];
  memset(frame->instance->reached, 0, function->blocks.count * sizeof(uint32_t));
  enter_function(states);
  return states;
}

static void states_free(States *states) {
  states->frame->driver = NULL;
  for (BlockId b = 0; b < states->frame->function->blocks.count; b++)
    VECTOR_FREE(states->entries[b].members);
  for (uint32_t i = 0; i < MAX_TARGETS; i++)
    VECTOR_FREE(states->callees[i].inputs);
  interner_free(&states->members);
  interner_free(&states->memberships);
  VECTOR_FREE(states->current);
  VECTOR_FREE(states->next.members);
  VECTOR_FREE(states->last_generation);
  VECTOR_FREE(states->words);
  VECTOR_FREE(states->exits);
  arena_free(&states->arena);
  free(states);
}

static const Instruction *phis_of(const Function *function, const Edge *edge) {
  return &function->instructions.items[function->blocks.items[edge->to].first];
}

/* A pointer that a loop moves keeps only the sign of its offset, so that it has few values. */
static ValueId with_offset_sign(Store *store, ValueId value) {
  Pointer pointer = *pointer_at(store, value);
  if (!value_is_pointer(store, value) || pointer.offset == VALUE_NONE)
    return value;
  pointer.offset = value_of_number(store, *number_at(store, pointer.offset));
  return value_of_pointer(store, pointer);
}

static void follow_edge(States *states, uint32_t e) {
  Frame *frame = states->frame;
  const Shape *shape = frame->plan->shape;
  const Edge *edge = &frame->function->edges.items[e];
  const Instruction *phis = phis_of(frame->function, edge);
  bool goes_back = shape->blocks[edge->to].rank <= frame->rank;
  states->edge_taken[e] = true;
  frame_restore(frame, frame->edges[e]);
  IdVector *values = &frame->scratch;
  values->count = 0;
  for (const Instruction *phi = phis; phi->opcode == DO_PHI; phi++) {
    ValueId value = frame->phi_inputs[phi->list + shape->slot[e]];
    VECTOR_PUSH(*values, goes_back ? with_offset_sign(frame->store, value) : value);
  }
  if (shape->blocks[edge->to].loop_end)
    loop_age_blocks(frame, edge->to, values->items, values->count);
  member_start(states, member_at(states, states->loaded)->origin);
  member_bind_live(states, states->times.block_start[edge->to]);
  for (uint32_t i = 0; i < values->count; i++) {
    states_join(states, &states->values[phis[i].result], values->items[i]);
    if (states->times.death[phis[i].result])
      member_bind(states, phis[i].result, values->items[i]);
  }
  set_add(states, &states->entries[edge->to], member_finish(states));
}

static void note_exit(States *states) {
  Frame *frame = states->frame;
  ReturnSummary *summary = &frame->summaries.of[RETURNS_ZERO];
  if (summary->result == VALUE_NONE)
    return;
  VECTOR_PUSH(states->exits,
              (Exit){member_at(states, states->loaded)->origin, summary->result, summary->memory});
  return_summary_join(frame->store, &states->summary, summary, false);
  *summary = (ReturnSummary){0};
}

static void split_for_leaving(States *states, BlockId id) {
  const Function *function = states->frame->function;
  const Block *block = &function->blocks.items[id];
  const Instruction *terminator = block_terminator(function, id);
  if (terminator->opcode == DO_BRANCH) {
    states_split(states, terminator->a);
    states_split(states, terminator->b);
  }
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
    for (const Instruction *phi = phis_of(function, &function->edges.items[e]);
         phi->opcode == DO_PHI; phi++)
      states_split(states, instruction_list(function, phi)[states->frame->plan->shape->slot[e]]);
}

static void leave_block(States *states, BlockId id) {
  Frame *frame = states->frame;
  const Block *block = &frame->function->blocks.items[id];
  bool *taken = &frame->instance->edge_taken[block->first_edge];
  split_for_leaving(states, id);
  for (uint32_t i = 0; i < states->current.count; i++) {
    member_load(states, states->current.items[i]);
    memset(taken, 0, block->edge_count * sizeof *taken);
    frame_leave_block(frame, id);
    note_exit(states);
    for (uint32_t e = 0; e < block->edge_count; e++)
      if (taken[e])
        follow_edge(states, block->first_edge + e);
  }
}

static void enter_block(States *states, BlockId id) {
  Frame *frame = states->frame;
  StateSet *entry = &states->entries[id];
  entry->grew = false;
  states->current.count = 0;
  for (uint32_t i = 0; i < entry->members.count; i++)
    VECTOR_PUSH(states->current, entry->members.items[i]);
  frame->at = frame->function->blocks.items[id].first + phi_count(frame->function, id);
}

static bool can_go_on(const States *states) {
  return can_afford_sets(states->account) && states->members.keys.count < MAX_MEMBERS;
}

/* Returns false if it has to wait, or has run out of budget. */
static bool run_block(States *states, BlockId id) {
  Frame *frame = states->frame;
  const Block *block = &frame->function->blocks.items[id];
  Step step = STEP_NEXT;
  while (step == STEP_NEXT && frame->at < block->first + block->count - 1) {
    step = states_transfer(states, &frame->function->instructions.items[frame->at]);
    frame->at += step == STEP_NEXT;
    if (step == STEP_WAITS || !can_go_on(states))
      return false;
  }
  if (frame->instance->reached[id] <= frame->at - block->first)
    frame->instance->reached[id] = frame->at - block->first + 1;
  if (step == STEP_NEXT)
    leave_block(states, id);
  frame->at = NO_ID;
  return can_go_on(states);
}

/* The next block, or the head of the innermost loop that ends here and has new states. */
static uint32_t next_rank(const States *states, uint32_t rank) {
  const Shape *shape = states->frame->plan->shape;
  for (BlockId head = loop_around(shape, shape->order[rank]);
       head != NO_ID && shape->blocks[head].loop_end == rank + 1; head = shape->blocks[head].loop)
    if (states->entries[head].grew)
      return shape->blocks[head].rank;
  return rank + 1;
}

static bool run_blocks(States *states) {
  Frame *frame = states->frame;
  const Shape *shape = frame->plan->shape;
  for (; frame->rank < shape->order_count; frame->rank = next_rank(states, frame->rank)) {
    BlockId block = shape->order[frame->rank];
    if (frame->at == NO_ID && states->entries[block].grew)
      enter_block(states, block);
    if (frame->at != NO_ID && !run_block(states, block))
      return false;
  }
  return true;
}

static void merge_exits(Frame *frame) {
  frame->callers_are_stale = !exits_of(frame->solution, frame->instance).merged;
  exits_set(frame->solution, frame->instance, (Exits){.merged = true});
}

static void publish_exits(States *states) {
  Frame *frame = states->frame;
  Exits exits = exits_of(frame->solution, frame->instance);
  if (exits.merged)
    return;
  Interner all = {0};
  for (uint32_t i = 0; i < exits.count; i++)
    intern(&all, &exits.items[i], sizeof(Exit));
  for (uint32_t i = 0; i < states->exits.count; i++)
    intern(&all, &states->exits.items[i], sizeof(Exit));
  if (all.keys.count > MAX_STATES) {
    states->account->cut_short = true;
    merge_exits(frame);
  } else if (all.keys.count > exits.count) {
    Exit *items = ARENA_NEW(&frame->solution->arena, Exit, all.keys.count);
    for (uint32_t i = 0; i < all.keys.count; i++)
      items[i] = *(const Exit *)interned(&all, i);
    exits_set(frame->solution, frame->instance, (Exits){items, all.keys.count, false});
    frame->callers_are_stale = true;
  }
  interner_free(&all);
}

static void finish(States *states) {
  Frame *frame = states->frame;
  const Function *function = frame->function;
  Instance *instance = frame->instance;
  for (VariableId v = 0; v < function->variables.count; v++)
    instance->values[v] = states->values[v] ? states->values[v] : frame->plan->initial_values[v];
  memcpy(instance->records, states->records, frame->plan->record_count * sizeof(uint32_t));
  memcpy(instance->edge_taken, states->edge_taken, function->edges.count * sizeof(bool));
  frame->summaries.of[RETURNS_ZERO] = states->summary;
  publish_exits(states);
}

/* An abnormal edge leaves from anywhere in its block, which a set at its end does not describe. */
static bool has_abnormal_edge(const Function *function) {
  for (uint32_t e = 0; e < function->edges.count; e++)
    if (function->edges.items[e].abnormal)
      return true;
  return false;
}

/* Starts again with one state, the join of the inputs, as the sign domain would. */
static InstanceId fall_back(Frame *frame) {
  frame->solution->functions[frame->plan->id].cut_short = true;
  frame->run = frame_run;
  merge_exits(frame);
  memcpy(frame->instance->values, frame->plan->initial_values,
         frame->function->variables.count * sizeof(ValueId));
  frame_restore(frame, (State){.epoch = block_epoch(frame, 0)});
  frame_take_input(frame, frame->instance->input);
  frame->rank = 0;
  frame->at = NO_ID;
  return frame_run(frame);
}

InstanceId states_run(Frame *frame) {

  if (!frame->driver) {
    if (has_abnormal_edge(frame->function) ||
        !can_afford_sets(&frame->solution->functions[frame->plan->id]))
      return fall_back(frame);
    frame->driver = &states_new(frame)->driver;
    frame->driver->call_body = states_call_body;
  }
  frame->awaited = NO_ID;
  bool done = run_blocks(states_of(frame));
  if (frame->awaited != NO_ID)
    return frame->awaited;
  if (done)
    finish(states_of(frame));
  states_free(states_of(frame));
  return done ? NO_ID : fall_back(frame);
}

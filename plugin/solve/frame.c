/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/frame.h"

#include <string.h>

static void allocate_results(Solution *solution, Instance *instance) {
  const Function *function = instance->plan->function;
  Arena *arena = &solution->arena;
  instance->values = ARENA_NEW(arena, ValueId, function->variables.count);
  instance->records = ARENA_NEW(arena, uint32_t, instance->plan->record_count);
  instance->reached = ARENA_NEW(arena, uint32_t, function->blocks.count);
  instance->edge_taken = ARENA_NEW(arena, bool, function->edges.count);
}

/* An unknown pointer parameter gets an object of its own, so that what is stored through it and
   learnt about it is remembered. */
static ValueId with_view(Store *store, ValueId argument, uint32_t index) {
  const Pointer *pointer = pointer_at(store, argument);
  if (index >= MAX_REFINED_ARGUMENTS || !value_is_pointer(store, argument) ||
      !(pointer->flags & POINTER_FOREIGN) || pointer->size != store->any_offset)
    return argument;
  return pointer_to(store, object_named(store, OBJECT_VIEW, NO_ID, index),
                    pointer->flags & POINTER_ANY_NULL, store->any_offset);
}

void frame_take_input(Frame *frame, InputId id) {
  const AbstractInput *input = input_at(frame->solution, id);
  const IdVector *parameters = &frame->function->parameters;
  for (uint32_t i = 0; i < parameters->count; i++)
    frame->instance->values[parameters->items[i]] = with_view(frame->store, input->arguments[i], i);
  frame->memory = input->memory;
}

Frame *frame_new(Solution *solution, InstanceId id) {
  Instance *instance = instance_at(solution, id);
  const Plan *plan = instance->plan;
  const Function *function = plan->function;
  if (!instance->values)
    allocate_results(solution, instance);
  memcpy(instance->values, plan->initial_values, function->variables.count * sizeof(ValueId));

  /* One block holds the frame and its arrays, none of which is read before it is written. */
  size_t states = function->edges.count + function->blocks.count;
  size_t words = function->operands.count + function->instructions.count;
  Frame *frame = checked_realloc(NULL, sizeof(Frame) + plan->calls.count * sizeof(ReturnSummaries) +
                                           states * sizeof(State) + words * sizeof(uint32_t));
  *frame = (Frame){.solution = solution,
                   .store = &solution->store,
                   .plan = plan,
                   .function = function,
                   .id = id,
                   .instance = instance,
                   .at = NO_ID,
                   .call_results = (ReturnSummaries *)(frame + 1),
                   .dirty_mark = solution->dirty.count};
  frame_take_input(frame, instance->input);
  frame->epoch = block_epoch(frame, 0);
  frame->edges = (State *)(frame->call_results + plan->calls.count);
  frame->entries = frame->edges + function->edges.count;
  frame->phi_inputs = (ValueId *)(frame->entries + function->blocks.count);
  frame->epochs = frame->phi_inputs + function->operands.count;
  refinements_init(&frame->refinements, function->variables.count);
  return frame;
}

void frame_free(Frame *frame) {
  refinements_free(&frame->refinements);
  VECTOR_FREE(frame->loops);
  VECTOR_FREE(frame->scratch);
  free(frame);
}

MemoryId frame_forget_everything(Frame *frame, MemoryId memory) {
  Store *store = frame->store;
  const Function *function = frame->function;
  for (LocalId local = 0; local < function->locals.count && local < MAX_TRACKED_LOCALS; local++)
    VECTOR_PUSH(store->lost, object_named(store, OBJECT_LOCAL, frame->plan->id, local));
  for (uint32_t i = 0; i < function->parameters.count; i++)
    value_lose(store, frame->instance->values[function->parameters.items[i]]);
  /* A variable may hold the last pointer to a caller's local that has no entry. */
  Memory given = memory_at(store, input_at(frame->solution, frame->instance->input)->memory);
  for (uint32_t i = 0; i < given.count; i++)
    contents_lose(store, given.entries[i].contents);
  draft_open(store, memory);
  for (uint32_t i = 0; i < store->draft.count; i++) {
    MemoryEntry *entry = &store->draft.items[i];
    const Object *object = object_at(store, entry->object);
    contents_lose(store, entry->contents);
    entry->escaped = true;
    /* A path that enters a loop sideways need not have learnt what this one has of a global. */
    if (object->kind != OBJECT_GLOBAL || frame->plan->shape->irreducible ||
        effects_may_write(store->effects, frame->plan->id, object->index))
      entry->contents = CONTENTS_UNKNOWN;
  }
  store->draft_flags |= frame->plan->effects->flags | EFFECT_SHARED_WRITE;
  return draft_close(store);
}

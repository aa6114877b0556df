/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/passing.h"

#include "plugin/solve/context/context.h"

static ValueId argument_value(const Frame *frame, const Instruction *call, uint32_t index) {
  return frame_value(frame, instruction_list(frame->function, call)[index]);
}

/* Calls without a prototype, or through a cast, need not match the definition. */
static bool fits(Type argument, Type parameter) {
  return argument.kind == parameter.kind && argument.integer.width >= parameter.integer.width;
}

static bool argument_fits(const Frame *frame, const Instruction *call, const Function *callee,
                          uint32_t index) {
  return index < call->list_count && index < callee->parameters.count &&
         fits(frame_variable(frame, instruction_list(frame->function, call)[index])->type,
              callee->variables.items[callee->parameters.items[index]].type);
}

/* The view whose start this argument points to, or NO_ID. */
static ObjectId view_passed(const Frame *frame, const Instruction *call, const Function *callee,
                            uint32_t index) {
  if (index >= MAX_REFINED_ARGUMENTS)
    return NO_ID;
  const Pointer *pointer = pointer_at(frame->store, argument_value(frame, call, index));
  bool is_view = pointer->target_count == 1 && pointer->offset == frame->store->zero_offset &&
                 object_at(frame->store, pointer->targets[0])->kind == OBJECT_VIEW;
  return is_view && argument_fits(frame, call, callee, index) ? pointer->targets[0] : NO_ID;
}

static void add_targets(const Store *store, ValueId value, IdVector *objects) {
  const Pointer *pointer = pointer_at(store, value);
  for (uint32_t i = 0; i < pointer->target_count; i++)
    if (!object_is_constant(store, pointer->targets[i]) &&
        object_at(store, pointer->targets[i])->kind != OBJECT_VIEW)
      id_vector_add(objects, pointer->targets[i]);
}

static bool can_reach_global(const Solution *solution, FunctionId callee, GlobalId global) {
  const FunctionEffects *effects = &solution->effects->functions[callee];
  const GlobalEffects *info = &solution->effects->globals[global];
  return solution->textbook || info->shared || effects->flags & EFFECT_INDIRECT_CALL ||
         global_set_has(&effects->named, info->bit);
}

static void find_reachable(Frame *frame, const Instruction *call, FunctionId callee) {
  Store *store = frame->store;
  IdVector *passed = &frame->solution->passed;
  Memory memory = memory_at(store, frame->memory);
  passed->count = 0;
  for (uint32_t i = 0; i < memory.count; i++) {
    const Object *object = object_at(store, memory.entries[i].object);
    if (object->kind == OBJECT_GLOBAL && can_reach_global(frame->solution, callee, object->index))
      VECTOR_PUSH(*passed, memory.entries[i].object);
  }
  for (uint32_t i = 0; i < call->list_count; i++)
    add_targets(store, argument_value(frame, call, i), passed);
  const Function *function = &store->effects->program->functions.items[callee];
  for (uint32_t i = 0; i < call->list_count && memory.count; i++) {
    ObjectId view = view_passed(frame, call, function, i);
    if (view == NO_ID)
      continue;
    Cells cells = cells_at(store, memory_entry(store, frame->memory, view).contents);
    for (uint32_t k = 0; k < cells.count; k++)
      add_targets(store, cells.items[k].value, passed);
  }
  for (uint32_t i = 0; i < passed->count; i++) {
    Cells cells = cells_at(store, memory_entry(store, frame->memory, passed->items[i]).contents);
    for (uint32_t k = 0; k < cells.count; k++)
      add_targets(store, cells.items[k].value, passed);
  }
}

/* In a recursive call, the callee needs its own ids for its own objects. */
static bool withdraw_callees_objects(Frame *frame, FunctionId callee) {
  IdVector *passed = &frame->solution->passed;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < passed->count; i++)
    if (object_at(frame->store, passed->items[i])->owner == callee)
      VECTOR_PUSH(frame->store->lost, passed->items[i]);
    else
      passed->items[kept++] = passed->items[i];
  bool withdrew = kept < passed->count;
  passed->count = kept;
  return withdrew;
}

static ObjectId hide_from_callee(Store *store, ObjectId id, const Renaming *renaming) {
  const Object *object = object_at(store, id);
  bool hidden =
      object->kind == OBJECT_VIEW || object->owner == *(const FunctionId *)renaming->context;
  return hidden ? NO_ID : id;
}

/* Most functions treat an unknown pointer alike whether or not it is known not to be null. */
static ValueId shareable(Frame *frame, ValueId argument, const Plan *callee, uint32_t index) {
  Store *store = frame->store;
  const Pointer *pointer = pointer_at(store, argument);
  bool unknown = value_is_pointer(store, argument) && pointer->flags == POINTER_FOREIGN &&
                 pointer->size == store->any_offset;
  return unknown && !plan_tests_null(callee, index) ? store->any_pointer : argument;
}

static MemoryId passed_memory(Frame *frame, const Instruction *call, const Function *callee) {
  Store *store = frame->store;
  const IdVector *passed = &frame->solution->passed;
  if (!memory_at(store, frame->memory).count)
    return MEMORY_UNKNOWN;
  draft_start(store);
  for (uint32_t i = 0; i < passed->count; i++)
    draft_put(store, memory_entry(store, frame->memory, passed->items[i]));
  for (uint32_t i = 0; i < call->list_count; i++) {
    ObjectId view = view_passed(frame, call, callee, i);
    if (view != NO_ID)
      draft_put(store, (MemoryEntry){object_named(store, OBJECT_VIEW, NO_ID, i),
                                     memory_entry(store, frame->memory, view).contents, true});
  }
  store->lost.count = 0; /* what escaped objects point to has escaped already */
  return store->draft.count ? draft_close(store) : MEMORY_UNKNOWN;
}

InputId pass_input(Frame *frame, const Instruction *call, FunctionId callee_id) {
  Solution *solution = frame->solution;
  Store *store = frame->store;
  const Plan *plan = solution_plan(solution, callee_id);
  const Function *callee = plan->function;
  Renaming hiding = {hide_from_callee, &callee_id};
  find_reachable(frame, call, callee_id);
  bool withdrew = withdraw_callees_objects(frame, callee_id);

  solution->words.count = 0;
  VECTOR_PUSH(solution->words, callee_id);
  VECTOR_PUSH(solution->words, MEMORY_UNKNOWN);
  for (uint32_t i = 0; i < callee->parameters.count; i++) {
    VariableId parameter = callee->parameters.items[i];
    ValueId value = plan->initial_values[parameter];
    if (argument_fits(frame, call, callee, i)) {
      value = value_convert(store, argument_value(frame, call, i),
                            callee->variables.items[parameter].type);
      value = shareable(frame, value_rename(store, value, &hiding), plan, i);
    }
    VECTOR_PUSH(solution->words, value);
  }
  for (uint32_t i = 0; i < call->list_count; i++)
    if (!argument_fits(frame, call, callee, i))
      value_lose(store, argument_value(frame, call, i));
  frame->memory = memory_settle(store, frame->memory);

  MemoryId memory = passed_memory(frame, call, callee);
  solution->words.items[1] = withdrew ? memory_rename(store, memory, &hiding) : memory;
  return input_finish(solution);
}

void lend(Frame *frame, ValueId argument, uint8_t use) {
  Store *store = frame->store;
  const Pointer *pointer = pointer_at(store, argument);
  if (!pointer->target_count)
    return;
  if (use & POINTER_USE_LEAKED)
    value_lose(store, argument);
  draft_open(store, frame->memory);
  for (uint32_t i = 0; i < pointer->target_count; i++) {
    contents_lose(store, draft_entry(store, pointer->targets[i]).contents);
    if (use & POINTER_USE_WRITTEN && object_at(store, pointer->targets[i])->kind != OBJECT_VIEW)
      draft_write(store, pointer->targets[i], CONTENTS_UNKNOWN);
  }
  frame->memory = draft_close(store);
}

void pass_blindly(Frame *frame, const Instruction *call, FunctionId callee_id) {
  Store *store = frame->store;
  const Function *callee = &store->effects->program->functions.items[callee_id];
  for (uint32_t i = 0; i < call->list_count; i++)
    lend(frame, argument_value(frame, call, i),
         argument_fits(frame, call, callee, i)
             ? store->effects->functions[callee_id].uses[callee->parameters.items[i]]
             : POINTER_USE_LEAKED);
  draft_open(store, frame->memory);
  for (uint32_t i = 0; i < store->draft.count; i++) {
    const Object *object = object_at(store, store->draft.items[i].object);
    if (object->kind == OBJECT_GLOBAL &&
        effects_may_write(store->effects, callee_id, object->index))
      store->draft.items[i].contents = CONTENTS_UNKNOWN;
  }
  frame->memory = draft_close(store);
}

ObjectId block_made_here(Frame *frame, ObjectId inner) {
  Store *store = frame->store;
  uint16_t depth = inner == NO_ID ? 0 : object_at(store, inner)->depth + 1;
  if (frame->plan->shape->irreducible || depth > MAX_HEAP_DEPTH ||
      memory_at(store, frame->memory).count >= MAX_MEMORY_ENTRIES)
    return NO_ID;
  Object block = {OBJECT_HEAP, depth, frame->plan->id, frame->at, inner};
  return intern(&store->objects, &block, sizeof block);
}

typedef struct {
  Frame *frame;
  FunctionId callee;
} Return;

static bool is_made_here(const Frame *frame, const Object *object) {
  return object->kind == OBJECT_HEAP && object->owner == frame->plan->id &&
         object->index == frame->at;
}

/* A block that the callee made is named after this call, which keeps a wrapper's blocks apart.
   One that has that name already came into a merged input from some later call. */
static ObjectId name_in_caller(Store *store, ObjectId object, const Renaming *renaming) {
  const Return *from = renaming->context;
  if (object_at(store, object)->owner != from->callee &&
      is_made_here(from->frame, object_at(store, object)))
    return NO_ID;
  return object_at(store, object)->owner == from->callee ? block_made_here(from->frame, object)
                                                         : object;
}

static void take_views(Frame *frame, const Instruction *call, FunctionId id, MemoryId output) {
  Store *store = frame->store;
  const Function *callee = &store->effects->program->functions.items[id];
  for (uint32_t i = 0; i < call->list_count; i++) {
    ObjectId view = view_passed(frame, call, callee, i);
    if (view == NO_ID)
      continue;
    MemoryEntry entry = memory_entry(store, output, object_named(store, OBJECT_VIEW, NO_ID, i));
    if (entry.contents != CONTENTS_UNKNOWN)
      draft_put(store, (MemoryEntry){view, entry.contents, true});
  }
}

static MemoryId take_memory(Frame *frame, const Instruction *call, FunctionId callee,
                            MemoryId output, bool blind) {
  Store *store = frame->store;
  const IdVector *passed = &frame->solution->passed;
  Memory returned = memory_at(store, output);
  if (!returned.count && (blind || !passed->count))
    return memory_clobber(store, frame->memory, (uint8_t)returned.flags);
  draft_open(store, frame->memory);
  draft_clobber(store, (uint8_t)returned.flags);
  for (uint32_t i = 0; i < passed->count && !blind; i++) {
    MemoryEntry entry = memory_entry(store, output, passed->items[i]);
    entry.escaped |= draft_entry(store, entry.object).escaped;
    draft_put(store, entry);
  }
  for (uint32_t i = 0; i < returned.count; i++) {
    const Object *object = object_at(store, returned.entries[i].object);
    if (object->kind == OBJECT_GLOBAL || is_made_here(frame, object))
      draft_put(store, returned.entries[i]);
  }
  if (returned.count)
    take_views(frame, call, callee, output);
  return draft_close(store);
}

static ReturnSummary take_values(Frame *frame, const Instruction *call, const Function *callee,
                                 const ReturnSummary *summary, const Renaming *naming) {
  Store *store = frame->store;
  ReturnSummary taken = *summary;
  taken.result = value_rename(store, summary->result, naming);
  Type wanted = call->result == NO_ID ? (Type){0} : frame_variable(frame, call->result)->type;
  if (call->result == NO_ID) {
    taken.result = VALUE_ANY;
  } else if (!type_equal(wanted, callee->result_type)) {
    value_lose(store, taken.result);
    taken.result = value_top(store, wanted);
  }
  for (uint32_t i = 0; i < MAX_REFINED_ARGUMENTS; i++)
    if (!argument_fits(frame, call, callee, i))
      taken.arguments[i] = VALUE_ANY;
  return taken;
}

void take_summaries(Frame *frame, const Instruction *call, FunctionId callee_id,
                    const ReturnSummary *given, uint32_t count, bool blind, ReturnSummary *taken) {
  Store *store = frame->store;
  const Function *callee = &store->effects->program->functions.items[callee_id];
  Renaming naming = {name_in_caller, &(Return){frame, callee_id}};
  uint32_t plain = NO_ID; /* the last summary whose memory owed nothing to its result */
  for (uint32_t i = 0; i < count; i++) {
    if (given[i].result == VALUE_NONE)
      continue;
    taken[i] = take_values(frame, call, callee, &given[i], &naming);
    bool loses = store->lost.count;
    if (!loses && plain != NO_ID && given[plain].memory == given[i].memory)
      taken[i].memory = taken[plain].memory;
    else
      taken[i].memory = take_memory(frame, call, callee_id,
                                    memory_rename(store, given[i].memory, &naming), blind);
    plain = loses ? plain : i;
  }
}

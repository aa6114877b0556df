/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a function hands back at its returns. */
#include "plugin/solve/frame.h"

ReturnSummary return_summary_of(ValueId result, MemoryId memory) {
  ReturnSummary summary = {.result = result, .memory = memory};
  for (int i = 0; i < MAX_REFINED_ARGUMENTS; i++)
    summary.arguments[i] = VALUE_ANY;
  return summary;
}

void return_summary_join(Store *store, ReturnSummary *into, const ReturnSummary *other,
                         bool widen) {
  if (into->result == VALUE_NONE || other->result == VALUE_NONE) {
    *into = other->result == VALUE_NONE ? *into : *other;
    return;
  }
  static const int64_t around_zero[] = {-1, 0, 1};
  Thresholds thresholds = {around_zero, COUNT_OF(around_zero)};
  for (int i = 0; i < MAX_REFINED_ARGUMENTS; i++)
    if (into->arguments[i] != other->arguments[i])
      into->arguments[i] =
          widen ? value_widen(store, into->arguments[i], other->arguments[i], thresholds)
                : value_join(store, into->arguments[i], other->arguments[i]);
  into->result = widen ? value_widen(store, into->result, other->result, thresholds)
                       : value_join(store, into->result, other->result);
  into->memory = memory_join(store, into->memory, other->memory, widen);
}

static bool is_own(const Store *store, ObjectId object, ObjectKind kind, FunctionId function) {
  return object_at(store, object)->kind == kind && object_at(store, object)->owner == function;
}

static void mark_targets(const Store *store, ValueId value, IdVector *marked) {
  const Pointer *pointer = pointer_at(store, value);
  for (uint32_t i = 0; i < pointer->target_count; i++)
    id_vector_add(marked, pointer->targets[i]);
}

/* Drops the function's locals, and the blocks that it made and its caller cannot reach. */
static MemoryId drop_own_memory(Frame *frame, ValueId result) {
  Store *store = frame->store;
  FunctionId self = frame->plan->id;
  Memory memory = memory_at(store, frame->memory);
  IdVector *kept = &frame->solution->passed;
  kept->count = 0;
  for (uint32_t i = 0; i < memory.count; i++)
    if (object_at(store, memory.entries[i].object)->owner != self)
      VECTOR_PUSH(*kept, memory.entries[i].object);
  if (kept->count == memory.count)
    return frame->memory;
  mark_targets(store, result, kept);
  draft_start(store);
  store->draft_flags = (uint8_t)memory.flags;
  for (uint32_t i = 0; i < kept->count; i++) {
    if (is_own(store, kept->items[i], OBJECT_LOCAL, self))
      continue;
    MemoryEntry entry = memory_entry(store, frame->memory, kept->items[i]);
    Cells cells = cells_at(store, entry.contents);
    draft_put(store, entry);
    for (uint32_t k = 0; k < cells.count; k++)
      mark_targets(store, cells.items[k].value, kept);
  }
  return draft_close(store);
}

static ObjectId drop_local(Store *store, ObjectId object, const Renaming *renaming) {
  return is_own(store, object, OBJECT_LOCAL, *(const FunctionId *)renaming->context) ? NO_ID
                                                                                     : object;
}

/* Of a pointer argument, a caller can only learn whether it was null. */
static ValueId learnt_argument(Frame *frame, VariableId parameter) {
  Store *store = frame->store;
  ValueId value = frame_value(frame, parameter);
  if (!value_is_pointer(store, value))
    return value;
  const Pointer *pointer = pointer_at(store, value);
  if (pointer_is_only_null(pointer))
    return value;
  return pointer->flags & POINTER_ANY_NULL ? store->any_pointer : store->valid_pointer;
}

static void add_summary(Frame *frame, ResultSign sign, ValueId result) {
  Store *store = frame->store;
  Renaming dangling = {drop_local, &frame->plan->id};
  result = value_rename(store, value_without_views(store, result), &dangling);
  frame->memory = memory_settle(store, frame->memory);
  MemoryId memory = drop_own_memory(frame, result);
  if (frame->function->locals.count)
    memory = memory_rename(store, memory, &dangling);
  ReturnSummary summary = return_summary_of(result, memory);
  const IdVector *parameters = &frame->function->parameters;
  for (uint32_t i = 0; i < parameters->count && i < MAX_REFINED_ARGUMENTS; i++)
    if (!frame->solution->textbook)
      summary.arguments[i] = learnt_argument(frame, parameters->items[i]);
  return_summary_join(store, &frame->summaries.of[sign], &summary, false);
}

static ValueId part_with_sign(Store *store, ValueId value, ResultSign sign) {
  static const Comparison comparisons[RESULT_SIGNS] = {CMP_LT, CMP_EQ, CMP_GT};
  if (value_is_pointer(store, value))
    return sign == RETURNS_NEGATIVE ? VALUE_NONE
                                    : value_assume(store, sign == RETURNS_ZERO ? CMP_EQ : CMP_NE,
                                                   value, store->null_pointer);
  ValueId zero =
      value_convert(store, store->zero_bit, (Type){TYPE_INTEGER, number_at(store, value)->type});
  return value_assume(store, comparisons[sign], value, zero);
}

/* Returns `variable` from the current state. */
static void return_from_here(Frame *frame, VariableId variable) {
  Store *store = frame->store;
  Type type = frame->function->result_type;
  if (variable == NO_ID || type.kind == TYPE_OTHER ||
      frame_variable(frame, variable)->type.kind == TYPE_OTHER) {
    if (variable != NO_ID)
      value_lose(store, frame_value(frame, variable));
    add_summary(frame, RETURNS_ZERO, value_top(store, type));
    return;
  }
  ValueId value = frame_value(frame, variable);
  if (frame->solution->textbook) {
    add_summary(frame, RETURNS_ZERO, value_convert(store, value, type));
    return;
  }
  State before = frame_state(frame);
  for (int sign = 0; sign < RESULT_SIGNS; sign++) {
    ValueId part = part_with_sign(store, value, sign);
    if (assume_value(frame, variable, part))
      add_summary(frame, sign, value_convert(store, part, type));
    frame_restore(frame, before);
  }
}

/* If the block only passes `*variable` on, makes that the variable that it comes from. */
static bool only_passes_on(const Frame *frame, BlockId id, VariableId *variable) {
  const Block *block = &frame->function->blocks.items[id];
  const BlockShape *info = &frame->plan->shape->blocks[id];
  if (info->loop_end || !info->incoming_count || block->edge_count > 1)
    return false;
  VariableId source = *variable;
  for (uint32_t i = block->count - 1; i-- > 0;) {
    const Instruction *instruction = &frame->function->instructions.items[block->first + i];
    if (instruction->opcode == DO_PHI)
      break;
    if (instruction->opcode != DO_CONVERT || instruction->result != source)
      return false;
    Type from = frame_variable(frame, instruction->a)->type;
    Type to = frame_variable(frame, source)->type;
    bool widens = from.kind == TYPE_INTEGER && to.kind == TYPE_INTEGER &&
                  from.integer.width < to.integer.width &&
                  (to.integer.is_signed || !from.integer.is_signed);
    if (!widens && !type_equal(from, to))
      return false;
    source = instruction->a;
  }
  *variable = source;
  return true;
}

/* GCC gathers all returns in one block. Going back to the edges into it keeps them apart. */
/* Recursive, to a depth of MAX_RETURN_DEPTH. */
static void return_from_end_of(Frame *frame, BlockId block, VariableId variable, int depth) {
  const Shape *shape = frame->plan->shape;
  if (depth == MAX_RETURN_DEPTH || !only_passes_on(frame, block, &variable)) {
    return_from_here(frame, variable);
    return;
  }
  const Instruction *phi =
      variable == NO_ID ? NULL : variable_definition(frame->function, variable);
  if (phi && shape->block_of[phi - frame->function->instructions.items] != block)
    phi = NULL;
  for (uint32_t i = 0; i < shape->blocks[block].incoming_count; i++) {
    uint32_t e = shape->incoming[shape->blocks[block].first_incoming + i];
    if (!frame->instance->edge_taken[e])
      continue;
    const Edge *edge = &frame->function->edges.items[e];
    frame_restore(frame, frame->edges[e]);
    if (edge->abnormal)
      return_from_here(frame, NO_ID);
    else
      return_from_end_of(frame, edge->from,
                         phi ? instruction_list(frame->function, phi)[i] : variable, depth + 1);
  }
}

void frame_return(Frame *frame, BlockId block) {
  VariableId result = block_terminator(frame->function, block)->a;
  if (frame->driver)
    return_from_here(frame, result);
  else
    return_from_end_of(frame, block, result, 0);
}

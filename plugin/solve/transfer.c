/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each instruction does to the state, calls apart. */
#include "plugin/solve/access.h"

enum { NULL_PAGE_BITS = 8 * 4096 };

static Type offset_type(const Store *store) {
  return (Type){TYPE_INTEGER, store->offset_type};
}

/* Recursive, as deep as can_redo_as_signed allows. */
static ValueId signed_index(Frame *frame, VariableId index, int depth) {
  Store *store = frame->store;
  ValueId direct = value_convert(store, frame_value(frame, index), offset_type(store));
  const Instruction *made = variable_definition(frame->function, index);
  const Number *number = number_at(store, direct);
  if (!made || !can_redo_as_signed(made->opcode == DO_CONVERT ? OP_ADD : made->op, depth) ||
      number_min(*number) >= 0 || number_max(*number) < 0 ||
      frame_variable(frame, index)->type.integer.width != store->offset_type.width)
    return direct;
  ValueId again = direct;
  if (made->opcode == DO_CONVERT && frame_variable(frame, made->a)->type.kind == TYPE_INTEGER) {
    again = signed_index(frame, made->a, depth + 1);
  } else if (made->opcode == DO_ARITHMETIC) {
    ValueId a = signed_index(frame, made->a, depth + 1);
    ValueId b = made->b == NO_ID ? a : signed_index(frame, made->b, depth + 1);
    again = value_apply(store, made->op, a, b, OVERFLOW_WRAPS);
  }
  ValueId both = value_meet(store, direct, again);
  return both == VALUE_NONE ? direct : both;
}

static ValueId scaled_index(Store *store, ValueId index, ValueId scale, ValueId shift) {
  CacheLine *line = cache_line_of_three(store, CACHED_SCALED, index, scale, shift);
  if (line->result == NO_ID) {
    Number scaled =
        number_apply(OP_MUL, *number_at(store, index), *number_at(store, scale), OVERFLOW_WRAPS);
    line->result = value_of_exact_number(
        store, number_apply(OP_ADD, scaled, *number_at(store, shift), OVERFLOW_WRAPS));
  }
  return line->result;
}

static ValueId offset_pointer(Frame *frame, const Instruction *instruction) {
  Store *store = frame->store;
  ValueId base = frame_value(frame, instruction->a);
  /* Arithmetic on a literal null is a way to spell an address. */
  if (base == store->any_pointer ||
      frame_variable(frame, instruction->a)->kind == VARIABLE_CONSTANT)
    return store->any_pointer;
  if (instruction->b == NO_ID)
    return pointer_add(store, base, offset_constant(store, instruction->offset));
  ValueId bytes = signed_index(frame, instruction->b, 0);
  if (instruction->size != 1 || instruction->offset != 0)
    bytes = scaled_index(store, bytes, offset_constant(store, instruction->size),
                         offset_constant(store, instruction->offset));
  return pointer_add(store, base, bytes);
}

static ValueId arithmetic(Frame *frame, const Instruction *instruction) {
  ValueId a = frame_value(frame, instruction->a);
  ValueId b = instruction->b == NO_ID ? a : frame_value(frame, instruction->b);
  return value_apply(frame->store, instruction->op, a, b, overflow_rule(instruction));
}

static ValueId select_value(Frame *frame, const Instruction *select) {
  Store *store = frame->store;
  ValueId condition = frame_value(frame, select->c);
  ValueId a = frame_value(frame, select->a);
  ValueId b = frame_value(frame, select->b);
  if (!value_is_number(store, condition))
    return value_join(store, a, b);
  if (!number_contains(*number_at(store, condition), 0))
    return a;
  return number_is_constant(*number_at(store, condition)) ? b : value_join(store, a, b);
}

static ValueId record(Frame *frame, uint32_t slot, VariableId operand) {
  return instance_records(frame->instance, frame->at)[slot] = frame_value(frame, operand);
}

/* A program that gets past an access did not make it through null. Only warnings rely on that,
   since GCC may remove the access and the trap with it. */
static void pass_access(Frame *frame, VariableId address, int64_t offset) {
  Store *store = frame->store;
  if (store->effects->trust != TRUST_SOURCE || store->effects->program->target.null_is_valid ||
      offset >= NULL_PAGE_BITS)
    return;
  VariableId pointers[] = {address, pointer_base(frame->function, address)};
  for (size_t i = 0; i < COUNT_OF(pointers); i++) {
    ValueId value = frame_value(frame, pointers[i]);
    VariableKind kind = frame_variable(frame, pointers[i])->kind;
    if (pointer_at(store, value)->flags & POINTER_ANY_NULL &&
        !pointer_is_only_null(pointer_at(store, value)) &&
        (kind == VARIABLE_RESULT || kind == VARIABLE_PARAMETER))
      refinements_add(&frame->refinements, pointers[i],
                      pointer_without(store, value, POINTER_ANY_NULL));
  }
}

static ValueId access_memory(Frame *frame, const Instruction *access) {
  Store *store = frame->store;
  MemoryRange place = {record(frame, 0, access->a), access->offset, access->size};
  bool is_volatile = access->flags & INSTRUCTION_VOLATILE;
  ValueId loaded = VALUE_ANY;
  if (is_volatile)
    frame_set_memory(frame, memory_clobber(store, frame->memory, EFFECT_HANDLERS));
  if (access->opcode == DO_LOAD) {
    Type type = frame_variable(frame, access->result)->type;
    loaded = access_read(frame, place, type);
    if (is_volatile) {
      value_lose(store, loaded);
      loaded = value_top(store, type);
    }
    frame->epochs[frame->at] = frame->epoch;
  } else if (access->opcode == DO_COPY) {
    access_copy(frame, place, (MemoryRange){record(frame, 1, access->b), 0, access->size});
  } else if (access->opcode == DO_CLEAR) {
    access_write(frame, place, 1, store->zero_bit);
  } else {
    access_write(frame, place, access->size, frame_value(frame, access->b));
  }
  if (is_volatile && access->opcode != DO_LOAD)
    access_forget(frame, place);
  pass_access(frame, access->a, access->offset);
  return loaded;
}

ValueId real_result(Store *store, RealOperation operation, ValueId a, ValueId b) {
  Type result = {TYPE_INTEGER, operation.result};
  /* Most reals are unknown, and so is all that is computed from them. */
  bool unknown = a == store->tops[true][64] && operation.op != REAL_FROM_INTEGER;
  if (store->effects->trust == TRUST_NOTHING || unknown || !value_is_number(store, a) ||
      !value_is_number(store, b))
    return value_top(store, result);
  return value_of_number(store, real_apply(operation, *number_at(store, a), *number_at(store, b)));
}

static ValueId not_modelled(Frame *frame, const Instruction *instruction) {
  for (uint32_t i = 0; i < instruction->list_count; i++)
    value_lose(frame->store, frame_value(frame, instruction_list(frame->function, instruction)[i]));
  if (instruction->opcode == DO_BARRIER)
    frame_set_memory(frame, memory_clobber(frame->store, frame->memory, EFFECT_UNKNOWN_CODE));
  return instruction->result == NO_ID ? VALUE_ANY
                                      : frame->plan->initial_values[instruction->result];
}

static ValueId evaluate(Frame *frame, const Instruction *instruction) {
  Store *store = frame->store;
  Type type =
      instruction->result == NO_ID ? (Type){0} : frame_variable(frame, instruction->result)->type;
  if (instruction->opcode < DO_INDEX && frame->plan->record[frame->at] != NO_ID) {
    record(frame, 0, instruction->a);
    record(frame, 1, instruction->b == NO_ID ? instruction->a : instruction->b);
  }
  switch (instruction->opcode) {
  case DO_CONVERT: return value_convert(store, frame_value(frame, instruction->a), type);
  case DO_ARITHMETIC: return arithmetic(frame, instruction);
  case DO_COMPARE:
    return value_of_truth(store,
                          value_compare(store, instruction->op, frame_value(frame, instruction->a),
                                        frame_value(frame, instruction->b)),
                          type.integer);
  case DO_SELECT: return select_value(frame, instruction);
  case DO_OVERFLOWS:
    return value_of_truth(store,
                          number_overflows(instruction->op,
                                           *number_at(store, frame_value(frame, instruction->a)),
                                           *number_at(store, frame_value(frame, instruction->b))),
                          type.integer);
  case DO_OFFSET: return offset_pointer(frame, instruction);
  case DO_DISTANCE:
    return pointer_distance(store, frame_value(frame, instruction->a),
                            frame_value(frame, instruction->b), type);
  case DO_INDEX:
  case DO_PROBE: return record(frame, 0, instruction->a);
  case DO_LOAD:
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: return access_memory(frame, instruction);
  default:
    if (!is_real_operation(instruction))
      return not_modelled(frame, instruction);
    return real_result(
        store, real_operation(frame->function, instruction), frame_value(frame, instruction->a),
        frame_value(frame, instruction->b == NO_ID ? instruction->a : instruction->b));
  }
}

Step transfer(Frame *frame, const Instruction *instruction) {
  if (instruction->opcode == DO_CALL)
    return transfer_call(frame, instruction);
  ValueId value = evaluate(frame, instruction);
  if (instruction->result != NO_ID)
    frame->instance->values[instruction->result] = value;
  frame->memory = memory_settle(frame->store, frame->memory);
  return STEP_NEXT;
}

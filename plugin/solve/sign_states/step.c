/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One instruction on a set of states: split what it reads, then transfer each member. */
#include "plugin/solve/access.h"
#include "plugin/solve/sign_states/states.h"

enum { SIGN_COUNT = 3 };

/* Stores one value for each of its signs. Returns how many; 0 if it is no number. */
static uint32_t parts_by_sign(Store *store, ValueId value, ValueId parts[SIGN_COUNT]) {
  static const Comparison comparisons[SIGN_COUNT] = {CMP_LT, CMP_EQ, CMP_GT};
  if (!value_is_number(store, value))
    return 0;
  ValueId zero =
      value_convert(store, store->zero_bit, (Type){TYPE_INTEGER, number_at(store, value)->type});
  uint32_t count = 0;
  for (int i = 0; i < SIGN_COUNT; i++) {
    parts[count] = value_assume(store, comparisons[i], value, zero);
    count += parts[count] != VALUE_NONE;
  }
  return count;
}

/* Whether the next set can take this many for the member at `index`, and one for each later one.
   A member that is left whole is still right, and loses less than merging the set would. */
static bool has_room(States *states, uint32_t index, uint32_t count) {
  bool room = states->next.members.count + count + states->current.count - index - 1 <= MAX_STATES;
  states->account->cut_short |= !room;
  return room;
}

void states_split(States *states, VariableId variable) {
  Frame *frame = states->frame;
  if (variable == NO_ID || frame_variable(frame, variable)->type.kind != TYPE_INTEGER ||
      (frame_variable(frame, variable)->kind != VARIABLE_RESULT &&
       frame_variable(frame, variable)->kind != VARIABLE_PARAMETER))
    return;
  for (uint32_t i = 0; i < states->current.count; i++) {
    member_load(states, states->current.items[i]);
    ValueId parts[SIGN_COUNT];
    uint32_t count = parts_by_sign(frame->store, frame_value(frame, variable), parts);
    if (count < 2 || !has_room(states, i, count)) {
      set_add(states, &states->next, states->loaded);
      continue;
    }
    for (uint32_t k = 0; k < count; k++) {
      frame->instance->values[variable] = parts[k];
      member_start(states, member_at(states, states->loaded)->origin);
      member_bind_live(states, current_moment(states));
      set_add(states, &states->next, member_finish(states));
    }
  }
  set_advance(states);
}

/* An operand that is read for the last time, and only once, has nothing to stay related to. */
static void split_operand(States *states, VariableId variable) {
  if (variable == NO_ID)
    return;
  if (states->times.death[variable] > current_moment(states) ||
      states->last_read[variable] == states->visit)
    states_split(states, variable);
  states->last_read[variable] = states->visit;
}

static bool divides(const Instruction *instruction) {
  return instruction->opcode == DO_ARITHMETIC && operator_divides(instruction->op);
}

static void split_operands(States *states, const Instruction *instruction) {
  states->visit++;
  switch (instruction->opcode) {
  case DO_OPAQUE:
  case DO_BARRIER:
  case DO_INDEX:
  case DO_PROBE: return;
  case DO_STORE: states_split(states, instruction->b); return;
  default: break;
  }
  if (divides(instruction)) /* a zero divisor must not speak for the others */
    states_split(states, instruction->b);
  split_operand(states, instruction->a);
  split_operand(states, instruction->b);
  split_operand(states, instruction->c);
  for (uint32_t i = 0; i < instruction->list_count; i++)
    split_operand(states, instruction_list(states->frame->function, instruction)[i]);
}

void states_join(States *states, ValueId *joined, ValueId value) {
  Store *store = states->frame->store;
  uint32_t lost = store->lost.count;
  *joined = value_join(store, *joined, value);
  store->lost.count = lost; /* no state goes on from the join */
}

void states_go_on(States *states, const Instruction *instruction, ValueId result) {
  Moment after = current_moment(states) + 1;
  member_start(states, member_at(states, states->loaded)->origin);
  member_bind_live(states, after);
  if (instruction->result != NO_ID) {
    states_join(states, &states->values[instruction->result], result);
    if (states->times.death[instruction->result] >= after)
      member_bind(states, instruction->result, result);
  }
  set_add(states, &states->next, member_finish(states));
}

/* A load makes a second copy of a value, so the cell and the result are split together. */
static void go_on_from_load(States *states, const Instruction *load, ValueId result,
                            uint32_t index) {
  Frame *frame = states->frame;
  MemoryId before = frame->memory;
  ValueId parts[SIGN_COUNT];
  uint32_t count = parts_by_sign(frame->store, result, parts);
  if (count > 1)
    access_learn(frame, load, parts[0]);
  if (frame->memory == before || !has_room(states, index, count)) {
    frame->memory = before;
    states_go_on(states, load, result);
    return;
  }
  for (uint32_t k = 0; k < count; k++) {
    frame->memory = before;
    access_learn(frame, load, parts[k]);
    states_go_on(states, load, parts[k]);
  }
}

static ValueId result_of(Frame *frame, const Instruction *instruction) {
  return instruction->result == NO_ID ? VALUE_ANY : frame->instance->values[instruction->result];
}

static void join_records(States *states, const Instruction *instruction) {
  const Frame *frame = states->frame;
  uint32_t first = frame->plan->record[frame->at];
  uint32_t slots = instruction->opcode == DO_CALL ? callee_slots(frame->function, instruction) : 0;
  for (uint32_t i = 0; i < records_of(frame->plan, instruction); i++)
    if (i < RECORD_CALLEES || i >= RECORD_CALLEES + slots)
      states_join(states, &states->records[first + i], frame->instance->records[first + i]);
}

Step states_transfer(States *states, const Instruction *instruction) {
  Frame *frame = states->frame;
  split_operands(states, instruction);
  if (instruction->opcode == DO_CALL && !states_prepare_call(states, instruction))
    return STEP_WAITS;
  for (uint32_t i = 0; i < states->current.count; i++) {
    member_load(states, states->current.items[i]);
    Step step = transfer(frame, instruction);
    join_records(states, instruction);
    if (step != STEP_NEXT)
      continue;
    if (instruction->opcode == DO_LOAD)
      go_on_from_load(states, instruction, result_of(frame, instruction), i);
    else
      states_go_on(states, instruction, result_of(frame, instruction));
  }
  if (instruction->result != NO_ID) /* a dead variable must not keep one member's value */
    frame->instance->values[instruction->result] = frame->plan->initial_values[instruction->result];
  set_advance(states);
  return states->current.count ? STEP_NEXT : STEP_PATH_ENDS;
}

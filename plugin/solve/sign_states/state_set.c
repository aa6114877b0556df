/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Members, which are interned, and the capped sets of them. */
#include "plugin/solve/sign_states/states.h"

void member_start(States *states, InputId origin) {
  states->words.count = 0;
  VECTOR_PUSH(states->words, origin);
  VECTOR_PUSH(states->words, MEMORY_UNKNOWN);
}

void member_bind(States *states, VariableId variable, ValueId value) {
  VECTOR_PUSH(states->words, variable);
  VECTOR_PUSH(states->words, value);
}

void member_bind_live(States *states, Moment moment) {
  const Member *member = member_at(states, states->loaded);
  for (uint32_t i = 0; i < binding_count(states, states->loaded); i++) {
    VariableId variable = member->bindings[i].variable;
    if (states->times.birth[variable] < moment && moment <= states->times.death[variable])
      member_bind(states, variable, frame_value(states->frame, variable));
  }
}

static MemberId finish_with(States *states, MemoryId memory) {
  states->words.items[1] = memory_settle(states->frame->store, memory);
  states->account->steps += 1 + states->words.count / WORDS_PER_STEP;
  return intern(&states->members, states->words.items, states->words.count * sizeof(uint32_t));
}

MemberId member_finish(States *states) {
  return finish_with(states, states->frame->memory);
}

void member_load(States *states, MemberId id) {
  Frame *frame = states->frame;
  ValueId *values = frame->instance->values;
  refinements_move(&frame->refinements, 0);
  frame->refinements.nodes.count = 1;
  for (uint32_t i = 0; states->loaded != NO_ID && i < binding_count(states, states->loaded); i++) {
    VariableId variable = member_at(states, states->loaded)->bindings[i].variable;
    values[variable] = frame->plan->initial_values[variable];
  }
  const Member *member = member_at(states, id);
  for (uint32_t i = 0; i < binding_count(states, id); i++)
    values[member->bindings[i].variable] = member->bindings[i].value;
  frame->memory = member->memory;
  states->loaded = id;
}

/* A variable that only one of them binds was not defined on every path here, so it is dead. */
static MemberId member_widen(States *states, MemberId old_id, MemberId next_id) {
  Store *store = states->frame->store;
  const Member *old = member_at(states, old_id);
  const Member *next = member_at(states, next_id);
  for (uint32_t i = 0; i < binding_count(states, next_id); i++)
    states->other[next->bindings[i].variable] = next->bindings[i].value;
  member_start(states, old->origin == next->origin ? old->origin : NO_ID);
  for (uint32_t i = 0; i < binding_count(states, old_id); i++) {
    Binding binding = old->bindings[i];
    ValueId other = states->other[binding.variable];
    if (other != VALUE_NONE)
      member_bind(states, binding.variable,
                  value_widen(store, binding.value, other, (Thresholds){0}));
  }
  for (uint32_t i = 0; i < binding_count(states, next_id); i++)
    states->other[next->bindings[i].variable] = VALUE_NONE;
  return finish_with(states, memory_join(store, old->memory, next->memory, true));
}

static void merge_members(States *states, StateSet *set) {
  MemberId *members = set->members.items;
  for (uint32_t i = 1; i < set->members.count; i++)
    members[0] = member_widen(states, members[0], members[i]);
  set->members.count = 1;
  set->merged = true;
  states->account->cut_short = true;
}

static bool is_new_in(States *states, const StateSet *set, MemberId member) {
  if (set == &states->next) {
    while (states->last_generation.count <= member)
      VECTOR_PUSH(states->last_generation, NO_ID);
    bool is_new = states->last_generation.items[member] != states->generation;
    states->last_generation.items[member] = states->generation;
    return is_new;
  }
  uint32_t known = states->memberships.keys.count;
  uint32_t pair[] = {(uint32_t)(set - states->entries), member};
  return intern(&states->memberships, pair, sizeof pair) == known;
}

void set_add(States *states, StateSet *set, MemberId member) {
  if (set->merged) {
    MemberId before = set->members.items[0];
    set->members.items[0] = member_widen(states, before, member);
    set->grew |= set->members.items[0] != before;
  } else if (is_new_in(states, set, member)) {
    VECTOR_PUSH(set->members, member);
    set->grew = true;
    if (set->members.count > MAX_STATES)
      merge_members(states, set);
  }
}

void set_advance(States *states) {
  IdVector spare = states->current;
  states->current = states->next.members;
  spare.count = 0;
  states->next = (StateSet){.members = spare};
  states->generation++;
}

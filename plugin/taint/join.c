/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where paths meet. Evidence from a path that has failed does not count beside one that has not. */
#include <string.h>

#include "plugin/cfg/loops.h"
#include "plugin/taint/confirm.h"

enum { MANY_EDGES = 6 };

static TaintValue join_values(Store *store, TaintValue a, bool a_failed, TaintValue b,
                              bool b_failed) {
  if (a_failed == b_failed)
    return taint_join(store, a, b);
  TaintValue kept = a_failed ? b : a;
  TaintValue failed = a_failed ? a : b;
  kept.all = value_join(store, a.all, b.all);
  /* A null that made the function fail still comes to its clean-up. */
  if (failed.flags & TAINT_POINTER && failed.own_source == OWN_BELIEF && !kept.own.range) {
    kept.own = failed.own;
    kept.own_source = OWN_BELIEF;
  }
  return kept;
}

static Type type_of_value(const Store *store, TaintValue value) {
  if (!range_is_number(value.all))
    return (Type){0};
  return (Type){value.flags & TAINT_POINTER ? TYPE_POINTER : TYPE_INTEGER,
                number_at(store, value.all)->type};
}

/* `other` is the entry with the same key in the other state, or null. */
static TaintEntry join_cell(TaintFrame *frame, const TaintState *state, const TaintEntry *cell,
                            const TaintState *other_state, const TaintEntry *other) {
  bool ignored = state->failed && !other_state->failed;
  if (entry_is_raw(cell) && !other) {
    TaintEntry joined = *cell;
    joined.flags &= ~(ignored ? ENTRY_DIRTY : 0);
    return joined;
  }
  TaintEntry joined = *cell;
  if (!other || cell->holder == NO_ID || cell->holder != other->holder) {
    joined = taint_settled(frame, state, cell);
    Type type = type_of_value(frame->store, joined.value);
    TaintValue there = other ? taint_settled(frame, other_state, other).value
                             : taint_peek(frame, other_state, cell->expr, cell->field, type);
    if (there.all == VALUE_ANY && type.kind != TYPE_OTHER)
      there = taint_reinterpret(frame->store, there, type);
    else if (joined.value.all == VALUE_ANY && there.all != VALUE_ANY)
      joined.value =
          taint_reinterpret(frame->store, joined.value, type_of_value(frame->store, there));
    joined.value =
        join_values(frame->store, joined.value, state->failed, there, other_state->failed);
  }
  joined.flags &= ~(ignored ? ENTRY_DIRTY : 0);
  if (other && (ignored || other_state->failed == state->failed))
    joined.flags |= other->flags & (ENTRY_DIRTY | ENTRY_OVERRIDES);
  if (!other || !(other->flags & ENTRY_INHERITED))
    joined.flags &= ~ENTRY_INHERITED;
  return joined;
}

/* Returns whether the result still says anything. */
static bool join_fact(TaintFrame *frame, const TaintState *state, const TaintEntry *fact,
                      const TaintState *other_state, const TaintEntry *other, TaintEntry *joined) {
  /* What a test expects on one path, it expects after the paths meet. */
  bool is_believed = fact->value.own.range && fact->value.own_source == OWN_BELIEF;
  if (!other && (state->failed || !(other_state->failed || is_believed)))
    return false;
  TaintValue plain = fact->holder == NO_ID
                         ? taint_unknown(frame->store, type_of_value(frame->store, fact->value))
                         : frame->values[fact->holder];
  *joined = *fact;
  joined->value = join_values(frame->store, fact->value, state->failed,
                              other ? other->value : plain, other_state->failed);
  if (other && other->holder == NO_ID)
    joined->holder = NO_ID;
  return joined->holder == NO_ID || !taint_equal(joined->value, plain);
}

static void append(TaintFrame *frame, const TaintEntry *entry) {
  if (frame->state.count < TAINT_MAX_ENTRIES)
    frame->working[frame->state.count++] = *entry;
  else
    taint_put(frame, *entry);
}

/* Out of line, since most entries are the same in both states and the loop over those is hot. */
__attribute__((noinline)) static void append_join(TaintFrame *frame, const TaintState *state,
                                                  const TaintEntry *entry,
                                                  const TaintState *other_state,
                                                  const TaintEntry *other) {
  TaintEntry joined;
  if (entry->flags & ENTRY_CELL)
    joined = join_cell(frame, state, entry, other_state, other);
  else if (!join_fact(frame, state, entry, other_state, other, &joined))
    return;
  append(frame, &joined);
}

TaintState taint_join_states(TaintFrame *frame, const TaintState *a, const TaintState *b) {
  if (!a->reached || !b->reached || (a->items == b->items && a->count == b->count)) {
    TaintState same = a->reached ? *a : *b;
    same.failed = (a->failed || !a->reached) && (b->failed || !b->reached);
    return same;
  }
  taint_enter(frame, &(TaintState){.reached = true, .failed = a->failed && b->failed});
  for (uint32_t i = 0, k = 0; i < a->count || k < b->count;) {
    if (i < a->count && k < b->count &&
        memcmp(&a->items[i], &b->items[k], sizeof(TaintEntry)) == 0) {
      append(frame, &a->items[i]);
      i++, k++;
      continue;
    }
    uint64_t left = i < a->count ? entry_key(&a->items[i]) : UINT64_MAX;
    uint64_t right = k < b->count ? entry_key(&b->items[k]) : UINT64_MAX;
    const TaintState *state = left <= right ? a : b;
    const TaintState *other_state = left <= right ? b : a;
    const TaintEntry *entry = left <= right ? &a->items[i++] : &b->items[k++];
    const TaintEntry *other = left == right ? &b->items[k++] : NULL;
    append_join(frame, state, entry, other_state, other);
  }
  return state_copy(frame->scratch, &frame->state);
}

static bool is_in_scope(const TaintFrame *frame, BlockId made, BlockId block) {
  return made != block &&
         dominion_covers(frame->outline->dominions[made], frame->outline->dominions[block]);
}

static bool holder_is_in_scope(const TaintFrame *frame, const TaintEntry *entry, BlockId block) {
  if (entry->holder == NO_ID || !(entry->flags & ENTRY_CELL))
    return true;
  const Variable *holder = &frame->function->variables.items[entry->holder];
  return holder->kind != VARIABLE_RESULT ||
         is_in_scope(frame, frame->outline->shape->block_of[holder->ref], block);
}

/* Drops what speaks of variables that will be made anew before they are used again. */
static TaintState within_scope(TaintFrame *frame, const TaintState *state, BlockId block) {
  bool changed = false;
  uint32_t count = 0;
  for (uint32_t i = 0; i < state->count; i++) {
    const TaintEntry *entry = &state->items[i];
    const ExprInfo *info = expr_info(frame->exprs, entry->expr);
    bool stays = !info->rank || is_in_scope(frame, info->block, block);
    bool whole = stays && holder_is_in_scope(frame, entry, block);
    if (!whole && !changed)
      memcpy(frame->working, state->items, (count = i) * sizeof *entry);
    changed |= !whole;
    if (!stays)
      taint_release(frame, state, entry);
    else if (changed)
      frame->working[count++] = whole ? *entry : taint_settled(frame, state, entry);
  }
  return changed
             ? state_copy(frame->scratch, &(TaintState){frame->working, count, true, state->failed})
             : *state;
}

/* The constant in `valid ? size : 0`, or in a getter's `if (!p) return 0`, is no evidence. */
static bool is_fallback(const Outline *outline, const Instruction *phi, uint32_t edge) {
  const Function *function = outline->function;
  const Variable *result = &function->variables.items[phi->result];
  BlockId from = function->edges.items[edge].from;
  const Edge *entry = outline_sole_entry(outline, from);
  if (result->name || !outline_marks(outline, phi->result, MARK_DIVISOR))
    return false;
  if (block_terminator(function, outline->shape->block_of[result->ref])->opcode != DO_RETURN)
    return true;
  if (entry && block_terminator(function, from)->opcode == DO_JUMP)
    from = entry->from;
  const Instruction *test = block_terminator(function, from);
  return test->opcode == DO_BRANCH && function->variables.items[test->a].type.kind == TYPE_POINTER;
}

static void join_phis(TaintFrame *frame, BlockId block, uint32_t slot, const TaintState *state,
                      TaintValue *phis) {
  InstructionId first = frame->function->blocks.items[block].first;
  uint32_t edge =
      frame->outline->shape->incoming[frame->outline->shape->blocks[block].first_incoming + slot];
  const Instruction *choice = taint_default_before(frame->outline, edge);
  for (uint32_t i = 0; frame->function->instructions.items[first + i].opcode == DO_PHI; i++) {
    const Instruction *phi = &frame->function->instructions.items[first + i];
    VariableId operand = instruction_list(frame->function, phi)[slot];
    /* An uninitialised operand stands for a path on which the value is not used. */
    if (frame->function->variables.items[operand].kind == VARIABLE_UNKNOWN && phis[i].all)
      continue;
    TaintValue value = taint_value_in(frame, state, operand);
    /* After `if (bad) die();` the value has not come by way of `die`. */
    if (state->failed && !frame->outline->blocks[block].gives_up &&
        !outline_marks(frame->outline, phi->result, MARK_TESTED))
      value = (TaintValue){.all = value.all, .flags = value.flags & TAINT_POINTER};
    else if (choice)
      value = taint_left_by_default(frame, state, choice, value, phi->result);
    else if (!is_fallback(frame->outline, phi, edge))
      value = taint_as_written(frame, value, operand, first + i);
    phis[i] = taint_join(frame->store, phis[i], value);
  }
}

Arrival taint_arrive(TaintFrame *frame, BlockId block, Approach approach) {
  const Shape *shape = frame->outline->shape;
  const BlockShape *info = &shape->blocks[block];
  uint32_t phis = phi_count(frame->function, block);
  Arrival arrival = {.phis = SCRATCH_NEW(frame->scratch, TaintValue, phis)};
  ScratchMark mark = frame->scratch->top;
  for (uint32_t slot = 0; slot < info->incoming_count; slot++) {
    uint32_t edge = shape->incoming[info->first_incoming + slot];
    bool back =
        info->loop_end && loop_contains(shape, block, frame->function->edges.items[edge].from);
    TaintState state = frame->edges[edge];
    if (back != (approach == BY_BACK_EDGES) || !state.reached)
      continue;
    if (frame->trial && phis && !trial_admits(frame, block, slot, &state))
      continue;
    join_phis(frame, block, slot, &state, arrival.phis);
    if (info->incoming_count > 1)
      state = within_scope(frame, &state, block);
    arrival.state = taint_join_states(frame, &arrival.state, &state);
    /* The end of a large switch would keep a state for each of its cases. */
    if (info->incoming_count >= MANY_EDGES) {
      taint_enter(frame, &arrival.state);
      frame->scratch->top = mark;
      arrival.state = state_copy(frame->scratch, &frame->state);
    }
  }
  return arrival;
}

void taint_admit(TaintFrame *frame, BlockId block, const Arrival *arrival) {
  const Instruction *phis =
      &frame->function->instructions.items[frame->function->blocks.items[block].first];
  taint_enter(frame, &arrival->state);
  frame->admitted = arrival->state;
  for (uint32_t i = 0; phis[i].opcode == DO_PHI && frame->state.reached; i++) {
    taint_define(frame, phis[i].result, arrival->phis[i], 0);
    if (frame->trial)
      trial_pin(frame, phis[i].result);
  }
}

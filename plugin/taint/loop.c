/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops. The first iteration is run exactly, and one more pass stands for all the others. Widening
   must not invent evidence, so a value's evidence grows only as far as there is evidence for the
   number of iterations. */
#include "lattice/product.h"
#include "plugin/cfg/loops.h"
#include "plugin/taint/frame.h"

enum { MAX_WIDE_PASSES = 2, MAX_GROWTH_DEPTH = 6 };

typedef enum { GROWTH_NONE, GROWTH_SAME, GROWTH_LINEAR, GROWTH_GEOMETRIC } Growth;

/* How many iterations there is evidence for. */
typedef struct {
  int64_t count;
  TaintValue cause;    /* the input that chooses it, if any */
  VariableId counter;  /* the phi that the loop tests, or NO_ID */
  bool counts_unknown; /* a counter may stop it sooner, at a bound of which nothing is known */
  ValueId
      last; /* the constant at which the counter ends, unless the loop is left before; or none */
  TraceId belief; /* the guard that allows for `last`, if the bound is no constant */
} Trips;

typedef struct {
  TaintFrame *frame;
  BlockId head;
  const Instruction *phis;
  uint32_t phi_count, size;
  IdVector exits;      /* edges */
  TaintState *leaving; /* for each exit, over all passes */
  TaintValue *results; /* for each variable that is used outside */
} Loop;

static void find_exits(Loop *loop) {
  const Function *function = loop->frame->function;
  const Shape *shape = loop->frame->outline->shape;
  for (uint32_t rank = shape->blocks[loop->head].rank; rank < shape->blocks[loop->head].loop_end;
       rank++) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    loop->size += block->count;
    for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
      if (!loop_contains(shape, loop->head, function->edges.items[e].to))
        VECTOR_PUSH(loop->exits, e);
  }
}

static Arrival run_pass(Loop *loop, const Arrival *arrival) {
  TaintFrame *frame = loop->frame;
  const BlockShape *head = &frame->outline->shape->blocks[loop->head];
  taint_admit(frame, loop->head, arrival);
  taint_run_block(frame, loop->head);
  taint_run_ranks(frame, head->rank + 1, head->loop_end);
  return taint_arrive(frame, loop->head, BY_BACK_EDGES);
}

/* The next pass defines the loop's variables anew, so the state takes their values along. */
static TaintState with_results(Loop *loop, const TaintState *state, BlockId from) {
  TaintFrame *frame = loop->frame;
  const Outline *outline = frame->outline;
  const IdVector *live = &outline->blocks[loop->head].live_out;
  taint_enter(frame, state);
  for (uint32_t i = 0; i < state->count; i++)
    if (state->items[i].flags & ENTRY_CELL && state->items[i].holder != NO_ID &&
        made_in_loop(frame->function, outline->shape, loop->head, state->items[i].holder))
      frame->working[i] = taint_settled(frame, state, &state->items[i]);
  for (uint32_t i = 0; i < live->count; i++) {
    BlockId home = outline->shape->block_of[frame->function->variables.items[live->items[i]].ref];
    if (!dominion_covers(outline->dominions[home], outline->dominions[from]))
      continue;
    TaintEntry fact = entry_of(taint_atom(frame, live->items[i]), 0, 0,
                               taint_value_in(frame, state, live->items[i]));
    loop->results[i] = taint_join(frame->store, loop->results[i], fact.value);
    taint_put(frame, fact);
  }
  return state_copy(frame->scratch, &frame->state);
}

/* Returns whether the pass may have left the loop other than by failing. */
static bool keep_exits(Loop *loop) {
  TaintFrame *frame = loop->frame;
  bool left = false;
  for (uint32_t i = 0; i < loop->exits.count; i++) {
    const TaintState *state = &frame->edges[loop->exits.items[i]];
    if (!state->reached)
      continue;
    TaintState out =
        with_results(loop, state, frame->function->edges.items[loop->exits.items[i]].from);
    loop->leaving[i] = taint_join_states(frame, &loop->leaving[i], &out);
    left |= !state->failed;
  }
  return left;
}

static void leave(Loop *loop) {
  TaintFrame *frame = loop->frame;
  const IdVector *live = &frame->outline->blocks[loop->head].live_out;
  for (uint32_t i = 0; i < loop->exits.count; i++)
    frame->edges[loop->exits.items[i]] = loop->leaving[i];
  for (uint32_t i = 0; i < live->count; i++) {
    if (!loop->results[i].all)
      continue;
    taint_define(frame, live->items[i], loop->results[i], 0);
    frame->originals[live->items[i]] = NO_ID;
  }
}

/* `if (++i == n) i = 0;` */
static bool wraps_round(const Loop *loop, const Instruction *merge) {
  const Function *function = loop->frame->function;
  const VariableId *operands = instruction_list(function, merge);
  for (int k = 0; k < 2 && merge->list_count == 2; k++) {
    const Instruction *step = variable_definition(function, operands[!k]);
    if (function->variables.items[operands[k]].kind != VARIABLE_CONSTANT || !step)
      continue;
    const Instruction *test = block_terminator(
        function, loop->frame->outline->shape->block_of[step - function->instructions.items]);
    if (test->opcode == DO_BRANCH && (test->a == step->result || test->b == step->result))
      return true;
  }
  return false;
}

/* How `variable` is made from the phi. Recursive, to a depth of MAX_GROWTH_DEPTH. */
static Growth growth_of(const Loop *loop, const Instruction *phi, VariableId variable, int depth) {
  const Function *function = loop->frame->function;
  const Instruction *in = made_in_loop(function, loop->frame->outline->shape, loop->head, variable);
  if (!in || in == phi || depth == MAX_GROWTH_DEPTH)
    return in == phi ? GROWTH_SAME : GROWTH_NONE;
  if (in->opcode == DO_PHI) {
    Growth most = GROWTH_NONE;
    for (uint32_t i = 0; i < in->list_count && i < 4 && !wraps_round(loop, in); i++) {
      Growth one = growth_of(loop, phi, instruction_list(function, in)[i], depth + 1);
      most = one > most ? one : most;
    }
    return most;
  }
  if (in->opcode != DO_CONVERT && in->opcode != DO_ARITHMETIC)
    return GROWTH_NONE;
  Growth first = growth_of(loop, phi, in->a, depth + 1);
  if (in->opcode == DO_CONVERT)
    return first;
  if (in->op == OP_MUL || in->op == OP_SHL)
    return first && function->variables.items[in->b].kind == VARIABLE_CONSTANT ? GROWTH_GEOMETRIC
                                                                               : GROWTH_NONE;
  if (in->op != OP_ADD && in->op != OP_SUB && in->op != OP_OR)
    return GROWTH_NONE;
  Growth growth = first || in->op == OP_SUB ? first : growth_of(loop, phi, in->b, depth + 1);
  if (!growth || growth == GROWTH_GEOMETRIC)
    return growth;
  return in->op == OP_OR ? GROWTH_NONE : GROWTH_LINEAR;
}

static Growth growth_of_phi(const Loop *loop, const Instruction *phi) {
  Growth most = GROWTH_NONE;
  for (uint32_t i = 0; i < phi->list_count; i++) {
    Growth one = growth_of(loop, phi, instruction_list(loop->frame->function, phi)[i], 0);
    most = one > most ? one : most;
  }
  return most;
}

static int64_t clamped(SignedBits value) {
  return value > INT64_MAX ? INT64_MAX : value < INT64_MIN ? INT64_MIN : (int64_t)value;
}

/* `for (i = 0; name[i]; i++)` stays within an array of known size, whatever else input decides. */
static bool ends_at_terminator(const Loop *loop) {
  const TaintFrame *frame = loop->frame;
  const Function *function = frame->function;
  const Instruction *test = block_terminator(function, loop->head);
  if (test->opcode != DO_BRANCH || test->op > CMP_NE)
    return false;
  const Instruction *load = variable_definition(function, unconverted(function, test->a));
  const Variable *sought = &function->variables.items[test->b];
  const Instruction *element =
      load && load->opcode == DO_LOAD
          ? made_in_loop(function, frame->outline->shape, loop->head, load->a)
          : NULL;
  return element && element->opcode == DO_OFFSET && frame->values[element->a].room &&
         sought->kind == VARIABLE_CONSTANT && !sought->value;
}

static Trips trips_of(const Loop *loop, const Arrival *first, TaintValue input_exit) {
  TaintFrame *frame = loop->frame;
  bool is_endless = input_exit.input_source > INPUT_OUTSIDE && !ends_at_terminator(loop);
  Trips trips = {is_endless ? TAINT_ENDLESS_TRIPS : 0, input_exit, NO_ID, false, VALUE_NONE, 0};
  CountedLoop counted;
  if (!counted_loop(frame->function, frame->outline->shape, loop->head, &counted))
    return trips;
  TaintValue start =
      first->phis[variable_definition(frame->function, counted.counter) - loop->phis];
  TaintValue bound = taint_value_in(frame, &first->state, counted.bound);
  ValueId from = taint_witnessed(frame->store, start);
  ValueId to = taint_witnessed(frame->store, bound);
  /* A guard on the bound says how far its author expects the loop to go. */
  if (!to && bound.own_source == OWN_BELIEF && counted.step == 1 && !counted.lead &&
      (counted.stays == CMP_LT || counted.stays == CMP_LE) && !(start.flags & TAINT_POINTER)) {
    trips.counter = counted.counter;
    trips.belief = bound.own.trace;
    trips.last =
        range_constant(frame->store, taint_type(frame, counted.counter).integer,
                       number_at(frame->store, bound.own.range)->high - (counted.stays == CMP_LT));
  }
  trips.counts_unknown = !from || !to || start.flags & TAINT_POINTER;
  if (trips.counts_unknown)
    return trips;
  const Number *low = number_at(frame->store, counted.step > 0 ? from : to);
  const Number *high = number_at(frame->store, counted.step > 0 ? to : from);
  /* A start far below zero is seldom what makes a loop long. */
  SignedBits distance =
      (SignedBits)number_max(*high) - (number_min(*low) < -1 ? 0 : number_min(*low));
  trips.count = clamped(distance / llabs(counted.step));
  trips.counter = counted.counter;
  if (taint_is_chosen(bound) || taint_is_chosen(start))
    trips.cause = taint_is_chosen(bound) ? bound : start;
  /* Symbolic execution follows a loop with one exit to its end. */
  else if (!counted.sole_exit && llabs(counted.step) == 1 && !counted.lead &&
           range_is_constant(frame->store, bound.all))
    trips.last = range_constant(frame->store, taint_type(frame, counted.counter).integer,
                                number_at(frame->store, bound.all)->low +
                                    (counted.stays == CMP_LE) - (counted.stays == CMP_GE));
  return trips;
}

/* The values after `trips` more steps like the one from `before` to `after`; or VALUE_NONE. */
static ValueId extrapolated(Store *store, TaintValue before, TaintValue after, Growth growth,
                            int64_t trips) {
  ValueId from = taint_witnessed(store, before);
  ValueId to = taint_witnessed(store, after);
  if (growth < GROWTH_LINEAR || !from || !to || trips <= 0 || after.flags & TAINT_POINTER)
    return VALUE_NONE;
  const Number *a = number_at(store, from);
  const Number *b = number_at(store, to);
  SignedBits rise = (SignedBits)number_max(*b) - number_max(*a);
  SignedBits fall = (SignedBits)number_min(*b) - number_min(*a);
  if (rise <= 0 && fall >= 0)
    return VALUE_NONE;
  int64_t stride =
      range_is_constant(store, from) && range_is_constant(store, to) && growth == GROWTH_LINEAR
          ? clamped(rise)
          : 0;
  if (rise > 0 && growth == GROWTH_GEOMETRIC)
    rise = trips < 62 ? clamped((SignedBits)number_max(*b) << trips) : INT64_MAX;
  else
    rise = rise > 0 ? clamped(rise) * (SignedBits)trips : 0;
  fall = fall < 0 && !rise ? clamped(fall) * (SignedBits)trips : 0;
  Number range =
      number_between(b->type, clamped(number_min(*b) + fall), clamped(number_max(*b) + rise));
  if (stride > 1)
    range = number_with_congruence(range, (Congruence){(Bits)stride, b->low % (Bits)stride});
  return value_of_exact_number(store, range);
}

static bool adds_one(const Function *function, BlockId id, VariableId variable) {
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_ARITHMETIC && in->op == OP_ADD &&
        unconverted(function, in->a) == variable &&
        function->variables.items[in->b].kind == VARIABLE_CONSTANT &&
        function->variables.items[in->b].value == 1)
      return true;
  }
  return false;
}

/* In `if (length < 6) name[length++] = c;` the test that skips the step also ends the growth.
   Returns the values that it allows for, or VALUE_ANY if there is no such test. */
static ValueId saturation_of(const Loop *loop, VariableId phi) {
  TaintFrame *frame = loop->frame;
  const Function *function = frame->function;
  const Shape *shape = frame->outline->shape;
  for (uint32_t rank = shape->blocks[loop->head].rank; rank < shape->blocks[loop->head].loop_end;
       rank++) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    const Instruction *test = block_terminator(function, shape->order[rank]);
    if (test->opcode != DO_BRANCH || test->op <= CMP_NE || unconverted(function, test->a) != phi ||
        function->variables.items[test->b].kind != VARIABLE_CONSTANT)
      continue;
    bool is_below = test->op == CMP_LT || test->op == CMP_LE;
    const Edge *below = &function->edges.items[block->first_edge + !is_below];
    const Edge *above = &function->edges.items[block->first_edge + is_below];
    if (loop_contains(shape, loop->head, above->to) && adds_one(function, below->to, phi))
      return range_between(frame->store, taint_type(frame, phi).integer, INT64_MIN,
                           clamped((SignedBits)function->variables.items[test->b].value +
                                   (test->op == CMP_LE || test->op == CMP_GT)));
  }
  return VALUE_ANY;
}

/* Returns whether the evidence grew. */
static bool grow(Loop *loop, const Trips *trips, VariableId phi, Growth growth, TaintValue before,
                 TaintValue *value) {
  TaintFrame *frame = loop->frame;
  /* These go too far within a few iterations, which even an unknown bound lets happen. */
  bool is_quick = growth == GROWTH_GEOMETRIC ||
                  (phi != NO_ID && outline_marks(frame->outline, phi, MARK_SHIFT_COUNT));
  if (trips->cause.input_source <= INPUT_OUTSIDE || (trips->counts_unknown && !is_quick))
    return false;
  /* The test brings a counter back into range. The others must not get ahead of it. */
  int64_t more = phi != NO_ID && phi == trips->counter ? trips->count : trips->count - 3;
  ValueId range = extrapolated(frame->store, before, *value, growth, more);
  if (range && phi != NO_ID)
    range = range_meet(frame->store, range, saturation_of(loop, phi));
  if (!range)
    return false;
  frame->at = frame->function->blocks.items[loop->head].first;
  value->flags |= growth == GROWTH_LINEAR ? TAINT_COUNTED : 0;
  *value = taint_with_input(taint_without_own(*value), range, trips->cause.input_source,
                            taint_step(frame, TRACE_LOOP, phi, trips->cause.input.trace));
  return true;
}

/* A search that may stop early also may not, and then its counter is at the bound. */
static void expect_bound(Loop *loop, const Trips *trips, Arrival *wide) {
  TaintFrame *frame = loop->frame;
  if (!trips->last || !outline_marks(frame->outline, trips->counter, MARK_CRITICAL))
    return;
  TaintValue *counter =
      &wide->phis[variable_definition(frame->function, trips->counter) - loop->phis];
  frame->at = frame->function->blocks.items[loop->head].first;
  counter->own =
      (Evidence){trips->last, taint_step(frame, TRACE_LOOP, trips->counter, trips->belief)};
  counter->own_source = OWN_COUNTER;
}

static TaintValue widened(Store *store, TaintValue value, int64_t step) {
  if (!range_is_number(value.all))
    return value;
  const Number *number = number_at(store, value.all);
  Bits low = step > 0 ? number->low : machine_min(number->type);
  Bits high = step < 0 && number->type.is_signed ? number->high : machine_max(number->type);
  value.all = value_of_exact_number(store, number_range(number->type, low, high));
  value.room = 0;
  return value;
}

static void widen_phis(TaintFrame *frame, BlockId head, TaintValue *values) {
  const Instruction *phis =
      &frame->function->instructions.items[frame->function->blocks.items[head].first];
  for (uint32_t i = 0; phis[i].opcode == DO_PHI; i++)
    values[i] = widened(frame->store, values[i],
                        induction_step(frame->function, frame->outline->shape, &phis[i]));
}

/* Widens the cells that are not as in `before`. Returns whether that changed any. */
static bool widen_cells(TaintFrame *frame, TaintState *state, const TaintState *before) {
  bool changed = false;
  *state = state_copy(frame->scratch, state);
  for (uint32_t i = 0; i < state->count; i++) {
    TaintEntry *cell = &state->items[i];
    if (!(cell->flags & ENTRY_CELL))
      continue;
    const TaintEntry *old = before ? state_find(before, cell->expr, ENTRY_CELL) : NULL;
    if (old && old->holder == cell->holder &&
        (old->holder != NO_ID || old->value.all == cell->value.all))
      continue;
    *cell = taint_settled(frame, state, cell);
    cell->value = widened(frame->store, cell->value, 0);
    changed |= old && range_is_constant(frame->store, taint_settled(frame, before, old).value.all);
  }
  return changed;
}

void taint_coarsen(TaintFrame *frame, BlockId head, Arrival *arrival) {
  if (!arrival->state.reached)
    return;
  widen_phis(frame, head, arrival->phis);
  widen_cells(frame, &arrival->state, NULL);
  for (uint32_t i = 0; i < phi_count(frame->function, head); i++)
    arrival->phis[i] = taint_without_own(arrival->phis[i]);
  for (uint32_t i = 0; i < arrival->state.count; i++)
    arrival->state.items[i].value = taint_without_own(arrival->state.items[i].value);
}

static bool grow_all(Loop *loop, const Trips *trips, const Arrival *before, Arrival *next) {
  bool grew = false;
  for (uint32_t i = 0; i < loop->phi_count && trips->count; i++)
    grew |= grow(loop, trips, loop->phis[i].result, growth_of_phi(loop, &loop->phis[i]),
                 before->phis[i], &next->phis[i]);
  for (uint32_t i = 0; i < next->state.count && trips->count; i++) {
    TaintEntry *cell = &next->state.items[i];
    const TaintEntry *old = state_find(&before->state, cell->expr, ENTRY_CELL);
    if (old && cell->flags & ENTRY_CELL && cell->holder == NO_ID &&
        cell->value.flags & TAINT_STEPPED) {
      TaintValue start = taint_settled(loop->frame, &before->state, old).value;
      if (range_is_number(cell->value.all))
        start = taint_reinterpret(
            loop->frame->store, start,
            (Type){TYPE_INTEGER, number_at(loop->frame->store, cell->value.all)->type});
      if (range_is_constant(loop->frame->store, start.all))
        grew |= grow(loop, trips, NO_ID, GROWTH_LINEAR, start, &cell->value);
    }
  }
  return grew;
}

static Arrival copied(Loop *loop, const Arrival *arrival) {
  Scratch *scratch = loop->frame->scratch;
  return (Arrival){state_copy(scratch, &arrival->state),
                   scratch_copy(scratch, arrival->phis, loop->phi_count * sizeof *arrival->phis)};
}

/* As in `value = value << 8 | next_byte()`, which says how wide a number is. */
static bool gathers_input(const Loop *loop, const Arrival *next) {
  for (uint32_t i = 0; i < loop->phi_count && loop->size <= TAINT_MAX_UNROLLED_SIZE; i++)
    if (next->phis[i].input_source > INPUT_OUTSIDE && !(next->phis[i].flags & TAINT_POINTER))
      return true;
  return false;
}

static bool gains_evidence(const Loop *loop, const Arrival *before, const Arrival *after) {
  for (uint32_t i = 0; i < loop->phi_count; i++)
    if (taint_is_chosen(after->phis[i]) && !taint_is_chosen(before->phis[i]))
      return true;
  return false;
}

/* `second` is how the second of the remaining iterations starts, and `first` the one before. */
static void run_remaining(Loop *loop, const Arrival *first, const Arrival *second,
                          TaintValue input_exit) {
  TaintFrame *frame = loop->frame;
  TaintInstance *instance = frame->instance;
  Trips trips = first->state.reached ? trips_of(loop, first, input_exit) : (Trips){0};
  Arrival wide = copied(loop, second);
  for (uint32_t i = 0; i < wide.state.count; i++)
    if (wide.state.items[i].value.flags & TAINT_STEPPED)
      wide.state.items[i] = taint_settled(frame, &second->state, &wide.state.items[i]);
  bool unsettled = grow_all(loop, &trips, first, &wide);
  widen_phis(frame, loop->head, wide.phis);
  expect_bound(loop, &trips, &wide);
  widen_cells(frame, &wide.state, &first->state);
  uint32_t calls = instance->calls.count, stores = instance->stores.count,
           alarms = instance->alarms.count;
  for (int pass = 1;; pass++) {
    Arrival back = run_pass(loop, &wide);
    if (!back.state.reached && !unsettled)
      return;
    Arrival next = copied(loop, second);
    next.state = taint_join_states(frame, &next.state, &back.state);
    for (uint32_t i = 0; i < loop->phi_count; i++)
      next.phis[i] = taint_join(frame->store, next.phis[i], back.phis[i]);
    unsettled |= widen_cells(frame, &next.state, &wide.state) || gains_evidence(loop, &wide, &next);
    if (!unsettled || pass == MAX_WIDE_PASSES)
      return;
    widen_phis(frame, loop->head, next.phis);
    wide = next;
    expect_bound(loop, &trips, &wide);
    unsettled = false;
    instance->calls.count = calls, instance->stores.count = stores, instance->alarms.count = alarms;
  }
}

void taint_run_loop(TaintFrame *frame, BlockId head) {
  const Function *function = frame->function;
  Loop loop = {frame, head, &function->instructions.items[function->blocks.items[head].first],
               .phi_count = phi_count(function, head)};
  find_exits(&loop);
  loop.leaving = SCRATCH_NEW(frame->scratch, TaintState, loop.exits.count);
  loop.results =
      SCRATCH_NEW(frame->scratch, TaintValue, frame->outline->blocks[head].live_out.count);
  TaintValue outer_exit = frame->input_exit;
  frame->input_exit = (TaintValue){0};
  Arrival first = taint_arrive(frame, head, BY_FORWARD_EDGES);
  frame->first_passes++;
  Arrival second = run_pass(&loop, &first);
  frame->first_passes--;
  for (int trips = 1; !keep_exits(&loop) && second.state.reached && trips <= TAINT_MAX_UNROLLED &&
                      gathers_input(&loop, &second);
       trips++) {
    first = second;
    second = run_pass(&loop, &first);
  }
  if (second.state.reached) {
    run_remaining(&loop, &first, &second, frame->input_exit);
    keep_exits(&loop);
  }
  leave(&loop);
  frame->input_exit = outer_exit;
  VECTOR_FREE(loop.exits);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sums in long and endless loops, whether they are kept in variables or in memory, here or in a
   callee. Each value that the latest iteration moved by a constant is guessed to go on so. One more
   iteration is then run on trial, with every such value at start + k * stride for an unknown k.
   Each branch and access narrows k to the iterations that behave as the first. If the trial leaves
   all of them one stride further, the guess holds for those iterations by induction, and the path
   moves on to the last. */
#include "plugin/symex/memory/input_reads.h"
#include "plugin/symex/step.h"

enum {
  MAX_SUMS = 24,
  MAX_ITERATION_WRITES = 96,
  MAX_TRIAL_STEPS = 3000,
  MAX_TRIAL_DEPTH = 3,
  MOST_GUESSES = 3,
  /* A loop that runs unknown code may well be ended by it before so many iterations. */
  LONGEST_DOUBTFUL_RUN = 1 << 24,
};
#define ITERATION_TYPE ((IntType){64, false})
#define MOST_ITERATIONS (UINT64_C(1) << 62)

/* A phi of the loop's head, or a place in memory that each iteration writes. */
typedef struct {
  RegionId region; /* 0 for a phi */
  uint32_t phi;
  Write place;
  SVal value; /* at the head, now */
  Bits stride;
  bool is_lost; /* it does not move by a constant */
} Sum;

typedef struct {
  Executor *executor;
  BlockId head;
  uint32_t run; /* in Executor.loops */
  const Instruction *phis;
  Sum sums[MAX_SUMS];
  uint32_t count;
  IdVector scattered; /* regions that it writes at places that move */
  TermId k;
  uint64_t last;    /* the greatest k that behaves as 0 does */
  bool is_bounded;  /* by a branch or an access, not just by the ends of types */
  bool is_doubtful; /* it runs code that may end the program, or waits */
} LoopTrial;

static void guess_stride(Terms *terms, Sum *sum, SVal before) {
  const Term *now = term_at(terms, sum->value.term);
  sum->is_lost = !before.term || before.region != sum->value.region ||
                 !int_type_equal(term_at(terms, before.term)->type, now->type) ||
                 now->type.width > 64;
  TermId stride = sum->is_lost ? 0 : term_wrapping(terms, OP_SUB, sum->value.term, before.term);
  sum->is_lost = sum->is_lost || !term_is_constant(terms, stride);
  if (!sum->is_lost)
    sum->stride = machine_wrap((IntType){now->type.width, true}, term_at(terms, stride)->value);
}

static bool add_phis(LoopTrial *trial) {
  Executor *executor = trial->executor;
  if (executor->incoming.count > MAX_SUMS)
    return false;
  for (uint32_t i = 0; i < executor->incoming.count; i++) {
    Sum *sum = &trial->sums[trial->count++];
    *sum = (Sum){.phi = i, .value = executor->incoming.items[i]};
    guess_stride(&executor->terms, sum,
                 executor->svals.items[current(executor)->first_sval + trial->phis[i].result]);
  }
  return true;
}

static Sum *sum_at(LoopTrial *trial, RegionId region, const Write *write) {
  for (uint32_t i = 0; i < trial->count; i++)
    if (trial->sums[i].region == region && is_same_place(&trial->sums[i].place, write))
      return &trial->sums[i];
  return NULL;
}

/* The value that the iteration before the latest left at a place; blank if it wrote none. */
static SVal value_before(const Executor *executor, const LoopRun *run, const Write *place) {
  WriteId at = place->previous;
  for (int scanned = 0; at >= run->first_write && scanned < 2 * MAX_ITERATION_WRITES; scanned++) {
    const Write *write = &executor->writes.items[at];
    if (at < run->iteration_first_write && write->kind == WROTE_VALUE &&
        is_same_place(write, place))
      return write->value;
    at = write->previous;
  }
  return (SVal){0};
}

/* What a load would see there now; blank unless that is still what was written. */
static SVal value_now(Executor *executor, RegionId region, const Write *place) {
  Type type = {place->value.region ? TYPE_POINTER : TYPE_INTEGER,
               term_at(&executor->terms, place->value.term)->type};
  SVal start = {.term = offset_term(executor, 0), .region = region};
  return region_load(executor, (Location){start, place->offset, place->width}, type, NO_ID);
}

static bool add_cells(LoopTrial *trial, RegionId region, const LoopRun *run) {
  Executor *executor = trial->executor;
  for (WriteId at = region_at(executor, region)->last_write; at >= run->iteration_first_write;
       at = executor->writes.items[at].previous) {
    Write write = executor->writes.items[at];
    if (write.kind == WROTE_NOTHING || sum_at(trial, region, &write))
      continue;
    SVal before =
        write.kind == WROTE_VALUE && !write.place ? value_before(executor, run, &write) : (SVal){0};
    if (!before.term) {
      id_vector_add(&trial->scattered, region);
      continue;
    }
    if (trial->count == MAX_SUMS)
      return false;
    Sum *sum = &trial->sums[trial->count++];
    *sum = (Sum){.region = region, .place = write, .value = value_now(executor, region, &write)};
    guess_stride(&executor->terms, sum, before);
  }
  return true;
}

static bool find_sums(LoopTrial *trial) {
  Executor *executor = trial->executor;
  LoopRun run = executor->loops.items[trial->run];
  if (executor->writes.count - run.iteration_first_write > MAX_ITERATION_WRITES || !add_phis(trial))
    return false;
  executor->terms.steps += executor->regions.count / 8;
  for (RegionId id = NULL_REGION + 1; id < executor->regions.count; id++)
    if (!add_cells(trial, id, &run))
      return false;
  return true;
}

static bool is_worth_trying(const LoopTrial *trial, LoopKind kind) {
  const Plan *plan = current(trial->executor)->instance->plan;
  for (uint32_t i = 0; i < trial->count; i++) {
    const Sum *sum = &trial->sums[i];
    if (!sum->is_lost && sum->stride &&
        (sum->region || kind != LOOP_COUNTED ||
         !induction_step(plan->function, plan->shape, &trial->phis[sum->phi])))
      return true;
  }
  return false;
}

/* The iteration in which it is about to pass zero or the end of its type. A narrow unsigned one
   goes round too often to stop each time. */
static uint64_t last_before_turn(Terms *terms, const Sum *sum) {
  if (sum->is_lost || !sum->stride)
    return MOST_ITERATIONS;
  Number range = term_refresh(terms, sum->value.term);
  if (!range.type.is_signed && range.type.width < 32)
    return MOST_ITERATIONS;
  SignedBits stride = (SignedBits)sum->stride;
  SignedBits at = (SignedBits)(stride > 0 ? range.high : range.low);
  SignedBits end = (SignedBits)(stride > 0 ? machine_max(range.type) : machine_min(range.type));
  SignedBits iterations = (((stride > 0 ? at < 0 : at > 0) ? 0 : end) - at) / stride;
  return iterations < (SignedBits)MOST_ITERATIONS ? (uint64_t)iterations : MOST_ITERATIONS;
}

static TermId advanced(Terms *terms, const Sum *sum, TermId iterations) {
  IntType type = term_at(terms, sum->value.term)->type;
  return term_wrapping(terms, OP_ADD, sum->value.term,
                       term_wrapping(terms, OP_MUL, term_convert(terms, iterations, type),
                                     term_constant(terms, type, sum->stride)));
}

static SVal moved_on(LoopTrial *trial, const Sum *sum, TermId iterations) {
  Executor *executor = trial->executor;
  SVal value = sum->value;
  if (sum->is_lost)
    return sval_imported(executor, trial->phis[sum->phi].result, SOURCE_LOST);
  if (!sum->stride)
    return value;
  value.term = advanced(&executor->terms, sum, iterations);
  if (trial->is_doubtful && !trial->is_bounded)
    add_implicit_flow(&value, IMPLICIT_FREE);
  if (!sum->region)
    return sval_traced(executor, value, PROVENANCE_COUNTED, trial->phis[sum->phi].result);
  /* The store that wrote it last now stands for the last of those that are skipped. */
  Provenance store = executor->provenances.items[value.provenance];
  value = sval_traced(executor, value, PROVENANCE_STORED, NO_ID);
  executor->provenances.items[value.provenance].activation = store.activation;
  executor->provenances.items[value.provenance].instruction = store.instruction;
  executor->provenances.items[value.provenance].kind = store.kind;
  executor->provenances.items[value.provenance].variable = store.variable;
  return value;
}

/* Puts the path in the state that it has at the head after so many further iterations. */
static void move_on(LoopTrial *trial, TermId iterations) {
  Executor *executor = trial->executor;
  for (uint32_t i = 0; i < trial->scattered.count; i++)
    region_forget(executor, trial->scattered.items[i], WROTE_UNKNOWN);
  for (uint32_t i = 0; i < trial->count; i++) {
    const Sum *sum = &trial->sums[i];
    if (!sum->region) {
      executor->incoming.items[sum->phi] = moved_on(trial, sum, iterations);
      continue;
    }
    Write write = sum->place;
    write.time = executor->path.time;
    write.kind = sum->is_lost ? WROTE_UNKNOWN : WROTE_VALUE;
    write.value = sum->is_lost ? (SVal){0} : moved_on(trial, sum, iterations);
    region_append(executor, sum->region, write);
  }
}

static bool is_decided_up_to(LoopTrial *trial, TermId term, uint64_t last) {
  Terms *terms = &trial->executor->terms;
  uint32_t mark = trail_mark(terms->trail);
  term_narrow(terms, trial->k, number_range(ITERATION_TYPE, 0, last));
  bool decided = number_is_constant(term_refresh(terms, term));
  trail_undo(terms->trail, mark);
  return decided;
}

/* Narrows k to the iterations in which the term is what it is in the first. False if that is not
   known even there. */
static bool decide(LoopTrial *trial, TermId term) {
  Terms *terms = &trial->executor->terms;
  if (number_is_constant(term_refresh(terms, term)))
    return true;
  if (!is_decided_up_to(trial, term, 0))
    return false;
  uint64_t good = 0;
  for (uint64_t bad = trial->last; bad - good > 1;) {
    uint64_t middle = good + (bad - good) / 2;
    *(is_decided_up_to(trial, term, middle) ? &good : &bad) = middle;
  }
  trial->last = good;
  trial->is_bounded = true;
  return term_narrow(terms, trial->k, number_range(ITERATION_TYPE, 0, good));
}

/* Stands in for the checks. The path should come to the first access that leaves its object, and
   not to one far beyond. */
static bool stop_at_bounds(void *client, const Instruction *instruction) {
  LoopTrial *trial = client;
  Executor *executor = trial->executor;
  Terms *terms = &executor->terms;
  bool subscripts = instruction->opcode == DO_INDEX && instruction->size != UNKNOWN_SIZE;
  if (!subscripts && instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return false;
  SVal place = sval_of(executor, instruction->a);
  TermId size = subscripts ? offset_term(executor, instruction->size)
                           : region_at(executor, place.region)->size;
  if (size && !term_is_constant(terms, place.term))
    decide(trial, term_compare(terms, CMP_LT, term_convert(terms, place.term, ITERATION_TYPE),
                               term_convert(terms, size, ITERATION_TYPE)));
  return false;
}

/* Whether the next instruction does the same for every k that is left. */
static bool settle(LoopTrial *trial, const Instruction *next) {
  Executor *executor = trial->executor;
  if (next->opcode == DO_SWITCH)
    return decide(trial, sval_of(executor, next->a).term);
  if (next->opcode != DO_BRANCH)
    return true;
  SVal a = sval_of(executor, next->a);
  SVal condition = sval_compare(executor, next->op, a, sval_of(executor, next->b));
  return !condition.implicit && !condition.speculative && decide(trial, condition.term);
}

/* Of a call that was not entered. */
static bool note_skipped_call(LoopTrial *trial, FunctionId callee) {
  const FunctionEffects *info =
      callee == NO_ID ? NULL : &trial->executor->solution->effects->functions[callee];
  trial->is_doubtful |= !info || !info->model || info->model->flags & MODEL_WAITS;
  return !info || !info->trusted || !info->may_stop;
}

/* Runs to the loop's head again, without a choice on the way. */
static bool run_iteration(LoopTrial *trial, const Fork *start) {
  Executor *executor = trial->executor;
  const Shape *shape = current(executor)->instance->plan->shape;
  for (uint64_t end = executor->terms.steps + MAX_TRIAL_STEPS; executor->terms.steps < end;) {
    ActivationId activation = executor->path.activation;
    const Function *function = current(executor)->function;
    const Instruction *next = &function->instructions.items[executor->path.at];
    if ((activation == start->path.activation &&
         !loop_contains(shape, trial->head, current_block(executor))) ||
        !settle(trial, next))
      return false;
    bool goes_on = executor_step(executor);
    if (executor->conditions.count != start->conditions || executor->deps.count != start->deps ||
        (next->opcode == DO_CALL && activation == executor->path.activation &&
         !note_skipped_call(trial, direct_callee(function, next))))
      return false;
    if (!goes_on)
      return executor->loops.items[trial->run].trial == LOOP_TRIAL_CAME_ROUND;
  }
  return false;
}

static bool writes_elsewhere(LoopTrial *trial, RegionId id, WriteId first) {
  const Write *writes = trial->executor->writes.items;
  for (WriteId at = region_at(trial->executor, id)->last_write; at >= first;
       at = writes[at].previous)
    if (writes[at].kind != WROTE_NOTHING && !sum_at(trial, id, &writes[at]))
      return true;
  return false;
}

typedef enum { GUESS_HOLDS, GUESS_MENDED, GUESS_FAILS } Guess;

static Guess check_guess(LoopTrial *trial, const Fork *start, WriteId first_write) {
  Executor *executor = trial->executor;
  Terms *terms = &executor->terms;
  Guess guess = GUESS_HOLDS;
  for (uint32_t i = 0; i < trial->count; i++) {
    Sum *sum = &trial->sums[i];
    if (sum->is_lost)
      continue;
    SVal after = sum->region ? value_now(executor, sum->region, &sum->place)
                             : executor->incoming.items[sum->phi];
    Sum seen = {.value = after};
    SVal before = sum->value;
    before.term = advanced(terms, sum, trial->k);
    guess_stride(terms, &seen, before);
    sum->is_lost = seen.is_lost || seen.stride != sum->stride || after.implicit > before.implicit ||
                   after.speculative & ~before.speculative;
    guess = sum->is_lost ? GUESS_MENDED : guess;
  }
  /* A place that seemed fixed may move with k, and then the trial has seen stale contents. */
  uint32_t scattered = trial->scattered.count;
  for (RegionId id = NULL_REGION + 1; id < executor->regions.count; id++) {
    const Region *region = region_at(executor, id);
    if (!writes_elsewhere(trial, id, first_write))
      continue;
    if (id < start->regions)
      id_vector_add(&trial->scattered, id);
    else if (region->kind != REGION_HEAP &&
             (region->kind != REGION_LOCAL || region->made_in < start->activations))
      return GUESS_FAILS; /* it may be another object each time, and outlives the iteration */
  }
  return scattered == trial->scattered.count ? guess : GUESS_MENDED;
}

static Guess try_guess(LoopTrial *trial, uint64_t least) {
  Executor *executor = trial->executor;
  trial->is_bounded = trial->is_doubtful = false;
  uint64_t turn = MOST_ITERATIONS;
  for (uint32_t i = 0; i < trial->count; i++) {
    uint64_t own = last_before_turn(&executor->terms, &trial->sums[i]);
    turn = own < turn ? own : turn;
  }
  /* The iteration that turns is left to be run, so the trial need not cover it. */
  trial->last = turn - (turn > 0);
  if (trial->last < least)
    return GUESS_HOLDS;
  Fork start = executor_snapshot(executor);
  Executor before = *executor;
  executor->inspect = stop_at_bounds;
  executor->client = trial;
  executor->path.trial_depth++;
  TRAIL_EDIT(&executor->trail, executor->loops, trial->run)->trial = LOOP_TRIAL_RUNNING;
  trial->k = sval_number(executor, number_range(ITERATION_TYPE, 0, trial->last), 0).term;
  move_on(trial, trial->k);
  for (uint32_t i = 0; i < executor->incoming.count; i++)
    sval_set(executor, trial->phis[i].result, executor->incoming.items[i]);
  WriteId first_write = executor->writes.count;
  Guess guess = run_iteration(trial, &start) && executor->forks.count == before.forks.count
                    ? check_guess(trial, &start, first_write)
                    : GUESS_FAILS;
  executor_restore(executor, &start);
  executor->inspect = before.inspect;
  executor->client = before.client;
  executor->result = before.result;
  executor->forks.count = before.forks.count;
  executor->incoming.count = before.incoming.count;
  for (uint32_t i = 0; i < before.incoming.count; i++)
    executor->incoming.items[i] = trial->sums[i].value;
  return guess;
}

bool loop_extrapolate(Executor *executor, BlockId head, uint64_t least, LoopKind kind,
                      uint64_t *alike) {
  const Function *function = current(executor)->function;
  LoopTrial trial = {.executor = executor,
                     .head = head,
                     .run = current(executor)->first_loop + head,
                     .phis = &function->instructions.items[function->blocks.items[head].first]};
  Guess guess = executor->path.trial_depth < MAX_TRIAL_DEPTH && find_sums(&trial) ? GUESS_MENDED
                                                                                  : GUESS_FAILS;
  for (int i = 0; i < MOST_GUESSES && guess == GUESS_MENDED; i++)
    guess = is_worth_trying(&trial, kind) ? try_guess(&trial, least) : GUESS_FAILS;
  trial.is_doubtful &= kind == LOOP_OPEN;
  bool holds = guess == GUESS_HOLDS &&
               (!trial.is_doubtful || trial.is_bounded || trial.last < LONGEST_DOUBTFUL_RUN);
  *alike = trial.last;
  if (holds && trial.last >= least) {
    move_on(&trial, term_constant(&executor->terms, ITERATION_TYPE, trial.last));
    record_skipped_reads(executor, executor->loops.items[trial.run].first_input_read);
  }
  VECTOR_FREE(trial.scattered);
  return holds;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops on one path. Short ones are unrolled. A long counted one is accelerated to the next
   iteration in which something can go wrong, and any other is summarized as one iteration with
   unknown values. */
#include "plugin/symex/memory/input_reads.h"
#include "plugin/symex/step.h"

typedef struct {
  Executor *executor;
  const Plan *plan;
  BlockId head;
  const Instruction *phis;
  const CountedLoop *count; /* or null */
  uint32_t run;             /* in Executor.loops */
} Loop;

static bool is_known(const Executor *executor, SVal sval, SignedBits *value) {
  const Term *term = term_at(&executor->terms, sval.term);
  *value = (SignedBits)term->value;
  return term->kind == TERM_CONSTANT && term->type.width <= 64 && !sval.speculative;
}

/* What each iteration adds to a phi on this path, or 0. */
static int64_t step_of(const Loop *loop, uint32_t phi) {
  const Plan *plan = loop->plan;
  int64_t step = induction_step(plan->function, plan->shape, &loop->phis[phi]);
  VariableId addend =
      step ? NO_ID : induction_addend(plan->function, plan->shape, &loop->phis[phi]);
  if (addend == NO_ID)
    return step;
  SVal added = sval_of(loop->executor, addend);
  SignedBits value;
  return is_known(loop->executor, added, &value) && value > INT32_MIN && value <= INT32_MAX
             ? (int64_t)value
             : 0;
}

static SVal *counter_of(const Loop *loop) {
  uint32_t phi = 0;
  while (loop->phis[phi].result != loop->count->counter)
    phi++;
  return &loop->executor->incoming.items[phi];
}

/* How many more times the loop's test will pass, or -1 if that is not known. */
static SignedBits iterations_left(const Loop *loop) {
  const CountedLoop *count = loop->count;
  SignedBits at;
  SignedBits bound;
  if (!count || !is_known(loop->executor, *counter_of(loop), &at))
    return -1;
  SVal limit = sval_of(loop->executor, count->bound);
  if (!is_known(loop->executor, limit, &bound) || limit.region != counter_of(loop)->region)
    return -1;
  bool up = count->step > 0;
  SignedBits stride = up ? count->step : -count->step;
  SignedBits distance = (up ? 1 : -1) * (bound - (at + count->lead));
  if (count->stays == CMP_NE)
    return distance >= 0 && distance % stride == 0 ? distance / stride : -1;
  if (count->stays == (up ? CMP_LE : CMP_GE))
    distance++;
  else if (count->stays != (up ? CMP_LT : CMP_GT))
    return -1;
  return distance > 0 ? (distance + stride - 1) / stride : 0;
}

/* Stops short of the iteration in which a counter would pass zero or the end of its type. */
static SignedBits iterations_to_skip(const Loop *loop, SignedBits most) {
  for (uint32_t i = 0; i < loop->executor->incoming.count; i++) {
    SVal sval = loop->executor->incoming.items[i];
    SignedBits step = step_of(loop, i);
    SignedBits at;
    if (!step || !is_known(loop->executor, sval, &at))
      continue;
    IntType type = term_at(&loop->executor->terms, sval.term)->type;
    SignedBits end = (SignedBits)(step > 0 ? machine_max(type) : machine_min(type));
    bool meets_zero = step > 0 ? at <= 0 : at >= 0;
    SignedBits iterations = ((meets_zero ? 0 : end) - at) / step;
    most = iterations < most ? iterations : most;
  }
  return most;
}

static bool has_other_integers(const Loop *loop) {
  for (uint32_t i = 0; i < loop->executor->incoming.count; i++)
    if (!step_of(loop, i) && !loop->executor->incoming.items[i].region &&
        term_is_constant(&loop->executor->terms, loop->executor->incoming.items[i].term))
      return true;
  return false;
}

typedef struct {
  bool hides_writes; /* later iterations may write in ways that those already run do not show */
  bool moves;        /* it writes at addresses that change from iteration to iteration */
  bool may_stop;     /* a callee may end the program, and the loop with it */
} LoopBody;

static LoopBody inspect_body(const Loop *loop) {
  const Function *function = loop->plan->function;
  const BlockShape *head = &loop->plan->shape->blocks[loop->head];
  LoopBody body = {0};
  uint32_t branches = 0;
  bool writes = false;
  for (uint32_t rank = head->rank; rank < head->loop_end; rank++) {
    const Block *block = &function->blocks.items[loop->plan->shape->order[rank]];
    branches += block->edge_count > 1;
    loop->executor->terms.steps += block->count / 8;
    for (uint32_t i = 0; i < block->count; i++) {
      const Instruction *instruction = &function->instructions.items[block->first + i];
      FunctionId callee =
          instruction->opcode == DO_CALL ? direct_callee(function, instruction) : NO_ID;
      body.hides_writes |= instruction->opcode == DO_CALL;
      body.may_stop |=
          callee != NO_ID && loop->executor->solution->effects->functions[callee].may_stop;
      if (instruction->opcode < DO_STORE || instruction->opcode > DO_BARRIER)
        continue;
      writes = true;
      bool plain = instruction->opcode <= DO_CLEAR;
      const Instruction *base = plain ? made_in_loop(function, loop->plan->shape, loop->head,
                                                     pointer_base(function, instruction->a))
                                      : NULL;
      body.moves |= !plain || made_in_loop(function, loop->plan->shape, loop->head, instruction->a);
      body.hides_writes |= base && base->opcode != DO_PHI; /* it may be another object each time */
    }
  }
  body.hides_writes |= writes && branches > 1;
  return body;
}

static bool runs_to_its_bound(const Loop *loop) {
  return loop->count && loop->count->sole_exit && !inspect_body(loop).may_stop;
}

/* Forgets what the loop has written so far; if the addresses move, the whole region. */
static void forget_writes_to(Executor *executor, RegionId region, WriteId first, bool moves) {
  Write all = {.kind = WROTE_UNKNOWN, .time = executor->path.time, .offset = FARTHEST_BIT};
  int64_t end = -FARTHEST_BIT;
  for (WriteId at = region_at(executor, region)->last_write; at >= first;
       at = executor->writes.items[at].previous) {
    const Write *write = &executor->writes.items[at];
    if (write->kind == WROTE_NOTHING)
      continue;
    all.offset = write->offset < all.offset ? write->offset : all.offset;
    end = write->offset + write->size > end ? write->offset + write->size : end;
  }
  if (end == -FARTHEST_BIT)
    return;
  all.offset = moves ? -FARTHEST_BIT : all.offset;
  all.size = (moves ? FARTHEST_BIT : end) - all.offset;
  region_append(executor, region, all);
}

/* Moves every counter on by `iterations`, an unsigned term, and forgets the other variables. */
static void skip_iterations(const Loop *loop, TermId iterations, SVal cause) {
  Executor *executor = loop->executor;
  Terms *terms = &executor->terms;
  for (uint32_t i = 0; i < executor->incoming.count; i++) {
    SVal sval = executor->incoming.items[i];
    int64_t step = step_of(loop, i);
    if (step) {
      IntType type = term_at(terms, sval.term)->type;
      TermId added = term_wrapping(terms, OP_MUL, term_convert(terms, iterations, type),
                                   term_constant(terms, type, (Bits)step));
      sval.term = term_wrapping(terms, OP_ADD, sval.term, added);
      sval = sval_traced(executor, sval, PROVENANCE_COUNTED, loop->phis[i].result);
      executor->provenances.items[sval.provenance].other_parent = cause.provenance;
      sval.fixed_at = greater(sval.fixed_at, cause.fixed_at);
    } else {
      sval = sval_imported(executor, loop->phis[i].result, SOURCE_LOST);
    }
    executor->incoming.items[i] = sval;
  }
  LoopBody body = inspect_body(loop);
  record_skipped_reads(executor, executor->loops.items[loop->run].first_input_read);
  terms->steps += executor->regions.count / 8;
  for (RegionId id = NULL_REGION + 1; id < executor->regions.count; id++)
    forget_writes_to(executor, id, executor->loops.items[loop->run].first_write, body.moves);
  if (body.hides_writes) {
    executor->path.skipped_writes_at = executor->path.time + 1;
    mark_incomplete(executor);
  }
}

/* A loop that counts up to an unknown bound still has a last iteration, in which its counter is
   known in terms of that bound. Returns 0 if the loop is not of that kind. */
static TermId last_count(const Loop *loop, SVal counter, SVal bound) {
  const CountedLoop *count = loop->count;
  Terms *terms = &loop->executor->terms;
  bool up = count->step > 0;
  bool inclusive = count->stays == (up ? CMP_LE : CMP_GE);
  IntType type = term_at(terms, counter.term)->type;
  if ((!inclusive && count->stays != (up ? CMP_LT : CMP_GT)) || bound.region != counter.region ||
      (!counter.region && llabs(count->step) != 1) ||
      type.width != term_at(terms, bound.term)->type.width)
    return 0;
  TermId short_of =
      term_constant(terms, type, (Bits)(-count->lead - (inclusive ? 0 : count->step)));
  return term_wrapping(terms, OP_ADD, term_convert(terms, bound.term, type), short_of);
}

static bool summarize(const Loop *loop) {
  Executor *executor = loop->executor;
  Terms *terms = &executor->terms;
  TRAIL_EDIT(&executor->trail, executor->loops, loop->run)->summarized = true;
  bool certain = runs_to_its_bound(loop);
  SVal bound = certain ? sval_of(executor, loop->count->bound) : (SVal){0};
  SVal counter = certain ? *counter_of(loop) : (SVal){0};
  TermId last = certain ? last_count(loop, counter, bound) : 0;
  if (!last) {
    Number iterations = number_between((IntType){64, false}, 0, LONGEST_INPUT_TEXT);
    bool by_input =
        certain && loop->count->stays > CMP_NE && sval_sources(executor, bound) == SOURCE_INPUT;
    skip_iterations(
        loop, sval_number(executor, iterations, by_input ? SOURCE_INPUT : SOURCE_LOST).term, bound);
    for (uint32_t i = 0; i < executor->incoming.count && by_input; i++)
      executor->incoming.items[i].speculative &= (uint8_t)~SPECULATION_TRIP_COUNT;
    return true;
  }
  TermId step = term_constant(terms, term_at(terms, last)->type, (Bits)llabs(loop->count->step));
  bool up = loop->count->step > 0;
  TermId distance =
      term_wrapping(terms, OP_SUB, up ? last : counter.term, up ? counter.term : last);
  skip_iterations(loop, counter.region ? term_wrapping(terms, OP_DIV, distance, step) : distance,
                  bound);
  SVal *moved = counter_of(loop);
  *moved = (SVal){.term = last,
                  .region = moved->region,
                  .provenance = moved->provenance,
                  .member = moved->member,
                  .fixed_at = executor->path.time,
                  .implicit = bound.implicit,
                  .speculative = bound.speculative,
                  .involves_known = true};
  executor->provenances.items[moved->provenance].term = last;
  return path_assume(executor, term_compare(terms, up ? CMP_GE : CMP_LE, last, counter.term));
}

/* That a loop may go round again is no evidence that it does, unless its own bound ends it. */
static void mark_speculative(const Loop *loop) {
  Executor *executor = loop->executor;
  for (uint32_t i = 0; i < executor->incoming.count; i++) {
    SVal *sval = &executor->incoming.items[i];
    if (step_of(loop, i) ||
        executor->provenances.items[sval->provenance].kind == PROVENANCE_COMPUTED)
      sval->speculative |= SPECULATION_TRIP_COUNT;
  }
  for (WriteId at = executor->loops.items[loop->run].first_write; at < executor->writes.count; at++)
    if (executor->writes.items[at].kind != WROTE_NOTHING)
      executor->path.skipped_writes_at = executor->path.time;
}

/* Whether the loop runs on known values and holds an alarm, which a skipped iteration may fail. */
static bool may_fail_midway(const Executor *executor, const LoopRun *run) {
  return executor->conditions.count == run->first_condition &&
         executor->path.safe_alarm_at > run->entered_at;
}

/* Whether the loop is being moved on by trials, and so must not be skipped in another way. Two
   iterations are run before each further trial, for it to take its strides from. */
static bool extrapolates(const Loop *loop, uint64_t least, LoopKind kind) {
  enum { MOST_TRIALS = 8 };
  LoopRun run = loop->executor->loops.items[loop->run];
  if (run.implicit || run.iterations < run.next_trial || run.trials == MOST_TRIALS)
    return !run.implicit && run.iterations < run.next_trial;
  uint64_t alike = 0;
  bool holds = loop_extrapolate(loop->executor, loop->head, least, kind, &alike);
  LoopRun *noted = &loop->executor->loops.items[loop->run];
  noted->trials = holds ? run.trials + 1 : MOST_TRIALS;
  noted->next_trial = holds ? run.iterations + 3 + (alike < least ? (uint32_t)alike : 0) : 0;
  return holds;
}

static bool iterate(const Loop *loop) {
  Executor *executor = loop->executor;
  LoopRun run = *TRAIL_EDIT(&executor->trail, executor->loops, loop->run);
  executor->loops.items[loop->run].iterations = ++run.iterations;
  if (run.summarized)
    return false;
  SignedBits left = iterations_left(loop);
  executor->loops.items[loop->run].bounded = left >= 0;
  if (left < 0) {
    if (run.implicit)
      mark_speculative(loop);
    if (run.iterations >= SHORT_LOOP && extrapolates(loop, LONG_LOOP, LOOP_OPEN))
      return true;
    bool searches = run.implicit == IMPLICIT_FREE && run.tests_known;
    return run.iterations < (!run.implicit ? LONG_LOOP
                             : searches    ? SHORT_LOOP
                                           : UNDECIDED_ITERATIONS) ||
           summarize(loop);
  }
  if (run.iterations < 2 || run.iterations + left <= SHORT_LOOP || run.iterations < run.next_trial)
    return true;
  bool certain = runs_to_its_bound(loop);
  bool skipping_loses = certain ? has_other_integers(loop) : run.implicit < IMPLICIT_OPAQUE;
  SignedBits skipped = iterations_to_skip(loop, left - 1);
  if (skipped < 1 || (skipping_loses && run.iterations + left <= LONG_LOOP))
    return true;
  if (certain && run.iterations + left <= LONGEST_LOOP && may_fail_midway(executor, &run)) {
    if (executor->search.unrolls_fully)
      return true;
    executor->skipped_iterations = true;
  }
  bool all_known = executor->conditions.count == run.first_condition;
  if (extrapolates(loop, 1,
                   all_known && inspect_body(loop).hides_writes ? LOOP_BRANCHING : LOOP_COUNTED))
    return true;
  /* Another exit might have been taken in the iterations that are skipped, unless a free choice
     decides it each time. */
  for (uint32_t i = 0; i < executor->incoming.count && !certain; i++) {
    add_implicit_flow(&executor->incoming.items[i], run.implicit);
    if (run.implicit != IMPLICIT_FREE)
      executor->incoming.items[i].speculative |= SPECULATION_TRIP_COUNT;
  }
  /* A loop that counts down to a literal owes its length to the counter's start. */
  SVal bound = sval_of(executor, loop->count->bound);
  skip_iterations(loop, term_constant(&executor->terms, (IntType){64, false}, (Bits)skipped),
                  bound.provenance ? bound : *counter_of(loop));
  return true;
}

bool loop_arrive(Executor *executor, BlockId head, bool from_inside) {
  const Plan *plan = current(executor)->instance->plan;
  uint32_t run = current(executor)->first_loop + head;
  if (!from_inside) {
    *TRAIL_EDIT(&executor->trail, executor->loops, run) =
        (LoopRun){.first_write = executor->writes.count,
                  .first_input_read = executor->input_reads.count,
                  .first_condition = executor->conditions.count,
                  .entered_at = executor->path.time,
                  .iteration_first_write = executor->writes.count};
    return true;
  }
  if (!executor->loops.items[run].first_write) { /* it was entered past its head */
    mark_incomplete(executor);
    return false;
  }
  if (executor->loops.items[run].trial) {
    TRAIL_EDIT(&executor->trail, executor->loops, run)->trial = LOOP_TRIAL_CAME_ROUND;
    return false;
  }
  const Instruction *phis =
      &plan->function->instructions.items[plan->function->blocks.items[head].first];
  bool goes_on =
      iterate(&(Loop){executor, plan, head, phis,
                      plan->loops[head]->counted ? &plan->loops[head]->count : NULL, run});
  executor->loops.items[run].iteration_first_write = executor->writes.count;
  return goes_on;
}

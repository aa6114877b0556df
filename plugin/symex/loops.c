/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops on one path. Short ones run round by round. A long counted one skips to the next round in
   which something can go wrong, and any other is summed up as one round with unknown values. */
#include "plugin/symex/memory/input_reads.h"

typedef struct {
  Replay *replay;
  const Plan *plan;
  BlockId head;
  const Instruction *phis;
  const CountedLoop *count; /* or null */
  uint32_t run;             /* in Replay.loops */
} Loop;

static bool is_known(const Replay *replay, Datum datum, SignedBits *value) {
  const Term *term = term_at(&replay->terms, datum.term);
  *value = (SignedBits)term->value;
  return term->kind == TERM_CONSTANT && term->type.width <= 64 && !datum.unfounded;
}

/* What each round adds to a phi on this path, or 0. */
static int64_t step_of(const Loop *loop, uint32_t phi) {
  const Plan *plan = loop->plan;
  int64_t step = induction_step(plan->function, plan->shape, &loop->phis[phi]);
  VariableId addend =
      step ? NO_ID : induction_addend(plan->function, plan->shape, &loop->phis[phi]);
  if (addend == NO_ID)
    return step;
  Datum added = datum_of(loop->replay, addend);
  SignedBits value;
  return is_known(loop->replay, added, &value) && value > INT32_MIN && value <= INT32_MAX
             ? (int64_t)value
             : 0;
}

static Datum *counter_of(const Loop *loop) {
  uint32_t phi = 0;
  while (loop->phis[phi].result != loop->count->counter)
    phi++;
  return &loop->replay->incoming.items[phi];
}

/* How many more times the loop's test will pass, or -1 if that is not known. */
static SignedBits rounds_left(const Loop *loop) {
  const CountedLoop *count = loop->count;
  SignedBits at;
  SignedBits bound;
  if (!count || !is_known(loop->replay, *counter_of(loop), &at))
    return -1;
  Datum limit = datum_of(loop->replay, count->bound);
  if (!is_known(loop->replay, limit, &bound) || limit.thing != counter_of(loop)->thing)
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

/* Stops short of the round in which a counter would pass zero or the end of its type. */
static SignedBits rounds_to_skip(const Loop *loop, SignedBits most) {
  for (uint32_t i = 0; i < loop->replay->incoming.count; i++) {
    Datum datum = loop->replay->incoming.items[i];
    SignedBits step = step_of(loop, i);
    SignedBits at;
    if (!step || !is_known(loop->replay, datum, &at))
      continue;
    IntType type = term_at(&loop->replay->terms, datum.term)->type;
    SignedBits end = (SignedBits)(step > 0 ? machine_max(type) : machine_min(type));
    bool meets_zero = step > 0 ? at <= 0 : at >= 0;
    SignedBits rounds = ((meets_zero ? 0 : end) - at) / step;
    most = rounds < most ? rounds : most;
  }
  return most;
}

static bool has_other_integers(const Loop *loop) {
  for (uint32_t i = 0; i < loop->replay->incoming.count; i++)
    if (!step_of(loop, i) && !loop->replay->incoming.items[i].thing &&
        term_is_constant(&loop->replay->terms, loop->replay->incoming.items[i].term))
      return true;
  return false;
}

typedef struct {
  bool hides_writes; /* later rounds may write in ways that those already run do not show */
  bool moves;        /* it writes at addresses that change from round to round */
  bool may_stop;     /* a callee may end the program, and the loop with it */
} Body;

static Body inspect_body(const Loop *loop) {
  const Function *function = loop->plan->function;
  const BlockShape *head = &loop->plan->shape->blocks[loop->head];
  Body body = {0};
  uint32_t branches = 0;
  bool writes = false;
  for (uint32_t rank = head->rank; rank < head->loop_end; rank++) {
    const Block *block = &function->blocks.items[loop->plan->shape->order[rank]];
    branches += block->edge_count > 1;
    loop->replay->terms.steps += block->count / 8;
    for (uint32_t i = 0; i < block->count; i++) {
      const Instruction *instruction = &function->instructions.items[block->first + i];
      FunctionId callee =
          instruction->opcode == DO_CALL ? direct_callee(function, instruction) : NO_ID;
      body.hides_writes |= instruction->opcode == DO_CALL;
      body.may_stop |=
          callee != NO_ID && loop->replay->solution->effects->functions[callee].may_stop;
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

/* What earlier rounds wrote, later ones overwrite; if the places move, anywhere in the object. */
static void forget_writes_to(Replay *replay, ThingId thing, WriteId first, bool moves) {
  Write all = {.kind = WROTE_UNKNOWN, .time = replay->cursor.time, .offset = FARTHEST_BIT};
  int64_t end = -FARTHEST_BIT;
  for (WriteId at = thing_at(replay, thing)->last_write; at >= first;
       at = replay->writes.items[at].previous) {
    const Write *write = &replay->writes.items[at];
    if (write->kind == WROTE_NOTHING)
      continue;
    all.offset = write->offset < all.offset ? write->offset : all.offset;
    end = write->offset + write->size > end ? write->offset + write->size : end;
  }
  if (end == -FARTHEST_BIT)
    return;
  all.offset = moves ? -FARTHEST_BIT : all.offset;
  all.size = (moves ? FARTHEST_BIT : end) - all.offset;
  things_append(replay, thing, all);
}

/* Moves every counter on by `rounds`, an unsigned term, and forgets the other variables. */
static void skip_rounds(const Loop *loop, TermId rounds, Datum cause) {
  Replay *replay = loop->replay;
  Terms *terms = &replay->terms;
  for (uint32_t i = 0; i < replay->incoming.count; i++) {
    Datum datum = replay->incoming.items[i];
    int64_t step = step_of(loop, i);
    if (step) {
      IntType type = term_at(terms, datum.term)->type;
      TermId added = term_wrapping(terms, OP_MUL, term_convert(terms, rounds, type),
                                   term_constant(terms, type, (Bits)step));
      datum.term = term_wrapping(terms, OP_ADD, datum.term, added);
      datum = datum_noted(replay, datum, NOTE_COUNTED, loop->phis[i].result);
      replay->notes.items[datum.note].other_parent = cause.note;
      datum.born = later(datum.born, cause.born);
    } else {
      datum = datum_imported(replay, loop->phis[i].result, SOURCE_HIDDEN);
    }
    replay->incoming.items[i] = datum;
  }
  Body body = inspect_body(loop);
  note_read_on(replay, replay->loops.items[loop->run].first_reading);
  terms->steps += replay->things.count / 8;
  for (ThingId id = NULL_THING + 1; id < replay->things.count; id++)
    forget_writes_to(replay, id, replay->loops.items[loop->run].first_write, body.moves);
  if (body.hides_writes) {
    replay->cursor.guessed_at = replay->cursor.time + 1;
    give_out(replay);
  }
}

/* A loop that counts up to an unknown bound still has a last round, in which its counter is known
   in terms of that bound. Returns 0 if the loop is not of that kind. */
static TermId last_count(const Loop *loop, Datum counter, Datum bound) {
  const CountedLoop *count = loop->count;
  Terms *terms = &loop->replay->terms;
  bool up = count->step > 0;
  bool inclusive = count->stays == (up ? CMP_LE : CMP_GE);
  IntType type = term_at(terms, counter.term)->type;
  if ((!inclusive && count->stays != (up ? CMP_LT : CMP_GT)) || bound.thing != counter.thing ||
      (!counter.thing && llabs(count->step) != 1) ||
      type.width != term_at(terms, bound.term)->type.width)
    return 0;
  TermId short_of =
      term_constant(terms, type, (Bits)(-count->lead - (inclusive ? 0 : count->step)));
  return term_wrapping(terms, OP_ADD, term_convert(terms, bound.term, type), short_of);
}

static bool sum_up(const Loop *loop) {
  Replay *replay = loop->replay;
  Terms *terms = &replay->terms;
  TRAIL_EDIT(&replay->trail, replay->loops, loop->run)->summed_up = true;
  bool certain = runs_to_its_bound(loop);
  Datum bound = certain ? datum_of(replay, loop->count->bound) : (Datum){0};
  Datum counter = certain ? *counter_of(loop) : (Datum){0};
  TermId last = certain ? last_count(loop, counter, bound) : 0;
  if (!last) {
    Number rounds = number_between((IntType){64, false}, 0, LONGEST_INPUT_TEXT);
    bool by_input =
        certain && loop->count->stays > CMP_NE && datum_sources(replay, bound) == SOURCE_INPUT;
    skip_rounds(loop, datum_number(replay, rounds, by_input ? SOURCE_INPUT : SOURCE_HIDDEN).term,
                bound);
    for (uint32_t i = 0; i < replay->incoming.count && by_input; i++)
      replay->incoming.items[i].unfounded &= (uint8_t)~GUESS_OVERRUN;
    return true;
  }
  TermId step = term_constant(terms, term_at(terms, last)->type, (Bits)llabs(loop->count->step));
  bool up = loop->count->step > 0;
  TermId distance =
      term_wrapping(terms, OP_SUB, up ? last : counter.term, up ? counter.term : last);
  skip_rounds(loop, counter.thing ? term_wrapping(terms, OP_DIV, distance, step) : distance, bound);
  Datum *moved = counter_of(loop);
  *moved = (Datum){last,        moved->thing,    moved->note, replay->cursor.time,
                   bound.doubt, bound.unfounded, true};
  replay->notes.items[moved->note].term = last;
  return path_assume(replay, term_compare(terms, up ? CMP_GE : CMP_LE, last, counter.term));
}

/* That a loop may go round again is no evidence that it does, unless its own bound ends it. */
static void mark_unfounded(const Loop *loop) {
  Replay *replay = loop->replay;
  for (uint32_t i = 0; i < replay->incoming.count; i++) {
    Datum *datum = &replay->incoming.items[i];
    if (step_of(loop, i) || replay->notes.items[datum->note].kind == NOTE_COMPUTED)
      datum->unfounded |= GUESS_OVERRUN;
  }
  for (WriteId at = replay->loops.items[loop->run].first_write; at < replay->writes.count; at++)
    if (replay->writes.items[at].kind != WROTE_NOTHING)
      replay->cursor.guessed_at = replay->cursor.time;
}

/* Whether its branches were all decided, and only this round's values spared some suspect. */
static bool may_fail_midway(const Replay *replay, const LoopRun *run) {
  return replay->conditions.count == run->first_condition &&
         replay->cursor.spared_at > run->entered_at;
}

static bool go_round(const Loop *loop) {
  Replay *replay = loop->replay;
  LoopRun run = *TRAIL_EDIT(&replay->trail, replay->loops, loop->run);
  replay->loops.items[loop->run].rounds = ++run.rounds;
  if (run.summed_up)
    return false;
  SignedBits left = rounds_left(loop);
  replay->loops.items[loop->run].bounded = left >= 0;
  if (left < 0) {
    if (run.doubt)
      mark_unfounded(loop);
    bool searches = run.doubt == DOUBT_STEERED && run.tests_known;
    return run.rounds < (!run.doubt ? LONG_LOOP
                         : searches ? SHORT_LOOP
                                    : UNDECIDED_ROUNDS) ||
           sum_up(loop);
  }
  if (run.rounds < 2 || run.rounds + left <= SHORT_LOOP)
    return true;
  bool certain = runs_to_its_bound(loop);
  bool skipping_loses = certain ? has_other_integers(loop) : run.doubt < DOUBT_BLIND;
  SignedBits skipped = rounds_to_skip(loop, left - 1);
  if (skipped < 1 || (skipping_loses && run.rounds + left <= LONG_LOOP))
    return true;
  if (certain && run.rounds + left <= LONGEST_LOOP && may_fail_midway(replay, &run)) {
    if (replay->search.runs_every_round)
      return true;
    replay->skipped_rounds = true;
  }
  /* Another exit might have been taken in the rounds that are skipped. Only one that can be steered
     round after round is taken not to be. */
  for (uint32_t i = 0; i < replay->incoming.count && !certain; i++) {
    add_doubt(&replay->incoming.items[i], run.doubt);
    if (run.doubt != DOUBT_STEERED)
      replay->incoming.items[i].unfounded |= GUESS_OVERRUN;
  }
  /* A loop that counts down to a literal owes its length to the counter's start. */
  Datum bound = datum_of(replay, loop->count->bound);
  skip_rounds(loop, term_constant(&replay->terms, (IntType){64, false}, (Bits)skipped),
              bound.note ? bound : *counter_of(loop));
  return true;
}

bool loop_arrive(Replay *replay, BlockId head, bool from_inside) {
  const Plan *plan = current(replay)->instance->plan;
  uint32_t run = current(replay)->first_loop + head;
  if (!from_inside) {
    *TRAIL_EDIT(&replay->trail, replay->loops, run) =
        (LoopRun){.first_write = replay->writes.count,
                  .first_reading = replay->readings.count,
                  .first_condition = replay->conditions.count,
                  .entered_at = replay->cursor.time};
    return true;
  }
  if (!replay->loops.items[run].first_write) { /* it was entered past its head */
    give_out(replay);
    return false;
  }
  const Instruction *phis =
      &plan->function->instructions.items[plan->function->blocks.items[head].first];
  return go_round(&(Loop){replay, plan, head, phis,
                          plan->loops[head]->counted ? &plan->loops[head]->count : NULL, run});
}

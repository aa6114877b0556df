/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two kinds of search share the work. One aims at a suspect and starts ever further up its callers,
   which finds a way through a large program. The other starts at each function and looks at all it
   meets, which finds what only exact values show. */
#include "plugin/search/search.h"

#include "plugin/check/wording.h"
#include "plugin/search/directed.h"

typedef struct {
  Replay replay;
  Callers *callers;
  int64_t pool; /* steps left */
} Inquiry;

static const Instruction *instruction_of(const Solution *solution, Suspect suspect) {
  return &instance_at(solution, suspect.instance)
              ->plan->function->instructions.items[suspect.instruction];
}

static void pursue_failing(Inquiry *inquiry, const Survey *survey) {
  const Solution *solution = inquiry->replay.solution;
  uint32_t repeats = 0;
  for (uint32_t i = 0; i < survey->failing.count; i++) {
    Suspect suspect = survey->failing.items[i];
    bool same = i && instruction_of(solution, suspect) ==
                         instruction_of(solution, survey->failing.items[i - 1]);
    repeats = same ? repeats + 1 : 0;
    if (repeats < (inquiry->pool > 0 ? 2 * MAX_CAUSES : 1))
      inquiry->pool -= pursue(&inquiry->replay, inquiry->callers, suspect,
                              inquiry->pool / (survey->failing.count - i));
  }
}

typedef enum { PROMISE_NONE, PROMISE_LOW, PROMISE_HIGH } Promise;

/* Level 2 has a chance at a written null, where input arrives, and at the rare operations. */
static Promise promise_of(const Replay *replay, Suspect suspect) {
  const Instruction *instruction = instruction_of(replay->solution, suspect);
  FunctionId function = instance_at(replay->solution, suspect.instance)->plan->id;
  if (suspect.verdict != VERDICT_UNPROVED ||
      !finding_set_wants(replay->findings, instruction->position, suspect.check, 2, 0))
    return PROMISE_NONE;
  switch (suspect.check) {
  case CHECK_OVERFLOW:
    return input_reaches(replay->input, function, instruction->a) ||
                   (instruction->b != NO_ID &&
                    input_reaches(replay->input, function, instruction->b))
               ? PROMISE_LOW
               : PROMISE_NONE;
  case CHECK_NULL: return suspect.written_null ? PROMISE_LOW : PROMISE_NONE;
  case CHECK_ASSERT: return PROMISE_LOW;
  default: return PROMISE_HIGH;
  }
}

static void pursue_unproved(Inquiry *inquiry, const Survey *survey, Promise promise) {
  uint32_t left = 0;
  for (uint32_t i = 0; i < survey->unproved.count; i++)
    left += promise_of(&inquiry->replay, survey->unproved.items[i]) == promise;
  for (uint32_t i = 0; i < survey->unproved.count && left && inquiry->pool > 0; i++) {
    Suspect suspect = survey->unproved.items[i];
    if (promise_of(&inquiry->replay, suspect) == promise)
      inquiry->pool -= pursue(&inquiry->replay, inquiry->callers, suspect, inquiry->pool / left--);
  }
}

static InstanceId most_general(const Solution *solution, const IdVector *instances) {
  for (uint32_t i = 0; i < instances->count; i++)
    if (instance_at(solution, instances->items[i])->root)
      return instances->items[i];
  return instances->items[0];
}

static void explore(Inquiry *inquiry, int64_t factor) {
  const Solution *solution = inquiry->replay.solution;
  const IdVector *order = &solution->effects->order;
  IdVector with_long_loops = {0};
  for (uint32_t i = 0; i < order->count; i++) {
    const FunctionSolution *function = &solution->functions[order->items[i]];
    if (!function->instances.count)
      continue;
    int64_t own =
        factor * REPLAY_STEPS_PER_INSTRUCTION * function->plan->function->instructions.count;
    int64_t shared =
        within(inquiry->pool / within(order->count - i, 1, 4), 0, factor * MAX_SEARCH_STEPS);
    Search search = {.start = most_general(solution, &function->instances),
                     .entered_size = MAX_ENTERED_SIZE,
                     .steps = (uint64_t)(own + shared)};
    inquiry->pool -= within((int64_t)replay_search(&inquiry->replay, search) - own, 0, INT64_MAX);
    if (inquiry->replay.skipped_rounds)
      VECTOR_PUSH(with_long_loops, search.start);
  }
  for (uint32_t i = 0; i < with_long_loops.count && inquiry->pool > 0; i++)
    inquiry->pool -=
        (int64_t)replay_search(&inquiry->replay, (Search){.start = with_long_loops.items[i],
                                                          .runs_every_round = true,
                                                          .entered_size = MAX_ENTERED_SIZE,
                                                          .steps = (uint64_t)inquiry->pool});
  VECTOR_FREE(with_long_loops);
}

static void add_unproved(const Solution *solution, const Survey *survey, FindingSet *findings) {
  for (uint32_t i = 0; i < survey->unproved.count; i++) {
    Suspect suspect = survey->unproved.items[i];
    const Instance *instance = instance_at(solution, suspect.instance);
    Site site;
    site_init(&site, solution->effects, instance->plan->function,
              instruction_of(solution, suspect));
    if (!finding_set_wants(findings, site.instruction->position, suspect.check, 3, 0))
      continue;
    const char *message;
    if (check_of(suspect.check)) {
      site_observe(&site, solution, instance);
      Judgement judgement = check_of(suspect.check)->judge(&site);
      judgement.verdict = VERDICT_UNPROVED; /* no path was found on which it fails */
      message = check_of(suspect.check)->describe(&findings->arena, &site, judgement);
    } else {
      message = describe_assertion(&findings->arena, &site, VERDICT_UNPROVED, NULL);
    }
    finding_set_add(findings, finding_at(&findings->arena, &site, suspect.check, 3, message), 0);
  }
}

static void mark_suspects(Replay *replay, const Survey *survey) {
  for (uint32_t i = 0; i < survey->unproved.count; i++) {
    Suspect suspect = survey->unproved.items[i];
    const Plan *plan = instance_at(replay->solution, suspect.instance)->plan;
    if (!replay->suspects[plan->id])
      replay->suspects[plan->id] =
          ARENA_NEW(&replay->arena, CheckSet, plan->function->instructions.count);
    replay->suspects[plan->id][suspect.instruction] |= 1 << suspect.check;
  }
}

static void search_at_level(Inquiry *inquiry, const Survey *survey, int level) {
  int64_t factor = level == 1 ? 1 : LEVEL_2_FACTOR;
  int64_t size = (int64_t)inquiry->replay.solution->effects->size;
  inquiry->replay.level = level;
  inquiry->pool = factor * (REPLAY_STEPS_PER_PROGRAM + size);
  pursue_failing(inquiry, survey);
  inquiry->pool = factor * REPLAY_STEPS_PER_PROGRAM;
  explore(inquiry, factor);
  for (Promise promise = PROMISE_HIGH; level == 2 && promise > PROMISE_NONE; promise--) {
    inquiry->pool = factor * (REPLAY_STEPS_PER_PROGRAM + REPLAY_STEPS_PER_INSTRUCTION * size);
    pursue_unproved(inquiry, survey, promise);
  }
}

ReplayWork gather_evidence(Solution *solution, const Survey *survey, int level,
                           FindingSet *findings) {
  Inquiry inquiry = {.callers = find_callers(solution)};
  replay_init(&inquiry.replay, solution, findings);
  inquiry.replay.checks = survey->checks;
  mark_suspects(&inquiry.replay, survey);
  /* Level 1 always runs by itself, so that a higher level only ever adds findings. */
  search_at_level(&inquiry, survey, 1);
  if (level >= 2) {
    InputReach *input = input_reach(solution->effects);
    inquiry.replay.input = input;
    search_at_level(&inquiry, survey, 2);
    input_reach_free(input);
  }
  if (level >= 3)
    add_unproved(solution, survey, findings);
  ReplayWork work = {inquiry.replay.terms.steps, inquiry.replay.searches,
                     inquiry.replay.incomplete_searches};
  replay_free(&inquiry.replay);
  free(inquiry.callers);
  return work;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two kinds of search share the work. One aims at an alarm and starts ever further up its callers,
   which finds a way through a large program. The other starts at each function and looks at all it
   meets, which finds what only exact values show. */
#include "plugin/search/search.h"

#include "plugin/check/wording.h"
#include "plugin/search/directed.h"

typedef struct {
  Executor executor;
  Callers *callers;
  int64_t pool; /* steps left */
} Schedule;

static const Instruction *instruction_of(const Solution *solution, Alarm alarm) {
  return &instance_at(solution, alarm.instance)
              ->plan->function->instructions.items[alarm.instruction];
}

static void search_failing(Schedule *schedule, const CheckResults *results) {
  const Solution *solution = schedule->executor.solution;
  uint32_t repeats = 0;
  for (uint32_t i = 0; i < results->failing.count; i++) {
    Alarm alarm = results->failing.items[i];
    bool same = i && instruction_of(solution, alarm) ==
                         instruction_of(solution, results->failing.items[i - 1]);
    repeats = same ? repeats + 1 : 0;
    if (repeats < (schedule->pool > 0 ? 2 * MAX_CAUSES : 1))
      schedule->pool -= search_directed(&schedule->executor, schedule->callers, alarm,
                                        schedule->pool / (results->failing.count - i));
  }
}

typedef enum { PRIORITY_NONE, PRIORITY_LOW, PRIORITY_HIGH } Priority;

/* Level 2 has a chance at a written null, where input arrives, and at the rare operations. */
static Priority priority_of(const Executor *executor, Alarm alarm) {
  const Instruction *instruction = instruction_of(executor->solution, alarm);
  FunctionId function = instance_at(executor->solution, alarm.instance)->plan->id;
  if (alarm.verdict != VERDICT_UNPROVED ||
      !finding_set_wants(executor->findings, instruction->position, alarm.check, 2, 0))
    return PRIORITY_NONE;
  switch (check_of(alarm.check)->search) {
  case SEEK_WITH_INPUT:
    return input_reaches(executor->input, function, instruction->a) ||
                   (instruction->b != NO_ID &&
                    input_reaches(executor->input, function, instruction->b))
               ? PRIORITY_LOW
               : PRIORITY_NONE;
  case SEEK_WRITTEN_NULLS: return alarm.written_null ? PRIORITY_LOW : PRIORITY_NONE;
  case SEEK_LAST: return PRIORITY_LOW;
  default: return PRIORITY_HIGH;
  }
}

static void search_unproved(Schedule *schedule, const CheckResults *results, Priority priority) {
  uint32_t left = 0;
  for (uint32_t i = 0; i < results->unproved.count; i++)
    left += priority_of(&schedule->executor, results->unproved.items[i]) == priority;
  for (uint32_t i = 0; i < results->unproved.count && left && schedule->pool > 0; i++) {
    Alarm alarm = results->unproved.items[i];
    if (priority_of(&schedule->executor, alarm) == priority)
      schedule->pool -=
          search_directed(&schedule->executor, schedule->callers, alarm, schedule->pool / left--);
  }
}

static InstanceId most_general(const Solution *solution, const IdVector *instances) {
  for (uint32_t i = 0; i < instances->count; i++)
    if (instance_at(solution, instances->items[i])->root)
      return instances->items[i];
  return instances->items[0];
}

static void search_undirected(Schedule *schedule, int64_t factor) {
  const Solution *solution = schedule->executor.solution;
  const IdVector *order = &solution->effects->order;
  IdVector with_long_loops = {0};
  for (uint32_t i = 0; i < order->count; i++) {
    const FunctionSolution *function = &solution->functions[order->items[i]];
    if (!function->instances.count)
      continue;
    int64_t own =
        factor * SEARCH_STEPS_PER_INSTRUCTION * function->plan->function->instructions.count;
    int64_t shared =
        within(schedule->pool / within(order->count - i, 1, 4), 0, factor * MAX_SEARCH_STEPS);
    Search search = {.start = most_general(solution, &function->instances),
                     .entered_size = MAX_ENTERED_SIZE,
                     .steps = (uint64_t)(own + shared)};
    schedule->pool -=
        within((int64_t)executor_run(&schedule->executor, search) - own, 0, INT64_MAX);
    if (schedule->executor.skipped_iterations)
      VECTOR_PUSH(with_long_loops, search.start);
  }
  for (uint32_t i = 0; i < with_long_loops.count && schedule->pool > 0; i++)
    schedule->pool -=
        (int64_t)executor_run(&schedule->executor, (Search){.start = with_long_loops.items[i],
                                                            .unrolls_fully = true,
                                                            .entered_size = MAX_ENTERED_SIZE,
                                                            .steps = (uint64_t)schedule->pool});
  VECTOR_FREE(with_long_loops);
}

static void add_unproved(const Solution *solution, const CheckResults *results,
                         FindingSet *findings) {
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    const Instance *instance = instance_at(solution, alarm.instance);
    Site site;
    site_init(&site, solution->effects, instance->plan->function, instruction_of(solution, alarm));
    if (!finding_set_wants(findings, site.instruction->position, alarm.check, 3, 0))
      continue;
    const char *message;
    if (check_of(alarm.check)->judge) {
      site_observe(&site, solution, instance);
      Judgement judgement = check_of(alarm.check)->judge(&site);
      judgement.verdict = VERDICT_UNPROVED; /* no path was found on which it fails */
      message = check_of(alarm.check)->describe(&findings->arena, &site, judgement);
    } else {
      message = describe_assertion(&findings->arena, &site, VERDICT_UNPROVED, NULL);
    }
    finding_set_add(findings, finding_at(&findings->arena, &site, alarm.check, 3, message), 0);
  }
}

static void mark_alarms(Executor *executor, const CheckResults *results) {
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    const Plan *plan = instance_at(executor->solution, alarm.instance)->plan;
    if (!executor->alarms[plan->id])
      executor->alarms[plan->id] =
          ARENA_NEW(&executor->arena, CheckSet, plan->function->instructions.count);
    executor->alarms[plan->id][alarm.instruction] |= check_bit(alarm.check);
  }
}

static void search_at_level(Schedule *schedule, const CheckResults *results, int level) {
  int64_t factor = level == 1 ? 1 : LEVEL_2_FACTOR;
  int64_t size = (int64_t)schedule->executor.solution->effects->size;
  schedule->executor.level = level;
  schedule->pool = factor * (SEARCH_STEPS_PER_PROGRAM + size);
  search_failing(schedule, results);
  schedule->pool = factor * SEARCH_STEPS_PER_PROGRAM;
  search_undirected(schedule, factor);
  for (Priority priority = PRIORITY_HIGH; level == 2 && priority > PRIORITY_NONE; priority--) {
    schedule->pool = factor * (SEARCH_STEPS_PER_PROGRAM + SEARCH_STEPS_PER_INSTRUCTION * size);
    search_unproved(schedule, results, priority);
  }
}

SearchWork search_for_faults(Solution *solution, const CheckResults *results, int level,
                             FindingSet *findings) {
  Schedule schedule = {.callers = find_callers(solution)};
  executor_init(&schedule.executor, solution, findings);
  schedule.executor.checks = results->checks;
  mark_alarms(&schedule.executor, results);
  /* Level 1 always runs by itself, so that a higher level only ever adds findings. */
  search_at_level(&schedule, results, 1);
  if (level >= 2) {
    InputReach *input = input_reach(solution->effects);
    schedule.executor.input = input;
    search_at_level(&schedule, results, 2);
    input_reach_free(input);
  }
  if (level >= 3)
    add_unproved(solution, results, findings);
  SearchWork work = {schedule.executor.terms.steps, schedule.executor.searches,
                     schedule.executor.incomplete_searches};
  executor_free(&schedule.executor);
  free(schedule.callers);
  return work;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two kinds of search share the work. One aims at an alarm and starts ever further up its callers,
   which finds a way through a large program. The other starts at each function and looks at all it
   meets, which finds what only exact values show. */
#include "plugin/search/search.h"

#include "plugin/search/directed.h"
#include "plugin/triage/unproved.h"

typedef struct {
  FaultFinder finder;
  Executor *executor;
  Callers *callers;
  Interner searched; /* AlarmKeys */
  int64_t pool;      /* steps left */
} Schedule;

static void search_for(Schedule *schedule, Alarm alarm, int64_t share) {
  AlarmKey key = alarm_key(schedule->executor->solution, alarm);
  intern(&schedule->searched, &key, sizeof key);
  search_directed(&schedule->finder, schedule->callers, alarm, share, &schedule->pool);
}

static void search_failing(Schedule *schedule, const CheckResults *results) {
  const Solution *solution = schedule->executor->solution;
  uint32_t repeats = 0;
  for (uint32_t i = 0; i < results->failing.count; i++) {
    Alarm alarm = results->failing.items[i];
    bool same = i && alarm_instruction(solution, alarm) ==
                         alarm_instruction(solution, results->failing.items[i - 1]);
    repeats = same ? repeats + 1 : 0;
    if (repeats < (schedule->pool > 0 ? 2 * MAX_CAUSES : 1))
      search_for(schedule, alarm, schedule->pool / (results->failing.count - i));
  }
}

typedef enum { PRIORITY_NONE, PRIORITY_LOW, PRIORITY_HIGH } Priority;

static Priority priority_by_policy(const FaultFinder *finder, Alarm alarm) {
  const Instruction *instruction = alarm_instruction(finder->executor.solution, alarm);
  FunctionId function = alarm_key(finder->executor.solution, alarm).function;
  switch (check_of(alarm.check)->search) {
  case SEEK_WITH_INPUT:
    return input_reaches(finder->input, function, instruction->a) ||
                   (instruction->b != NO_ID &&
                    input_reaches(finder->input, function, instruction->b))
               ? PRIORITY_LOW
               : PRIORITY_NONE;
  case SEEK_WRITTEN_NULLS: return alarm.written_null ? PRIORITY_LOW : PRIORITY_NONE;
  case SEEK_LAST: return PRIORITY_LOW;
  default: return PRIORITY_HIGH;
  }
}

static Priority priority_of(const FaultFinder *finder, Alarm alarm) {
  PositionId position = alarm_instruction(finder->executor.solution, alarm)->position;
  return alarm.verdict == VERDICT_UNPROVED &&
                 finding_set_wants(finder->findings, position, alarm.check, 2, 0)
             ? priority_by_policy(finder, alarm)
             : PRIORITY_NONE;
}

static void search_unproved(Schedule *schedule, const CheckResults *results, Priority priority) {
  uint32_t left = 0;
  for (uint32_t i = 0; i < results->unproved.count; i++)
    left += priority_of(&schedule->finder, results->unproved.items[i]) == priority;
  for (uint32_t i = 0; i < results->unproved.count && left && schedule->pool > 0; i++) {
    Alarm alarm = results->unproved.items[i];
    if (priority_of(&schedule->finder, alarm) == priority)
      search_for(schedule, alarm, schedule->pool / left--);
  }
}

static InstanceId most_general(const Solution *solution, const IdVector *instances) {
  for (uint32_t i = 0; i < instances->count; i++)
    if (instance_at(solution, instances->items[i])->root)
      return instances->items[i];
  return instances->items[0];
}

static void search_undirected(Schedule *schedule, int64_t factor) {
  const Solution *solution = schedule->executor->solution;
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
    schedule->pool -= within((int64_t)executor_run(schedule->executor, search) - own, 0, INT64_MAX);
    if (schedule->executor->skipped_iterations)
      VECTOR_PUSH(with_long_loops, search.start);
  }
  for (uint32_t i = 0; i < with_long_loops.count && schedule->pool > 0; i++)
    schedule->pool -=
        (int64_t)executor_run(schedule->executor, (Search){.start = with_long_loops.items[i],
                                                           .unrolls_fully = true,
                                                           .entered_size = MAX_ENTERED_SIZE,
                                                           .steps = (uint64_t)schedule->pool});
  VECTOR_FREE(with_long_loops);
}

static void search_at_level(Schedule *schedule, const CheckResults *results, int level) {
  int64_t factor = level == 1 ? 1 : LEVEL_2_FACTOR;
  int64_t size = (int64_t)schedule->executor->solution->effects->size;
  schedule->executor->level = level;
  schedule->pool = factor * (SEARCH_STEPS_PER_PROGRAM + size);
  search_failing(schedule, results);
  schedule->pool = factor * SEARCH_STEPS_PER_PROGRAM;
  search_undirected(schedule, factor);
  for (Priority priority = PRIORITY_HIGH; level == 2 && priority > PRIORITY_NONE; priority--) {
    schedule->pool = factor * (SEARCH_STEPS_PER_PROGRAM + SEARCH_STEPS_PER_INSTRUCTION * size);
    search_unproved(schedule, results, priority);
  }
}

static RuleId why_unsearched(const FaultFinder *finder, Alarm alarm) {
  if (!finder->input)
    return RULE_NOT_SURE;
  if (priority_by_policy(finder, alarm) != PRIORITY_NONE)
    return RULE_POOL_EMPTY;
  return check_of(alarm.check)->search == SEEK_WRITTEN_NULLS ? RULE_NO_WRITTEN_NULL : RULE_NO_INPUT;
}

static void account_for_unsearched(Schedule *schedule, const CheckResults *results,
                                   SearchWork *work) {
  FindingSet *findings = schedule->finder.findings;
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    AlarmKey key = alarm_key(schedule->executor->solution, alarm);
    bool urgent = check_of(alarm.check)->search == SEEK_FIRST;
    work->urgent += urgent;
    if (intern_find(&schedule->searched, &key, sizeof key) != NO_ID ||
        finding_set_has(findings, alarm_instruction(schedule->executor->solution, alarm)->position,
                        alarm.check))
      continue;
    work->unsearched++;
    work->urgent_unsearched += urgent;
    if (findings->reasons.wanted)
      reasons_add(&findings->reasons, key,
                  (Confidence){.rule = why_unsearched(&schedule->finder, alarm)});
  }
}

SearchWork search_for_faults(Solution *solution, const CheckResults *results, int level,
                             FindingSet *findings) {
  Schedule schedule = {.executor = &schedule.finder.executor, .callers = find_callers(solution)};
  fault_finder_init(&schedule.finder, solution, results, findings, level);
  /* Level 1 always runs by itself, so that a higher level only ever adds findings. */
  search_at_level(&schedule, results, 1);
  InputReach *input = level >= 2 ? input_reach(solution->effects) : NULL;
  schedule.finder.input = input;
  if (input)
    search_at_level(&schedule, results, 2);
  SearchWork work = {.steps = schedule.executor->terms.steps,
                     .searches = schedule.executor->searches,
                     .incomplete = schedule.executor->incomplete_searches};
  account_for_unsearched(&schedule, results, &work);
  input_reach_free(input);
  executor_free(schedule.executor);
  interner_free(&schedule.searched);
  free(schedule.callers);
  return work;
}

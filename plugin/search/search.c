/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two kinds of search share the work. One aims at an alarm and starts ever further up its callers,
   which finds a way through a large program. The other starts at each function and looks at all it
   meets, which finds what only exact values show. A large unit has thousands of alarms, and aiming
   at one at random hardly ever pays, so this file picks them. */
#include "plugin/search/search.h"

#include "plugin/search/directed.h"
#include "plugin/search/pool.h"
#include "plugin/search/prospects.h"
#include "plugin/search/undirected.h"
#include "plugin/triage/unproved.h"

struct Searcher {
  FaultFinder finder;
  const Solution *solution;
  const CheckResults *results;
  Callers *callers;
  uint8_t *prospects;
  InputReach *input; /* from level 2 */
  Interner searched; /* AlarmKeys */
  Interner unproved; /* AlarmKeys, numbered as in `results`; empty until search_aim needs them */
  int64_t suspects_pool;
};

static bool was_searched(const Searcher *searcher, Alarm alarm) {
  AlarmKey key = alarm_key(searcher->solution, alarm);
  return intern_find(&searcher->searched, &key, sizeof key) != NO_ID;
}

static bool search_for(Searcher *searcher, Alarm alarm, int64_t share, int64_t *pool) {
  AlarmKey key = alarm_key(searcher->solution, alarm);
  intern(&searcher->searched, &key, sizeof key);
  return search_directed(&searcher->finder, searcher->callers, alarm, share, pool);
}

/* Whether both are uses of one null pointer, which only the same path can bring there. */
static bool share_their_null(const Solution *solution, Alarm a, Alarm b) {
  const Function *function = instance_at(solution, a.instance)->plan->function;
  const Instruction *first = alarm_instruction(solution, a);
  const Instruction *second = alarm_instruction(solution, b);
  return a.instance == b.instance && a.check == CHECK_NULL && b.check == CHECK_NULL &&
         first->opcode != DO_CALL && second->opcode != DO_CALL &&
         pointer_base(function, first->a) == pointer_base(function, second->a);
}

/* Notes in `for_level_2` those that only a rule of that level kept from being reported. */
static void search_failing(Searcher *searcher, IdVector *for_level_2) {
  const Solution *solution = searcher->solution;
  const CheckResults *results = searcher->results;
  int64_t pool = pool_for(solution, POOL_FAILING);
  uint32_t repeats = 0;
  const Alarm *given_up = NULL;
  for (uint32_t i = 0; i < results->failing.count; i++) {
    Alarm alarm = results->failing.items[i];
    bool same = i && alarm_instruction(solution, alarm) ==
                         alarm_instruction(solution, results->failing.items[i - 1]);
    repeats = same ? repeats + 1 : 0;
    if (repeats >= (pool > 0 ? 2 * MAX_CAUSES : 1) ||
        (pool <= 0 && given_up && share_their_null(solution, *given_up, alarm)))
      continue;
    searcher->finder.met_higher_level = false;
    if (!search_for(searcher, alarm, pool / (results->failing.count - i), &pool))
      given_up = &results->failing.items[i];
    if (searcher->finder.met_higher_level)
      VECTOR_PUSH(*for_level_2, i);
  }
}

static void search_failing_again(Searcher *searcher, const IdVector *picked) {
  int64_t pool = pool_for(searcher->solution, POOL_FAILING);
  for (uint32_t i = 0; i < picked->count; i++)
    search_for(searcher, searcher->results->failing.items[picked->items[i]],
               pool / (picked->count - i), &pool);
}

static bool is_reached_by_input(const Searcher *searcher, Alarm alarm) {
  const Plan *plan = instance_at(searcher->solution, alarm.instance)->plan;
  const Instruction *instruction = alarm_instruction(searcher->solution, alarm);
  bool reached =
      input_reaches(searcher->input, plan->id, instruction->a) ||
      (instruction->b != NO_ID && input_reaches(searcher->input, plan->id, instruction->b));
  for (uint32_t i = 0; i < instruction->list_count && !reached; i++)
    reached =
        input_reaches(searcher->input, plan->id, instruction_list(plan->function, instruction)[i]);
  return reached;
}

/* Why its check's policy aims no search at it, or RULE_NONE. */
static RuleId rule_against_aiming(const Searcher *searcher, Alarm alarm) {
  if (!searcher->input)
    return RULE_NOT_SURE;
  switch (check_of(alarm.check)->search) {
  case SEEK_WITH_INPUT: return is_reached_by_input(searcher, alarm) ? RULE_NONE : RULE_NO_INPUT;
  case SEEK_WRITTEN_NULLS: return alarm.written_null ? RULE_NONE : RULE_NO_WRITTEN_NULL;
  default: return RULE_NONE;
  }
}

static bool is_open(const Searcher *searcher, Alarm alarm) {
  return alarm.verdict == VERDICT_UNPROVED && !was_searched(searcher, alarm) &&
         finding_set_wants(searcher->finder.findings,
                           alarm_instruction(searcher->solution, alarm)->position, alarm.check, 2,
                           0);
}

/* A path shows input's fault only if it holds the read as well. */
static bool is_near_input(const Searcher *searcher, Alarm alarm) {
  return searcher->prospects[alarm_key(searcher->solution, alarm).function] & PROSPECT_INPUT &&
         is_reached_by_input(searcher, alarm);
}

typedef enum { PRIORITY_RARE, PRIORITY_PRODUCT, PRIORITY_OTHER, PRIORITY_COUNT } Priority;

/* Of all arithmetic, a product needs the least from its operands to overflow. */
static Priority priority_of(const Searcher *searcher, Alarm alarm) {
  const Instruction *instruction = alarm_instruction(searcher->solution, alarm);
  if (check_of(alarm.check)->search == SEEK_FIRST)
    return PRIORITY_RARE;
  return instruction->opcode == DO_ARITHMETIC && instruction->op == OP_MUL ? PRIORITY_PRODUCT
                                                                           : PRIORITY_OTHER;
}

static void search_unproved(Searcher *searcher, PoolKind kind) {
  const CheckResults *results = searcher->results;
  int64_t pool = pool_for(searcher->solution, kind);
  IdVector picked = {0};
  for (Priority priority = 0; priority < PRIORITY_COUNT && pool > 0; priority++) {
    picked.count = 0;
    for (uint32_t i = 0; i < results->unproved.count; i++) {
      Alarm alarm = results->unproved.items[i];
      if (priority_of(searcher, alarm) == priority &&
          (kind != POOL_INPUT || is_near_input(searcher, alarm)) &&
          !rule_against_aiming(searcher, alarm))
        VECTOR_PUSH(picked, i);
    }
    for (uint32_t i = 0; i < picked.count && pool > 0; i++) {
      Alarm alarm = results->unproved.items[picked.items[i]];
      if (is_open(searcher, alarm))
        search_for(searcher, alarm, pool / (picked.count - i), &pool);
    }
  }
  VECTOR_FREE(picked);
}

static bool was_passed_over(const Searcher *searcher, Alarm alarm) {
  return !was_searched(searcher, alarm) &&
         !finding_set_has(searcher->finder.findings,
                          alarm_instruction(searcher->solution, alarm)->position, alarm.check);
}

static void give_policy_reasons(Searcher *searcher) {
  Reasons *reasons = &searcher->finder.findings->reasons;
  for (uint32_t i = 0; i < searcher->results->unproved.count && reasons->wanted; i++) {
    Alarm alarm = searcher->results->unproved.items[i];
    RuleId rule = rule_against_aiming(searcher, alarm);
    if (rule && was_passed_over(searcher, alarm))
      reasons_add(reasons, alarm_key(searcher->solution, alarm), (Confidence){.rule = rule});
  }
}

Searcher *search_begin(Solution *solution, const CheckResults *results, int level,
                       FindingSet *findings) {
  Searcher *searcher = HEAP_NEW(Searcher, 1);
  *searcher = (Searcher){.solution = solution,
                         .results = results,
                         .callers = find_callers(solution),
                         .prospects = find_prospects(solution, results),
                         .suspects_pool = pool_for(solution, POOL_SUSPECTS)};
  fault_finder_init(&searcher->finder, solution, results, findings, level);
  /* Level 1 always runs by itself, so that a higher level only ever adds findings. */
  int64_t reserve = pool_for(solution, POOL_KNOWN);
  Executor *executor = &searcher->finder.executor;
  IdVector for_level_2 = {0};
  executor->level = 1;
  search_failing(searcher, &for_level_2);
  search_undirected(executor, searcher->prospects, &reserve);
  if (level > 1) {
    searcher->finder.input = searcher->input = input_reach(solution->effects);
    executor->level = 2;
    search_failing_again(searcher, &for_level_2);
    search_undirected(executor, searcher->prospects, &reserve);
    search_unproved(searcher, POOL_INPUT);
  }
  VECTOR_FREE(for_level_2);
  give_policy_reasons(searcher);
  return searcher;
}

void search_aim(Searcher *searcher, AlarmKey suspect) {
  const CheckResults *results = searcher->results;
  for (uint32_t i = searcher->unproved.keys.count; i < results->unproved.count; i++) {
    AlarmKey key = alarm_key(searcher->solution, results->unproved.items[i]);
    intern(&searcher->unproved, &key, sizeof key);
  }
  uint32_t id = intern_find(&searcher->unproved, &suspect, sizeof suspect);
  int64_t *pool = &searcher->suspects_pool;
  if (id != NO_ID && *pool > 0 && is_open(searcher, results->unproved.items[id]))
    search_for(searcher, results->unproved.items[id], *pool, pool);
}

static void account_for_unsearched(Searcher *searcher, SearchWork *work) {
  Reasons *reasons = &searcher->finder.findings->reasons;
  for (uint32_t i = 0; i < searcher->results->unproved.count; i++) {
    Alarm alarm = searcher->results->unproved.items[i];
    bool urgent = check_of(alarm.check)->search == SEEK_FIRST;
    work->urgent += urgent;
    if (!was_passed_over(searcher, alarm))
      continue;
    work->unsearched++;
    work->urgent_unsearched += urgent;
    if (reasons->wanted && !rule_against_aiming(searcher, alarm))
      reasons_add(reasons, alarm_key(searcher->solution, alarm),
                  (Confidence){.rule = RULE_POOL_EMPTY});
  }
}

SearchWork search_end(Searcher *searcher) {
  Executor *executor = &searcher->finder.executor;
  if (searcher->input)
    search_unproved(searcher, POOL_REST);
  SearchWork work = {.steps = executor->terms.steps,
                     .searches = executor->searches,
                     .incomplete = executor->incomplete_searches};
  account_for_unsearched(searcher, &work);
  input_reach_free(searcher->input);
  executor_free(executor);
  interner_free(&searcher->searched);
  interner_free(&searcher->unproved);
  free(searcher->callers);
  free(searcher->prospects);
  free(searcher);
  return work;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An operation that always fails in its instance is a fault once the path from the bad value to it
   holds up. The way to that value is searched as well, but only to show that the code is dead: in a
   large program such a search often reaches its limit, and the finding then stands. */
#include "plugin/search/directed.h"

#include "plugin/search/pool.h"
#include "plugin/triage/unproved.h"

Callers *find_callers(const Solution *solution) {
  Callers *callers = HEAP_NEW(Callers, solution->instances.count);
  IdVector order = {0};
  for (InstanceId id = 0; id < solution->instances.count; id++)
    if (instance_at(solution, id)->root)
      VECTOR_PUSH(order, id);
  for (uint32_t next = 0; next < order.count; next++) {
    const Instance *instance = instance_at(solution, order.items[next]);
    for (uint32_t i = 0; i < instance->plan->calls.count; i++) {
      InstanceId callees[MAX_TARGETS];
      uint32_t count = instance_callees(instance, instance->plan->calls.items[i], callees);
      for (uint32_t k = 0; k < count; k++) {
        Callers *known = &callers[callees[k]];
        if (!known->count && !instance_at(solution, callees[k])->root)
          VECTOR_PUSH(order, callees[k]);
        if (known->count < MAX_CALLERS)
          known->items[known->count++] =
              (ChainLink){order.items[next], instance->plan->calls.items[i], NULL};
      }
    }
  }
  VECTOR_FREE(order);
  return callers;
}

/* A chain of calls that ends at the alarm, in a tree that grows toward the roots. */
typedef struct {
  ChainLink link;
  uint32_t callee, length;
} Chain;

typedef struct {
  FaultFinder *finder;
  Executor *executor;
  const Callers *callers;
  Alarm alarm;
  VECTOR(Chain) chains;
  int64_t allowance;
  bool incomplete;
} DirectedSearch;

static const Instance *instance_of(const DirectedSearch *directed, uint32_t chain) {
  return instance_at(directed->executor->solution, directed->chains.items[chain].link.instance);
}

static uint32_t extend(DirectedSearch *directed, uint32_t chain, ChainLink caller) {
  uint32_t length = directed->chains.items[chain].length + 1;
  VECTOR_PUSH(directed->chains, (Chain){caller, chain, length});
  return directed->chains.count - 1;
}

static SearchResult search_from(DirectedSearch *directed, uint32_t first, BlockId block) {
  Executor *executor = directed->executor;
  uint32_t length = directed->chains.items[first].length;
  Search search = {.start = directed->chains.items[first].link.instance,
                   .first_block = block,
                   .chain = HEAP_NEW(ChainLink, length),
                   .chain_length = length,
                   .check = directed->alarm.check,
                   .target_always_fails = directed->alarm.verdict == VERDICT_FAILS,
                   .entered_size = MAX_ENTERED_SIZE,
                   .opaque_forks = UINT32_MAX,
                   .steps =
                       (uint64_t)within(directed->allowance / 4, LEAST_SEARCH_STEPS, INT64_MAX)};
  for (uint32_t i = 0, at = first; i < length; i++, at = directed->chains.items[at].callee) {
    search.chain[i] = directed->chains.items[at].link;
    search.steps += instance_of(directed, at)->plan->function->instructions.count;
  }
  uint64_t spent = executor_run(executor, search);
  /* Following callees explains more, but one large callee can use the search up. */
  if (spent >= search.steps && executor->result == SEARCH_INCOMPLETE && executor->entered_callee) {
    search.entered_size = 0;
    spent += executor_run(executor, search);
    executor->result = executor->result == SEARCH_REFUTED ? SEARCH_INCOMPLETE : executor->result;
  }
  directed->allowance -= (int64_t)spent;
  directed->incomplete |= executor->result == SEARCH_INCOMPLETE;
  free(search.chain);
  return executor->result;
}

/* Starts at the chain's first call, then at ever earlier blocks that all paths to it pass. */
static SearchResult search_from_inside(DirectedSearch *directed, uint32_t chain) {
  const Plan *plan = instance_of(directed, chain)->plan;
  const Dominion *dominions = executor_cfg(directed->executor, plan->id)->dominions;
  BlockId goal = plan->shape->block_of[directed->chains.items[chain].link.instruction];
  uint32_t passed = 0;
  for (uint32_t rank = plan->shape->blocks[goal].rank; rank > 0 && passed < MAX_INNER_START;
       rank--) {
    BlockId block = plan->shape->order[rank];
    if (!dominion_covers(dominions[block], dominions[goal]))
      continue;
    passed++;
    if (passed & (passed - 1))
      continue;
    SearchResult result = search_from(directed, chain, block);
    if (result >= SEARCH_PROVISIONAL || directed->allowance < 0)
      return result;
  }
  return SEARCH_INCOMPLETE;
}

/* Whether some caller can reach the start of the provisional finding's path. Recursive, to a depth
 * of MAX_REFUTING_DEPTH. */
static SearchResult ask_callers(DirectedSearch *directed, uint32_t chain, int depth) {
  const Callers *callers = &directed->callers[directed->chains.items[chain].link.instance];
  if (depth == MAX_REFUTING_DEPTH || callers->count == MAX_CALLERS || directed->allowance < 0)
    return SEARCH_PROVISIONAL;
  for (uint32_t i = 0; i < callers->count; i++) {
    uint32_t longer = extend(directed, chain, callers->items[i]);
    SearchResult result = search_from(directed, longer, 0);
    if (result == SEARCH_PROVISIONAL)
      result = ask_callers(directed, longer, depth + 1);
    directed->chains.count = longer;
    if (result != SEARCH_REFUTED)
      return result == SEARCH_FOUND ? result : SEARCH_PROVISIONAL;
  }
  return SEARCH_REFUTED;
}

/* Whether the chain is settled, so that no longer one need be tried. */
static bool try_chain(DirectedSearch *directed, uint32_t chain) {
  SearchResult result = search_from(directed, chain, 0);
  bool settled = result >= SEARCH_PROVISIONAL;
  if (result == SEARCH_PROVISIONAL)
    result = ask_callers(directed, chain, 0);
  else if (result == SEARCH_INCOMPLETE && directed->alarm.verdict == VERDICT_FAILS)
    result = search_from_inside(directed, chain);
  FaultFinder *finder = directed->finder;
  const Finding *finding = &finder->provisional;
  if (result == SEARCH_PROVISIONAL &&
      finding_set_wants(finder->findings, finding->position, finding->check, finding->level,
                        finder->provisional_cause)) {
    finding_set_add(finder->findings, *finding, finder->provisional_cause);
    finding_set_add_root(finder->findings, finder->provisional_root, finding->level);
  }
  return settled || result >= SEARCH_PROVISIONAL;
}

/* Whether it repeats the chain before it, in another context of the same caller. */
static bool repeats_last_call(const DirectedSearch *directed, uint32_t chain) {
  const Chain *chains = directed->chains.items;
  return chain && chains[chain].callee == chains[chain - 1].callee &&
         chains[chain].link.instruction == chains[chain - 1].link.instruction &&
         instance_of(directed, chain)->plan == instance_of(directed, chain - 1)->plan;
}

bool search_directed(FaultFinder *finder, const Callers *all_callers, Alarm alarm, int64_t share,
                     int64_t *pool) {
  int64_t allowance = within(share, 4 * (int64_t)LEAST_SEARCH_STEPS, MAX_SEARCH_STEPS);
  DirectedSearch directed = {finder, &finder->executor, all_callers, alarm, .allowance = allowance};
  VECTOR_PUSH(directed.chains, (Chain){{alarm.instance, alarm.instruction, NULL}, NO_ID, 1});
  uint32_t next = 0;
  for (uint32_t searched = 0; next < directed.chains.count && searched < MAX_CHAINS &&
                              (directed.allowance > 0 || searched < 3);
       next++) {
    uint32_t length = directed.chains.items[next].length;
    const Callers *callers = &all_callers[directed.chains.items[next].link.instance];
    bool at_root = instance_of(&directed, next)->root;
    /* Far up, only every doubling of the length is tried, which keeps a deep chain linear. */
    bool worth_trying = length <= 4 || at_root || (length & (length - 1)) == 0;
    searched += worth_trying;
    worth_trying &= directed.allowance > 0 || !repeats_last_call(&directed, next);
    if (worth_trying && try_chain(&directed, next))
      continue;
    uint32_t followed = length == 1 ? callers->count : length <= 3 ? 2 : !at_root;
    directed.incomplete |= followed < callers->count || callers->count == MAX_CALLERS;
    for (uint32_t i = 0; i < callers->count && i < followed && length < MAX_CHAIN_LENGTH; i++)
      extend(&directed, next, callers->items[i]);
  }
  bool incomplete = directed.incomplete || next < directed.chains.count;
  reasons_add(&finder->findings->reasons, alarm_key(finder->executor.solution, alarm),
              (Confidence){.rule = incomplete ? RULE_SEARCH_LIMIT : RULE_NO_FAILING_PATH});
  VECTOR_FREE(directed.chains);
  *pool -= allowance - directed.allowance;
  return !incomplete;
}

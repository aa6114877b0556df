/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An operation that always fails in its instance is a fault once the path from the bad value to it
   holds up. The way to that value is searched as well, but only to show that the code is dead: in a
   large program such a search often gives out, and the finding then stands. */
#include "plugin/search/directed.h"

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
              (Link){order.items[next], instance->plan->calls.items[i], NULL};
      }
    }
  }
  VECTOR_FREE(order);
  return callers;
}

/* A chain of calls that ends at the suspect, in a tree that grows toward the roots. */
typedef struct {
  Link link;
  uint32_t callee, length;
} Chain;

typedef struct {
  Replay *replay;
  const Callers *callers;
  Suspect suspect;
  VECTOR(Chain) chains;
  int64_t allowance;
} Pursuit;

static const Instance *instance_of(const Pursuit *pursuit, uint32_t chain) {
  return instance_at(pursuit->replay->solution, pursuit->chains.items[chain].link.instance);
}

static uint32_t extend(Pursuit *pursuit, uint32_t chain, Link caller) {
  uint32_t length = pursuit->chains.items[chain].length + 1;
  VECTOR_PUSH(pursuit->chains, (Chain){caller, chain, length});
  return pursuit->chains.count - 1;
}

static SearchResult search_from(Pursuit *pursuit, uint32_t first, BlockId block) {
  Replay *replay = pursuit->replay;
  uint32_t length = pursuit->chains.items[first].length;
  Search search = {.start = pursuit->chains.items[first].link.instance,
                   .first_block = block,
                   .chain = HEAP_NEW(Link, length),
                   .chain_length = length,
                   .check = pursuit->suspect.check,
                   .target_always_fails = pursuit->suspect.verdict == VERDICT_FAILS,
                   .entered_size = MAX_ENTERED_SIZE,
                   .steps =
                       (uint64_t)within(pursuit->allowance / 4, LEAST_SEARCH_STEPS, INT64_MAX)};
  for (uint32_t i = 0, at = first; i < length; i++, at = pursuit->chains.items[at].callee) {
    search.chain[i] = pursuit->chains.items[at].link;
    search.steps += instance_of(pursuit, at)->plan->function->instructions.count;
  }
  uint64_t spent = replay_search(replay, search);
  /* Following callees explains more, but one large callee can use the search up. */
  if (spent >= search.steps && replay->result == SEARCH_GAVE_OUT) {
    search.entered_size = 0;
    spent += replay_search(replay, search);
    replay->result = replay->result == SEARCH_REFUTED ? SEARCH_GAVE_OUT : replay->result;
  }
  pursuit->allowance -= (int64_t)spent;
  free(search.chain);
  return replay->result;
}

/* Starts at the chain's first call, then at ever earlier blocks that all paths to it pass. */
static SearchResult search_from_inside(Pursuit *pursuit, uint32_t chain) {
  const Plan *plan = instance_of(pursuit, chain)->plan;
  const Dominion *dominions = replay_layout(pursuit->replay, plan->id)->dominions;
  BlockId goal = plan->shape->block_of[pursuit->chains.items[chain].link.instruction];
  uint32_t passed = 0;
  for (uint32_t rank = plan->shape->blocks[goal].rank; rank > 0 && passed < MAX_INNER_START;
       rank--) {
    BlockId block = plan->shape->order[rank];
    if (!dominion_covers(dominions[block], dominions[goal]))
      continue;
    passed++;
    if (passed & (passed - 1))
      continue;
    SearchResult result = search_from(pursuit, chain, block);
    if (result >= SEARCH_HELD || pursuit->allowance < 0)
      return result;
  }
  return SEARCH_GAVE_OUT;
}

/* The held finding depends on what the chain's callers do. */
/* Recursive, to a depth of MAX_REFUTING_DEPTH. */
static SearchResult ask_callers(Pursuit *pursuit, uint32_t chain, int depth) {
  const Callers *callers = &pursuit->callers[pursuit->chains.items[chain].link.instance];
  if (depth == MAX_REFUTING_DEPTH || callers->count == MAX_CALLERS || pursuit->allowance < 0)
    return SEARCH_HELD;
  for (uint32_t i = 0; i < callers->count; i++) {
    uint32_t longer = extend(pursuit, chain, callers->items[i]);
    SearchResult result = search_from(pursuit, longer, 0);
    if (result == SEARCH_HELD)
      result = ask_callers(pursuit, longer, depth + 1);
    pursuit->chains.count = longer;
    if (result != SEARCH_REFUTED)
      return result == SEARCH_FOUND ? result : SEARCH_HELD;
  }
  return SEARCH_REFUTED;
}

/* Whether the chain is settled, so that no longer one need be tried. */
static bool try_chain(Pursuit *pursuit, uint32_t chain) {
  SearchResult result = search_from(pursuit, chain, 0);
  bool settled = result >= SEARCH_HELD;
  if (result == SEARCH_HELD)
    result = ask_callers(pursuit, chain, 0);
  else if (result == SEARCH_GAVE_OUT && pursuit->suspect.verdict == VERDICT_FAILS)
    result = search_from_inside(pursuit, chain);
  Replay *replay = pursuit->replay;
  if (result == SEARCH_HELD &&
      finding_set_wants(replay->findings, replay->held.position, replay->held.check,
                        replay->held.level, replay->held_cause))
    finding_set_add(replay->findings, replay->held, replay->held_cause);
  return settled || result >= SEARCH_HELD;
}

int64_t pursue(Replay *replay, const Callers *all_callers, Suspect suspect, int64_t share) {
  int64_t allowance = within(share, 4 * (int64_t)LEAST_SEARCH_STEPS, MAX_SEARCH_STEPS);
  Pursuit pursuit = {replay, all_callers, suspect, {0}, allowance};
  VECTOR_PUSH(pursuit.chains, (Chain){{suspect.instance, suspect.instruction, NULL}, NO_ID, 1});
  for (uint32_t next = 0, searched = 0; next < pursuit.chains.count && searched < MAX_CHAINS &&
                                        (pursuit.allowance > 0 || searched < 3);
       next++) {
    uint32_t length = pursuit.chains.items[next].length;
    const Callers *callers = &all_callers[pursuit.chains.items[next].link.instance];
    bool at_root = instance_of(&pursuit, next)->root;
    /* Far up, only every doubling of the length is tried, which keeps a deep chain linear. */
    bool worth_trying = length <= 4 || at_root || (length & (length - 1)) == 0;
    searched += worth_trying;
    if (worth_trying && try_chain(&pursuit, next))
      continue;
    uint32_t followed = length == 1 ? callers->count : length <= 3 ? 2 : !at_root;
    for (uint32_t i = 0; i < callers->count && i < followed && length < MAX_CHAIN_LENGTH; i++)
      extend(&pursuit, next, callers->items[i]);
  }
  VECTOR_FREE(pursuit.chains);
  return allowance - pursuit.allowance;
}

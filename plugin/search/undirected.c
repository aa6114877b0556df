/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A fault that this search can show is nearly always met in its first thousand steps, before it has
   guessed at hidden state more than a few times. So every function gets a few steps of its own, and
   only those with prospects share the pools. */
#include "plugin/search/undirected.h"

#include "plugin/search/pool.h"
#include "plugin/search/prospects.h"

/* The functions that share one pool. */
typedef struct {
  int64_t pool;
  uint32_t left;
  uint32_t opaque_forks;
} Group;

typedef enum { GROUP_IDLE, GROUP_PLAIN, GROUP_READERS, GROUP_COUNT } GroupId;

static GroupId group_of(uint8_t prospects, int level) {
  if (!(prospects & PROSPECT_ALARM))
    return GROUP_IDLE;
  return level > 1 && prospects & PROSPECT_INPUT ? GROUP_READERS : GROUP_PLAIN;
}

static InstanceId most_general(const Solution *solution, const IdVector *instances) {
  for (uint32_t i = 0; i < instances->count; i++)
    if (instance_at(solution, instances->items[i])->root)
      return instances->items[i];
  return instances->items[0];
}

/* Returns what it did, so that it can be done again. */
static Search search_function(Executor *executor, const FunctionSolution *function, Group *group,
                              int64_t *reserve) {
  int64_t own =
      (int64_t)SEARCH_STEPS_PER_INSTRUCTION * function->plan->function->instructions.count;
  /* Most functions use little, so each may take several times its even share. */
  int64_t portions = within(group->left, 1, 4 + group->left / 16);
  int64_t shared = within(group->pool / portions, 0, MAX_SEARCH_STEPS);
  group->left--;
  Search search = {.start = most_general(executor->solution, &function->instances),
                   .entered_size = MAX_ENTERED_SIZE,
                   .opaque_forks = group->opaque_forks,
                   .steps = (uint64_t)(own + shared),
                   .reserve = (uint64_t)within(*reserve / 4, 0, INT64_MAX)};
  int64_t spent = (int64_t)executor_run(executor, search);
  group->pool -= within(spent - own, 0, shared);
  *reserve -= within(spent - own - shared, 0, INT64_MAX);
  return search;
}

void search_undirected(Executor *executor, const uint8_t *prospects, int64_t *reserve) {
  const Solution *solution = executor->solution;
  const IdVector *order = &solution->effects->order;
  int level = executor->level;
  Group groups[GROUP_COUNT] = {
      [GROUP_IDLE] = {.opaque_forks = OPAQUE_FORKS_AT_LEVEL_1},
      [GROUP_PLAIN] = {.pool = pool_for(solution, level > 1 ? POOL_LEVEL_2 : POOL_LEVEL_1),
                       .opaque_forks =
                           level > 1 ? OPAQUE_FORKS_AT_LEVEL_2 : OPAQUE_FORKS_AT_LEVEL_1},
      [GROUP_READERS] = {.pool = pool_for(solution, POOL_READERS),
                         .opaque_forks = OPAQUE_FORKS_WITH_INPUT}};
  for (uint32_t i = 0; i < order->count; i++)
    if (solution->functions[order->items[i]].instances.count)
      groups[group_of(prospects[order->items[i]], level)].left++;
  VECTOR(Search) with_long_loops = {0};
  for (uint32_t i = 0; i < order->count; i++) {
    const FunctionSolution *function = &solution->functions[order->items[i]];
    if (!function->instances.count)
      continue;
    GroupId group = group_of(prospects[order->items[i]], level);
    int64_t none = 0;
    Search search =
        search_function(executor, function, &groups[group], group == GROUP_IDLE ? &none : reserve);
    if (executor->skipped_iterations)
      VECTOR_PUSH(with_long_loops, search);
  }
  for (uint32_t i = 0; i<with_long_loops.count && * reserve> 0; i++) {
    Search search = with_long_loops.items[i];
    search.unrolls_fully = true;
    search.reserve = (uint64_t)*reserve;
    *reserve -= (int64_t)executor_run(executor, search);
  }
  VECTOR_FREE(with_long_loops);
}

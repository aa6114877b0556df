/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two kinds of search share the work. One aims at a suspect and starts ever further up its callers,
   which finds a way through a large program. The other starts at each function and looks at all it
   meets, which finds what only exact values show. */
#include "plugin/evidence/evidence.h"

#include "plugin/check/wording.h"
#include "plugin/evidence/replay.h"

typedef struct {
  InstanceId instance;
  InstructionId call;
} Caller;

enum { MAX_CALLERS = 6 };

typedef struct {
  Caller items[MAX_CALLERS];
  uint32_t count;
} Callers;

typedef struct {
  Replay replay;
  Callers *callers; /* for each instance; the first is the nearest to a root */
  int64_t pool;     /* steps left */
} Inquiry;

static Callers *find_callers(const Solution *solution) {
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
              (Caller){order.items[next], instance->plan->calls.items[i]};
      }
    }
  }
  VECTOR_FREE(order);
  return callers;
}

/* A chain of calls that ends at the suspect, as a tree that grows toward the roots. */
typedef struct {
  Link link;
  uint32_t callee, length;
} Chain;

typedef VECTOR(Chain) Chains;

static int64_t within(int64_t value, int64_t least, int64_t most) {
  return value < least ? least : value > most ? most : value;
}

static bool search_chain(Inquiry *inquiry, const Chains *chains, uint32_t first, Suspect suspect,
                         int64_t *allowance) {
  uint32_t length = chains->items[first].length;
  Search search = {.start = chains->items[first].link.instance,
                   .chain = HEAP_NEW(Link, length),
                   .chain_length = length,
                   .check = suspect.check,
                   .target_always_fails = suspect.verdict == VERDICT_FAILS,
                   .entered_size = MAX_ENTERED_SIZE,
                   .steps = (uint64_t)within(*allowance / 4, LEAST_SEARCH_STEPS, INT64_MAX)};
  for (uint32_t i = 0, at = first; i < length; i++, at = chains->items[at].callee) {
    search.chain[i] = chains->items[at].link;
    search.steps += 2 * (uint64_t)instance_at(inquiry->replay.solution, search.chain[i].instance)
                            ->plan->function->instructions.count;
  }
  uint64_t spent = replay_search(&inquiry->replay, search);
  /* Following callees explains more, but one large callee can use the search up. */
  if (spent >= search.steps && !inquiry->replay.found) {
    search.entered_size = 0;
    spent += replay_search(&inquiry->replay, search);
  }
  *allowance -= (int64_t)spent;
  free(search.chain);
  return inquiry->replay.found;
}

static void pursue(Inquiry *inquiry, Suspect suspect, int64_t share) {
  int64_t allowance = within(share, LEAST_SEARCH_STEPS, MAX_SEARCH_STEPS);
  inquiry->pool -= allowance;
  Chains chains = {0};
  VECTOR_PUSH(chains, (Chain){{suspect.instance, suspect.instruction, NULL}, NO_ID, 1});
  for (uint32_t next = 0, searched = 0;
       next < chains.count && searched < MAX_CHAINS && (allowance > 0 || searched < 3); next++) {
    Chain chain = chains.items[next];
    const Callers *callers = &inquiry->callers[chain.link.instance];
    bool at_root = instance_at(inquiry->replay.solution, chain.link.instance)->root;
    /* Far up, only every doubling of the length is tried, which keeps a deep chain linear. */
    bool worth_trying = chain.length <= 4 || at_root || (chain.length & (chain.length - 1)) == 0;
    searched += worth_trying;
    if (worth_trying && search_chain(inquiry, &chains, next, suspect, &allowance))
      continue;
    uint32_t followed = chain.length == 1 ? callers->count : chain.length <= 3 ? 2 : !at_root;
    for (uint32_t i = 0; i < callers->count && i < followed && chain.length < MAX_CHAIN_LENGTH; i++)
      VECTOR_PUSH(chains, (Chain){{callers->items[i].instance, callers->items[i].call, NULL},
                                  next,
                                  chain.length + 1});
  }
  inquiry->pool += allowance;
  VECTOR_FREE(chains);
}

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
      pursue(inquiry, suspect, inquiry->pool / (survey->failing.count - i));
  }
}

/* Level 2 has a chance where the program wrote a null, or input arrives, and at the rare
 * operations. */
static bool is_promising(const Inquiry *inquiry, Suspect suspect) {
  const Replay *replay = &inquiry->replay;
  const Instruction *instruction = instruction_of(replay->solution, suspect);
  FunctionId function = instance_at(replay->solution, suspect.instance)->plan->id;
  if (!finding_set_wants(replay->findings, instruction->position, suspect.check, 2, 0))
    return false;
  if (suspect.check == CHECK_OVERFLOW)
    return input_reaches(replay->input, function, instruction->a) ||
           (instruction->b != NO_ID && input_reaches(replay->input, function, instruction->b));
  return suspect.check != CHECK_NULL || suspect.written_null;
}

static void pursue_unproved(Inquiry *inquiry, const Survey *survey) {
  uint32_t left = 0;
  for (uint32_t i = 0; i < survey->unproved.count; i++)
    left += is_promising(inquiry, survey->unproved.items[i]);
  for (uint32_t i = 0; i < survey->unproved.count && left; i++) {
    Suspect suspect = survey->unproved.items[i];
    if (suspect.verdict == VERDICT_UNPROVED && is_promising(inquiry, suspect))
      pursue(inquiry, suspect, inquiry->pool / left--);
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
  }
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
  if (level == 1)
    pursue_failing(inquiry, survey);
  inquiry->pool = factor * REPLAY_STEPS_PER_PROGRAM;
  explore(inquiry, factor);
  inquiry->pool = factor * (REPLAY_STEPS_PER_PROGRAM + size);
  if (level == 2)
    pursue_unproved(inquiry, survey);
}

uint64_t gather_evidence(Solution *solution, const Survey *survey, int level,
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
  uint64_t steps = inquiry.replay.terms.steps;
  replay_free(&inquiry.replay);
  free(inquiry.callers);
  return steps;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/confidence.h"

#include "plugin/symex/latent_guards.h"

/* Whether every path to where its activation now is takes the same way at this branch. */
static bool is_unavoidable(Executor *executor, const ControlDep *dep) {
  InstructionId at = executor->path.at;
  ActivationId id = executor->path.activation;
  for (; id != NO_ID && id != dep->activation; id = executor->activations.items[id].caller)
    at = executor->activations.items[id].call;
  if (id == NO_ID)
    return false;
  const Plan *plan = executor->activations.items[id].instance->plan;
  const Dominion *dominions = executor_cfg(executor, plan->id)->dominions;
  BlockId arm = plan->function->edges.items[dep->edge].to;
  BlockId loop = loop_around(plan->shape, plan->function->edges.items[dep->edge].from);
  if (loop != NO_ID && !loop_contains(plan->shape, loop, plan->shape->block_of[at]))
    return false; /* it could have left the loop in a later iteration */
  return plan->shape->blocks[arm].incoming_count == 1 &&
         dominion_covers(dominions[arm], dominions[plan->shape->block_of[at]]);
}

/* Whether the unknowns are bad because of branches that dominate the operation, as in
   `if (n == 0) return total / n;`. That is a sure fault, wherever they come from. */
static bool is_forced_by_guards(Executor *executor, const Blame *blame) {
  Terms *terms = &executor->terms;
  const IdVector *unknowns = unknowns_in(executor, blame->terms, blame->term_count);
  bool narrowed_by_guard = false;
  for (ControlDepId id = 1; id < executor->deps.count; id++) {
    const ControlDep *dep = &executor->deps.items[id];
    if (!tests_any(terms, dep->condition, unknowns))
      continue;
    if (dep->path_dependent || !is_unavoidable(executor, dep))
      return false;
    narrowed_by_guard |= dep->time == blame->narrowed_at;
  }
  return narrowed_by_guard;
}

/* Whether the first activation's instance knows something that only its callers can explain. */
static bool starts_too_low(const Executor *executor) {
  const Instance *start = executor->activations.items[0].instance;
  const AbstractInput *input = input_at(executor->solution, start->input);
  const IdVector *parameters = &start->plan->function->parameters;
  bool informed = input->memory != MEMORY_UNKNOWN;
  for (uint32_t i = 0; i < parameters->count; i++)
    informed |= input->arguments[i] != start->plan->initial_values[parameters->items[i]];
  return (informed && !start->root) || executor->search.first_block;
}

/* The innermost open branch that the callers decide, or null. */
static const ControlDep *guard_in_caller(const Executor *executor) {
  for (ControlDepId at = executor->path.dep; at; at = executor->deps.items[at].enclosing) {
    const ControlDep *dep = &executor->deps.items[at];
    if (dep->sources & SOURCE_CALLER ||
        (dep->implicit == IMPLICIT_OPAQUE && starts_too_low(executor)))
      return dep;
  }
  return NULL;
}

bool needs_longer_path(const Executor *executor) {
  return executor->search.first_block || guard_in_caller(executor);
}

void lower_for_shortcuts(Confidence *confidence, const Blame *blame) {
  if (blame->speculative & SPECULATION_TRIP_COUNT)
    confidence_lower(confidence, RULE_UNKNOWN_TRIP_COUNT, 0);
  if (blame->speculative & SPECULATION_STALE)
    confidence_lower(confidence, RULE_SKIPPED_WRITES, 0);
  if (blame->implicit == IMPLICIT_OPAQUE)
    confidence_lower(confidence, RULE_OPAQUE_CHOICE, 0);
}

/* `if (n == 0) total / n` is a fault wherever n comes from. A range, or a value that is computed
   from a lost one, may rest on a relation that was lost with it. */
static bool is_tested_for_equality(Executor *executor, const Blame *blame) {
  const IdVector *unknowns = unknowns_in(executor, blame->terms, blame->term_count);
  return unknowns->count == 1 &&
         number_is_constant(term_range(&executor->terms, unknowns->items[0]));
}

/* The switch whose default edge leads to where the value was made, unless input decides it. */
static const ControlDep *default_that_made(Executor *executor, ProvenanceId origin_id) {
  const Provenance *origin = &executor->provenances.items[origin_id];
  const Plan *plan = executor->activations.items[origin->activation].instance->plan;
  const ControlDep *last = NULL;
  for (ControlDepId id = 1;
       id < executor->deps.count && executor->deps.items[id].time <= origin->time; id++)
    if (executor->deps.items[id].activation == origin->activation)
      last = &executor->deps.items[id];
  if (!origin_id || !last || last->sources & SOURCE_INPUT)
    return NULL;
  const Edge *edge = &plan->function->edges.items[last->edge];
  const Dominion *dominions = executor_cfg(executor, plan->id)->dominions;
  bool is_default = block_terminator(plan->function, edge->from)->opcode == DO_SWITCH &&
                    last->edge == plan->function->blocks.items[edge->from].first_edge;
  return is_default && dominion_covers(dominions[edge->to],
                                       dominions[plan->shape->block_of[origin->instruction]])
             ? last
             : NULL;
}

/* As in `fatal("no such key"); return NULL;`, where the value may only be there to please the
   compiler. */
static bool follows_possible_exit(const Executor *executor, ProvenanceId origin_id) {
  const Provenance *origin = &executor->provenances.items[origin_id];
  const Plan *plan = executor->activations.items[origin->activation].instance->plan;
  const Function *function = plan->function;
  if (!origin_id || (origin->kind != PROVENANCE_SET && origin->kind != PROVENANCE_RETURNED))
    return false;
  BlockId block = plan->shape->block_of[origin->instruction];
  const BlockShape *arm = &plan->shape->blocks[block];
  bool is_used_there =
      origin->activation == executor->path.activation && block == current_block(executor);
  if (is_used_there || !arm->incoming_count ||
      function->edges.items[plan->shape->incoming[arm->first_incoming]].from == 0 ||
      function->blocks.items[block].edge_count > 1)
    return false;
  for (InstructionId i = origin->instruction; i-- > function->blocks.items[block].first;) {
    const Instruction *call = &function->instructions.items[i];
    if (call->opcode == DO_CALL)
      return call->result == NO_ID &&
             call_may_not_return(executor->solution->effects, direct_callee(function, call));
  }
  return false;
}

/* Whether the offset or length is the function's own, and only the object comes from outside. */
static bool extent_is_own(const Executor *executor, const Blame *blame, const ControlDep *dep) {
  SVal extent = blame->svals[0];
  ProvenanceKind kind = executor->provenances.items[extent.provenance].kind;
  return dep->time <= blame->fixed_at ||
         (extent.region ? kind != PROVENANCE_COMPUTED : !extent.provenance);
}

static void lower_for_extent(Executor *executor, Confidence *confidence, const Site *site,
                             const Blame *blame) {
  if (site->instruction->opcode == DO_INDEX)
    return;
  if (site->callee && !site->model)
    confidence_lower(confidence, RULE_DECLARED_MAXIMUM, 0);
  if (blame->sources & (SOURCE_HIDDEN | SOURCE_OUTSIDE) && !is_tested_for_equality(executor, blame))
    confidence_lower(confidence, RULE_UNKNOWN_EXTENT, 0);
  const Region *object = region_at(executor, blame->svals[1].region);
  for (ControlDepId at = executor->path.dep; at; at = executor->deps.items[at].enclosing) {
    const ControlDep *dep = &executor->deps.items[at];
    if (dep->sources & (SOURCE_HIDDEN | SOURCE_LOST) && dep->activation > object->made_in &&
        extent_is_own(executor, blame, dep))
      confidence_lower(confidence, RULE_STATE_PICKS_SIZE, branch_position(executor, dep));
  }
}

static void lower_for_values(Executor *executor, Confidence *confidence, const Blame *blame,
                             Verdict proved) {
  if (blame->sources & SOURCE_LOST && !is_tested_for_equality(executor, blame))
    confidence_lower(
        confidence,
        blame->speculative & SPECULATION_TRIP_COUNT ? RULE_UNKNOWN_TRIP_COUNT : RULE_LOST_VALUE, 0);
  if (blame->narrowed_at && !blame->implicit && !blame->speculative &&
      is_forced_by_guards(executor, blame))
    return;
  /* A path that took the value from the solution has not seen what else guards it. */
  bool imported =
      blame->sources || executor->provenances.items[blame->origin].kind == PROVENANCE_IMPORTED;
  if (imported && !(blame->sources & SOURCE_INPUT) && starts_too_low(executor))
    confidence_lower(confidence, RULE_VALUE_FROM_CALLERS, 0);
  if (proved == VERDICT_FAILS)
    return;
  lower_for_shortcuts(confidence, blame);
  if (blame->sources & ~SOURCE_INPUT)
    confidence_lower(confidence, RULE_NARROWED_UNKNOWN, 0);
  if (blame->implicit || blame->sources)
    confidence_lower(confidence, RULE_ONE_PATH, 0);
}

Confidence confidence_of_failure(Executor *executor, const Site *site, CheckId check,
                                 const Blame *blame, Verdict proved) {
  Confidence confidence = {0};
  if (blame->sources & SOURCE_FAULT)
    confidence_lower(&confidence, RULE_AFTER_FAULT, 0);
  const ControlDep *guard = executor->search.target_always_fails ? NULL : guard_in_caller(executor);
  if (guard)
    confidence_lower(&confidence, RULE_GUARD_IN_CALLER, branch_position(executor, guard));
  Confidence guards =
      confidence_behind_guards(executor, site, check, blame->fixed_at, proved == VERDICT_FAILS);
  confidence_lower(&confidence, guards.rule, guards.branch);
  if (confidence_level(confidence) < 3)
    lower_for_values(executor, &confidence, blame, proved);
  if (confidence_level(confidence) == 3)
    return confidence;
  if (check == CHECK_BOUNDS)
    lower_for_extent(executor, &confidence, site, blame);
  const ControlDep *choice =
      check == CHECK_NULL && blame->implicit ? default_that_made(executor, blame->origin) : NULL;
  if (choice)
    confidence_lower(&confidence, RULE_DEFENSIVE_DEFAULT, branch_position(executor, choice));
  if (follows_possible_exit(executor, blame->origin))
    confidence_lower(&confidence, RULE_AFTER_POSSIBLE_EXIT, 0);
  lower_for_latent_guards(executor, &confidence, blame);
  return confidence;
}

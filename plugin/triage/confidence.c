/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/confidence.h"

bool is_part_of_assertion(const Executor *executor, const Site *site, const ControlDep *dep) {
  const Function *function = site->function;
  return reports_failed_assertion(site) && dep->activation == executor->path.activation &&
         belongs_to_assertion(site,
                              block_terminator(function, function->edges.items[dep->edge].from));
}

/* The level to which one branch of which nothing is known holds a sure fault back. Programs pass
   null, or -1 for an index, along with a flag that says not to use it, and keep the flag where no
   analysis follows it. They hardly ever do that with a zero divisor or a bad count. */
static int level_behind(const ControlDep *dep, CheckId check) {
  bool outside = !(dep->sources & ~(SOURCE_OUTSIDE | SOURCE_SYSTEM));
  if (dep->involves_known)
    return NO_EVIDENCE;
  if (check_of(check)->confidence == GUARDED_BY_ANYTHING)
    return outside ? 2 : NO_EVIDENCE;
  return check_of(check)->confidence == GUARDED_BY_STATE && !outside ? 2 : 1;
}

int level_behind_guards(const Executor *executor, const Site *site, CheckId check,
                        uint32_t fixed_at, bool sure) {
  int level = 1;
  for (ControlDepId at = executor->path.dep; at; at = executor->deps.items[at].enclosing) {
    const ControlDep *dep = &executor->deps.items[at];
    if (dep->sources & SOURCE_FAULT) /* then this fault is a mere consequence */
      return NO_EVIDENCE;
    /* A call may well fail, but need not do so whatever came before it. */
    bool opaque = dep->implicit == IMPLICIT_OPAQUE || dep->sources == SOURCE_SYSTEM;
    if (dep->time > fixed_at && opaque && !is_part_of_assertion(executor, site, dep))
      level = (int)later((uint32_t)level, sure ? (uint32_t)level_behind(dep, check) : NO_EVIDENCE);
  }
  return level;
}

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

static bool tests_any(Terms *terms, TermId condition, const IdVector *unknowns) {
  terms_slice(terms, &condition, 1, MAX_SLICE);
  for (uint32_t i = 0; i < unknowns->count; i++)
    if (term_in_slice(terms, unknowns->items[i]))
      return true;
  return false;
}

/* Whether the unknowns are bad because of branches that the operation cannot be reached without. */
static bool is_forced_by_guards(Executor *executor, const Blame *blame) {
  Terms *terms = &executor->terms;
  IdVector *unknowns = &executor->scratch;
  unknowns->count = 0;
  terms_slice(terms, blame->terms, blame->term_count, MAX_SLICE);
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (term_at(terms, terms->slice.items[i])->kind == TERM_UNKNOWN)
      VECTOR_PUSH(*unknowns, terms->slice.items[i]);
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

bool needs_longer_path(const Executor *executor) {
  if (executor->search.first_block)
    return true;
  for (ControlDepId at = executor->path.dep; at; at = executor->deps.items[at].enclosing) {
    const ControlDep *dep = &executor->deps.items[at];
    if (dep->sources & SOURCE_CALLER ||
        (dep->implicit == IMPLICIT_OPAQUE && starts_too_low(executor)))
      return true;
  }
  return false;
}

static int level_of_values(Executor *executor, const Blame *blame, Verdict proved) {
  if (blame->narrowed_at && !blame->implicit && !blame->speculative &&
      is_forced_by_guards(executor, blame))
    return 1;
  /* A path that only heard of the value from the solution has not seen what else guards it. */
  bool hearsay =
      blame->sources || executor->provenances.items[blame->origin].kind == PROVENANCE_IMPORTED;
  if (hearsay && !(blame->sources & SOURCE_INPUT) && starts_too_low(executor))
    return NO_EVIDENCE;
  if (proved == VERDICT_FAILS)
    return 1;
  /* That a branch narrowed an unknown to bad values shows only that the branch may be dead. */
  if (blame->speculative || blame->sources & ~SOURCE_INPUT || blame->implicit == IMPLICIT_OPAQUE)
    return NO_EVIDENCE;
  return blame->implicit == IMPLICIT_NONE && !blame->sources ? 1 : 2;
}

int evidence_level(Executor *executor, const Site *site, CheckId check, const Blame *blame,
                   Verdict proved) {
  if (proved <= VERDICT_SAFE || blame->sources & SOURCE_FAULT ||
      (!executor->search.target_always_fails && needs_longer_path(executor)))
    return NO_EVIDENCE;
  int level = level_behind_guards(executor, site, check, blame->fixed_at, proved == VERDICT_FAILS);
  return level == NO_EVIDENCE
             ? level
             : (int)later((uint32_t)level, (uint32_t)level_of_values(executor, blame, proved));
}

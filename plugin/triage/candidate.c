/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/candidate.h"

#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/confidence.h"

bool is_sought(const Executor *executor, CheckId check) {
  const Search *search = &executor->search;
  return !search->chain ||
         (current(executor)->link + 1 == search->chain_length && check == search->check &&
          search->chain[search->chain_length - 1].instruction == executor->path.at);
}

Cause cause_of(const Executor *executor, const Blame *blame) {
  bool unknown = blame->term_count && !term_is_constant(&executor->terms, blame->terms[0]);
  return (Cause){blame->origin, unknown ? blame->terms[0] : 0, current(executor)->path_hash,
                 executor->path.at, ALL_CHECKS};
}

static bool is_consequence(Cause later_one, CheckId check, Cause first) {
  return first.hides >> check & 1 &&
         ((first.origin && first.origin == later_one.origin) ||
          (first.unknown && first.unknown == later_one.unknown) ||
          (first.path_hash == later_one.path_hash && first.instruction == later_one.instruction));
}

void hold_back(const Candidate *candidate, Confidence reason) {
  const Executor *executor = candidate->executor;
  AlarmKey alarm = {current(executor)->instance->plan->id, executor->path.at, candidate->check};
  reasons_add(&candidate->finder->findings->reasons, alarm, reason);
}

bool is_rejected(const Candidate *candidate, RuleId rule) {
  Confidence confidence = {0};
  confidence_lower(&confidence, rule, 0);
  hold_back(candidate, confidence);
  return confidence.rule != RULE_NONE;
}

/* What a fix would change: the statement that made the value, and the call that returned it. */
static RootCause root_cause_of(const Candidate *candidate) {
  const Executor *executor = candidate->executor;
  const Provenance *origin = &executor->provenances.items[candidate->blame.origin];
  RootCause root = {.check = candidate->check};
  if (!candidate->blame.origin) {
    const ControlDep *narrowing = control_dep_at(executor, candidate->blame.narrowed_at);
    root.made = narrowing ? branch_position(executor, narrowing) : 0;
    return root;
  }
  /* Each of these makes many values. */
  if (origin->kind == PROVENANCE_INPUT || origin->kind == PROVENANCE_CLEARED ||
      origin->kind == PROVENANCE_ALLOCATED)
    return root;
  root.made = provenance_position(executor, candidate->blame.origin);
  root.variable = origin->variable;
  for (const Provenance *step = &executor->provenances.items[candidate->blame.svals[0].provenance];
       step != executor->provenances.items && !root.returned;
       step = &executor->provenances.items[step->parent])
    if (step->kind == PROVENANCE_RETURNED)
      root.returned = call_position(executor, &executor->activations.items[step->activation]);
  return root;
}

bool is_news(const Candidate *candidate, int level) {
  Executor *executor = candidate->executor;
  Cause cause = cause_of(executor, &candidate->blame);
  for (uint32_t i = 0; i < executor->faults.count; i++)
    if (is_consequence(cause, candidate->check, executor->faults.items[i]) &&
        is_rejected(candidate, RULE_AFTER_FAULT))
      return false;
  FindingSet *findings = candidate->finder->findings;
  PositionId position = candidate->operation->site.instruction->position;
  RootCause root = root_cause_of(candidate);
  if (executor->program->positions.items[position].reported & check_bit(candidate->check))
    finding_set_add_root(findings, root, level);
  if (finding_set_wants(findings, position, candidate->check, level,
                        provenance_position(executor, candidate->blame.origin)))
    return !finding_set_has_root(findings, root, level) || !is_rejected(candidate, RULE_SAME_CAUSE);
  if (executor->search.chain)
    executor->result = SEARCH_FOUND;
  return false;
}

int level_of_failure(const Candidate *candidate, Verdict proved) {
  if (proved <= VERDICT_SAFE) /* then the solution shows that this path is infeasible */
    return 0;
  Confidence confidence = confidence_of_failure(candidate->executor, &candidate->operation->site,
                                                candidate->check, &candidate->blame, proved);
  if (candidate->premise == PREMISE_OWN_ASSERTION)
    confidence_lower(&confidence, RULE_OWN_ASSERTION, 0);
  int level = (int)greater((uint32_t)confidence_level(confidence), candidate->premise ? 2 : 1);
  if (level <= candidate->executor->level)
    return level;
  /* A rule of level 2 is no reason for a run that goes on to that level. */
  if (level > candidate->finder->highest_level)
    hold_back(candidate, confidence);
  else
    candidate->finder->met_higher_level = true;
  return 0;
}

bool is_feasible(const Candidate *candidate, int level) {
  Executor *executor = candidate->executor;
  uint32_t mark = trail_mark(&executor->trail);
  RuleId rule = find_witness(executor, &candidate->blame, level);
  trail_undo(&executor->trail, mark);
  return !is_rejected(candidate, rule);
}

void report_candidate(const Candidate *candidate, int level, const char *message) {
  FaultFinder *finder = candidate->finder;
  Executor *executor = candidate->executor;
  const Blame *blame = &candidate->blame;
  Arena *arena = &finder->findings->arena;
  Finding finding =
      finding_at(arena, &candidate->operation->site, candidate->check, level, message);
  event_path_build(executor, arena, blame->svals, COUNT_OF(blame->svals), &finding);
  PositionId cause = provenance_position(executor, blame->origin);
  if (needs_longer_path(executor) && executor->search.target_always_fails) {
    finder->provisional = finding;
    finder->provisional_cause = cause;
    finder->provisional_root = root_cause_of(candidate);
    executor->result = SEARCH_PROVISIONAL;
    return;
  }
  finding_set_add(finder->findings, finding, cause);
  finding_set_add_root(finder->findings, root_cause_of(candidate), level);
  if (executor->search.chain)
    executor->result = SEARCH_FOUND;
}

const char *path_qualifier(const Candidate *candidate, int level) {
  if (candidate->premise == PREMISE_FULL_TEXT)
    return ", if the text is as long as it can be";
  bool sure = candidate->premise && !candidate->blame.implicit;
  return level > 1 && !sure ? ", on one path" : "";
}

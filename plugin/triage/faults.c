/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/faults.h"

#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/choices.h"
#include "plugin/triage/confidence.h"

/* One check of the operation that the path has reached. */
typedef struct {
  FaultFinder *finder;
  Executor *executor;
  Operation *operation;
  CheckId check;
  Judgement judgement;
  Blame blame;
} Candidate;

static bool is_sought(const Executor *executor, CheckId check) {
  const Search *search = &executor->search;
  return !search->chain ||
         (current(executor)->link + 1 == search->chain_length && check == search->check &&
          search->chain[search->chain_length - 1].instruction == executor->path.at);
}

static Cause cause_of(const Executor *executor, const Blame *blame) {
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

static void hold_back(const Candidate *candidate, Confidence reason) {
  const Executor *executor = candidate->executor;
  AlarmKey alarm = {current(executor)->instance->plan->id, executor->path.at, candidate->check};
  reasons_add(&candidate->finder->findings->reasons, alarm, reason);
}

/* False for RULE_NONE. */
static bool is_rejected(const Candidate *candidate, RuleId rule) {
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

static bool is_news(const Candidate *candidate, int level) {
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

/* The level at which to report a failure, or 0. */
static int level_of_failure(const Candidate *candidate, Verdict proved) {
  if (proved <= VERDICT_SAFE) /* then the solution shows that this path is infeasible */
    return 0;
  Confidence confidence = confidence_of_failure(candidate->executor, &candidate->operation->site,
                                                candidate->check, &candidate->blame, proved);
  int level = confidence_level(confidence);
  if (level <= candidate->executor->level)
    return level;
  /* A rule of level 2 is no reason for a run that goes on to that level. */
  if (level > candidate->finder->highest_level)
    hold_back(candidate, confidence);
  else
    candidate->finder->met_higher_level = true;
  return 0;
}

static bool is_feasible(const Candidate *candidate, int level) {
  Executor *executor = candidate->executor;
  uint32_t mark = trail_mark(&executor->trail);
  RuleId rule = find_witness(executor, &candidate->blame, level);
  trail_undo(&executor->trail, mark);
  return !is_rejected(candidate, rule);
}

static void report(const Candidate *candidate, int level, const char *message) {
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

/* With the check's own words for the values as they now are, then `suffix`. */
static void report_operation(const Candidate *candidate, int level, const char *suffix) {
  Arena *arena = &candidate->finder->findings->arena;
  const Site *site = &candidate->operation->site;
  const Check *check = check_of(candidate->check);
  Judgement judgement = check->judge(site);
  bool in_bytes = candidate->check == CHECK_BOUNDS && site->instruction->opcode != DO_INDEX;
  const char *subscript = in_bytes ? subscript_clause(candidate->executor, arena,
                                                      site->operands[judgement.culprit].variable)
                                   : "";
  report(candidate, level,
         arena_printf(arena, "%s%s%s", check->describe(arena, site, judgement), subscript, suffix));
}

/* The operation with the values that the solution has for it in this instance. */
static Site proved_site(const Candidate *candidate) {
  Site site = candidate->operation->site;
  site_observe(&site, candidate->executor->solution, current(candidate->executor)->instance);
  return site;
}

static Verdict proved_verdict(const Candidate *candidate) {
  Site site = proved_site(candidate);
  return check_of(candidate->check)->judge(&site).verdict;
}

static const char *path_qualifier(int level) {
  return level > 1 ? ", on one path" : "";
}

static bool is_declared_maximum(const Candidate *candidate) {
  const Site *site = &candidate->operation->site;
  return candidate->check == CHECK_BOUNDS && site->callee && !site->model;
}

static void consider_failure(const Candidate *candidate) {
  int level = level_of_failure(candidate, proved_verdict(candidate));
  if (level && is_news(candidate, level) && is_feasible(candidate, level))
    report_operation(candidate, level,
                     is_declared_maximum(candidate) && level > 1
                         ? ", if it uses all that it is allowed"
                         : path_qualifier(level));
}

static bool is_reached_by_input(const Candidate *candidate) {
  const InputReach *input = candidate->finder->input;
  const Site *site = &candidate->operation->site;
  FunctionId function = current(candidate->executor)->instance->plan->id;
  return input_reaches(input, function, site->operands[candidate->judgement.culprit].variable) ||
         input_reaches(input, function, site->operands[candidate->judgement.accomplice].variable) ||
         site->instruction->opcode != DO_ARITHMETIC; /* a size or a loop's count may carry it */
}

/* Whether the value that fails is also where the solution's range for it ends. */
static bool ends_proved_range(const Candidate *candidate) {
  uint8_t culprit = candidate->judgement.culprit;
  const Number *range = proved_site(candidate).operands[culprit].number;
  const Number *value = candidate->operation->site.operands[culprit].number;
  return range && value && (range->low == value->low || range->high == value->high);
}

static bool may_choose(const Candidate *candidate) {
  const Blame *blame = &candidate->blame;
  Confidence confidence =
      confidence_behind_guards(candidate->executor, &candidate->operation->site, candidate->check,
                               later(blame->svals[0].fixed_at, blame->svals[1].fixed_at), false);
  lower_for_shortcuts(&confidence, blame);
  lower_for_latent_guards(candidate->executor, &confidence, blame);
  hold_back(candidate, confidence);
  return !confidence.rule && proved_verdict(candidate) > VERDICT_SAFE;
}

/* Level 2 may choose input, or the argument of an exported function, so that it fails. */
static void consider_choice(const Candidate *candidate) {
  Executor *executor = candidate->executor;
  const Blame *blame = &candidate->blame;
  bool by_input = blame->sources == SOURCE_INPUT && is_reached_by_input(candidate);
  if (!by_input && blame->sources != SOURCE_FREE) {
    bool mixed = blame->sources & SOURCE_INPUT && blame->sources != SOURCE_INPUT;
    hold_back(candidate, (Confidence){.rule = mixed ? RULE_INPUT_WITH_UNKNOWN : RULE_NO_INPUT});
    return;
  }
  if (!may_choose(candidate) || !is_news(candidate, 2))
    return;
  uint32_t mark = trail_mark(&executor->trail);
  RuleId rule = (by_input ? fail_by_input : fail_at_bound)(executor, candidate->operation,
                                                           candidate->check, blame);
  if (!rule && !by_input && !ends_proved_range(candidate))
    rule = RULE_NO_WRITTEN_BOUND;
  if (!is_rejected(candidate, rule))
    report_operation(candidate, 2,
                     by_input ? ", for some unchecked input" : ", which its guard lets through");
  trail_undo(&executor->trail, mark);
  operation_refresh(executor, candidate->operation);
}

/* The guard that is missing before one use of a value would serve its further uses of that kind. */
static void pass_unguarded(const Candidate *candidate) {
  if (!finding_set_has(candidate->finder->findings,
                       candidate->operation->site.instruction->position, candidate->check))
    return;
  Cause cause = cause_of(candidate->executor, &candidate->blame);
  cause.origin = 0; /* one read brings in many values */
  cause.hides = check_bit(candidate->check);
  VECTOR_PUSH(candidate->executor->faults, cause);
}

/* True if the access fails whatever the size of its object is. */
static bool consider_proportion(Candidate candidate) {
  Executor *executor = candidate.executor;
  Blame *blame = &candidate.blame;
  uint32_t mark = trail_mark(&executor->trail);
  if (!blame->size || !fail_in_proportion(executor, candidate.operation, blame)) {
    operation_refresh(executor, candidate.operation);
    return false;
  }
  blame->fixed_at = later(blame->svals[0].fixed_at, blame->svals[1].fixed_at);
  Cause cause = cause_of(executor, blame);
  blame->sources = blame->narrowed_at = blame->origin = 0; /* the unknown makes no difference */
  int level = level_of_failure(&candidate, VERDICT_UNPROVED);
  if (level && is_sought(executor, CHECK_BOUNDS) && is_news(&candidate, level))
    report_operation(&candidate, level,
                     arena_printf(&candidate.finder->findings->arena,
                                  "%s, and likewise for larger sizes", path_qualifier(level)));
  trail_undo(&executor->trail, mark);
  VECTOR_PUSH(executor->faults, cause);
  return true;
}

/* Whether an earlier part of the same assertion could have let it pass. */
static bool assertion_was_open(const Executor *executor, const Site *site) {
  const ControlDep *dep = &executor->deps.items[executor->path.dep];
  return executor->path.dep && dep->sources && is_part_of_assertion(executor, site, dep);
}

static const char *tested_value(Executor *executor, Arena *arena, const Function *function) {
  SVal tested = executor->path.tested[0];
  const char *name = spell_variable(arena, executor->program, function,
                                    function->instructions.items[executor->path.test].a);
  Number range = term_refresh(&executor->terms, tested.term);
  if (!name || tested.region > NULL_REGION)
    return NULL;
  return arena_printf(arena, "'%s' is %s", name,
                      tested.region ? "null" : spell_number(arena, &range));
}

static void consider_assertion(Candidate *candidate) {
  Executor *executor = candidate->executor;
  const PathState *path = &executor->path;
  const Site *site = &candidate->operation->site;
  const Function *function = site->function;
  if (!is_sought(executor, CHECK_ASSERT) || path->test >= function->instructions.count ||
      !belongs_to_assertion(site, &function->instructions.items[path->test]))
    return;
  Blame *blame = &candidate->blame;
  *blame = blame_values(executor, path->tested[0], path->tested[1]);
  if (path->test_is_settled && !path->tested[0].region)
    blame->sources = blame->narrowed_at = 0;
  Verdict proved = judge_assertion(site, current(executor)->instance);
  bool open = proved != VERDICT_FAILS && (blame->sources || assertion_was_open(executor, site));
  /* `if (!p) assert(p)` is one more way to say "cannot happen". */
  bool tested_here = blame->sources && blame->fixed_at >= current(executor)->time;
  if (is_rejected(candidate, open          ? RULE_OPEN_ASSERTION
                             : tested_here ? RULE_CANNOT_HAPPEN
                                           : RULE_NONE))
    return;
  int level = level_of_failure(candidate, proved);
  Arena *arena = &candidate->finder->findings->arena;
  if (level && is_news(candidate, level) && is_feasible(candidate, level))
    report(candidate, level,
           arena_printf(arena, "%s%s",
                        describe_assertion(arena, site, VERDICT_FAILS,
                                           tested_value(executor, arena, function)),
                        path_qualifier(level)));
}

static void assign_blame(Candidate *candidate) {
  candidate->blame = operation_blame(candidate->executor, candidate->operation, candidate->check,
                                     candidate->judgement);
}

/* True if the operation fails and its result is poisoned. */
static bool consider(Candidate *candidate) {
  Executor *executor = candidate->executor;
  const Check *check = check_of(candidate->check);
  if (!check->judge) {
    consider_assertion(candidate);
    return false;
  }
  candidate->judgement = check->judge(&candidate->operation->site);
  Verdict verdict = candidate->judgement.verdict;
  if (verdict == VERDICT_SAFE && candidate->check != CHECK_NULL)
    executor->path.safe_alarm_at = executor->path.time;
  if (verdict <= VERDICT_SAFE || (verdict == VERDICT_UNPROVED && candidate->check == CHECK_NULL))
    return false;
  assign_blame(candidate);
  if (verdict == VERDICT_UNPROVED) {
    if (candidate->check == CHECK_BOUNDS && consider_proportion(*candidate))
      return true;
    /* Where C defines the result, the input analysis knows better which input matters. */
    if (executor->level == 1 || !check->poisons)
      return false;
    assign_blame(candidate); /* the terms may have been refreshed */
    if (is_sought(executor, candidate->check))
      consider_choice(candidate);
    pass_unguarded(candidate);
    return false;
  }
  if (is_sought(executor, candidate->check) && (check->poisons || !candidate->blame.sources))
    consider_failure(candidate);
  Cause cause = cause_of(executor, &candidate->blame);
  cause.hides = check->poisons ? ALL_CHECKS : check_bit(candidate->check);
  VECTOR_PUSH(executor->faults, cause);
  return check->poisons;
}

/* Most accesses go through a pointer of which nothing is known. */
static bool is_blank_access(Executor *executor, const Instruction *instruction) {
  if (instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return false;
  RegionId id = sval_of(executor, instruction->a).region;
  const Region *region = region_at(executor, id);
  return region->kind == REGION_UNKNOWN && !region->size && !region->address;
}

static bool inspect(void *client, const Instruction *instruction) {
  FaultFinder *finder = client;
  Executor *executor = &finder->executor;
  const CheckSet *alarms = finder->alarms[current(executor)->instance->plan->id];
  CheckSet checks = alarms ? alarms[executor->path.at] : 0;
  /* The solution does not check blocks of unknown size, but a path may relate size and index. */
  if (executor->path.has_sized_block && instruction->opcode != DO_INDEX)
    checks |= finder->checks & checks_for(current(executor)->function, instruction) &
              check_bit(CHECK_BOUNDS);
  if (!checks || executor->resumed || is_blank_access(executor, instruction))
    return false;
  Operation operation;
  operation_init(executor, &operation, instruction);
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    if (checks & check_bit(check) &&
        consider(&(Candidate){
            .finder = finder, .executor = executor, .operation = &operation, .check = check}))
      return true;
  return false;
}

void fault_finder_init(FaultFinder *finder, Solution *solution, const CheckResults *results,
                       FindingSet *findings, int highest_level) {
  *finder = (FaultFinder){
      .findings = findings, .checks = results->checks, .highest_level = highest_level};
  executor_init(&finder->executor, solution, inspect, finder);
  Arena *arena = &finder->executor.arena;
  finder->alarms = ARENA_NEW(arena, CheckSet *, solution->effects->program->functions.count);
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    const Plan *plan = instance_at(solution, alarm.instance)->plan;
    if (!finder->alarms[plan->id])
      finder->alarms[plan->id] = ARENA_NEW(arena, CheckSet, plan->function->instructions.count);
    finder->alarms[plan->id][alarm.instruction] |= check_bit(alarm.check);
  }
}

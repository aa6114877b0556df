/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/faults.h"

#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/candidate.h"
#include "plugin/triage/choices.h"
#include "plugin/triage/confidence.h"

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
  report_candidate(
      candidate, level,
      arena_printf(arena, "%s%s%s", check->describe(arena, site, judgement), subscript, suffix));
}

/* The operation with the values that the solution has for it in this instance. */
static Site proved_site(const Candidate *candidate) {
  Site site = candidate->operation->site;
  site_observe(&site, candidate->executor->solution, current(candidate->executor)->instance);
  return site;
}

static Verdict proved_verdict(const Candidate *candidate) {
  if (candidate->premise == PREMISE_MEMBERS) /* the solution knows no members */
    return VERDICT_UNPROVED;
  Site site = proved_site(candidate);
  return check_of(candidate->check)->judge(&site).verdict;
}

static bool is_declared_maximum(const Candidate *candidate) {
  const Site *site = &candidate->operation->site;
  return candidate->check == CHECK_BOUNDS && site->callee && !site->model;
}

static void consider_failure(Candidate *candidate) {
  Verdict proved = proved_verdict(candidate);
  /* The solution may have lost the size of a block that the path has seen being made. */
  RegionId object = candidate->operation->svals[candidate->judgement.accomplice].region;
  if (proved == VERDICT_NOT_CHECKED && region_at(candidate->executor, object)->kind == REGION_HEAP)
    proved = VERDICT_UNPROVED;
  /* The count that makes a null matter adds no doubt if the solution shows it not to be zero. */
  if (candidate->check == CHECK_NULL && proved == VERDICT_FAILS)
    candidate->blame =
        blame_values(candidate->executor, candidate->blame.svals[0], candidate->blame.svals[0]);
  if (candidate->check == CHECK_BOUNDS &&
      candidate->operation->overruns[candidate->judgement.accomplice].into_unwritten)
    candidate->premise = PREMISE_UNWRITTEN;
  int level = level_of_failure(candidate, proved);
  if (level && is_news(candidate, level) && is_feasible(candidate, level))
    report_operation(candidate, level,
                     is_declared_maximum(candidate) && level > 1
                         ? ", if it uses all that it is allowed"
                         : path_qualifier(candidate, level));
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
                               greater(blame->svals[0].fixed_at, blame->svals[1].fixed_at), false);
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
  blame->fixed_at = greater(blame->svals[0].fixed_at, blame->svals[1].fixed_at);
  Cause cause = cause_of(executor, blame);
  blame->sources = blame->narrowed_at = blame->origin = 0; /* the unknown makes no difference */
  int level = level_of_failure(&candidate, VERDICT_UNPROVED);
  if (level && is_sought(executor, CHECK_BOUNDS) && is_news(&candidate, level))
    report_operation(&candidate, level,
                     arena_printf(&candidate.finder->findings->arena,
                                  "%s, and likewise for larger sizes",
                                  path_qualifier(&candidate, level)));
  trail_undo(&executor->trail, mark);
  VECTOR_PUSH(executor->faults, cause);
  return true;
}

static void assign_blame(Candidate *candidate) {
  candidate->blame = operation_blame(candidate->executor, candidate->operation, candidate->check,
                                     candidate->judgement);
}

/* A size that is larger than its buffer is a mistake if the text can be long enough to show it. */
static void consider_full_string(Candidate candidate) {
  Executor *executor = candidate.executor;
  Operation full = *candidate.operation;
  candidate.operation = &full;
  if (!is_sought(executor, CHECK_BOUNDS) || !operation_fill_string(executor, &full))
    return;
  candidate.judgement = bounds_check.judge(&full.site);
  if (candidate.judgement.verdict != VERDICT_FAILS)
    return;
  Verdict proved = proved_verdict(&candidate);
  candidate.premise = PREMISE_FULL_TEXT;
  assign_blame(&candidate);
  int level = level_of_failure(&candidate, proved);
  if (level && is_news(&candidate, level) && is_feasible(&candidate, level))
    report_operation(&candidate, level, path_qualifier(&candidate, level));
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

/* The same access again, with array members for its objects. */
static void consider_members(Candidate candidate) {
  Operation narrowed = *candidate.operation;
  candidate.operation = &narrowed;
  candidate.premise = PREMISE_MEMBERS;
  if (!operation_narrow_to_members(candidate.executor, &narrowed))
    return;
  Candidate again = candidate;
  if (!consider(&candidate) && narrowed.string_length.term)
    consider_full_string(again);
}

static bool uses_member(Executor *executor, const Instruction *instruction) {
  if (instruction->opcode < DO_LOAD || instruction->opcode > DO_CALL ||
      instruction->flags & INSTRUCTION_UNCHECKED)
    return false;
  bool uses = sval_of(executor, instruction->a).member ||
              (instruction->opcode == DO_COPY && sval_of(executor, instruction->b).member);
  for (uint32_t i = 0; i < instruction->list_count && !uses; i++)
    uses = sval_of(executor, instruction_list(current(executor)->function, instruction)[i]).member;
  return uses;
}

/* Most accesses go through a pointer of which nothing is known. */
static bool is_blank_access(Executor *executor, const Instruction *instruction) {
  if (instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return false;
  SVal pointer = sval_of(executor, instruction->a);
  const Region *region = region_at(executor, pointer.region);
  return region->kind == REGION_UNKNOWN && !region->size && !region->address && !pointer.member;
}

/* Whether a library function is given an object of known size that the program may write, or
   one to search. */
static bool passes_buffer(Executor *executor, const Instruction *instruction) {
  const Function *function = current(executor)->function;
  FunctionId callee = instruction->opcode == DO_CALL ? direct_callee(function, instruction) : NO_ID;
  if (callee == NO_ID || !executor->solution->effects->functions[callee].model)
    return false;
  for (uint32_t i = 0; i < instruction->list_count; i++) {
    RegionId id = sval_of(executor, instruction_list(function, instruction)[i]).region;
    if (region_at(executor, id)->size &&
        (!region_is_constant(executor, id) ||
         executor->solution->effects->functions[callee].model->text == TEXT_FIND_BYTE))
      return true;
  }
  return false;
}

static bool inspect(void *client, const Instruction *instruction) {
  FaultFinder *finder = client;
  Executor *executor = &finder->executor;
  const CheckSet *alarms = finder->alarms[current(executor)->instance->plan->id];
  CheckSet checks = alarms ? alarms[executor->path.at] : 0;
  /* The solution does not check blocks of unknown size, but a path may relate size and index. Nor
     does it doubt the end of a string. */
  if ((executor->path.has_sized_block && instruction->opcode != DO_INDEX) ||
      passes_buffer(executor, instruction))
    checks |= finder->checks & checks_for(current(executor)->function, instruction) &
              check_bit(CHECK_BOUNDS);
  bool may_leave_member = executor->path.has_member && uses_member(executor, instruction) &&
                          finder->checks & check_bit(CHECK_BOUNDS);
  bool may_allocate = executor->path.has_wrapped && instruction->opcode == DO_CALL &&
                      direct_callee(current(executor)->function, instruction) != NO_ID &&
                      finder->checks & check_bit(CHECK_OVERFLOW);
  if ((!checks && !may_leave_member && !may_allocate) || executor->resumed ||
      is_blank_access(executor, instruction))
    return false;
  Operation operation;
  operation_init(executor, &operation, instruction);
  Candidate blank = {.finder = finder, .executor = executor, .operation = &operation};
  for (blank.check = 0; blank.check < CHECK_COUNT; blank.check++) {
    Candidate candidate = blank;
    if (checks & check_bit(blank.check) && consider(&candidate))
      return true;
  }
  blank.check = CHECK_BOUNDS;
  if (checks & check_bit(CHECK_BOUNDS) && executor->level > 1 && operation.string_length.term)
    consider_full_string(blank);
  if (may_leave_member)
    consider_members(blank);
  blank.check = CHECK_OVERFLOW;
  if (may_allocate)
    consider_wrapped_size(blank);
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decides whether what a path shows of an operation is evidence enough, and for which level. */
#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/confidence.h"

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

static bool is_news(Executor *executor, const Site *site, CheckId check, int level,
                    const Blame *blame) {
  if (level > executor->level)
    return false;
  for (uint32_t i = 0; i < executor->faults.count; i++)
    if (is_consequence(cause_of(executor, blame), check, executor->faults.items[i]))
      return false;
  if (finding_set_wants(executor->findings, site->instruction->position, check, level,
                        provenance_position(executor, blame->origin)))
    return true;
  if (executor->search.chain)
    executor->result = SEARCH_FOUND;
  return false;
}

static void report(Executor *executor, const Site *site, CheckId check, int level,
                   const Blame *blame, const char *message) {
  Arena *arena = &executor->findings->arena;
  Finding finding = finding_at(arena, site, check, level, message);
  event_path_build(executor, arena, blame->svals, COUNT_OF(blame->svals), &finding);
  PositionId cause = provenance_position(executor, blame->origin);
  if (needs_longer_path(executor) && executor->search.target_always_fails) {
    executor->held = finding;
    executor->held_cause = cause;
    executor->result = SEARCH_PROVISIONAL;
    return;
  }
  finding_set_add(executor->findings, finding, cause);
  if (executor->search.chain)
    executor->result = SEARCH_FOUND;
}

static bool is_feasible(Executor *executor, const Blame *blame, int level) {
  uint32_t mark = trail_mark(&executor->trail);
  bool feasible = path_has_witness(executor, blame, level);
  trail_undo(&executor->trail, mark);
  return feasible;
}

static Verdict proved_verdict(const Executor *executor, Site site, CheckId check) {
  site_observe(&site, executor->solution, current(executor)->instance);
  return check_of(check)->judge(&site).verdict;
}

static const char *path_qualifier(int level) {
  return level > 1 ? ", on one path" : "";
}

static const char *with_reason(Executor *executor, const Operation *operation, CheckId check,
                               const char *reason) {
  Arena *arena = &executor->findings->arena;
  Judgement judgement = check_of(check)->judge(&operation->site);
  bool in_bytes = check == CHECK_BOUNDS && operation->site.instruction->opcode != DO_INDEX;
  return arena_printf(
      arena, "%s%s%s", check_of(check)->describe(arena, &operation->site, judgement),
      in_bytes
          ? subscript_clause(executor, arena, operation->site.operands[judgement.culprit].variable)
          : "",
      reason);
}

static void consider_failure(Executor *executor, Operation *operation, CheckId check,
                             const Blame *blame) {
  int level = evidence_level(executor, &operation->site, check, blame,
                             proved_verdict(executor, operation->site, check));
  if (is_news(executor, &operation->site, check, level, blame) &&
      is_feasible(executor, blame, level))
    report(executor, &operation->site, check, level, blame,
           with_reason(executor, operation, check, path_qualifier(level)));
}

static bool is_reached_by_input(const Executor *executor, const Site *site, Judgement judgement) {
  FunctionId function = current(executor)->instance->plan->id;
  return input_reaches(executor->input, function, site->operands[judgement.culprit].variable) ||
         input_reaches(executor->input, function, site->operands[judgement.accomplice].variable) ||
         site->instruction->opcode != DO_ARITHMETIC; /* a size or a loop's count may carry it */
}

/* Whether the value that fails is also where the solution's range for it ends. */
static bool ends_proved_range(const Executor *executor, const Operation *operation,
                              Judgement judgement) {
  Site proved = operation->site;
  site_observe(&proved, executor->solution, current(executor)->instance);
  const Number *range = proved.operands[judgement.culprit].number;
  const Number *value = operation->site.operands[judgement.culprit].number;
  return range && value && (range->low == value->low || range->high == value->high);
}

static void consider_choice(Executor *executor, Operation *operation, CheckId check,
                            Judgement judgement) {
  Blame blame = operation_blame(executor, operation, check, judgement);
  bool by_input =
      blame.sources == SOURCE_INPUT && is_reached_by_input(executor, &operation->site, judgement);
  if ((!by_input && blame.sources != SOURCE_FREE) || blame.speculative ||
      blame.implicit == IMPLICIT_OPAQUE ||
      level_behind_guards(executor, &operation->site, check,
                          later(blame.svals[0].fixed_at, blame.svals[1].fixed_at),
                          false) == NO_EVIDENCE ||
      proved_verdict(executor, operation->site, check) <= VERDICT_SAFE ||
      !is_news(executor, &operation->site, check, 2, &blame))
    return;
  uint32_t mark = trail_mark(&executor->trail);
  bool fails = by_input ? fail_by_input(executor, operation, check, &blame)
                        : fail_at_bound(executor, operation, check, &blame) &&
                              ends_proved_range(executor, operation, judgement);
  if (fails)
    report(executor, &operation->site, check, 2, &blame,
           with_reason(executor, operation, check,
                       by_input ? ", for some unchecked input" : ", which its guard lets through"));
  trail_undo(&executor->trail, mark);
  operation_refresh(executor, operation);
}

/* The guard that is missing before one use of a value would serve its further uses of that kind. */
static void pass_unguarded(Executor *executor, const Operation *operation, CheckId check,
                           Judgement judgement) {
  if (!finding_set_has(executor->findings, operation->site.instruction->position, check))
    return;
  Blame blame = operation_blame(executor, operation, check, judgement);
  Cause cause = cause_of(executor, &blame);
  cause.origin = 0; /* one read brings in many values */
  cause.hides = (CheckSet)(1 << check);
  VECTOR_PUSH(executor->faults, cause);
}

static bool consider_proportion(Executor *executor, Operation *operation, Judgement judgement) {
  Blame blame = operation_blame(executor, operation, CHECK_BOUNDS, judgement);
  uint32_t mark = trail_mark(&executor->trail);
  if (!blame.size || !fail_in_proportion(executor, operation, &blame)) {
    operation_refresh(executor, operation);
    return false;
  }
  blame.fixed_at = later(blame.svals[0].fixed_at, blame.svals[1].fixed_at);
  Cause cause = cause_of(executor, &blame);
  blame.sources = blame.narrowed_at = blame.origin = 0; /* the unknown makes no difference */
  int level = evidence_level(executor, &operation->site, CHECK_BOUNDS, &blame, VERDICT_UNPROVED);
  if (is_sought(executor, CHECK_BOUNDS) &&
      is_news(executor, &operation->site, CHECK_BOUNDS, level, &blame))
    report(executor, &operation->site, CHECK_BOUNDS, level, &blame,
           with_reason(executor, operation, CHECK_BOUNDS, ", and likewise for larger sizes"));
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

static void consider_assertion(Executor *executor, const Site *site) {
  const PathState *path = &executor->path;
  const Function *function = site->function;
  if (!is_sought(executor, CHECK_ASSERT) || path->test >= function->instructions.count ||
      !belongs_to_assertion(site, &function->instructions.items[path->test]))
    return;
  Blame blame = blame_values(executor, path->tested[0], path->tested[1]);
  if (path->test_is_settled && !path->tested[0].region)
    blame.sources = blame.narrowed_at = 0;
  Verdict proved = judge_assertion(site, current(executor)->instance);
  /* `if (!p) assert(p)` is one more way to say "cannot happen". */
  bool tested_here = blame.sources && blame.fixed_at >= current(executor)->time;
  if (tested_here ||
      (proved != VERDICT_FAILS && (blame.sources || assertion_was_open(executor, site))))
    return;
  int level = evidence_level(executor, site, CHECK_ASSERT, &blame, proved);
  Arena *arena = &executor->findings->arena;
  if (is_news(executor, site, CHECK_ASSERT, level, &blame) && is_feasible(executor, &blame, level))
    report(executor, site, CHECK_ASSERT, level, &blame,
           arena_printf(arena, "%s%s",
                        describe_assertion(arena, site, VERDICT_FAILS,
                                           tested_value(executor, arena, function)),
                        path_qualifier(level)));
}

/* Most accesses go through a pointer of which nothing is known. */
static bool is_blank_access(Executor *executor, const Instruction *instruction) {
  if (instruction->opcode != DO_LOAD && instruction->opcode != DO_STORE)
    return false;
  RegionId id = sval_of(executor, instruction->a).region;
  const Region *region = region_at(executor, id);
  return region->kind == REGION_UNKNOWN && !region->size && !region->address;
}

bool inspect_for_faults(Executor *executor, const Instruction *instruction) {
  const CheckSet *alarms = executor->alarms[current(executor)->instance->plan->id];
  CheckSet checks = alarms ? alarms[executor->path.at] : 0;
  /* The solution does not check blocks of unknown size, but a path may relate size and index. */
  if (executor->path.has_sized_block && instruction->opcode != DO_INDEX)
    checks |=
        executor->checks & checks_for(current(executor)->function, instruction) & 1 << CHECK_BOUNDS;
  if (!checks || executor->resumed || is_blank_access(executor, instruction))
    return false;
  Operation operation;
  operation_init(executor, &operation, instruction);
  if (checks >> CHECK_ASSERT & 1)
    consider_assertion(executor, &operation.site);
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    Judgement judgement = checks >> check & 1 && check_of(check)->judge
                              ? check_of(check)->judge(&operation.site)
                              : (Judgement){0};
    if (judgement.verdict == VERDICT_UNPROVED && check == CHECK_BOUNDS &&
        consider_proportion(executor, &operation, judgement))
      return true;
    if (judgement.verdict == VERDICT_UNPROVED && executor->level > 1 && check != CHECK_NULL) {
      if (is_sought(executor, check))
        consider_choice(executor, &operation, check, judgement);
      pass_unguarded(executor, &operation, check, judgement);
    }
    if (judgement.verdict == VERDICT_SAFE && check != CHECK_NULL)
      executor->path.safe_alarm_at = executor->path.time;
    if (judgement.verdict != VERDICT_FAILS)
      continue;
    Blame blame = operation_blame(executor, &operation, check, judgement);
    if (is_sought(executor, check))
      consider_failure(executor, &operation, check, &blame);
    Cause cause = cause_of(executor, &blame);
    cause.hides = check_of(check)->poisons ? ALL_CHECKS : check_bit(check);
    VECTOR_PUSH(executor->faults, cause);
    if (check_of(check)->poisons)
      return true;
  }
  return false;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Runs the input analysis, and turns its alarms into findings, the strongest evidence first. */
#include "plugin/taint/taint.h"

#include "plugin/taint/conventions.h"
#include "plugin/taint/event_path.h"
#include "plugin/taint/policy.h"
#include "plugin/taint/reviewer.h"

typedef VECTOR(TaintCandidate) Candidates;

static void taint_init(Taint *taint, const Solution *solution, const CheckResults *results,
                       TaintSettings settings) {
  const Effects *effects = solution->effects;
  uint32_t functions = effects->program->functions.count;
  *taint = (Taint){effects, settings.named, .checks = settings.checks,
                   .doubts_outside = !settings.link_follows,
                   .doubts_all = settings.strict_divisors && !settings.link_follows};
  store_init(&taint->store, effects, KEEP_ALL);
  exprs_init(&taint->exprs);
  fields_init(&taint->fields, effects->program);
  taint->outlines = ARENA_NEW(&taint->arena, Outline, functions);
  taint->functions = ARENA_NEW(&taint->arena, TaintFunction, functions);
  outlines_make(&(Outliner){effects, &taint->store, &taint->exprs, &taint->fields, &taint->arena,
                            taint->outlines});
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    const Plan *plan = instance_at(solution, alarm.instance)->plan;
    TaintFunction *function = &taint->functions[plan->id];
    if (!function->unproved)
      function->unproved = ARENA_NEW(&taint->arena, CheckSet, plan->function->instructions.count);
    function->unproved[alarm.instruction] |= check_bit(alarm.check) & settings.checks;
  }
}

static void taint_free(Taint *taint) {
  for (uint32_t i = 0; i < taint->instances.count; i++)
    taint_instance_clear(taint->instances.items[i]);
  for (FunctionId f = 0; f < taint->effects->program->functions.count; f++)
    outline_free(&taint->outlines[f]);
  VECTOR_FREE(taint->instances);
  VECTOR_FREE(taint->live);
  interner_free(&taint->contexts);
  traces_free(&taint->traces);
  fields_free(&taint->fields);
  exprs_free(&taint->exprs);
  store_free(&taint->store);
  scratch_free(&taint->scratch);
  arena_free(&taint->arena);
}

static PositionId position_of(const TaintCandidate *candidate) {
  return candidate_instruction(candidate)->position;
}

static int strength_of(const TaintAlarm *alarm) {
  return alarm->by_input ? 2 * alarm->culprit.input_source : 2 * INPUT_OUTSIDE + 1;
}

/* These are the rarest and the likeliest to be real, so the trials' budget goes to them first. */
static bool is_urgent(const TaintCandidate *candidate) {
  const Instruction *in = candidate_instruction(candidate);
  return candidate->alarm->check == CHECK_SHIFT ||
         (in->opcode == DO_ARITHMETIC && operator_divides(in->op));
}

static int compare_candidates(const void *a, const void *b, void *program) {
  const TaintCandidate *left = a, *right = b;
  int order = is_urgent(right) - is_urgent(left);
  order = order ? order : strength_of(right->alarm) - strength_of(left->alarm);
  order = order ? order : compare_positions(program, position_of(left), position_of(right));
  return order ? order : (left->trace > right->trace) - (left->trace < right->trace);
}

static Candidates collect(Taint *taint) {
  Candidates candidates = {0};
  for (uint32_t i = 0; i < taint->live.count; i++) {
    const TaintInstance *instance = taint->live.items[i];
    for (uint32_t k = 0; k < instance->alarms.count; k++) {
      const TaintAlarm *alarm = &instance->alarms.items[k];
      TraceId trace = taint_whole_trace(
          taint, instance, alarm->by_input ? alarm->culprit.input.trace : alarm->culprit.own.trace);
      if (trace)
        VECTOR_PUSH(candidates, (TaintCandidate){instance, alarm, trace});
    }
  }
  if (candidates.count)
    qsort_r(candidates.items, candidates.count, sizeof(TaintCandidate), compare_candidates,
            (void *)taint->effects->program);
  return candidates;
}

typedef struct {
  Taint *taint;
  FindingSet *findings;
  Searcher *searcher;
  Interner causes;     /* that have a finding */
  Interner operations; /* or causes, that have had a trial */
  IdVector trials;     /* for each of those */
  TaintWork work;
} Triage;

typedef struct {
  uint32_t check, kind, function, at;
  uint32_t width; /* a value that overflows two types needs two repairs */
} TaintCause;

static TaintCause cause_of(Taint *taint, const TaintCandidate *candidate) {
  const TaintAlarm *alarm = candidate->alarm;
  const TraceStep *made = trace_at(&taint->traces, trace_cause(&taint->traces, candidate->trace));
  uint32_t width = alarm->check == CHECK_OVERFLOW
                       ? number_at(&taint->store, alarm->witnesses[0])->type.width
                       : 0;
  /* And `MIN / -1` traps, whatever is done about the sums. */
  const Instruction *in = candidate_instruction(candidate);
  width += width && in->opcode == DO_ARITHMETIC && operator_divides(in->op);
  /* All the loads of one member are one cause, if it was read with its record, or nothing tests it.
   */
  if (made->kind == TRACE_GROWS) {
    const Outline *outline = &taint->outlines[made->function];
    FieldId field =
        outline_field(outline, &taint->fields, &outline->function->instructions.items[made->at]);
    return (TaintCause){alarm->check, made->kind, NO_ID, field, width};
  }
  StringId member =
      made->kind == TRACE_READ
          ? taint->outlines[made->function].function->instructions.items[made->at].member
          : 0;
  /* So is all that one function in another file gives. */
  if (made->kind == TRACE_SOURCE && made->detail == INPUT_OUTSIDE) {
    const Function *function = taint->outlines[made->function].function;
    const Instruction *call = &function->instructions.items[made->at];
    if (call->opcode == DO_CALL && alarm->culprit.input_source == INPUT_OUTSIDE &&
        call->list_count <= 1)
      return (TaintCause){alarm->check, made->kind, direct_callee(function, call), NO_ID, width};
  }
  if (made->kind == TRACE_VANISHES) {
    const Function *function = taint->outlines[made->function].function;
    const Instruction *load = variable_definition(
        function, unconverted(function, function->instructions.items[made->at].a));
    member = load ? load->member : 0;
  }
  if (member)
    return (TaintCause){alarm->check, made->kind, NO_ID, member, width};
  return (TaintCause){alarm->check, made->kind, made->function, made->at, width};
}

/* What keeps a null or a constant away from some of its uses mostly does so for the rest. */
static bool may_try(Triage *triage, const TaintCandidate *candidate, TaintCause cause) {
  uint32_t operation[] = {position_of(candidate), candidate->alarm->check};
  uint32_t id = candidate->alarm->by_input
                    ? intern(&triage->operations, operation, sizeof operation)
                    : intern(&triage->operations, &cause, sizeof cause);
  if (id == triage->trials.count)
    VECTOR_PUSH(triage->trials, 0);
  return triage->trials.items[id]++ < TAINT_MAX_TRIALS;
}

static void judge(Triage *triage, const TaintCandidate *candidate) {
  Taint *taint = triage->taint;
  FindingSet *findings = triage->findings;
  const TaintAlarm *alarm = candidate->alarm;
  TaintCause cause = cause_of(taint, candidate);
  RuleId rule = rule_before_trial(taint, candidate);
  AlarmKey key = {candidate->instance->outline->id, alarm->instruction, alarm->check};
  if (!rule && check_of(alarm->check)->poisons)
    search_aim(triage->searcher, key);
  if (!finding_set_wants(findings, position_of(candidate), alarm->check, alarm_level(alarm), 0)) {
    if (finding_set_has(findings, position_of(candidate), alarm->check))
      intern(&triage->causes, &cause, sizeof cause);
    return;
  }
  if (search_has_answer(taint, candidate, reasons_find(&findings->reasons, key).rule))
    return;
  if (!rule && intern_find(&triage->causes, &cause, sizeof cause) != NO_ID)
    rule = RULE_SAME_CAUSE;
  /* No trial is needed for what even the best result leaves in doubt. */
  if (!rule)
    rule = rule_after_trial(taint, candidate, TRIAL_CONFIRMS);
  if (!rule && taint->steps >= taint->step_limit)
    rule = RULE_POOL_EMPTY;
  if (!rule && !may_try(triage, candidate, cause))
    return;
  if (!rule) {
    bool with_detours = rule_after_trial(taint, candidate, TRIAL_AVOIDABLE) != RULE_NONE;
    TrialResult result = taint_confirm(taint, candidate->instance, alarm, with_detours);
    triage->work.trials++;
    triage->work.refuted += result == TRIAL_REFUTES;
    rule = rule_after_trial(taint, candidate, result);
  }
  if (rule) {
    reasons_add(&findings->reasons, key, (Confidence){rule, 0});
    return;
  }
  finding_set_add(
      findings,
      taint_finding(taint, &findings->arena, candidate->instance, alarm, candidate->trace), 0);
  intern(&triage->causes, &cause, sizeof cause);
}

TaintWork find_input_faults(const Solution *solution, const CheckResults *results,
                            TaintSettings settings, FindingSet *findings) {
  Taint taint;
  taint_init(&taint, solution, results, settings);
  expect_outside_divisors(&taint);
  expect_vanishing_divisors(&taint);
  expect_empty_ratios(&taint);
  expect_large_areas(&taint);
  expect_unbounded_growth(&taint);
  expect_full_arrays(&taint);
  expect_null_results(&taint);
  expect_failed_constructors(&taint);
  expect_any_operands(&taint);
  taint_solve(&taint);
  Triage triage = {&taint, findings, settings.searcher,
                   .work = {.rounds = taint.round, .instances = taint.instances.count}};
  Candidates candidates = collect(&taint);
  for (uint32_t i = 0; i < candidates.count; i++)
    judge(&triage, &candidates.items[i]);
  review_functions(&taint, findings);
  triage.work.steps = taint.steps;
  interner_free(&triage.causes);
  interner_free(&triage.operations);
  VECTOR_FREE(triage.trials);
  VECTOR_FREE(candidates);
  taint_free(&taint);
  return triage.work;
}

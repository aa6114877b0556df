/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/choices.h"

#include "plugin/symex/memory/input_reads.h"
#include "plugin/triage/confidence.h"

typedef struct {
  Executor *executor;
  Operation *operation;
  CheckId check;
  const Blame *blame;
  TermId unknowns[MAX_CHOSEN_UNKNOWNS];
  uint32_t count;
  RuleId rejected_by; /* the last rule that refused values with which it may fail */
} Attempt;

static Verdict verdict_now(const Attempt *attempt) {
  operation_refresh(attempt->executor, attempt->operation);
  return check_of(attempt->check)->judge(&attempt->operation->site).verdict;
}

static bool find_unknowns(Attempt *attempt) {
  Terms *terms = &attempt->executor->terms;
  if (!terms_slice(terms, attempt->blame->terms, attempt->blame->term_count, MAX_SLICE))
    return false;
  for (uint32_t i = 0; i < terms->slice.count; i++) {
    if (term_at(terms, terms->slice.items[i])->kind != TERM_UNKNOWN)
      continue;
    if (attempt->count == MAX_CHOSEN_UNKNOWNS)
      return false;
    attempt->unknowns[attempt->count++] = terms->slice.items[i];
  }
  return attempt->count > 0;
}

/* A test against a value that is not known may be just the guard that is needed. */
static RuleId find_opaque_guard(const Attempt *attempt) {
  Executor *executor = attempt->executor;
  Terms *terms = &executor->terms;
  for (uint32_t k = 0; k < attempt->count; k++)
    if (is_from_examined_text(executor, attempt->unknowns[k]))
      return RULE_EXAMINED_TEXT;
  for (uint32_t i = 0; i < executor->conditions.count; i++) {
    SourceSet sources = term_at(terms, executor->conditions.items[i])->sources;
    if (!(sources & SOURCE_INPUT) || sources == SOURCE_INPUT)
      continue;
    terms_slice(terms, &executor->conditions.items[i], 1, MAX_SLICE);
    for (uint32_t k = 0; k < attempt->count; k++)
      if (term_in_slice(terms, attempt->unknowns[k]))
        return RULE_COMPARED_WITH_UNKNOWN;
  }
  return RULE_NONE;
}

/* Keeps the choices made since `mark` if they can be completed to a failure. */
static bool finish(Attempt *attempt, bool feasible, uint32_t mark) {
  if (feasible && verdict_now(attempt) > VERDICT_SAFE) {
    RuleId rule = find_witness(attempt->executor, attempt->blame, 2);
    if (!rule && verdict_now(attempt) == VERDICT_FAILS)
      return true;
    if (rule && rule != RULE_NO_WITNESS)
      attempt->rejected_by = rule;
  }
  trail_undo(&attempt->executor->trail, mark);
  return false;
}

static bool try_value(Attempt *attempt, TermId term, Bits value) {
  Terms *terms = &attempt->executor->terms;
  uint32_t mark = trail_mark(terms->trail);
  Number range = term_range(terms, term);
  return finish(attempt,
                number_contains(range, value) &&
                    term_assume(terms, term, number_constant(range.type, value)),
                mark);
}

static bool try_extremes(Attempt *attempt, TermId term) {
  if (term_is_constant(&attempt->executor->terms, term))
    return false;
  Number range = term_refresh(&attempt->executor->terms, term);
  /* The values that read best come first: zero, -1, and an array's own size. */
  TermId size = attempt->blame->size;
  Bits extent = size ? term_range(&attempt->executor->terms, size).high
                     : (Bits)attempt->operation->site.instruction->size;
  Bits values[] = {0, machine_wrap(range.type, (Bits)-1), machine_wrap(range.type, extent),
                   range.high, range.low};
  for (size_t i = 0; i < COUNT_OF(values); i++)
    if (try_value(attempt, term, values[i]))
      return true;
  return false;
}

static bool try_all_largest(Attempt *attempt) {
  Executor *executor = attempt->executor;
  uint32_t mark = trail_mark(&executor->trail);
  terms_slice(&executor->terms, executor->conditions.items, executor->conditions.count,
              MAX_WITNESS_SLICE);
  bool feasible = true;
  for (uint32_t i = 0; i < attempt->count && feasible; i++) {
    Number range = term_range(&executor->terms, attempt->unknowns[i]);
    feasible = term_narrow(&executor->terms, attempt->unknowns[i],
                           number_constant(range.type, range.high)) &&
               terms_propagate(&executor->terms);
  }
  return finish(attempt, feasible, mark);
}

static bool reads_from_kernel(const Executor *executor) {
  const FunctionEffects *functions = executor->solution->effects->functions;
  for (uint32_t i = 0; i < executor->activations.count; i++)
    if (functions[executor->activations.items[i].instance->plan->id].asks_kernel)
      return true;
  return false;
}

RuleId fail_by_input(Executor *executor, Operation *operation, CheckId check, const Blame *blame) {
  Attempt attempt = {executor, operation, check, blame, .rejected_by = RULE_INPUT_IN_RANGE};
  if (!find_unknowns(&attempt))
    return RULE_SEARCH_LIMIT;
  if (check == CHECK_OVERFLOW && reads_from_kernel(executor))
    return RULE_REMOTE_EXTREME;
  RuleId guard = find_opaque_guard(&attempt);
  if (guard)
    return guard;
  for (uint32_t i = 0; i < blame->term_count; i++)
    if ((i == 0 || blame->terms[i] != blame->terms[i - 1]) &&
        try_extremes(&attempt, blame->terms[i]))
      return RULE_NONE;
  for (uint32_t i = 0; i < attempt.count; i++)
    if (attempt.unknowns[i] != blame->terms[0] && try_extremes(&attempt, attempt.unknowns[i]))
      return RULE_NONE;
  return try_all_largest(&attempt) ? RULE_NONE : attempt.rejected_by;
}

/* Whether a branch lets just this value through, and no further. */
static bool is_written_bound(const TermState *state, Bits value) {
  IntType type = state->range.type;
  return state->narrowed_at && value != machine_max(type) && value != machine_min(type) &&
         !number_is_constant(state->range);
}

static bool is_safe_with(Attempt *attempt, Bits value) {
  Terms *terms = &attempt->executor->terms;
  uint32_t mark = trail_mark(terms->trail);
  Number only = number_constant(term_at(terms, attempt->unknowns[0])->type, value);
  bool safe =
      term_narrow(terms, attempt->unknowns[0], only) && verdict_now(attempt) == VERDICT_SAFE;
  trail_undo(terms->trail, mark);
  return safe;
}

/* That a loop over a new block is never entered is no guard of the block's size. */
static bool is_sized_by_empty_loop(const Executor *executor, const Blame *blame, uint32_t time) {
  const ControlDep *dep = control_dep_at(executor, time);
  if (!dep || !blame->size || term_is_constant(&executor->terms, blame->size))
    return false;
  const Plan *plan = executor->activations.items[dep->activation].instance->plan;
  return plan->shape->blocks[plan->function->edges.items[dep->edge].from].loop_end;
}

RuleId fail_at_bound(Executor *executor, Operation *operation, CheckId check, const Blame *blame) {
  Attempt attempt = {executor, operation, check, blame, .rejected_by = RULE_NO_WRITTEN_BOUND};
  if (!find_unknowns(&attempt) || attempt.count != 1)
    return RULE_NO_WRITTEN_BOUND;
  TermState state = executor->terms.states.items[attempt.unknowns[0]];
  if (is_sized_by_empty_loop(executor, blame, state.narrowed_at))
    return RULE_NO_WRITTEN_BOUND;
  Bits ends[] = {state.range.high, state.range.low};
  Bits neighbours[] = {state.range.high - 1, state.range.low + 1};
  for (size_t i = 0; i < COUNT_OF(ends); i++)
    if (is_written_bound(&state, ends[i]) && is_safe_with(&attempt, neighbours[i]) &&
        try_value(&attempt, attempt.unknowns[0], ends[i]))
      return RULE_NONE;
  return attempt.rejected_by;
}

bool fail_in_proportion(Executor *executor, Operation *operation, const Blame *blame) {
  Terms *terms = &executor->terms;
  Proportion size = term_proportion(terms, blame->size);
  int64_t growth = 0;
  int64_t unit = operation->site.model ? model_unit(operation->site.model) : 1;
  for (uint32_t i = 0; i < blame->term_count; i++) {
    Proportion part = term_proportion(terms, blame->terms[i]);
    if (term_is_constant(terms, part.base) || (i == 1 && blame->svals[0].region))
      continue;
    if (part.base != size.base)
      return false;
    growth += part.factor * (i == 0 && !blame->svals[0].region ? unit : 1);
  }
  /* The size itself is one of the terms. Large values could wrap, and zero is a special case. */
  if (term_is_constant(terms, size.base) || growth < 2 * size.factor)
    return false;
  Attempt attempt = {executor, operation, CHECK_BOUNDS, blame, .count = 0};
  Number range = term_refresh(terms, size.base);
  /* An access that starts inside but grows faster needs a few steps to overtake the size. */
  enum { STEPS_TO_OVERTAKE = 4 };
  int64_t least = (growth > 2 * size.factor ? STEPS_TO_OVERTAKE : 1) + llabs(size.shift);
  Number moderate = number_meet(range, number_between(range.type, least, LONGEST_INPUT_TEXT));
  uint32_t mark = trail_mark(terms->trail);
  if (number_is_bottom(moderate) ||
      !finish(&attempt, term_assume(terms, size.base, moderate), mark))
    return false;
  /* The sample says nothing of the call's other object, whose size does not grow with it. */
  RegionId failed = operation->svals[bounds_check.judge(&operation->site).accomplice].region;
  if (failed != blame->svals[1].region)
    trail_undo(terms->trail, mark);
  return failed == blame->svals[1].region;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A path that comes to the call which an assertion makes. */
#include "plugin/check/wording.h"
#include "plugin/triage/candidate.h"
#include "plugin/triage/confidence.h"

/* Whether an earlier part of the same assertion could have let it pass. */
static bool assertion_was_open(const Executor *executor, const Site *site) {
  const ControlDep *dep = &executor->deps.items[executor->path.dep];
  return executor->path.dep && dep->sources && is_part_of_assertion(executor, site, dep);
}

static const char *tested_value(Executor *executor, Arena *arena, const Function *function) {
  SVal tested = executor->path.tested[0];
  const Instruction *made =
      variable_definition(function, function->instructions.items[executor->path.test].a);
  if (made && is_real_operation(made) && real_compares(made->op)) {
    const char *real = spell_variable(arena, executor->program, function, made->a);
    Number keys = term_refresh(&executor->terms, sval_of(executor, made->a).term);
    return real ? arena_printf(arena, "'%s' is %s", real, spell_real(arena, &keys)) : NULL;
  }
  const char *name = spell_variable(arena, executor->program, function,
                                    function->instructions.items[executor->path.test].a);
  Number range = term_refresh(&executor->terms, tested.term);
  if (!name || tested.region > NULL_REGION)
    return NULL;
  return arena_printf(arena, "'%s' is %s", name,
                      tested.region ? "null" : spell_number(arena, &range));
}

static void report_failed(const Candidate *candidate, Verdict proved, const char *values) {
  int level = level_of_failure(candidate, proved);
  Arena *arena = &candidate->finder->findings->arena;
  if (level && is_news(candidate, level) && is_feasible(candidate, level))
    report_candidate(
        candidate, level,
        arena_printf(arena, "%s%s",
                     describe_assertion(arena, &candidate->operation->site, VERDICT_FAILS, values),
                     path_qualifier(candidate, level)));
}

static void consider_asserted_argument(Candidate *candidate) {
  Executor *executor = candidate->executor;
  Site site = candidate->operation->site;
  if (!is_sought(executor, CHECK_ASSERT) || judge_asserted_argument(&site) != VERDICT_FAILS)
    return;
  uint8_t operand = site_argument(&site, site.asserted);
  SVal condition = candidate->operation->svals[operand];
  candidate->blame = blame_values(executor, condition, condition);
  site_observe(&site, executor->solution, current(executor)->instance);
  Verdict proved = judge_asserted_argument(&site);
  bool open = proved != VERDICT_FAILS && (candidate->blame.sources || condition.implicit);
  if (!is_rejected(candidate, open ? RULE_OPEN_ASSERTION : RULE_NONE))
    report_failed(
        candidate, proved,
        operand_is(&candidate->finder->findings->arena, &site, operand, "its condition", "false"));
}

void consider_assertion(Candidate *candidate) {
  Executor *executor = candidate->executor;
  const PathState *path = &executor->path;
  const Site *site = &candidate->operation->site;
  const Function *function = site->function;
  candidate->premise = site->assertion == ASSERTS_BY_LIBRARY ? PREMISE_NONE : PREMISE_OWN_ASSERTION;
  if (site->assertion == ASSERTS_ARGUMENT) {
    consider_asserted_argument(candidate);
    return;
  }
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
  report_failed(candidate, proved,
                tested_value(executor, &candidate->finder->findings->arena, function));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/unproved.h"

#include <string.h>

#include "plugin/check/wording.h"

/* Words the alarm as a possibility, and leaves its operands in `site`. */
static const char *describe_alarm(Arena *arena, const Solution *solution, Alarm alarm, Site *site) {
  const Instance *instance = instance_at(solution, alarm.instance);
  const Check *check = check_of(alarm.check);
  site_init(site, solution->effects, instance->plan->function, alarm_instruction(solution, alarm));
  if (!check->judge)
    return describe_assertion(arena, site, VERDICT_UNPROVED, NULL);
  site_observe(site, solution, instance);
  site->doubts = alarm.doubts;
  Judgement judgement = check->judge(site);
  judgement.verdict = VERDICT_UNPROVED;
  return check->describe(arena, site, judgement);
}

static void report_alarms(const Solution *solution, const CheckResults *results,
                          FindingSet *findings) {
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    if (!finding_set_wants(findings, alarm_instruction(solution, alarm)->position, alarm.check, 3,
                           0))
      continue;
    Site site;
    const char *message = describe_alarm(&findings->arena, solution, alarm, &site);
    finding_set_add(findings, finding_at(&findings->arena, &site, alarm.check, 3, message), 0);
  }
}

void report_unproved(const Solution *solution, const CheckResults *results, FindingSet *findings) {
  report_alarms(solution, results, findings);
  CheckResults doubted = check_solution_doubting(
      solution, results->checks & check_bit(CHECK_BOUNDS), DOUBT_STRINGS | DOUBT_OBJECTS);
  report_alarms(solution, &doubted, findings);
  check_results_free(&doubted);
}

bool scope_has(const ExplainScope *scope, const Program *program, PositionId position) {
  if (!scope->file)
    return scope->wanted;
  const Position *at = &program->positions.items[position];
  const char *path = program_string(program, at->file);
  size_t length = strlen(path);
  size_t shorter = length < scope->file_length ? length : scope->file_length;
  const char *longer_tail = length < scope->file_length ? scope->file + scope->file_length - shorter
                                                        : path + length - shorter;
  return at->line == scope->line && shorter &&
         memcmp(path + length - shorter, scope->file + scope->file_length - shorter, shorter) ==
             0 &&
         (length == scope->file_length || longer_tail[-1] == '/');
}

static const char *explanation_text(Arena *arena, const char *message, RuleId id) {
  const Rule *rule = rule_at(id);
  return arena_printf(arena, "not reported%s: %s; %s [%s]",
                      rule->level == 2 && rule->stage == ABOUT_PATH ? " below level 2" : "",
                      message, rule->sentence, rule->name);
}

const char *explain_silenced(Arena *arena, const char *message, bool by_baseline) {
  return explanation_text(arena, message, by_baseline ? RULE_IN_BASELINE : RULE_SILENCED);
}

static int compare_explanations(const void *a, const void *b, void *program) {
  const Explanation *left = a;
  const Explanation *right = b;
  int order = compare_positions(program, left->position, right->position);
  return order ? order : strcmp(left->text, right->text);
}

ExplanationList explain_unproved(const Solution *solution, const CheckResults *results,
                                 FindingSet *findings, const ExplainScope *scope) {
  ExplanationList list = {0};
  for (uint32_t i = 0; i < results->unproved.count; i++) {
    Alarm alarm = results->unproved.items[i];
    AlarmKey key = alarm_key(solution, alarm);
    PositionId position = alarm_instruction(solution, alarm)->position;
    if (!scope_has(scope, findings->program, position) ||
        finding_set_has(findings, position, alarm.check))
      continue;
    Confidence reason = finding_set_wants(findings, position, alarm.check, 3, 0)
                            ? reasons_find(&findings->reasons, key)
                            : (Confidence){.rule = RULE_SILENCED};
    Site site;
    const char *message = describe_alarm(&findings->arena, solution, alarm, &site);
    VECTOR_PUSH(list, (Explanation){key.function, position, reason.branch,
                                    explanation_text(&findings->arena, message, reason.rule)});
  }
  if (list.count)
    qsort_r(list.items, list.count, sizeof *list.items, compare_explanations,
            (void *)findings->program);
  return list;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/rules.h"

const Rule *rule_at(RuleId rule) {
#define DEFINE_RULE(id, name, stage, level, sentence) {name, stage, level, sentence},
  static const Rule rules[RULE_COUNT] = {{"", ABOUT_SEARCH, 1, ""}, FOR_EACH_RULE(DEFINE_RULE)};
#undef DEFINE_RULE
  return &rules[rule];
}

void confidence_lower(Confidence *confidence, RuleId rule, PositionId branch) {
  if (rule_at(rule)->level > confidence_level(*confidence))
    *confidence = (Confidence){rule, branch};
}

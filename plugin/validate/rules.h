/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the parts of the validator share. A function `…_rules` returns the rule that its subject
   breaks, or null. */
#ifndef IPA_VALIDATE_RULES_H
#define IPA_VALIDATE_RULES_H

#include "plugin/validate/validate.h"

#define REQUIRE(condition, rule)                                                                   \
  do {                                                                                             \
    if (!(condition))                                                                              \
      return rule;                                                                                 \
  } while (0)

#define REQUIRE_ALL(rules)                                                                         \
  do {                                                                                             \
    const char *broken = (rules);                                                                  \
    if (broken)                                                                                    \
      return broken;                                                                               \
  } while (0)

/* What is being looked at: "block" 3. */
typedef struct {
  const char *kind; /* null for nothing in particular */
  uint32_t id;
} RuleSubject;

static inline bool is_offset(int64_t value) {
  return value > -EXTENT_LIMIT && value < EXTENT_LIMIT;
}

static inline bool is_size(int64_t value) {
  return value >= UNKNOWN_SIZE && value < EXTENT_LIMIT;
}

/* Whether `flags` has no bit above the last one of its enumeration. */
static inline bool flags_end_at(unsigned flags, unsigned last) {
  return flags < 2 * last;
}

/* One instruction's operands and their types. The function's variables must be valid. */
const char *instruction_rules(const Function *function, const Instruction *instruction);

/* Blocks, edges, phis and the order of definitions and uses. The instructions must be valid. */
const char *control_rules(Arena *arena, const Function *function, RuleSubject *subject);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `total / count` or `total % count`, where count is zero. */
#include "plugin/check/wording.h"

enum { DIVISIONS = BIT_OF(OP_DIV) | BIT_OF(OP_REM) };

static Judgement judge(const Site *site) {
  const Number *divisor = site->operands[1].number;
  if (!number_contains(*divisor, 0))
    return judgement_of(VERDICT_SAFE, 1, 1);
  return judgement_of(number_is_constant(*divisor) ? VERDICT_FAILS : VERDICT_UNPROVED, 1, 1);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  return arena_printf(arena, "%sdivision by zero: %s", hedge(judgement),
                      operand_has_value(arena, site, 1, "the divisor"));
}

const Check div_by_zero_check = {
    .info = {.name = "div-by-zero",
             .cwe = 369,
             .summary = "Division or remainder by zero",
             .help = "An integer division or remainder by zero is undefined, and traps on most "
                     "processors. Test the divisor first, or keep zero from reaching it.",
             .options = {"-Wdiv-by-zero"}},
    .applies_to = {.signed_operators = DIVISIONS, .unsigned_operators = DIVISIONS},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_FIRST,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/wording.h"

static Judgement judge(const Site *site) {
  if (site->instruction->op != OP_DIV && site->instruction->op != OP_REM)
    return (Judgement){0};
  const Number *divisor = site->operands[1].number;
  if (!number_contains(*divisor, 0))
    return judgement_of(VERDICT_SAFE, 1, 1);
  return judgement_of(number_is_constant(*divisor) ? VERDICT_FAILS : VERDICT_UNPROVED, 1, 1);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  return arena_printf(arena, "%sdivision by zero: %s", hedge(judgement),
                      operand_has_value(arena, site, 1, "the divisor"));
}

const Check div_by_zero_check = {judge, describe};

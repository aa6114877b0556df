/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/wording.h"

static int width_of(const Site *site) {
  return site->operands[0].number->type.width;
}

static Judgement judge(const Site *site) {
  if (site->instruction->op != OP_SHL && site->instruction->op != OP_SHR)
    return (Judgement){0};
  return judgement_of(verdict_if(number_outside(site->operands[1].number, 0, width_of(site) - 1)),
                      1, 1);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  const char *count = operand_has_value(arena, site, 1, "the count");
  if (number_max(*site->operands[1].number) < 0)
    return arena_printf(arena, "shift by a negative count: %s", count);
  return arena_printf(arena, "%sshift past the width of a %d-bit value: %s", hedge(judgement),
                      width_of(site), count);
}

const Check shift_check = {judge, describe};

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `1 << n`, where n is negative or not below the width. */
#include "plugin/check/wording.h"

enum { SHIFTS = BIT_OF(OP_SHL) | BIT_OF(OP_SHR) };

static int width_of(const Site *site) {
  return site->operands[0].number->type.width;
}

static Judgement judge(const Site *site) {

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

const Check shift_check = {
    .info = {.name = "shift",
             .cwe = 1335,
             .summary = "Shift count negative or not below the width",
             .help = "A shift is undefined unless its count is at least 0 and less than the width "
                     "of the promoted left operand. Limit the count, or shift a wider type.",
             .options = {"-Wshift-count-overflow", "-Wshift-count-negative"}},
    .applies_to = {.signed_operators = SHIFTS, .unsigned_operators = SHIFTS},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_FIRST,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `size - used` or `count * width` in an unsigned type that cannot hold the result. */
#include "plugin/check/unfolding.h"
#include "plugin/check/uses.h"
#include "plugin/check/wording.h"

static Judgement judge(const Site *site) {
  Unfolding unfolding = unfold(site->function, site->instruction);
  return unfolding.count && !unfolding.narrowed ? judge_unfolded(site, &unfolding) : (Judgement){0};
}

static bool is_idiom(const Uses *uses, const Site *site) {
  VariableId result = site->instruction->result;
  return uses_have(uses, result,
                   USE_BITS | USE_FOLDED | USE_FIT_TEST | USE_MODULAR | MADE_BY_MIXING |
                       MADE_BY_SHIFTING) ||
         !uses_have(uses, result, USE_KEPT | USE_BOUND);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Unfolding unfolding = unfold(site->function, site->instruction);
  return arena_printf(arena, "%swraparound of an unsigned %d-bit value%s", hedge(judgement),
                      unfolding.target.width, describe_unfolded(arena, site, &unfolding));
}

const Check wrap_check = {
    .info = {.name = "wrap",
             .cwe = 190,
             .summary = "Unsigned arithmetic wraps",
             .help = "Unsigned arithmetic whose result does not fit its type wraps round, so a "
                     "length that should be negative is huge, and one that should be huge is "
                     "small. Compare the operands first, or use a wider type.",
             .optional = true},
    .applies_to = {.unsigned_operators = BIT_OF(OP_ADD) | BIT_OF(OP_SUB) | BIT_OF(OP_MUL)},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_WITH_INPUT,
    .is_idiom = is_idiom,
    .judge = judge,
    .describe = describe,
};

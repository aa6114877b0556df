/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `malloc(n)` or `memset(p, 0, n)`, where n was a negative number. */
#include "plugin/check/wording.h"

static bool was_signed(const Site *site, VariableId variable) {
  const Instruction *definition = variable_definition(site->function, variable);
  if (definition && definition->opcode == DO_CONVERT)
    variable = definition->a;
  return site->function->variables.items[variable].type.integer.is_signed;
}

static Number as_signed(const Number *size) {
  return number_convert(*size, (IntType){size->type.width, true});
}

static Judgement judge_size(const Site *site, uint32_t argument) {
  uint8_t operand = site_argument(site, argument);
  const Number *size = site->operands[operand].number;
  if (!operand || !size ||
      (!size->type.is_signed && size->type.width < site->effects->program->target.pointer_width))
    return (Judgement){0};
  Number value = as_signed(size);
  Verdict verdict = verdict_if(number_outside(&value, 0, INT64_MAX));
  /* SIZE_MAX on purpose means "no limit", or makes an allocation fail. */
  bool exact = site->model && site->model->flags & MODEL_EXACT_COUNT;
  if (verdict == VERDICT_FAILS && !exact && number_min(value) == -1 &&
      !was_signed(site, site->operands[operand].variable) &&
      !variable_definition(site->function, site->operands[operand].variable))
    verdict = VERDICT_UNPROVED;
  return judgement_of(verdict, operand, operand);
}

static Judgement judge(const Site *site) {
  if (site->model)
    return worse(judge_size(site, site->model->count), judge_size(site, site->model->factor));
  if (!site->callee)
    return (Judgement){0};
  Judgement judgement = worse(judge_size(site, site->callee->alloc_size[0]),
                              judge_size(site, site->callee->alloc_size[1]));
  for (uint32_t i = 0; i < site->callee->accesses.count; i++)
    judgement = worse(judgement, judge_size(site, site->callee->accesses.items[i].count));
  return judgement;
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Number value = as_signed(site->operands[judgement.culprit].number);
  const char *size =
      operand_is(arena, site, judgement.culprit, "the size in bytes", spell_number(arena, &value));
  if (site->model && site->model->result == RESULT_STACK_BLOCK)
    return arena_printf(arena, "%snegative size for an array on the stack: %s", hedge(judgement),
                        size);
  return arena_printf(arena, "%snegative size passed to '%s': %s", hedge(judgement),
                      callee_name(site), size);
}

const Check negative_size_check = {
    .info = {.name = "negative-size",
             .cwe = 195,
             .summary = "Negative value used as a size",
             .help = "A negative value becomes a huge one when it is converted to size_t. Test for "
                     "it before the conversion: it is often an error result.",
             .options = {"-Walloc-size-larger-than="},
             .related_options = {"-Wstringop-overflow=", "-Wstringop-overread"}},
    .applies_to = {.opcodes = BIT_OF(DO_CALL)},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_FIRST,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

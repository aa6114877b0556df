/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `malloc(n)` or `memset(p, 0, n)`, where n was a negative number. */
#include <string.h>

#include "plugin/check/wording.h"

static bool was_signed(const Site *site, VariableId variable) {
  const Instruction *definition = variable_definition(site->function, variable);
  if (definition && definition->opcode == DO_CONVERT)
    variable = definition->a;
  return site->function->variables.items[variable].type.integer.is_signed;
}

/* Whether a size of -1 is SIZE_MAX on purpose: "no limit", or a request that must fail. GCC itself
   passes that to `new[]` for a count that is too large. */
static bool may_mean_size_max(const Site *site, VariableId size) {
  if ((site->model && site->model->flags & MODEL_EXACT_COUNT) || was_signed(site, size))
    return false;
  const Instruction *made = variable_definition(site->function, size);
  while (made && made->opcode == DO_CONVERT && !was_signed(site, made->a))
    made = variable_definition(site->function, made->a);
  if (!made)
    return true;
  bool is_limit = site->model && !libc_find(site->libc, LIBC_ALLOCATE);
  bool is_array_new =
      strncmp(program_string(site->effects->program, site->callee->symbol.link_name), "_Zna", 4) ==
      0;
  return made->opcode != DO_ARITHMETIC && made->opcode != DO_CONVERT && (is_limit || is_array_new);
}

/* Then no count is too large. */
static bool stops_at_nul(const Model *model) {
  return model && (model->text == TEXT_COMPARE || model->text == TEXT_COMPARE_FOLDED ||
                   model->result == RESULT_LENGTH);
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
  if (verdict == VERDICT_FAILS && (number_min(value) == -1 || stops_at_nul(site->model)) &&
      may_mean_size_max(site, site->operands[operand].variable))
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

/* The source gives the length of a variable-length array, which GCC multiplies into bytes. */
static const char *describe_length(Arena *arena, const Site *site, uint8_t culprit, Number bytes) {
  const Function *function = site->function;
  const Instruction *made = variable_definition(function, site->operands[culprit].variable);
  while (made && made->opcode == DO_CONVERT && !function->variables.items[made->result].name)
    made = variable_definition(function, made->a);
  if (!made || made->opcode != DO_ARITHMETIC || made->op != OP_MUL ||
      function->variables.items[made->b].kind != VARIABLE_CONSTANT || number_max(bytes) >= 0 ||
      !strstr(callee_name(site), "with_align"))
    return NULL;
  Site of_length = *site;
  of_length.operands[culprit].variable = made->a;
  Number length = number_apply(
      OP_DIV, bytes, number_constant(bytes.type, function->variables.items[made->b].value),
      OVERFLOW_WRAPS);
  return operand_is(arena, &of_length, culprit, "its length", spell_number(arena, &length));
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Number value = as_signed(site->operands[judgement.culprit].number);
  const char *size =
      operand_is(arena, site, judgement.culprit, "the size in bytes", spell_number(arena, &value));
  if (site->model && site->model->result == RESULT_STACK_BLOCK) {
    const char *length = describe_length(arena, site, judgement.culprit, value);
    return arena_printf(arena, "%snegative size for an array on the stack: %s", hedge(judgement),
                        length ? length : size);
  }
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `unsigned char level = percent`, where percent is 300; or `s += n`, where s is a short. */
#include "plugin/check/unfolding.h"
#include "plugin/check/uses.h"
#include "plugin/check/wording.h"

enum { MODULAR_OPERATORS = BIT_OF(OP_ADD) | BIT_OF(OP_SUB) | BIT_OF(OP_MUL) };

static IntType type_of(const Site *site, VariableId variable) {
  return site->function->variables.items[variable].type.integer;
}

static bool changes_some_value(const Site *site) {
  const Variable *variables = site->function->variables.items;
  Type from = variables[site->instruction->a].type, to = variables[site->instruction->result].type;
  return from.kind == TYPE_INTEGER && to.kind == TYPE_INTEGER &&
         !number_fits(number_top(from.integer), to.integer);
}

static Judgement judge(const Site *site) {
  Unfolding unfolding = unfold(site->function, site->instruction);
  if (unfolding.count && unfolding.narrowed)
    return judge_unfolded(site, &unfolding);
  const Number *value = site->operands[0].number;
  if (site->instruction->opcode != DO_CONVERT || !value || !changes_some_value(site))
    return (Judgement){0};
  IntType to = type_of(site, site->instruction->result);
  Number all_ones = number_constant(value->type, (Bits)-1);
  /* -1 means "all ones", at any width. */
  if (value->type.is_signed != to.is_signed && number_equal(*value, all_ones))
    return judgement_of(VERDICT_SAFE, 0, 0);
  return judgement_of(verdict_if(number_misses(*value, to)), 0, 0);
}

static bool only_changes_sign(const Uses *uses, const Site *site, IntType from, IntType to) {
  const Instruction *in = site->instruction;
  const Variable *variables = site->function->variables.items;
  bool is_kept =
      uses_have(uses, in->result, USE_KEPT | (variables[in->result].name ? USE_BOUND : 0));
  /* Text and bytes go between the kinds of char, and `(unsigned)i < n` tests both ends. */
  if (to.width == 8 || !is_kept)
    return true;
  /* `(size_t)-code`, `(int)(now - then)`, and other arithmetic that is meant to wrap. */
  const Instruction *made = variable_definition(site->function, in->a);
  return made && made->opcode == DO_ARITHMETIC && !variables[in->a].name &&
         (!from.is_signed || made->op == OP_NEG);
}

static bool is_idiom(const Uses *uses, const Site *site) {
  const Instruction *in = site->instruction;
  Spelling spelling = site->effects->program->positions.items[in->position].spelling;
  IntType from = type_of(site, in->a), to = type_of(site, in->result);
  if (uses_have(uses, in->result, USE_BITS | USE_FOLDED | MADE_BY_MIXING | MADE_BY_SHIFTING) ||
      (!to.is_signed && to.width <= from.width && spelling & SPELLING_MASK))
    return true;
  Unfolding unfolding = unfold(site->function, in);
  if (unfolding.count && unfolding.narrowed) /* GCC makes `c - '0' < 10` of two comparisons */
    return !uses_have(uses, in->result, USE_KEPT | USE_BOUND);
  if (in->opcode != DO_CONVERT || !changes_some_value(site))
    return true;
  if (to.width >= from.width)
    return only_changes_sign(uses, site, from, to);
  return uses_have(uses, in->a, USE_SPLIT) || uses_have(uses, in->result, USE_FIT_TEST);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Unfolding unfolding = unfold(site->function, site->instruction);
  IntType to = type_of(site, site->instruction->result);
  return arena_printf(arena, "%svalue changed by conversion to %s %d-bit type%s", hedge(judgement),
                      to.is_signed ? "a signed" : "an unsigned", to.width,
                      unfolding.count && unfolding.narrowed
                          ? describe_unfolded(arena, site, &unfolding)
                          : arena_printf(arena, ": %s", operand_has_value(arena, site, 0, "it")));
}

const Check conversion_check = {
    .info = {.name = "conversion",
             .cwe = 197,
             .summary = "Value changed by a conversion",
             .help = "The value does not fit the type that it is converted to, and becomes another "
                     "number. Use a wider type, test the range first, or mask it if that is meant.",
             .optional = true},
    .applies_to = {.opcodes = BIT_OF(DO_CONVERT), .unsigned_operators = MODULAR_OPERATORS},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_WITH_INPUT,
    .is_idiom = is_idiom,
    .judge = judge,
    .describe = describe,
};

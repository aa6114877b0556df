/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `p->next`, `f()` or `strlen(p)`, where the pointer is null. */
#include "plugin/check/wording.h"

static Judgement judge_pointer(const Site *site, uint8_t operand) {
  const Variable *base =
      &site->function->variables
           .items[pointer_base(site->function, site->operands[operand].variable)];
  /* A named object is never null, and an access at a literal address is meant. */
  bool computed = base->kind == VARIABLE_RESULT || base->kind == VARIABLE_PARAMETER ||
                  (base->kind == VARIABLE_CONSTANT && site->callee);
  if (!computed || base->type.kind != TYPE_POINTER)
    return (Judgement){0};
  return judgement_of(verdict_if(site->operands[operand].null), operand, operand);
}

/* Headers call memcpy's pointers nonnull, but null with a count of zero is common and harmless. */
static uint32_t dereferenced_arguments(const Site *site) {
  const Model *model = site->model;
  if (!model)
    return site->callee->nonnull;
  uint32_t arguments = model->nonnull;
  for (uint32_t i = 0; i < site->libc->count; i++) {
    const LibcEffect *effect = &site->libc->items[i];
    const Number *count = site->operands[site_argument(site, effect->count)].number;
    if (site_needs_all_bytes(site, effect) && count && !number_contains(*count, 0))
      arguments |= 1U << effect->target;
  }
  return arguments;
}

static Judgement judge(const Site *site) {
  if (site->effects->program->target.null_is_valid)
    return (Judgement){0};
  if (site->instruction->opcode == DO_COPY)
    return worse(judge_pointer(site, 0), judge_pointer(site, 1));
  if (!site->callee)
    return judge_pointer(site, 0);
  Judgement judgement = {0};
  uint32_t arguments = dereferenced_arguments(site);
  for (uint32_t i = 0; site_argument(site, i); i++)
    if (arguments >> i & 1)
      judgement = worse(judgement, judge_pointer(site, site_argument(site, i)));
  return judgement;
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Site at_base = *site;
  Operand *pointer = &at_base.operands[judgement.culprit];
  if (!site->function->variables.items[pointer->variable].name)
    pointer->variable = pointer_base(site->function, pointer->variable);
  const char *state =
      operand_is(arena, &at_base, judgement.culprit, "the pointer",
                 judgement.verdict == VERDICT_FAILS ? "null" : "not known to be valid");
  if (site->callee)
    return arena_printf(arena, "%snull pointer passed to '%s': %s", hedge(judgement),
                        callee_name(site), state);
  return arena_printf(arena, "%snull %s: %s", hedge(judgement),
                      site->instruction->opcode == DO_CALL ? "function called" : "dereference",
                      state);
}

const Check null_check = {
    .info = {.name = "null",
             .cwe = 476,
             .summary = "Null pointer dereference",
             .help = "Reading, writing or calling through a null pointer is undefined, and usually "
                     "crashes. Test the pointer first, or pass a valid object.",
             .options = {"-Wnull-dereference"},
             .related_options = {"-Wnonnull"}},
    .applies_to = {.opcodes = MEMORY_OPCODES | BIT_OF(DO_CALL)},
    .confidence = GUARDED_BY_ANYTHING,
    .search = SEEK_WRITTEN_NULLS,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

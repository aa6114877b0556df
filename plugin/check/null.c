/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `p->next`, `f()` or `strlen(p)`, where the pointer is null. */
#include "plugin/check/wording.h"

/* The last variable of the source that holds the pointer on its way from `base`; else that. */
static VariableId holder(const Function *function, VariableId pointer, VariableId base) {
  while (pointer != base && !function->variables.items[pointer].name)
    pointer = variable_definition(function, pointer)->a;
  return pointer;
}

/* An access at a literal address is meant, and so is a crash through a volatile null. GCC also
   leaves a literal null where the source has a constant variable, so that stays unproved. */
static Verdict judge_literal(const Site *site, const Operand *pointer, VariableId base) {
  if (site->callee)
    return verdict_if(pointer->null);
  if (site->function->variables.items[base].value ||
      site->instruction->flags & INSTRUCTION_VOLATILE)
    return VERDICT_NOT_CHECKED;
  return holder(site->function, pointer->variable, base) != base ? verdict_if(pointer->null)
                                                                 : VERDICT_UNPROVED;
}

static Judgement judge_pointer(const Site *site, uint8_t operand) {
  const Operand *pointer = &site->operands[operand];
  VariableId id = pointer_base(site->function, pointer->variable);
  const Variable *base = &site->function->variables.items[id];
  if (base->type.kind != TYPE_POINTER)
    return (Judgement){0};
  if (base->kind == VARIABLE_CONSTANT)
    return judgement_of(judge_literal(site, pointer, id), operand, operand);
  /* A named object is never null. */
  if (base->kind != VARIABLE_RESULT && base->kind != VARIABLE_PARAMETER)
    return (Judgement){0};
  return judgement_of(verdict_if(pointer->null), operand, operand);
}

/* Headers call memcpy's pointers nonnull, but null with a count of zero is common and harmless. */
static Judgement judge_access(const Site *site, const LibcAccess *access) {
  Truth made = site_makes_access(site, access);
  if (made == TRUTH_NEVER || access->optional)
    return (Judgement){0};
  Judgement judgement = judge_pointer(site, site_argument(site, access->pointer));
  if (made == TRUTH_MAYBE && judgement.verdict == VERDICT_FAILS)
    judgement.verdict = VERDICT_UNPROVED;
  if (site_argument(site, access->count))
    judgement.accomplice = site_argument(site, access->count);
  return judgement;
}

static Judgement judge(const Site *site) {
  if (site->effects->program->target.null_is_valid)
    return (Judgement){0};
  if (site->instruction->opcode == DO_COPY)
    return worse(judge_pointer(site, 0), judge_pointer(site, 1));
  if (!site->callee)
    return judge_pointer(site, 0);
  Judgement judgement = {0};
  uint32_t arguments = site->model ? site->model->nonnull : site->callee->nonnull;
  for (uint32_t i = 0; site_argument(site, i); i++)
    if (arguments >> i & 1)
      judgement = worse(judgement, judge_pointer(site, site_argument(site, i)));
  for (uint32_t i = 0; i < site->accesses.count; i++)
    judgement = worse(judgement, judge_access(site, &site->accesses.items[i]));
  return judgement;
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  Site at_base = *site;
  Operand *pointer = &at_base.operands[judgement.culprit];
  VariableId base = pointer_base(site->function, pointer->variable);
  if (site->function->variables.items[base].kind == VARIABLE_CONSTANT)
    pointer->variable = holder(site->function, pointer->variable, base);
  else if (!site->function->variables.items[pointer->variable].name)
    pointer->variable = base;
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `malloc(count * size)`, where the unsigned product of known values has wrapped. C defines that,
   and hashes and range tests rely on it, so it is a fault only once it reaches an allocation. The
   path is then traced back from the size, and the finding stands where it wrapped. */
#include "plugin/check/wording.h"
#include "plugin/symex/events/event_path.h"
#include "plugin/triage/candidate.h"

enum { MOST_STEPS = 64, WIDEST_ROUNDING = 4096 };

static const Instruction *instruction_of(const Executor *executor, const Provenance *step) {
  return &executor->activations.items[step->activation]
              .function->instructions.items[step->instruction];
}

/* Whether a huge operand stands for a negative number: GCC adds one to subtract. */
static bool is_negative(const Function *function, VariableId id, const Term *value) {
  const Instruction *made = variable_definition(function, id);
  return value->value > machine_max(value->type) / 2 &&
         (function->variables.items[id].kind == VARIABLE_CONSTANT ||
          (made && made->opcode == DO_CONVERT && !function->variables.items[id].name &&
           function->variables.items[made->a].type.integer.is_signed));
}

/* Whether the step went below zero, which a later one may rightly undo. */
static bool borrows(const Executor *executor, const Provenance *step) {
  const Function *function = executor->activations.items[step->activation].function;
  const Instruction *operation = instruction_of(executor, step);
  if (operation->op == OP_SUB || operation->op == OP_NEG)
    return true;
  return is_negative(function, operation->a, term_at(&executor->terms, step->wrapped[0])) ||
         is_negative(function, operation->b, term_at(&executor->terms, step->wrapped[1]));
}

/* Whether the result still measures what its operands did. A remainder or a few bits do not. */
static bool keeps_magnitude(const Executor *executor, const Provenance *step) {
  const Instruction *operation = instruction_of(executor, step);
  if (step->kind != PROVENANCE_COMPUTED)
    return step->kind != PROVENANCE_INITIAL && step->kind != PROVENANCE_COUNTED;
  if (operation->opcode != DO_ARITHMETIC || operation->b == NO_ID)
    return false;
  const Variable *b =
      &executor->activations.items[step->activation].function->variables.items[operation->b];
  bool literal = b->kind == VARIABLE_CONSTANT;
  switch (operation->op) {
  case OP_ADD:
  case OP_SUB:
  case OP_MUL:
  case OP_SHL: return true;
  case OP_DIV: return !literal || b->value <= WIDEST_ROUNDING;
  case OP_SHR: return literal && b->value < 64 && WIDEST_ROUNDING >> b->value;
  case OP_AND: return !literal || (~b->value & machine_mask(b->type.integer)) < WIDEST_ROUNDING;
  default: return false;
  }
}

/* The one sum or product that wrapped on the way to the size, or 0. A value that wraps again and
   again is a hash. */
static ProvenanceId find_wrap(const Executor *executor, SVal size) {
  ProvenanceId pending[MOST_STEPS + 2] = {size.provenance};
  ProvenanceId found = 0;
  for (uint32_t count = 1, steps = 0; count && steps < MOST_STEPS; steps++) {
    ProvenanceId id = pending[--count];
    const Provenance *step = &executor->provenances.items[id];
    if (id && step->wrapped[0] && borrows(executor, step)) {
      /* Taking a literal off a size leaves a size. */
      if (term_at(&executor->terms, step->term)->value >
          machine_max(term_at(&executor->terms, step->term)->type) / 2)
        return 0;
    } else if (id && step->wrapped[0] && id != found) {
      if (found)
        return 0;
      found = id;
    }
    if (!id || !keeps_magnitude(executor, step))
      continue;
    if (step->parent)
      pending[count++] = step->parent;
    if (step->other_parent)
      pending[count++] = step->other_parent;
  }
  return found;
}

static const char *describe(Arena *arena, const Site *site, const char *allocator) {
  const char *operation =
      spell_operation(arena, site->effects->program, site->function, site->instruction);
  bool literal[2];
  for (int i = 0; i < 2; i++)
    literal[i] =
        site->function->variables.items[site->operands[i].variable].kind == VARIABLE_CONSTANT;
  const char *values = operand_has_value(arena, site, literal[0], "one operand");
  if (!literal[0] && !literal[1] && site->operands[0].variable != site->operands[1].variable)
    values =
        arena_printf(arena, "%s and %s", values, operand_has_value(arena, site, 1, "the other"));
  return arena_printf(arena, "overflow of an unsigned %d-bit size for '%s'%s%s%s: %s",
                      site->operands[0].number->type.width, allocator, *operation ? " in '" : "",
                      operation, *operation ? "'" : "", values);
}

/* Reports as if the path were still where it wrapped. */
static void report_wrap(Candidate candidate, ProvenanceId id, int level) {
  Executor *executor = candidate.executor;
  Provenance wrap = executor->provenances.items[id];
  const char *allocator = callee_name(&candidate.operation->site);
  Operation operation;
  site_init(&operation.site, executor->solution->effects,
            executor->activations.items[wrap.activation].function, instruction_of(executor, &wrap));
  for (int i = 0; i < 2; i++) {
    operation.numbers[i] = term_range(&executor->terms, wrap.wrapped[i]);
    operation.site.operands[i].number = &operation.numbers[i];
  }
  candidate.operation = &operation;
  candidate.blame.svals[0].provenance = wrap.parent;
  candidate.blame.svals[1].provenance = wrap.other_parent;
  PathState path = executor->path;
  executor->path.activation = wrap.activation;
  executor->path.at = wrap.instruction;
  Arena *arena = &candidate.finder->findings->arena;
  if (!(operation.site.instruction->flags & INSTRUCTION_UNCHECKED) && is_news(&candidate, level) &&
      is_feasible(&candidate, level))
    report_candidate(&candidate, level,
                     arena_printf(arena, "%s%s", describe(arena, &operation.site, allocator),
                                  path_qualifier(&candidate, level)));
  executor->path = path;
  /* What then leaves the block that is too small has the same cause. */
  VECTOR_PUSH(executor->faults, cause_of(executor, &candidate.blame));
}

void consider_wrapped_size(Candidate candidate) {
  Executor *executor = candidate.executor;
  const Site *site = &candidate.operation->site;
  bool modelled = site->model &&
                  (libc_find(site->libc, LIBC_ALLOCATE) || libc_find(site->libc, LIBC_NEW_BLOCK));
  uint8_t arguments[] = {modelled ? site->model->count : site->callee->alloc_size[0],
                         modelled ? site->model->factor : site->callee->alloc_size[1]};
  for (size_t i = 0; i < COUNT_OF(arguments) && !executor->search.chain; i++) {
    uint8_t operand = site_argument(site, arguments[i]);
    SVal size = candidate.operation->svals[operand];
    ProvenanceId wrap = operand && !size.region ? find_wrap(executor, size) : 0;
    if (!wrap)
      continue;
    candidate.blame = blame_values(executor, size, size);
    /* A guard between the two may be what rejects the size. */
    candidate.blame.fixed_at = executor->provenances.items[wrap].time;
    int level = level_of_failure(&candidate, VERDICT_UNPROVED);
    if (level)
      report_wrap(candidate, wrap, level);
  }
}

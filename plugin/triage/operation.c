/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/operation.h"

#include "plugin/symex/libc/library_call.h"

/* Of the string that a library call leaves at its target; blank if it leaves none. */
static SVal written_length(Executor *executor, const Operation *operation) {
  const Site *site = &operation->site;
  const LibcEffect *write = site->model ? libc_string_write(site->libc) : NULL;
  SourceSet source = write ? site_argument(site, write->source) : 0;
  uint8_t target = source ? site_argument(site, write->target) : 0;
  if (!target || !operation->svals[source].region || !operation->svals[target].region)
    return (SVal){0};
  if (write->kind == LIBC_PRINT) {
    LibraryCall call = {.executor = executor,
                        .instruction = site->instruction,
                        .model = site->model,
                        .libc = site->libc};
    return format_stored_length(&call, format_print(&call));
  }
  SVal length = string_length(executor, operation->svals[source]);
  if (write->kind != LIBC_APPEND)
    return length;
  SVal old = string_length(executor, operation->svals[target]);
  return sval_combine(executor, term_wrapping(&executor->terms, OP_ADD, old.term, length.term), old,
                      length);
}

void operation_init(Executor *executor, Operation *operation, const Instruction *instruction) {
  Site *site = &operation->site;
  site_init(site, executor->solution->effects, current(executor)->function, instruction);
  for (uint32_t i = 0; i < site->operand_count; i++)
    operation->svals[i] = sval_of(executor, site->operands[i].variable);
  operation->string_length = written_length(executor, operation);
  operation_refresh(executor, operation);
}

static Truth nullness(const Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  if (id == NULL_REGION ||
      (region->address && number_max(term_range(&executor->terms, region->address)) == 0))
    return TRUTH_ALWAYS;
  return region->kind == REGION_UNKNOWN ? TRUTH_MAYBE : TRUTH_NEVER;
}

void operation_refresh(Executor *executor, Operation *operation) {
  Site *site = &operation->site;
  for (uint32_t i = 0; i < site->operand_count; i++) {
    Operand *operand = &site->operands[i];
    SVal sval = operation->svals[i];
    const Region *region = region_at(executor, sval.region);
    operand->number = operand->size = NULL;
    operand->null = nullness(executor, sval.region);
    if (sval.region ? region->size != 0
                    : current_variable(executor, operand->variable)->type.kind == TYPE_INTEGER) {
      operation->numbers[i] = term_refresh(&executor->terms, sval.term);
      operand->number = &operation->numbers[i];
    }
    if (region->size) {
      operation->sizes[i] = term_refresh(&executor->terms, region->size);
      operand->size = number_max(operation->sizes[i]) < 0 ? NULL : &operation->sizes[i];
      operand->object = region->name ? program_string(executor->program, region->name) : NULL;
    }
  }
  if (operation->string_length.term) {
    operation->length = term_refresh(&executor->terms, operation->string_length.term);
    site->text_length = &operation->length;
  }
}

static void add_term(const Executor *executor, Blame *blame, TermId term) {
  if (!term)
    return;
  blame->terms[blame->term_count++] = term;
  blame->sources |= term_at(&executor->terms, term)->sources;
  blame->narrowed_at = later(blame->narrowed_at, executor->terms.states.items[term].narrowed_at);
  blame->fixed_at = later(blame->fixed_at, blame->narrowed_at);
}

static Blame blame_without_terms(const Executor *executor, SVal culprit, SVal accomplice) {
  return (Blame){.svals = {culprit, accomplice},
                 .implicit = (uint8_t)later(culprit.implicit, accomplice.implicit),
                 .speculative = culprit.speculative | accomplice.speculative,
                 .fixed_at = later(culprit.fixed_at, accomplice.fixed_at),
                 .origin =
                     executor->provenances
                         .items[culprit.provenance ? culprit.provenance : accomplice.provenance]
                         .origin};
}

Blame blame_values(const Executor *executor, SVal culprit, SVal accomplice) {
  Blame blame = blame_without_terms(executor, culprit, accomplice);
  for (size_t i = 0; i < COUNT_OF(blame.svals); i++)
    add_term(executor, &blame,
             blame.svals[i].region ? region_at(executor, blame.svals[i].region)->address
                                   : blame.svals[i].term);
  return blame;
}

Blame operation_blame(const Executor *executor, const Operation *operation, CheckId check,
                      Judgement judgement) {
  SVal culprit = operation->svals[judgement.culprit];
  SVal accomplice = operation->svals[judgement.accomplice];
  if (check != CHECK_BOUNDS)
    return blame_values(executor, culprit, accomplice);
  if (operation->string_length.term)
    culprit = operation->string_length;
  Blame blame = blame_without_terms(executor, culprit, accomplice);
  add_term(executor, &blame, culprit.term);
  add_term(executor, &blame, accomplice.term);
  blame.size = region_at(executor, accomplice.region)->size;
  add_term(executor, &blame, blame.size);
  uint8_t factor =
      operation->site.model ? site_argument(&operation->site, operation->site.model->factor) : 0;
  add_term(executor, &blame, factor ? operation->svals[factor].term : 0);
  return blame;
}

bool tests_any(Terms *terms, TermId condition, const IdVector *unknowns) {
  terms_slice(terms, &condition, 1, MAX_SLICE);
  for (uint32_t i = 0; i < unknowns->count; i++)
    if (term_in_slice(terms, unknowns->items[i]))
      return true;
  return false;
}

const IdVector *unknowns_in(Executor *executor, const TermId *roots, uint32_t count) {
  Terms *terms = &executor->terms;
  IdVector *unknowns = &executor->scratch;
  unknowns->count = 0;
  terms_slice(terms, roots, count, MAX_SLICE);
  for (uint32_t i = 0; i < terms->slice.count; i++)
    if (term_at(terms, terms->slice.items[i])->kind == TERM_UNKNOWN)
      VECTOR_PUSH(*unknowns, terms->slice.items[i]);
  return unknowns;
}

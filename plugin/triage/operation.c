/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/operation.h"

static LibraryCall library_call_at(Executor *executor, const Site *site) {
  return (LibraryCall){.executor = executor,
                       .instruction = site->instruction,
                       .model = site->model,
                       .libc = site->libc};
}

/* The effect by which a library call leaves a string at its target, or null. */
static const LibcEffect *string_effect(const Operation *operation) {
  const Site *site = &operation->site;
  const LibcEffect *write = site->model ? libc_string_write(site->libc) : NULL;
  uint8_t source = write ? site_argument(site, write->source) : 0;
  uint8_t target = source ? site_argument(site, write->target) : 0;
  return target && operation->svals[source].region && operation->svals[target].region ? write
                                                                                      : NULL;
}

static void measure_strings(Executor *executor, Operation *operation) {
  Site *site = &operation->site;
  LibraryCall call = library_call_at(executor, site);
  for (uint32_t i = 0; i < site->accesses.count; i++) {
    const LibcAccess *access = &site->accesses.items[i];
    uint8_t operand = site_argument(site, access->pointer);
    if (!operand || !access_is_open_ended(access))
      continue;
    operation->overruns[operand] = string_overrun(&call, access);
    site->doubts |= operation->overruns[operand].condition.term ? DOUBT_STRINGS : 0;
  }
  const LibcEffect *write = string_effect(operation);
  if (write)
    operation->string_length = string_written_length(&call, write);
}

void operation_init(Executor *executor, Operation *operation, const Instruction *instruction) {
  Site *site = &operation->site;
  site_init(site, executor->solution->effects, current(executor)->function, instruction);
  for (uint32_t i = 0; i < site->operand_count; i++) {
    operation->svals[i] = sval_of(executor, site->operands[i].variable);
    operation->overruns[i] = (Overrun){0};
  }
  operation->string_length = (SVal){0};
  if (site->model)
    measure_strings(executor, operation);
  operation_refresh(executor, operation);
}

bool operation_fill_string(Executor *executor, Operation *operation) {
  const LibcEffect *write = string_effect(operation);
  LibraryCall call = library_call_at(executor, &operation->site);
  SVal longest = write ? string_longest_written(&call, write) : (SVal){0};
  if (!longest.term)
    return false;
  operation->string_length = longest;
  operation_refresh(executor, operation);
  return true;
}

/* `name` of `p->name` or `s.name`. */
static const char *last_component(const char *spelling) {
  const char *name = spelling + strlen(spelling);
  while (name > spelling && name[-1] != '.' && name[-1] != '>')
    name--;
  return name;
}

/* Clearing a run of members, giving it one literal in a loop, and copying it to the same run of
   another record. */
static bool spans_members(const Executor *executor, const Operation *operation) {
  const Site *site = &operation->site;
  if (site->instruction->opcode == DO_STORE) {
    const Region *member = region_at(executor, operation->svals[0].member);
    const Shape *shape = current(executor)->instance->plan->shape;
    return !member->is_counted && loop_around(shape, current_block(executor)) != NO_ID &&
           current_variable(executor, site->instruction->b)->kind == VARIABLE_CONSTANT;
  }
  const LibcEffect *fill = site->model ? libc_find(site->libc, LIBC_FILL) : NULL;
  if (fill) {
    const Number *byte = site->operands[site_argument(site, fill->source)].number;
    return !byte || number_contains(*byte, 0);
  }
  uint8_t target = site->model ? site_argument(site, site->model->target) : 0;
  uint8_t source = site->model ? site_argument(site, site->model->source) : 1;
  if (site->model ? !(site->model->flags & MODEL_EXACT_COUNT) || !target || !source
                  : site->instruction->opcode != DO_COPY)
    return site->instruction->opcode == DO_CLEAR;
  const Region *to = region_at(executor, operation->svals[target].member);
  const Region *from = region_at(executor, operation->svals[source].member);
  if (!to->name || !from->name || to->is_counted || to->size != from->size)
    return false;
  const char *left = program_string(executor->program, to->name);
  const char *right = program_string(executor->program, from->name);
  return strcmp(last_component(left), last_component(right)) == 0;
}

bool operation_narrow_to_members(Executor *executor, Operation *operation) {
  Site *site = &operation->site;
  if ((site->callee && !site->model) || spans_members(executor, operation))
    return false;
  LibraryCall call = library_call_at(executor, site);
  memset(operation->overruns, 0, site->operand_count * sizeof *operation->overruns);
  for (uint32_t i = 0; i < site->accesses.count; i++) {
    const LibcAccess *access = &site->accesses.items[i];
    uint8_t operand = site_argument(site, access->pointer);
    if (operand && operation->svals[operand].member && access_is_open_ended(access))
      operation->overruns[operand] = string_member_overrun(&call, access);
  }
  site->doubts = DOUBT_STRINGS;
  bool narrowed = false;
  for (uint32_t i = 0; i < site->operand_count; i++) {
    SVal *pointer = &operation->svals[i];
    if (!pointer->member || pointer->region <= NULL_REGION)
      continue;
    /* Stepping back from a member, or naming another, is how `container_of` finds the record. */
    SVal within = region_within_member(executor, *pointer);
    if (region_at(executor, pointer->member)->is_counted ||
        (!site->instruction->member && site->instruction->offset >= 0 &&
         number_max(term_refresh(&executor->terms, within.term)) >= 0)) {
      *pointer = within;
      narrowed = true;
    }
  }
  operation_refresh(executor, operation);
  return narrowed;
}

static Truth overruns(Executor *executor, Overrun overrun) {
  if (!overrun.condition.term)
    return TRUTH_NEVER;
  Number truth = term_refresh(&executor->terms, overrun.condition.term);
  return !number_is_constant(truth) ? TRUTH_MAYBE : truth.low ? TRUTH_ALWAYS : TRUTH_NEVER;
}

static Truth nullness(const Executor *executor, RegionId id) {
  const Region *region = region_at(executor, id);
  if (id == NULL_REGION || (region->kind != REGION_MEMBER && region->address &&
                            number_max(term_range(&executor->terms, region->address)) == 0))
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
    operand->overruns = overruns(executor, operation->overruns[i]);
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
  blame->narrowed_at = greater(blame->narrowed_at, executor->terms.states.items[term].narrowed_at);
  blame->fixed_at = greater(blame->fixed_at, blame->narrowed_at);
}

static Blame blame_without_terms(const Executor *executor, SVal culprit, SVal accomplice) {
  return (Blame){.svals = {culprit, accomplice},
                 .implicit = (uint8_t)greater(culprit.implicit, accomplice.implicit),
                 .speculative = culprit.speculative | accomplice.speculative,
                 .fixed_at = greater(culprit.fixed_at, accomplice.fixed_at),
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
  const LibcEffect *write = string_effect(operation);
  if (operation->site.operands[judgement.accomplice].overruns != TRUTH_NEVER)
    culprit = operation->overruns[judgement.accomplice].condition;
  else if (write && judgement.accomplice == site_argument(&operation->site, write->target))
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A call that is neither entered nor modelled: its side effects, and what its result is worth. */
#include "plugin/symex/latent_guards.h"
#include "plugin/symex/memory/input_reads.h"
#include "plugin/symex/memory/strings.h"
#include "plugin/symex/step.h"

typedef struct {
  Executor *executor;
  const Instruction *instruction;
  FunctionId id;
  const Function *function; /* null for an unknown one */
  bool trusted;
  Trait trait;
} Skipped;

static VariableId argument_variable(const Skipped *call, uint32_t index) {
  return instruction_list(current(call->executor)->function, call->instruction)[index];
}

static SVal argument(const Skipped *call, uint32_t index) {
  return sval_of(call->executor, argument_variable(call, index));
}

static bool is_library(const Skipped *call) {
  return call->function && call->function->symbol.flags & SYMBOL_SYSTEM && !call->trusted;
}

/* Code of the library or of this program computes what it writes, perhaps from known values. And
   any code may leave an earlier value in place. */
static bool writes_foreign_values(const Skipped *call, RegionId region) {
  const Write *before = region_last_change(call->executor, region);
  return !call->trusted && (!is_library(call) || trait_can_fail(call->trait)) &&
         (!before || before->kind == WROTE_FOREIGN);
}

static void lend(const Skipped *call, SVal pointer, uint8_t use) {
  Executor *executor = call->executor;
  if (pointer.region <= NULL_REGION || region_is_constant(executor, pointer.region))
    return;
  if (use & POINTER_USE_LEAKED)
    region_escape(executor, pointer.region);
  region_leak_contents(executor, pointer.region);
  record_examined(executor, pointer.region, false);
  if (use & POINTER_USE_WRITTEN)
    region_forget(executor, pointer.region,
                  writes_foreign_values(call, pointer.region) ? WROTE_FOREIGN : WROTE_UNKNOWN);
}

/* The callee may have validated its argument. Tying that to a hidden unknown brings it under the
   rule compared-with-unknown. */
static void trust_validation(Executor *executor, SVal value) {
  if (sval_sources(executor, value) & SOURCE_INPUT && !value.region) {
    Terms *terms = &executor->terms;
    IntType type = term_at(terms, value.term)->type;
    TermId checked = sval_number(executor, number_top(type), SOURCE_HIDDEN).term;
    path_assume(executor, term_compare(terms, CMP_EQ, value.term, checked));
  }
}

static uint8_t use_of(const Skipped *call, uint32_t index) {
  const Effects *effects = call->executor->solution->effects;
  if (call->trusted)
    return index < call->function->parameters.count
               ? effects->functions[call->id].uses[call->function->parameters.items[index]]
               : POINTER_USE_LEAKED | POINTER_USE_WRITTEN;
  uint8_t use = effects_external_use(effects, current(call->executor)->function, call->instruction,
                                     call->id, index);
  return effects_declared_access(effects, call->id, index) ? use & POINTER_USE_WRITTEN : use;
}

static void apply_side_effects(const Skipped *call) {
  Executor *executor = call->executor;
  const Effects *effects = executor->solution->effects;
  for (uint32_t i = 0; i < call->instruction->list_count; i++) {
    lend(call, argument(call, i), use_of(call, i));
    if (call->trusted)
      trust_validation(executor, argument(call, i));
  }
  if (call->trusted)
    clobber_memory(executor, effects->functions[call->id].flags, call->id);
  else
    clobber_memory(
        executor,
        effects_of_external(effects, current(executor)->function, call->instruction, call->id),
        NO_ID);
  executor->path.rereads |= call->trait == TRAIT_UNREADS;

  if (call->trusted || !call->function || !call->function->accesses.count)
    return;
  /* A pointer with an `access` attribute escapes only to later calls. */
  executor->terms.time = ++executor->path.time;
  for (uint32_t i = 0; i < call->instruction->list_count; i++)
    region_escape(executor, argument(call, i).region);
}

static bool sets_own_text(const Skipped *call) {
  uint32_t count = call->instruction->list_count;
  if (call->trait != TRAIT_SETS_ENVIRONMENT || !count)
    return false;
  if (count == 1) /* putenv keeps the buffer, which the program may write again */
    return true;
  SVal text = argument(call, 1);
  return region_at(call->executor, text.region)->own_text ||
         term_is_constant(&call->executor->terms, string_byte(call->executor, text, 0).term);
}

static bool is_comparison(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, variable);
  while (made && made->opcode == DO_CONVERT)
    made = variable_definition(function, made->a);
  return made && made->opcode == DO_COMPARE;
}

static void record_possible_exit(const Skipped *call) {
  guards_meet_possible_exit(call->executor);
  for (uint32_t i = 0; i < call->instruction->list_count; i++)
    if (is_comparison(current(call->executor)->function, argument_variable(call, i)))
      guards_pass_condition(call->executor, argument(call, i));
}

/* Whether the last argument is a timeout that may run out: not negative, and not null. */
static bool may_time_out(const Skipped *call) {
  if (!call->instruction->list_count)
    return false;
  SVal timeout = argument(call, call->instruction->list_count - 1);
  return timeout.region ? region_at(call->executor, timeout.region)->kind > REGION_UNKNOWN
                        : number_min(term_refresh(&call->executor->terms, timeout.term)) >= 0;
}

/* The result of a call that the environment can make fail. */
static SVal system_result(const Skipped *call, Type type) {
  Executor *executor = call->executor;
  if (type.kind == TYPE_POINTER) {
    SVal result = sval_imported(executor, call->instruction->result, SOURCE_SYSTEM);
    if (result.region > NULL_REGION && !region_at(executor, result.region)->address) {
      TermId address = sval_number(executor, number_top(type.integer), SOURCE_SYSTEM).term;
      TRAIL_EDIT(&executor->trail, executor->regions, result.region)->address = address;
    }
    return result;
  }
  if (type.kind != TYPE_INTEGER || !type.integer.is_signed)
    return sval_unknown(executor, type, SOURCE_LOST);
  Number range =
      call->trait == TRAIT_ANSWER
          ? number_between(type.integer, 0, 1)
          : number_between(type.integer, -1, call->trait == TRAIT_STATUS ? 0 : INT64_MAX);
  if (call->trait == TRAIT_READY && !may_time_out(call))
    range = number_meet(range, number_nonzero(type.integer));
  return sval_number(executor, range, SOURCE_SYSTEM);
}

static SourceSet source_of_result(const Skipped *call) {
  SourceSet sources = call->trusted || is_library(call) ? SOURCE_LOST : SOURCE_OUTSIDE;
  for (uint32_t i = 0; i < call->instruction->list_count; i++) {
    SVal given = argument(call, i);
    if (given.provenance || region_at(call->executor, given.region)->kind > REGION_UNKNOWN)
      sources |= SOURCE_UNINTERPRETED;
    sources |= sval_sources(call->executor, given) & SOURCE_LOST;
  }
  return sources;
}

SVal step_over_call(Executor *executor, const Instruction *call, FunctionId callee) {
  Skipped skipped = {.executor = executor, .instruction = call, .id = callee};
  if (callee != NO_ID) {
    skipped.function = &executor->program->functions.items[callee];
    skipped.trusted = executor->solution->effects->functions[callee].trusted;
    skipped.trait = executor->solution->effects->functions[callee].trait;
  }
  if (call_may_not_return(executor->solution->effects, callee))
    record_possible_exit(&skipped);
  executor->path.sets_environment |= sets_own_text(&skipped);
  apply_side_effects(&skipped);
  if (call->result == NO_ID)
    return (SVal){0};
  SVal result = trait_can_fail(skipped.trait)
                    ? system_result(&skipped, current_variable(executor, call->result)->type)
                    : sval_imported(executor, call->result, source_of_result(&skipped));
  if (result.region > NULL_REGION && region_at(executor, result.region)->kind == REGION_UNKNOWN)
    TRAIL_EDIT(&executor->trail, executor->regions, result.region)->ref = callee + 1;
  for (uint32_t i = 0; i < call->list_count; i++)
    record_uninterpreted(executor, result, argument(&skipped, i));
  return result;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls on one path: followed into the callee, or summed up by what the solution says. */
#include "plugin/symex/memory/input_reads.h"

static uint32_t add_zeroed(void *items, uint32_t *count, uint32_t added, size_t size) {
  uint32_t first = *count;
  if (added)
    memset((char *)items + first * size, 0, added * size);
  *count += added;
  return first;
}

#define ADD_ZEROED(vector, added)                                                                  \
  (VECTOR_RESERVE(vector, (size_t)(vector).count + (added)),                                       \
   add_zeroed((vector).items, &(vector).count, added, sizeof *(vector).items))

void activation_push(Replay *replay, const Instance *instance, uint32_t link) {
  const Function *function = instance->plan->function;
  Activation activation = {.instance = instance,
                           .function = function,
                           .caller = NO_ID,
                           .link = link,
                           .call = replay->cursor.at,
                           .time = replay->cursor.time};
  if (replay->activations.count) {
    activation.caller = replay->cursor.activation;
    activation.depth = current(replay)->depth + 1;
    activation.path_hash = (current(replay)->path_hash + replay->cursor.at + 1) * 0x9e3779b1U;
  }
  activation.first_datum =
      ADD_ZEROED(replay->data, function->variables.count + function->locals.count);
  activation.first_loop = ADD_ZEROED(replay->loops, function->blocks.count);
  replay->terms.steps += function->variables.count / 32;
  VECTOR_PUSH(replay->activations, activation);
  replay->cursor.activation = replay->activations.count - 1;
  replay->cursor.at = 0;
}

/* How many open calls of the function are past a branch that could have ended the recursion. */
static uint32_t undecided_recursions(const Replay *replay, const Function *function) {
  uint32_t count = 0;
  ActivationId counted = NO_ID;
  RegionId at = replay->cursor.region;
  for (int scanned = 0; at && scanned < 4 * MAX_REGIONS_SCANNED; scanned++) {
    const Region *region = &replay->regions.items[at];
    if (region->activation != counted &&
        replay->activations.items[region->activation].function == function) {
      counted = region->activation;
      count++;
    }
    at = region->enclosing;
  }
  return count;
}

static void enter(Replay *replay, const Instruction *call, const Instance *instance,
                  uint32_t link) {
  const Function *caller = current(replay)->function;
  const Function *callee = instance->plan->function;
  bool guessed = instance->plan->effects->recursive && undecided_recursions(replay, callee);
  replay->incoming.count = 0;
  for (uint32_t i = 0; i < call->list_count; i++) {
    VariableId argument = instruction_list(caller, call)[i];
    Datum datum = datum_of(replay, argument);
    if (guessed && replay->notes.items[datum.note].kind == NOTE_COMPUTED)
      datum.unfounded |= GUESS_OVERRUN;
    if (i >= callee->parameters.count ||
        callee->variables.items[callee->parameters.items[i]].type.kind !=
            current_variable(replay, argument)->type.kind) {
      thing_escape(replay, datum.thing);
      datum = (Datum){0};
    }
    VECTOR_PUSH(replay->incoming, datum);
  }
  activation_push(replay, instance, link);
  for (uint32_t i = 0; i < replay->incoming.count; i++) {
    if (!replay->incoming.items[i].term)
      continue;
    VariableId parameter = callee->parameters.items[i];
    Datum datum =
        datum_convert(replay, replay->incoming.items[i], callee->variables.items[parameter].type);
    datum_set(replay, parameter, datum_noted(replay, datum, NOTE_ARGUMENT, parameter));
  }
}

static bool resume_after(Replay *replay, const Instruction *call, Datum result) {
  if (call->result != NO_ID)
    datum_set(replay, call->result, result);
  const Instance *instance = current(replay)->instance;
  return instance_reaches(instance, ++replay->cursor.at);
}

bool step_return(Replay *replay, const Instruction *instruction) {
  Activation callee = *current(replay);
  if (callee.caller == NO_ID || callee.link != NO_ID)
    return false;
  Datum result = {0};
  if (instruction->a != NO_ID && callee.function->result_type.kind != TYPE_OTHER)
    result = datum_noted(replay, datum_of(replay, instruction->a), NOTE_RETURNED, NO_ID);
  for (const Region *region = &replay->regions.items[replay->cursor.region];
       replay->cursor.region && region->activation == replay->cursor.activation;
       region = &replay->regions.items[replay->cursor.region]) {
    add_doubt(&result, region->doubt);
    replay->cursor.merged_at[region->doubt] = replay->cursor.time;
    replay->cursor.region = region->enclosing;
  }
  replay->cursor.activation = callee.caller;
  replay->cursor.at = callee.call;
  const Instruction *call = &current(replay)->function->instructions.items[callee.call];
  if (call->result != NO_ID) {
    Type type = current_variable(replay, call->result)->type;
    result = result.term && type_equal(type, callee.function->result_type)
                 ? datum_convert(replay, result, type)
                 : datum_unknown(replay, type, SOURCE_HIDDEN);
  }
  return resume_after(replay, call, result);
}

static void lend(Replay *replay, Datum argument, uint8_t use) {
  if (argument.thing <= NULL_THING || thing_is_constant(replay, argument.thing))
    return;
  if (use & USE_LEAKED)
    thing_escape(replay, argument.thing);
  thing_leak_contents(replay, argument.thing);
  note_examined(replay, argument.thing, false);
  if (use & USE_WRITTEN)
    things_append(replay, argument.thing,
                  (Write){.kind = WROTE_UNKNOWN,
                          .time = replay->cursor.time,
                          .offset = -FARTHEST_BIT,
                          .size = 2 * FARTHEST_BIT});
}

/* A function that is not followed may have checked its arguments, and given up on bad ones. */
static void trust_validation(Replay *replay, Datum argument) {
  if (datum_sources(replay, argument) & SOURCE_INPUT && !argument.thing) {
    Terms *terms = &replay->terms;
    IntType type = term_at(terms, argument.term)->type;
    TermId checked = datum_number(replay, number_top(type), SOURCE_HIDDEN).term;
    path_assume(replay, term_compare(terms, CMP_EQ, argument.term, checked));
  }
}

/* Like `open` and `stat`, and unlike `isdigit`: whether it fails is out of the program's hands. */
static bool is_up_to_the_system(const Replay *replay, FunctionId callee) {
  const Function *function = callee == NO_ID ? NULL : &replay->program->functions.items[callee];
  return function && function->symbol.flags & SYMBOL_SYSTEM && !function_has_body(function) &&
         !(function->flags & (FUNCTION_CONST | FUNCTION_PURE));
}

static Datum system_result(Replay *replay, VariableId variable) {
  Datum result = datum_imported(replay, variable, SOURCE_SYSTEM);
  if (result.thing > NULL_THING && !thing_at(replay, result.thing)->address) {
    TermId address =
        datum_number(replay, number_top(current_variable(replay, variable)->type.integer),
                     SOURCE_SYSTEM)
            .term;
    TRAIL_EDIT(&replay->trail, replay->things, result.thing)->address = address;
  }
  return result;
}

static Datum sum_up(Replay *replay, const Instruction *call, FunctionId callee) {
  const Effects *effects = replay->solution->effects;
  const Function *caller = current(replay)->function;
  bool trusted = callee != NO_ID && effects->functions[callee].trusted;
  uint8_t sources = trusted ? SOURCE_HIDDEN : SOURCE_OUTSIDE;
  for (uint32_t i = 0; i < call->list_count; i++) {
    Datum argument = datum_of(replay, instruction_list(caller, call)[i]);
    sources |= argument.note || thing_at(replay, argument.thing)->kind > THING_UNKNOWN
                   ? SOURCE_OPINION
                   : 0;
    if (!trusted) {
      lend(replay, argument, effects_external_use(effects, caller, call, callee, i));
      continue;
    }
    const IdVector *parameters = &replay->program->functions.items[callee].parameters;
    lend(replay, argument,
         i < parameters->count ? effects->functions[callee].uses[parameters->items[i]]
                               : USE_LEAKED | USE_WRITTEN);
    trust_validation(replay, argument);
  }
  if (trusted)
    things_disturb(replay, effects->functions[callee].flags, callee);
  else
    things_disturb(replay, effects_of_external(effects, caller, call, callee), NO_ID);
  if (call->result == NO_ID)
    return (Datum){0};
  Datum result = is_up_to_the_system(replay, callee)
                     ? system_result(replay, call->result)
                     : datum_imported(replay, call->result, sources);
  for (uint32_t i = 0; i < call->list_count; i++)
    note_opinion(replay, result, datum_of(replay, instruction_list(caller, call)[i]).term);
  return result;
}

static FunctionId callee_of(Replay *replay, const Instruction *call) {
  FunctionId direct = direct_callee(current(replay)->function, call);
  if (direct != NO_ID)
    return direct;
  ThingId pointer = datum_of(replay, call->a).thing;
  return thing_at(replay, pointer)->kind == THING_FUNCTION ? thing_at(replay, pointer)->ref : NO_ID;
}

/* Where the solution lost track of a function pointer, its unknown callers stand for this one. */
static InstanceId instance_called(const Replay *replay, FunctionId callee) {
  InstanceId callees[MAX_TARGETS];
  uint32_t count = instance_callees(current(replay)->instance, replay->cursor.at, callees);
  for (uint32_t i = 0; i < count; i++)
    if (instance_at(replay->solution, callees[i])->plan->id == callee)
      return callees[i];
  const IdVector *all = &replay->solution->functions[callee].instances;
  for (uint32_t i = 0; i < all->count && replay->solution->settings.context != CONTEXT_NONE; i++)
    if (instance_at(replay->solution, all->items[i])->root)
      return all->items[i];
  return NO_ID;
}

static bool is_worth_entering(const Replay *replay, const Instance *callee) {
  const Function *function = callee->plan->function;
  return function->instructions.count <= replay->search.entered_size &&
         current(replay)->depth < MAX_CALL_DEPTH + replay->search.chain_length &&
         (!callee->plan->effects->recursive || undecided_recursions(replay, function) < 2);
}

bool step_call(Replay *replay, const Instruction *call) {
  bool fails = inspect_for_faults(replay, call);
  const Effects *effects = replay->solution->effects;
  FunctionId callee = callee_of(replay, call);
  const Model *model = callee == NO_ID ? NULL : effects->functions[callee].model;
  if (model && !fails)
    return resume_after(replay, call, step_model(replay, call, callee));
  InstanceId id = callee != NO_ID && effects->functions[callee].trusted && !fails
                      ? instance_called(replay, callee)
                      : NO_ID;
  uint32_t link = current(replay)->link;
  bool on_chain = link != NO_ID && link + 1 < replay->search.chain_length &&
                  replay->search.chain[link].instruction == replay->cursor.at;
  if (on_chain && callee == NO_ID) { /* the solution knows where this pointer leads */
    id = replay->search.chain[link + 1].instance;
  } else if (on_chain && id != replay->search.chain[link + 1].instance) {
    return false;
  }
  if (id != NO_ID && (on_chain || is_worth_entering(replay, instance_at(replay->solution, id)))) {
    enter(replay, call, instance_at(replay->solution, id), on_chain ? link + 1 : NO_ID);
    return true;
  }
  return resume_after(replay, call, sum_up(replay, call, callee));
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/modref/effects.h"

#include <string.h>

static bool is_final(const Symbol *symbol, Trust trust) {
  if (!(symbol->flags & SYMBOL_DEFINED) || symbol->flags & SYMBOL_WEAK)
    return false;
  return trust == TRUST_SOURCE || !(symbol->flags & SYMBOL_INTERPOSABLE);
}

static bool is_new_or_delete(const char *link_name) {
  static const char *const manglings[] = {"_Znw", "_Zna", "_Zdl", "_Zda"};
  for (size_t i = 0; i < COUNT_OF(manglings); i++)
    if (strncmp(link_name, manglings[i], strlen(manglings[i])) == 0)
      return true;
  return false;
}

/* GCC folds and drops calls of a library function by its name, whatever the body does. */
static bool replaces_library(const Effects *effects, const Function *function) {
  return effects->trust == TRUST_NOTHING && function_has_body(function) &&
         function->symbol.flags & SYMBOL_PUBLIC &&
         (function->symbol.flags & SYMBOL_SYSTEM ||
          is_new_or_delete(program_string(effects->program, function->symbol.link_name)));
}

/* Whether it is read from `stdout` or `stderr`. */
static bool is_standard_stream(const Program *program, const Function *caller, VariableId stream) {
  const Instruction *load = variable_definition(caller, pointer_base(caller, stream));
  const Variable *place =
      load && load->opcode == DO_LOAD ? &caller->variables.items[load->a] : NULL;
  return place && place->kind == VARIABLE_GLOBAL &&
         program->globals.items[place->ref].symbol.flags & SYMBOL_SYSTEM;
}

/* A stream may be a memory stream or have a cookie, and then writes what the program gave to the
   library long before. Warnings expect that of a stream that is written and is no standard one,
   and of any stream in a program that makes such streams. */
static bool may_call_back(const Effects *effects, const Function *caller, const Instruction *call,
                          const Model *model) {
  if (effects->trust == TRUST_NOTHING || effects->hooks_streams)
    return true;
  if (!(model->flags & MODEL_WRITES_STREAM) || !call->list_count)
    return false;
  uint32_t stream = model->flags & MODEL_PRINTS ? 0 : call->list_count - 1;
  return !is_standard_stream(effects->program, caller, instruction_list(caller, call)[stream]);
}

uint8_t effects_of_external(const Effects *effects, const Function *caller, const Instruction *call,
                            FunctionId callee) {
  if (callee == NO_ID)
    return EFFECT_UNKNOWN_CODE | EFFECT_INDIRECT_CALL;
  const Model *model = effects->functions[callee].model;
  if (!model) {
    const Function *function = &effects->program->functions.items[callee];
    bool pure = function->flags & (FUNCTION_CONST | FUNCTION_PURE);
    return pure && !replaces_library(effects, function) ? 0 : EFFECT_UNKNOWN_CODE;
  }
  uint8_t flags = 0;
  if (model->flags & MODEL_WAITS)
    flags |= may_call_back(effects, caller, call, model) ? EFFECT_UNKNOWN_CODE : EFFECT_HANDLERS;
  for (uint32_t k = 0; k < call->list_count; k++) {
    VariableId argument = instruction_list(caller, call)[k];
    if (effects_external_use(effects, caller, call, callee, k) & POINTER_USE_WRITTEN &&
        !is_plain_address(caller, argument))
      flags |= EFFECT_INDIRECT_WRITE;
  }
  return model->flags & MODEL_ERRNO ? flags | EFFECT_SHARED_WRITE : flags;
}

static uint8_t own_flags(const Effects *effects, const Function *function,
                         const Instruction *instruction) {
  uint8_t flags = instruction->flags & INSTRUCTION_VOLATILE ? EFFECT_HANDLERS : 0;
  switch (instruction->opcode) {
  case DO_BARRIER: return EFFECT_UNKNOWN_CODE;
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR:
    return is_plain_address(function, instruction->a) ? flags : flags | EFFECT_INDIRECT_WRITE;
  case DO_CALL: {
    FunctionId callee = direct_callee(function, instruction);
    if (callee != NO_ID && effects->functions[callee].trusted)
      return 0;
    return effects_of_external(effects, function, instruction, callee);
  }
  default: return flags;
  }
}

/* For each global, the PointerUse of its address anywhere in live code or data. */
static uint8_t *global_uses(const Effects *effects) {
  const Program *program = effects->program;
  uint8_t *uses = HEAP_NEW(uint8_t, program->globals.count);
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    const Function *function = &program->functions.items[f];
    for (VariableId v = 0; v < function->variables.count; v++)
      if (function->variables.items[v].kind == VARIABLE_GLOBAL)
        uses[function->variables.items[v].ref] |= effects->functions[f].uses[v];
  }
  for (GlobalId g = 0; g < program->globals.count; g++) {
    const Global *global = &program->globals.items[g];
    if (global->symbol.flags & SYMBOL_EXPOSED || !(global->symbol.flags & SYMBOL_DEFINED))
      uses[g] |= POINTER_USE_LEAKED;
    for (uint32_t i = 0; effects->globals[g].live && i < global->initializers.count; i++)
      if (global->initializers.items[i].value.kind == VARIABLE_GLOBAL)
        uses[global->initializers.items[i].value.ref] |= POINTER_USE_LEAKED;
  }
  return uses;
}

static void classify_globals(Effects *effects) {
  uint8_t *uses = global_uses(effects);
  uint32_t mutable_count = 0;
  for (GlobalId g = 0; g < effects->program->globals.count; g++) {
    const Global *global = &effects->program->globals.items[g];
    GlobalEffects *info = &effects->globals[g];
    bool known = is_final(&global->symbol, effects->trust) && !(global->flags & GLOBAL_VOLATILE);
    bool leaked = uses[g] & POINTER_USE_LEAKED;
    info->constant = known && (global->flags & GLOBAL_READ_ONLY ||
                               !(uses[g] & (POINTER_USE_WRITTEN | POINTER_USE_LEAKED)));
    if (info->constant || !info->live)
      continue;
    info->shared = uses[g] & (POINTER_USE_LEAKED | POINTER_USE_TRAVELS);
    info->unknown_written = leaked;
    info->starts_initial = known && !(global->symbol.flags & SYMBOL_EXPOSED);
    info->bit = mutable_count++ % GLOBAL_SET_BITS;
  }
  free(uses);
}

static void global_set_add(GlobalSet *set, uint32_t bit) {
  set->words[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static void add_effects(FunctionEffects *into, const FunctionEffects *from) {
  into->flags |= from->flags;
  into->may_stop |= from->may_stop;
  for (size_t i = 0; i < COUNT_OF(into->named.words); i++) {
    into->named.words[i] |= from->named.words[i];
    into->written.words[i] |= from->written.words[i];
  }
}

static void add_own_effects(const Effects *effects, FunctionId f, FunctionEffects *into) {
  const Function *function = &effects->program->functions.items[f];
  for (InstructionId i = 0; i < function->instructions.count; i++)
    into->flags |= own_flags(effects, function, &function->instructions.items[i]);
  for (BlockId b = 0; b < function->blocks.count; b++)
    into->may_stop |= block_is_dead_end(function, b);
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    if (variable->kind != VARIABLE_GLOBAL || effects->globals[variable->ref].constant)
      continue;
    global_set_add(&into->named, effects->globals[variable->ref].bit);
    if (effects->functions[f].uses[v] & (POINTER_USE_WRITTEN | POINTER_USE_LEAKED))
      global_set_add(&into->written, effects->globals[variable->ref].bit);
  }
}

static void summarize_components(Effects *effects) {
  for (uint32_t start = 0; start < effects->order.count;) {
    const FunctionId *members = &effects->order.items[start];
    FunctionEffects *first = &effects->functions[members[0]];
    for (uint32_t i = 0; i < first->component_size; i++) {
      const IdVector *callees = &effects->functions[members[i]].callees;
      add_own_effects(effects, members[i], first);
      for (uint32_t k = 0; k < callees->count; k++)
        add_effects(first, &effects->functions[callees->items[k]]);
    }
    for (uint32_t i = 1; i < first->component_size; i++)
      add_effects(&effects->functions[members[i]], first);
    start += first->component_size;
  }
}

typedef enum { FROM_UNKNOWN = 1 << 0, FROM_HANDLER = 1 << 1, FROM_CONSTRUCTOR = 1 << 2 } EntryKind;

/* The roots from which direct calls lead somewhere. */
typedef struct {
  uint8_t kinds;      /* EntryKind */
  uint8_t root_count; /* 2 stands for more too */
  FunctionId root;
} Entries;

static void add_entries(Entries *into, Entries from) {
  into->kinds |= from.kinds;
  if (!into->root_count)
    into->root = from.root;
  if (from.root_count)
    into->root_count =
        from.root_count > 1 || into->root_count > 1 || into->root != from.root ? 2 : 1;
}

static Entries own_entries(const Effects *effects, FunctionId f) {
  const FunctionEffects *info = &effects->functions[f];
  bool constructor = effects->program->functions.items[f].flags & FUNCTION_CONSTRUCTOR;
  uint8_t kinds = (info->root && f != effects->main ? FROM_UNKNOWN : 0) |
                  (info->address_taken ? FROM_HANDLER : 0) | (constructor ? FROM_CONSTRUCTOR : 0);
  return (Entries){kinds, info->root, f};
}

static Entries *spread_entries(const Effects *effects) {
  Entries *entries = HEAP_NEW(Entries, effects->program->functions.count);
  for (uint32_t end = effects->order.count; end > 0;) {
    uint32_t start = end - effects->functions[effects->order.items[end - 1]].component_size;
    Entries all = {0};
    for (uint32_t i = start; i < end; i++) {
      add_entries(&all, entries[effects->order.items[i]]);
      add_entries(&all, own_entries(effects, effects->order.items[i]));
    }
    for (uint32_t i = start; i < end; i++) {
      const IdVector *callees = &effects->functions[effects->order.items[i]].callees;
      entries[effects->order.items[i]] = all;
      for (uint32_t k = 0; k < callees->count; k++)
        add_entries(&entries[callees->items[k]], all);
    }
    end = start;
  }
  return entries;
}

static void find_hidden_writers(Effects *effects) {
  Entries *entries = spread_entries(effects);
  Entries *writers = HEAP_NEW(Entries, effects->program->globals.count);
  uint8_t *namers = HEAP_NEW(uint8_t, effects->program->globals.count); /* EntryKind */
  bool has_constructor = false;
  for (uint32_t i = 0; i < effects->order.count; i++) {
    FunctionId f = effects->order.items[i];
    const Function *function = &effects->program->functions.items[f];
    has_constructor |= entries[f].kinds & FROM_CONSTRUCTOR;
    for (VariableId v = 0; v < function->variables.count; v++) {
      const Variable *variable = &function->variables.items[v];
      if (variable->kind != VARIABLE_GLOBAL)
        continue;
      namers[variable->ref] |= entries[f].kinds;
      if (effects->functions[f].uses[v] & (POINTER_USE_WRITTEN | POINTER_USE_LEAKED))
        add_entries(&writers[variable->ref], entries[f]);
    }
  }
  for (GlobalId g = 0; g < effects->program->globals.count; g++) {
    GlobalEffects *global = &effects->globals[g];
    global->sole_writer =
        writers[g].root_count == 1 && !global->unknown_written ? writers[g].root : NO_ID;
    global->unknown_written |= writers[g].kinds & FROM_UNKNOWN;
    global->handler_written = writers[g].kinds & FROM_HANDLER;
    /* Another unit's constructor may call any root before main; warnings assume that none does. */
    if (has_constructor || effects->trust == TRUST_NOTHING)
      global->starts_initial &= !global->unknown_written;
    /* While another thread or a coroutine waits in unknown code, main goes on. */
    EntryKind beside_main = effects->trust == TRUST_NOTHING ? FROM_UNKNOWN : FROM_HANDLER;
    global->unknown_written |= writers[g].root_count && namers[g] & beside_main;
    /* Another unit may make a handler of any root, or give it a pointer. */
    global->handler_written |= effects->trust == TRUST_NOTHING && global->unknown_written;
  }
  free(namers);
  free(writers);
  free(entries);
}

static void find_models(Effects *effects) {
  const Program *program = effects->program;
  bool hooks_printf = false;
  for (FunctionId f = 0; f < program->functions.count; f++) {
    Trait trait = library_trait(program, &program->functions.items[f]);
    effects->functions[f].trait = (uint8_t)trait;
    effects->hooks_streams |= trait == TRAIT_HOOKS_STREAMS;
    hooks_printf |= trait == TRAIT_HOOKS_PRINTF;
  }
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Model *model = library_model(program, &program->functions.items[f]);
    bool is_presumed = !(program->functions.items[f].symbol.flags & SYMBOL_SYSTEM);
    if (!model || (hooks_printf && model->flags & MODEL_PRINTS) ||
        (is_presumed && effects->trust == TRUST_NOTHING))
      continue;
    effects->functions[f].model = model;
    effects->functions[f].libc = libc_decode(model);
  }
}

static bool asks_kernel(const Program *program, const Function *function) {
  static const char *const folders[] = {"/proc/", "/sys/"};
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    if (variable->kind == VARIABLE_FUNCTION &&
        strcmp(program_string(program, program->functions.items[variable->ref].symbol.name),
               "uname") == 0)
      return true;
    const Global *text =
        variable->kind == VARIABLE_GLOBAL ? &program->globals.items[variable->ref] : NULL;
    for (size_t i = 0; text && i < COUNT_OF(folders); i++)
      if (text->bytes.count > strlen(folders[i]) &&
          memcmp(text->bytes.items, folders[i], strlen(folders[i])) == 0)
        return true;
  }
  return false;
}

Effects *effects_of(const Program *program, Trust trust) {
  Effects *effects = HEAP_NEW(Effects, 1);
  *effects = (Effects){.program = program, .trust = trust, .main = NO_ID};
  effects->functions = ARENA_NEW(&effects->arena, FunctionEffects, program->functions.count);
  effects->globals = ARENA_NEW(&effects->arena, GlobalEffects, program->globals.count);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    effects->functions[f].trusted = function_has_body(function) &&
                                    is_final(&function->symbol, trust) &&
                                    !replaces_library(effects, function);
    effects->functions[f].asks_kernel = asks_kernel(program, function);
  }
  find_models(effects);
  effects_build_call_graph(effects);
  effects_trace_pointer_uses(effects);
  classify_globals(effects);
  summarize_components(effects);
  find_hidden_writers(effects);
  return effects;
}

void effects_free(Effects *effects) {
  if (!effects)
    return;
  for (FunctionId f = 0; f < effects->program->functions.count; f++) {
    VECTOR_FREE(effects->functions[f].callers);
    VECTOR_FREE(effects->functions[f].callees);
  }
  VECTOR_FREE(effects->order);
  arena_free(&effects->arena);
  free(effects);
}

bool effects_flags_may_write(const Effects *effects, uint8_t flags, GlobalId global) {
  const GlobalEffects *info = &effects->globals[global];
  if (info->constant)
    return false;
  return (flags & EFFECT_UNKNOWN_CODE && info->unknown_written) ||
         (flags & EFFECT_HANDLERS && info->handler_written) ||
         (flags & EFFECT_INDIRECT_WRITE && info->shared);
}

bool effects_may_write(const Effects *effects, FunctionId function, GlobalId global) {
  const FunctionEffects *info = &effects->functions[function];
  return effects_flags_may_write(effects, info->flags, global) ||
         (!effects->globals[global].constant &&
          global_set_has(&info->written, effects->globals[global].bit));
}

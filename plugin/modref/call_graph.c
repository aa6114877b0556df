/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which functions and globals are live, who calls whom, and the cycles among them. */
#include "plugin/modref/effects.h"

typedef struct {
  Effects *effects;
  IdVector functions, globals; /* live, and not yet scanned */
} Liveness;

static void mark_function(Liveness *liveness, FunctionId f, bool address_taken) {
  FunctionEffects *info = &liveness->effects->functions[f];
  info->address_taken |= address_taken;
  if (!info->live)
    VECTOR_PUSH(liveness->functions, f);
  info->live = true;
}

static void mark_target(Liveness *liveness, const Variable *variable) {
  if (variable->kind == VARIABLE_FUNCTION) {
    mark_function(liveness, variable->ref, true);
  } else if (variable->kind == VARIABLE_GLOBAL && !liveness->effects->globals[variable->ref].live) {
    liveness->effects->globals[variable->ref].live = true;
    VECTOR_PUSH(liveness->globals, variable->ref);
  }
}

static void mark_operand(Liveness *liveness, const Function *function, VariableId operand) {
  if (operand != NO_ID)
    mark_target(liveness, &function->variables.items[operand]);
}

static void scan_function(Liveness *liveness, FunctionId f) {
  Effects *effects = liveness->effects;
  const Function *function = &effects->program->functions.items[f];
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *instruction = &function->instructions.items[i];
    FunctionId callee =
        instruction->opcode == DO_CALL ? direct_callee(function, instruction) : NO_ID;
    if (callee == NO_ID) {
      mark_operand(liveness, function, instruction->a);
    } else {
      /* A main that may be interposed has no list of callers to show that it runs again. */
      bool is_main = effects->program->functions.items[callee].flags & FUNCTION_MAIN;
      mark_function(liveness, callee, is_main && !effects->functions[callee].trusted);
      if (effects->functions[callee].trusted) {
        VECTOR_PUSH(effects->functions[callee].callers, (CallSite){f, i});
        VECTOR_PUSH(effects->functions[f].callees, callee);
      }
    }
    mark_operand(liveness, function, instruction->b);
    mark_operand(liveness, function, instruction->c);
    for (uint32_t k = 0; k < instruction->list_count; k++)
      mark_operand(liveness, function, instruction_list(function, instruction)[k]);
  }
}

static void find_live(Effects *effects) {
  const Program *program = effects->program;
  Liveness liveness = {.effects = effects};
  for (FunctionId f = 0; f < program->functions.count; f++)
    if (program->functions.items[f].symbol.flags & SYMBOL_EXPOSED)
      mark_function(&liveness, f, false);
  for (GlobalId g = 0; g < program->globals.count; g++)
    if (program->globals.items[g].symbol.flags & SYMBOL_EXPOSED)
      mark_target(&liveness, &(Variable){.kind = VARIABLE_GLOBAL, .ref = g});
  while (liveness.functions.count || liveness.globals.count) {
    if (liveness.functions.count) {
      scan_function(&liveness, VECTOR_POP(liveness.functions));
      continue;
    }
    const Global *global = &program->globals.items[VECTOR_POP(liveness.globals)];
    for (uint32_t i = 0; i < global->initializers.count; i++)
      mark_target(&liveness, &global->initializers.items[i].value);
  }
  VECTOR_FREE(liveness.functions);
  VECTOR_FREE(liveness.globals);
}

typedef struct {
  uint32_t entered, lowest, callees_taken; /* `entered` counts from 1 */
  bool assigned;
} Visit;

typedef struct {
  Effects *effects;
  Visit *visits;
  IdVector path, unassigned;
  uint32_t entered, components;
} Tarjan;

static void enter(Tarjan *search, FunctionId f) {
  search->visits[f].entered = search->visits[f].lowest = ++search->entered;
  VECTOR_PUSH(search->path, f);
  VECTOR_PUSH(search->unassigned, f);
}

static void close_component(Tarjan *search, FunctionId first) {
  Effects *effects = search->effects;
  uint32_t start = effects->order.count;
  for (FunctionId member = NO_ID; member != first;) {
    member = VECTOR_POP(search->unassigned);
    search->visits[member].assigned = true;
    VECTOR_PUSH(effects->order, member);
  }
  for (uint32_t i = start; i < effects->order.count; i++) {
    FunctionEffects *member = &effects->functions[effects->order.items[i]];
    member->component = search->components;
    member->component_size = effects->order.count - start;
    member->recursive |= member->component_size > 1;
  }
  search->components++;
}

static void find_components_from(Tarjan *search, FunctionId start) {
  enter(search, start);
  while (search->path.count) {
    FunctionId f = VECTOR_LAST(search->path);
    FunctionEffects *info = &search->effects->functions[f];
    Visit *visit = &search->visits[f];
    if (visit->callees_taken == info->callees.count) {
      search->path.count--;
      if (visit->lowest == visit->entered)
        close_component(search, f);
      continue;
    }
    FunctionId callee = info->callees.items[visit->callees_taken];
    const Visit *next = &search->visits[callee];
    if (!next->entered) {
      enter(search, callee);
      continue;
    }
    visit->callees_taken++;
    info->recursive |= callee == f;
    if (!next->assigned && next->lowest < visit->lowest)
      visit->lowest = next->lowest;
  }
}

void effects_build_call_graph(Effects *effects) {
  const Program *program = effects->program;
  find_live(effects);
  Tarjan search = {.effects = effects, .visits = HEAP_NEW(Visit, program->functions.count)};
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    FunctionEffects *info = &effects->functions[f];
    if (!info->live || !function_has_body(function))
      continue;
    info->root = info->address_taken || !info->trusted || function->symbol.flags & SYMBOL_EXPOSED;
    info->shape = shape_of(&effects->arena, function);
    effects->size += function->instructions.count;
    if (function->flags & FUNCTION_MAIN && !info->address_taken && !info->callers.count &&
        !(function->symbol.flags & SYMBOL_PINNED))
      effects->main = f;
    if (!search.visits[f].entered)
      find_components_from(&search, f);
  }
  VECTOR_FREE(search.path);
  VECTOR_FREE(search.unassigned);
  free(search.visits);
}

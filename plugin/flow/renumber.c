/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/flow/renumber.h"

typedef struct {
  const FunctionId *functions;
  const GlobalId *globals;
  StringId *strings;
  uint32_t position_shift;
} Renumbering;

static void renumber_label(const Renumbering *to, StringId *name, PositionId *position) {
  *name = to->strings[*name];
  if (*position)
    *position += to->position_shift;
}

static void renumber_symbol(const Renumbering *to, Symbol *symbol) {
  symbol->link_name = to->strings[symbol->link_name];
  renumber_label(to, &symbol->name, &symbol->position);
}

static void renumber_variable(const Renumbering *to, Variable *variable) {
  variable->name = to->strings[variable->name];
  if (variable->kind == VARIABLE_FUNCTION)
    variable->ref = to->functions[variable->ref];
  else if (variable->kind == VARIABLE_GLOBAL)
    variable->ref = to->globals[variable->ref];
}

static void renumber_function(const Renumbering *to, Function *function) {
  renumber_symbol(to, &function->symbol);
  for (VariableId v = 0; v < function->variables.count; v++)
    renumber_variable(to, &function->variables.items[v]);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    Instruction *instruction = &function->instructions.items[i];
    renumber_label(to, &instruction->name, &instruction->position);
  }
  for (LocalId l = 0; l < function->locals.count; l++)
    renumber_label(to, &function->locals.items[l].name, &function->locals.items[l].position);
}

static void renumber_global(const Renumbering *to, Global *global) {
  renumber_symbol(to, &global->symbol);
  for (uint32_t i = 0; i < global->initializers.count; i++)
    renumber_variable(to, &global->initializers.items[i].value);
}

void unit_renumber(Program *unit, Program *joined, const FunctionId *functions,
                   const GlobalId *globals) {
  Renumbering to = {functions, globals, HEAP_NEW(StringId, unit->strings.keys.count),
                    joined->positions.count - 1};
  for (StringId s = 0; s < unit->strings.keys.count; s++)
    to.strings[s] = program_intern(joined, program_string(unit, s));
  for (PositionId p = 1; p < unit->positions.count; p++) {
    Position position = unit->positions.items[p];
    position.file = to.strings[position.file];
    position.host = 0;
    VECTOR_PUSH(joined->positions, position);
  }
  for (FunctionId f = 0; f < unit->functions.count; f++)
    renumber_function(&to, &unit->functions.items[f]);
  for (GlobalId g = 0; g < unit->globals.count; g++)
    renumber_global(&to, &unit->globals.items[g]);
  free(to.strings);
}

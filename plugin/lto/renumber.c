/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/lto/renumber.h"

typedef struct {
  Program *target;
  const Interner *old_strings;
  StringId *strings; /* 0 until first used */
  uint32_t position_shift;
  const FunctionId *functions; /* these two are null if symbols keep their ids */
  const GlobalId *globals;
} Renumbering;

static void renumber_string(const Renumbering *to, StringId *string) {
  if (*string && !to->strings[*string])
    to->strings[*string] = program_intern(to->target, interned(to->old_strings, *string));
  *string = to->strings[*string];
}

static void renumber_label(const Renumbering *to, StringId *name, PositionId *position) {
  renumber_string(to, name);
  if (*position)
    *position += to->position_shift;
}

static void renumber_symbol(const Renumbering *to, Symbol *symbol) {
  renumber_string(to, &symbol->link_name);
  renumber_label(to, &symbol->name, &symbol->position);
}

static void renumber_variable(const Renumbering *to, Variable *variable) {
  renumber_string(to, &variable->name);
  if (variable->kind == VARIABLE_FUNCTION && to->functions)
    variable->ref = to->functions[variable->ref];
  else if (variable->kind == VARIABLE_GLOBAL && to->globals)
    variable->ref = to->globals[variable->ref];
}

static void renumber_function(const Renumbering *to, Function *function) {
  renumber_symbol(to, &function->symbol);
  for (VariableId v = 0; v < function->variables.count; v++)
    renumber_variable(to, &function->variables.items[v]);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    Instruction *instruction = &function->instructions.items[i];
    renumber_label(to, &instruction->name, &instruction->position);
    renumber_string(to, &instruction->member);
  }
  for (uint32_t i = 0; i < function->pointees.count; i++) {
    renumber_string(to, &function->pointees.items[i].member);
    renumber_string(to, &function->pointees.items[i].record);
  }
  for (LocalId l = 0; l < function->locals.count; l++)
    renumber_label(to, &function->locals.items[l].name, &function->locals.items[l].position);
}

static void renumber_global(const Renumbering *to, Global *global) {
  renumber_symbol(to, &global->symbol);
  for (uint32_t i = 0; i < global->initializers.count; i++)
    renumber_variable(to, &global->initializers.items[i].value);
}

static void renumber_symbols(const Renumbering *to, Program *program) {
  for (FunctionId f = 0; f < program->functions.count; f++)
    renumber_function(to, &program->functions.items[f]);
  for (GlobalId g = 0; g < program->globals.count; g++)
    renumber_global(to, &program->globals.items[g]);
}

void unit_renumber(Program *unit, Program *joined, const FunctionId *functions,
                   const GlobalId *globals) {
  Renumbering to = {.target = joined,
                    .old_strings = &unit->strings,
                    .strings = HEAP_NEW(StringId, unit->strings.keys.count),
                    .position_shift = joined->positions.count - 1,
                    .functions = functions,
                    .globals = globals};
  for (PositionId p = 1; p < unit->positions.count; p++) {
    Position position = unit->positions.items[p];
    renumber_string(&to, &position.file);
    position.host = 0;
    VECTOR_PUSH(joined->positions, position);
  }
  renumber_symbols(&to, unit);
  free(to.strings);
}

void program_rename_files(Program *program, FileRenamer *rename, void *context) {
  Interner old = program->strings;
  program->strings = (Interner){0};
  program_intern(program, "");
  /* A file may be spelt like a symbol, so each has a table of its own. */
  StringId *files = HEAP_NEW(StringId, old.keys.count);
  Renumbering to = {program, &old, .strings = HEAP_NEW(StringId, old.keys.count)};
  for (PositionId p = 0; p < program->positions.count; p++) {
    StringId *file = &program->positions.items[p].file;
    if (*file && !files[*file])
      files[*file] = program_intern(program, rename(context, interned(&old, *file)));
    *file = files[*file];
  }
  renumber_string(&to, &program->directory);
  renumber_symbols(&to, program);
  free(files);
  free(to.strings);
  interner_free(&old);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/ir/graph.h"

#include <string.h>

Program *program_new(Target target) {
  Program *program = HEAP_NEW(Program, 1);
  program->target = target;
  program_intern(program, "");
  VECTOR_PUSH(program->positions, (Position){0});
  return program;
}

void function_drop_body(Function *function) {
  function->symbol.flags &= (uint8_t)~SYMBOL_DEFINED;
  VECTOR_FREE(function->parameters);
  VECTOR_FREE(function->variables);
  VECTOR_FREE(function->instructions);
  VECTOR_FREE(function->blocks);
  VECTOR_FREE(function->edges);
  VECTOR_FREE(function->locals);
  VECTOR_FREE(function->operands);
  VECTOR_FREE(function->pointees);
}

void program_free(Program *program) {
  if (!program)
    return;
  for (FunctionId f = 0; f < program->functions.count; f++) {
    function_drop_body(&program->functions.items[f]);
    VECTOR_FREE(program->functions.items[f].accesses);
  }
  for (GlobalId g = 0; g < program->globals.count; g++) {
    VECTOR_FREE(program->globals.items[g].bytes);
    VECTOR_FREE(program->globals.items[g].initializers);
  }
  VECTOR_FREE(program->functions);
  VECTOR_FREE(program->globals);
  VECTOR_FREE(program->positions);
  interner_free(&program->strings);
  free(program);
}

StringId program_intern(Program *program, const char *text) {
  return intern(&program->strings, text, strlen(text) + 1);
}

const char *program_string(const Program *program, StringId id) {
  return interned(&program->strings, id);
}

Function function_blank(void) {
  return (Function){.alloc_size = {NO_ARGUMENT, NO_ARGUMENT}};
}

Instruction instruction_blank(Opcode opcode, PositionId position) {
  return (Instruction){.opcode = (uint8_t)opcode,
                       .position = position,
                       .result = NO_ID,
                       .a = NO_ID,
                       .b = NO_ID,
                       .c = NO_ID};
}

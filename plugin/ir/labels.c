/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/ir/labels.h"

const FunctionLabels *labels_of(Arena *arena, const Program *program) {
  FunctionLabels *all = ARENA_NEW(arena, FunctionLabels, program->functions.count);
  Label next = 1;
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    if (!function_has_body(function))
      continue;
    all[f].entry = next++;
    all[f].of_instruction = ARENA_NEW(arena, Label, function->instructions.count);
    for (InstructionId i = 0; i < function->instructions.count; i++) {
      all[f].of_instruction[i] = next;
      next += function->instructions.items[i].opcode == DO_CALL ? 2 : 1;
    }
    all[f].exit = next++;
  }
  return all;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A switch whose arms apply many operators to the same two values evaluates somebody's expressions,
   so those values are whatever that somebody likes. */
#include "plugin/taint/conventions.h"

enum { LEAST_OPERATORS = 4 };

typedef struct {
  StringId a, b;
} Operands;

static StringId name_of(const Function *function, VariableId variable) {
  const Variable *source = &function->variables.items[unconverted(function, variable)];
  return source->kind == VARIABLE_CONSTANT ? 0 : source->name;
}

static bool has_switch(const Function *function) {
  for (BlockId b = 0; b < function->blocks.count; b++)
    if (function->blocks.items[b].edge_count > LEAST_OPERATORS)
      return true;
  return false;
}

typedef struct {
  uint32_t operators;  /* a bit for each */
  BlockId last;        /* where the latest was; a formula has several in one block */
  InstructionId risky; /* a division or a shift among them, or NO_ID */
} Usage;

static void free_operands(Taint *taint, const Outline *outline, Operands names, InstructionId at) {
  const Function *function = outline->function;
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    const Instruction *made = variable_definition(function, v);
    if ((variable->name != names.a && variable->name != names.b) ||
        variable->type.kind != TYPE_INTEGER || (made && made->opcode == DO_ARITHMETIC))
      continue;
    outline->variables[v].operand_of = trace_add(
        &taint->traces, (TraceStep){TRACE_OPERAND, outline->id, at, variable->name == names.b, 0});
  }
}

static void find_evaluator(Taint *taint, const Outline *outline) {
  const Function *function = outline->function;
  Interner pairs = {0};
  VECTOR(Usage) usages = {0};
  VECTOR_RESERVE(usages, 1);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode != DO_ARITHMETIC || in->b == NO_ID)
      continue;
    Operands names = {name_of(function, in->a), name_of(function, in->b)};
    if (!names.a || !names.b || names.a == names.b)
      continue;
    /* GCC orders the operands of a sum or a product as it likes. */
    Operands key = names.a < names.b ? names : (Operands){names.b, names.a};
    uint32_t id = intern(&pairs, &key, sizeof key);
    if (id == usages.count)
      VECTOR_PUSH(usages, (Usage){0, NO_ID, NO_ID});
    Usage *usage = &usages.items[id];
    usage->operators |= usage->last == outline->shape->block_of[i] ? 0 : BIT_OF(in->op);
    usage->last = outline->shape->block_of[i];
    usage->risky = operator_divides(in->op) || operator_shifts(in->op) ? i : usage->risky;
  }
  for (uint32_t id = 0; id < usages.count; id++) {
    Usage usage = usages.items[id];
    if (usage.risky == NO_ID || __builtin_popcount(usage.operators) < LEAST_OPERATORS)
      continue;
    const Instruction *in = &function->instructions.items[usage.risky];
    free_operands(taint, outline, (Operands){name_of(function, in->a), name_of(function, in->b)},
                  usage.risky);
  }
  interner_free(&pairs);
  VECTOR_FREE(usages);
}

void expect_any_operands(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  for (uint32_t i = 0; i < order->count; i++)
    if (has_switch(taint->outlines[order->items[i]].function))
      find_evaluator(taint, &taint->outlines[order->items[i]]);
}

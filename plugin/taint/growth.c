/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A capacity that doubles whenever it runs out leaves the range of an int with the first large
   file, unless some test stops it. */
#include "plugin/taint/conventions.h"

enum { INT_BITS = 32 };

/* The load that a value comes from, give or take a constant; or null. */
static const Instruction *load_behind(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  if (made && made->opcode == DO_ARITHMETIC && made->op <= OP_MUL &&
      variable_constant(function, made->b))
    made = variable_definition(function, unconverted(function, made->a));
  return made && made->opcode == DO_LOAD ? made : NULL;
}

/* The count that it is compared with only says when to grow. A limit is a constant, or computed. */
static bool is_limit(const Function *function, VariableId bound) {
  const Instruction *made = variable_definition(function, unconverted(function, bound));
  if (variable_constant(function, bound))
    return function->variables.items[bound].value + 1 > 2;
  return made && made->opcode == DO_ARITHMETIC && made->op != OP_ADD;
}

static void note_limits(Taint *taint, const Outline *outline, bool *limited) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    for (int k = 0; k < 2 && (in->opcode == DO_BRANCH || in->opcode == DO_COMPARE); k++) {
      const Instruction *load = load_behind(function, k ? in->b : in->a);
      if (load && is_limit(function, k ? in->a : in->b))
        limited[outline_field(outline, &taint->fields, load)] = true;
    }
  }
}

static bool doubles_size(const Outline *outline, const Instruction *in) {
  const Variable *variables = outline->function->variables.items;
  return in->opcode == DO_ARITHMETIC && (in->op == OP_MUL || in->op == OP_SHL) &&
         variable_constant(outline->function, in->b) &&
         variables[in->b].value == (in->op == OP_MUL ? 2 : 1) &&
         int_type_equal(variables[in->a].type.integer, (IntType){INT_BITS, true}) &&
         outline_marks(outline, in->result, MARK_SIZE);
}

static bool is_stored_back(Taint *taint, const Outline *outline, InstructionId from,
                           FieldId field) {
  const Block *block = &outline->function->blocks.items[outline->shape->block_of[from]];
  for (InstructionId i = from; i < block->first + block->count; i++) {
    const Instruction *in = &outline->function->instructions.items[i];
    if (in->opcode == DO_STORE && outline_field(outline, &taint->fields, in) == field)
      return true;
  }
  return false;
}

static void expect_in(Taint *taint, const Outline *outline, const bool *limited) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    const Instruction *load = doubles_size(outline, in) ? load_behind(function, in->a) : NULL;
    FieldId field = load && load->member ? outline_field(outline, &taint->fields, load) : 0;
    if (field && !limited[field] && is_stored_back(taint, outline, i, field))
      taint_expect_grown(taint, outline, load, OWN_GROWTH, INT64_C(1) << (INT_BITS - 2));
  }
}

void expect_unbounded_growth(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  bool *limited = HEAP_NEW(bool, fields_most(&taint->fields));
  for (uint32_t i = 0; i < order->count; i++)
    note_limits(taint, &taint->outlines[order->items[i]], limited);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], limited);
  free(limited);
}

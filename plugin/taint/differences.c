/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Authors think of a zero in a variable more readily than of one that arithmetic makes: a range
   whose ends meet, or a quotient that rounds down. */
#include "plugin/taint/conventions.h"
#include "plugin/taint/subjects.h"

typedef struct {
  Subject a, b;
} Pair;

static Subject any_variable_in(const Outline *outline) {
  return (Subject){outline->id, 0};
}

static void note_comparisons(Taint *taint, const Outline *outline, Interner *compared) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    bool clamps = in->opcode == DO_ARITHMETIC && in->op == OP_MAX;
    if (!clamps && in->opcode != DO_BRANCH && in->opcode != DO_COMPARE && in->opcode != DO_SWITCH)
      continue;
    bool is_switch = in->b == NO_ID;
    bool by_constant = is_switch || function->variables.items[in->b].kind == VARIABLE_CONSTANT;
    /* A test for zero says nothing of `n - 1` or of `n / 8`. */
    if (by_constant && !is_switch && !function->variables.items[in->b].value)
      continue;
    Subject a = subject_of(taint, outline, in->a);
    Subject b = by_constant ? ANY_CONSTANT : subject_of(taint, outline, in->b);
    intern(compared, &(Pair){a, b}, sizeof(Pair));
    intern(compared, &(Pair){b, a}, sizeof(Pair));
    if (!by_constant) {
      intern(compared, &(Pair){a, any_variable_in(outline)}, sizeof(Pair));
      intern(compared, &(Pair){b, any_variable_in(outline)}, sizeof(Pair));
    }
  }
}

/* What is itself computed has an order or a size that its author knows. */
static bool is_plain(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  return made ? made->opcode == DO_LOAD
              : function->variables.items[unconverted(function, variable)].kind ==
                    VARIABLE_PARAMETER;
}

/* As the two ends of a range are. */
static bool is_end(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  return made ? made->opcode != DO_ARITHMETIC : is_plain(function, variable);
}

static bool may_vanish(const Function *function, const Instruction *in) {
  if (in->opcode != DO_ARITHMETIC || in->b == NO_ID || in->flags & INSTRUCTION_UNCHECKED)
    return false;
  if (subtracts(function, in))
    return function->variables.items[in->b].kind == VARIABLE_CONSTANT
               ? is_plain(function, in->a)
               : is_end(function, in->a) && is_end(function, in->b);
  /* A block size or a rate is far above the unit that it is divided by. */
  const Variable *by = &function->variables.items[in->b];
  return (in->op == OP_DIV || in->op == OP_SHR) && is_plain(function, in->a) &&
         by->kind == VARIABLE_CONSTANT && by->value <= (in->op == OP_DIV ? 8 : 3);
}

static bool is_compared(const Interner *compared, Subject a, Subject b) {
  return intern_find(compared, &(Pair){a, b}, sizeof(Pair)) != NO_ID;
}

static void expect_in(Taint *taint, const Outline *outline, const Interner *compared) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (!may_vanish(function, in) || !outline_marks(outline, in->result, MARK_DIVISOR))
      continue;
    Pair operands = {subject_of(taint, outline, in->a), subject_of(taint, outline, in->b)};
    /* `for (i = 1; i < n; i++)` is the guard of `n - 1`. */
    bool is_guarded = subtracts(function, in) &&
                      function->variables.items[in->b].kind == VARIABLE_CONSTANT &&
                      is_compared(compared, operands.a, any_variable_in(outline));
    if (!is_compared(compared, operands.a, operands.b) && !is_guarded)
      taint_expect(taint, outline, in->result, OWN_VANISHING, 0,
                   (TraceStep){TRACE_VANISHES, outline->id, i, 0, 0});
  }
}

void expect_vanishing_divisors(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  Interner compared = {0};
  for (uint32_t i = 0; i < order->count; i++)
    note_comparisons(taint, &taint->outlines[order->items[i]], &compared);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], &compared);
  interner_free(&compared);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where nearly all callers of a function give up if it returns null, the program expects that of
   it, and so also at the call that does not look. */
#include "plugin/taint/conventions.h"

enum { TESTS_PER_OMISSION = 3 };

typedef struct {
  uint32_t tests, omissions;
  TraceStep example;
} Habit;

/* The function whose result an instruction is, if that is the program's own and a pointer. */
static FunctionId pointer_source(const Taint *taint, const Function *function,
                                 const Instruction *in) {
  FunctionId id = in && in->opcode == DO_CALL ? direct_callee(function, in) : NO_ID;
  return id != NO_ID && in->result != NO_ID &&
                 function->variables.items[in->result].type.kind == TYPE_POINTER &&
                 !(taint->effects->program->functions.items[id].symbol.flags & SYMBOL_SYSTEM)
             ? id
             : NO_ID;
}

static bool is_used_untested(const Outline *outline, const Instruction *call) {
  return !outline_marks(outline, call->result, MARK_TESTED) &&
         outline_marks(outline, call->result, MARK_CRITICAL);
}

static void note_habits(const Taint *taint, const Outline *outline, Habit *habits) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    FunctionId callee = pointer_source(taint, function, in);
    if (callee != NO_ID)
      habits[callee].omissions += is_used_untested(outline, in);
    if (in->opcode != DO_BRANCH || in->op > CMP_NE ||
        function->variables.items[in->b].kind != VARIABLE_CONSTANT)
      continue;
    callee = pointer_source(taint, function,
                            variable_definition(function, unconverted(function, in->a)));
    uint32_t edge =
        function->blocks.items[outline->shape->block_of[i]].first_edge + (in->op == CMP_NE);
    if (callee != NO_ID && outline->failing[edge] && habits[callee].tests++ == 0)
      habits[callee].example = (TraceStep){TRACE_BELIEF, outline->id, i, edge, 0};
  }
}

static void expect_in(Taint *taint, const Outline *outline, const Habit *habits) {
  for (InstructionId i = 0; i < outline->function->instructions.count; i++) {
    const Instruction *in = &outline->function->instructions.items[i];
    FunctionId id = pointer_source(taint, outline->function, in);
    if (id != NO_ID && !taint->outlines[id].function && is_used_untested(outline, in) &&
        habits[id].tests >= TESTS_PER_OMISSION * habits[id].omissions)
      taint_expect(taint, outline, in->result, OWN_HABIT, 0,
                   (TraceStep){TRACE_RETURN, outline->id, i, 0,
                               trace_add(&taint->traces, habits[id].example)});
  }
}

void expect_null_results(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  Habit *habits = HEAP_NEW(Habit, taint->effects->program->functions.count);
  for (uint32_t i = 0; i < order->count; i++)
    note_habits(taint, &taint->outlines[order->items[i]], habits);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], habits);
  free(habits);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     x / (rows - 1)      size / (bits / 8)
   Authors think of a zero in a variable more readily than of one that arithmetic makes. The
   difference of two variables is left alone: its ends mostly come from a sorted table. */
#include "plugin/taint/conventions.h"
#include "plugin/taint/subjects.h"

typedef struct {
  Interner with_constant, with_variable; /* Subjects */
} Compared;

/* A comparison with a variable counts only in the function that makes it. */
typedef struct {
  Subject subject;
  FunctionId function;
} LocalSubject;

static void note_comparisons(Taint *taint, const Outline *outline, Compared *compared) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    bool clamps = in->opcode == DO_ARITHMETIC && in->op == OP_MAX;
    if (!clamps && in->opcode != DO_BRANCH && in->opcode != DO_COMPARE && in->opcode != DO_SWITCH)
      continue;
    const Variable *constant = variable_constant(function, in->b);
    Subject a = subject_of(taint, outline, in->a);
    if (in->b != NO_ID && !constant) {
      LocalSubject both[] = {{a, outline->id}, {subject_of(taint, outline, in->b), outline->id}};
      intern(&compared->with_variable, &both[0], sizeof *both);
      intern(&compared->with_variable, &both[1], sizeof *both);
    } else if (!constant || constant->value) {
      /* A test for zero says nothing of `n - 1` or of `n / 8`. */
      intern(&compared->with_constant, &a, sizeof a);
    }
  }
}

static bool may_vanish(const Function *function, const Instruction *in) {
  if (in->opcode != DO_ARITHMETIC || in->flags & INSTRUCTION_UNCHECKED)
    return false;
  const Variable *by = variable_constant(function, in->b);
  if (!by || !is_plain(function, in->a))
    return false;
  /* A block size or a rate is far above the unit that it is divided by. */
  return subtracts(function, in) || (in->op == OP_DIV && by->value <= 8) ||
         (in->op == OP_SHR && by->value <= 3);
}

static void expect_in(Taint *taint, const Outline *outline, const Compared *compared) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (!may_vanish(function, in) || !outline_marks(outline, in->result, MARK_DIVISOR))
      continue;
    LocalSubject here = {subject_of(taint, outline, in->a), outline->id};
    /* `for (i = 1; i < n; i++)` is the guard of `n - 1`. */
    bool is_guarded =
        intern_find(&compared->with_constant, &here.subject, sizeof here.subject) != NO_ID ||
        (subtracts(function, in) &&
         intern_find(&compared->with_variable, &here, sizeof here) != NO_ID);
    if (!is_guarded)
      taint_expect(taint, outline, in->result, OWN_VANISHING, 0,
                   (TraceStep){TRACE_VANISHES, outline->id, i, 0, 0});
  }
}

void expect_vanishing_divisors(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  Compared compared = {0};
  for (uint32_t i = 0; i < order->count; i++)
    note_comparisons(taint, &taint->outlines[order->items[i]], &compared);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], &compared);
  interner_free(&compared.with_constant);
  interner_free(&compared.with_variable);
}

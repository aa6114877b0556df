/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     x / (rows - 1)      size / (bits / 8)      bytes / (time(NULL) - start)
       1000 / (rate / size)      x / (max - min)      n % strlen(key)
   Authors think of a zero in a variable more readily than of one that arithmetic makes. Any other
   difference of two variables is left alone: its ends mostly come from a sorted table. */
#include <string.h>

#include "plugin/taint/conventions.h"
#include "plugin/taint/subjects.h"

enum { MAX_CLOCK_DEPTH = 3 };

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

/* The name of the variable, or of the member or the function that gives it; or "". */
static const char *name_of(const Program *program, const Function *function, VariableId id) {
  id = unconverted(function, id);
  const Instruction *made = variable_definition(function, id);
  FunctionId callee = made && made->opcode == DO_CALL ? direct_callee(function, made) : NO_ID;
  StringId name = function->variables.items[id].name;
  if (callee != NO_ID)
    name = program->functions.items[callee].symbol.name;
  else if (made && made->opcode == DO_LOAD && (made->member || !name))
    name = made->member ? made->member : function->variables.items[made->a].name;
  const char *text = program_string(program, name);
  const char *member = strrchr(text, '.');
  return member ? member : text;
}

/* Whether it is computed from a time, going by names. Recursive, to a depth of MAX_CLOCK_DEPTH. */
static bool is_time(const Program *program, const Function *function, VariableId id, int depth) {
  static const char *const words[] = {"time", "clock", "tick", "tv_sec"};
  if (id == NO_ID || depth > MAX_CLOCK_DEPTH)
    return false;
  const Instruction *made = maker_of(function, id);
  if (made && made->opcode == DO_ARITHMETIC)
    return is_time(program, function, made->a, depth + 1) ||
           is_time(program, function, made->b, depth + 1);
  for (size_t i = 0; i < COUNT_OF(words); i++)
    if (strcasestr(name_of(program, function, id), words[i]))
      return true;
  return false;
}

/* No time may have passed, and a range may hold just one value. */
static bool may_have_equal_ends(const Program *program, const Function *function,
                                const Instruction *difference) {
  return is_time(program, function, difference->a, 0) ||
         (strcasestr(name_of(program, function, difference->a), "max") &&
          strcasestr(name_of(program, function, difference->b), "min"));
}

/* Not `(size + step - 1) / step`, which rounds up so as to give at least one. */
static bool is_scaled_down(const Function *function, const Instruction *division) {
  const Instruction *dividend = maker_of(function, division->a);
  if (dividend && dividend->opcode == DO_ARITHMETIC)
    return dividend->op == OP_MUL && variable_constant(function, dividend->b);
  return !variable_constant(function, division->a);
}

static bool may_vanish(const Program *program, const Function *function, const Instruction *in) {
  if (in->opcode != DO_ARITHMETIC || in->b == NO_ID || in->flags & INSTRUCTION_UNCHECKED)
    return false;
  const Variable *by = variable_constant(function, in->b);
  if (!by)
    return in->op == OP_SUB ? may_have_equal_ends(program, function, in)
                            : in->op == OP_DIV && is_scaled_down(function, in);
  /* As in `channels * bits / 8`. */
  const Instruction *product =
      in->op == OP_DIV || in->op == OP_SHR ? maker_of(function, in->a) : NULL;
  bool is_product = product && product->opcode == DO_ARITHMETIC && product->op == OP_MUL &&
                    is_plain(function, product->a) && is_plain(function, product->b);
  if (!is_plain(function, in->a) && !is_product)
    return false;
  /* A block size or a rate is far above the unit that it is divided by. */
  return subtracts(function, in) || (in->op == OP_DIV && by->value <= 8) ||
         (in->op == OP_SHR && by->value <= 3);
}

static bool is_compared_with_constant(Taint *taint, const Outline *outline,
                                      const Compared *compared, VariableId variable) {
  Subject subject = subject_of(taint, outline, variable);
  return intern_find(&compared->with_constant, &subject, sizeof subject) != NO_ID;
}

static bool is_compared(Taint *taint, const Outline *outline, const Compared *compared,
                        const Instruction *in) {
  const Instruction *product = maker_of(outline->function, in->a);
  if (product && product->opcode == DO_ARITHMETIC && product->op == OP_MUL &&
      !variable_constant(outline->function, product->b) &&
      (is_compared_with_constant(taint, outline, compared, product->a) ||
       is_compared_with_constant(taint, outline, compared, product->b)))
    return true;
  LocalSubject here = {subject_of(taint, outline, in->a), outline->id};
  /* `for (i = 1; i < n; i++)` is the guard of `n - 1`. */
  return is_compared_with_constant(taint, outline, compared, in->a) ||
         (subtracts(outline->function, in) &&
          intern_find(&compared->with_variable, &here, sizeof here) != NO_ID);
}

/* The length of a text that nothing in the function has looked into. */
static bool is_blind_length(const Taint *taint, const Function *function, const Instruction *call) {
  FunctionId callee = call->opcode == DO_CALL ? direct_callee(function, call) : NO_ID;
  const Model *model = callee == NO_ID ? NULL : taint->effects->functions[callee].model;
  if (!model || model->result != RESULT_LENGTH || !call->list_count)
    return false;
  VariableId text = unconverted(function, *instruction_list(function, call));
  for (const Instruction *in = function->instructions.items; in < call; in++)
    if (in->opcode == DO_LOAD && pointer_base(function, in->a) == text)
      return false;
  return function->variables.items[text].kind == VARIABLE_PARAMETER;
}

static void expect_in(Taint *taint, const Outline *outline, const Compared *compared) {
  const Function *function = outline->function;
  bool is_exported = taint->effects->functions[outline->id].root;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->result == NO_ID || !outline_marks(outline, in->result, MARK_DIVISOR))
      continue;
    if ((is_exported && is_blind_length(taint, function, in)) ||
        (may_vanish(taint->effects->program, function, in) &&
         !is_compared(taint, outline, compared, in)))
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

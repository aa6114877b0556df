/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The value of a variable at a point: its definition, as refined by the guards since. */
#include "plugin/taint/frame.h"

TraceId taint_step(TaintFrame *frame, TraceKind kind, uint32_t detail, TraceId parent) {
  return trace_add(&frame->taint->traces,
                   (TraceStep){kind, frame->outline->id, frame->at, detail, parent});
}

ExprId taint_atom(TaintFrame *frame, VariableId variable) {
  const Variable *made = &frame->function->variables.items[variable];
  const Shape *shape = frame->outline->shape;
  ExprId *atom = &frame->outline->variables[variable].atom;
  if (*atom)
    return *atom;
  BlockId block = made->kind == VARIABLE_RESULT ? shape->block_of[made->ref] : 0;
  return *atom = expr_atom(frame->exprs, variable, block, shape->blocks[block].rank);
}

TaintValue taint_as_operand(const TaintFrame *frame, VariableId variable, TaintValue value) {
  TraceId evaluator = frame->outline->variables[variable].operand_of;
  if (!evaluator || value.input_source >= INPUT_SAMPLES ||
      range_is_constant(frame->store, value.all))
    return value;
  return taint_with_input(value, value.all, INPUT_SAMPLES, evaluator);
}

void taint_define(TaintFrame *frame, VariableId variable, TaintValue value, ExprId number) {
  if (variable == NO_ID)
    return;
  bool usable = number && expr_info(frame->exprs, number)->depth <= TAINT_MAX_EXPR_DEPTH;
  /* A block that is used again, as from a free list, has lost the input that it held. */
  if (value.input_source < INPUT_DECLARED && outline_marks(frame->outline, variable, MARK_OBJECT))
    value = taint_with_input(value, VALUE_NONE, INPUT_NONE, 0);
  frame->values[variable] = taint_as_operand(frame, variable, value);
  frame->numbers[variable] = usable ? number : taint_atom(frame, variable);
  frame->originals[variable] = variable;
}

void taint_define_copy(TaintFrame *frame, VariableId variable, VariableId original) {
  frame->values[variable] = taint_as_operand(frame, variable, frame->values[original]);
  frame->numbers[variable] = frame->numbers[original];
  frame->originals[variable] = frame->originals[original];
}

const Instruction *taint_definition(const TaintFrame *frame, VariableId variable) {
  variable = frame->originals[variable];
  return variable == NO_ID ? NULL : variable_definition(frame->function, variable);
}

bool taint_dependent(const TaintFrame *frame, VariableId a, VariableId b) {
  return expr_info(frame->exprs, frame->numbers[a])->leaves &
         expr_info(frame->exprs, frame->numbers[b])->leaves;
}

TaintValue taint_compute(TaintFrame *frame, const Instruction *in, TaintValue a, TaintValue b) {
  if (in->opcode == DO_CONVERT)
    return taint_convert(frame->store, a, taint_type(frame, in->result));
  bool dependent = in->b != NO_ID && taint_dependent(frame, in->a, in->b);
  return taint_apply(frame->store, in->op, overflow_rule(in), a, b, dependent);
}

static uint32_t hash_of(TaintValue a, TaintValue b) {
  uint32_t words[] = {a.all, a.input.range, a.own.range, a.flags,
                      b.all, b.input.range, b.own.range, b.flags};
  uint64_t hash = 0;
  for (size_t i = 0; i < COUNT_OF(words); i += 2)
    hash = (hash + ((uint64_t)words[i] << 31) + words[i + 1]) * UINT64_C(0x9e3779b97f4a7c15);
  return (uint32_t)(hash >> 32);
}

void taint_note_premises(TaintFrame *frame, const Instruction *in, TaintValue a, TaintValue b) {
  frame->premises[in->result] = (Premises){hash_of(a, b), frame->epoch};
}

/* Gives the variable's value in the state, and returns whether that may be other than where it was
   defined. `size = count * 4; if (count > 9) return;` also limits `size`. Recursive, to a depth of
   TAINT_MAX_REFRESH_DEPTH. */
static bool refresh(TaintFrame *frame, const TaintState *state, VariableId variable, int depth,
                    TaintValue *value) {
  const TaintEntry *fact = taint_find(frame, state, frame->numbers[variable], 0);
  *value = fact ? fact->value : frame->values[variable];
  /* The same place may be loaded with another type. */
  if (fact && fact->holder != variable &&
      !taint_has_type(frame->store, *value, taint_type(frame, variable)))
    *value = taint_reinterpret(frame->store, *value, taint_type(frame, variable));
  if ((!taint_is_chosen(*value) && !value->own.range) || depth == TAINT_MAX_REFRESH_DEPTH)
    return fact;
  const Instruction *in = taint_definition(frame, variable);
  if (!in || (in->opcode != DO_CONVERT && in->opcode != DO_ARITHMETIC) ||
      (state == &frame->state && frame->premises[in->result].epoch == frame->epoch))
    return fact;
  TaintValue a, b;
  bool is_refined = refresh(frame, state, in->a, depth + 1, &a);
  if (in->b == NO_ID)
    b = a;
  else
    is_refined |= refresh(frame, state, in->b, depth + 1, &b);
  if (!is_refined || hash_of(a, b) == frame->premises[in->result].hash)
    return fact;
  TaintValue again = taint_compute(frame, in, a, b);
  TaintValue refreshed = taint_restrict(frame->store, *value, again.all, VALUE_ANY);
  if (!refreshed.all)
    return fact;
  if (taint_is_chosen(*value))
    refreshed.input.range = range_meet(frame->store, refreshed.input.range, again.input.range);
  bool is_made_here = value->own_source == OWN_BELIEF || value->own_source == OWN_RATIO ||
                      value->own_source == OWN_AREA ||
                      frame->outline->variables[in->result].expected.range;
  if (!is_made_here && !again.own.range && !range_is_constant(frame->store, again.all))
    refreshed = taint_without_own(refreshed);
  refreshed.flags |= again.flags & TAINT_RELATED;
  *value = refreshed;
  return !taint_equal(refreshed, frame->values[variable]);
}

TaintValue taint_value_in(TaintFrame *frame, const TaintState *state, VariableId variable) {
  VariableKind kind = frame->function->variables.items[variable].kind;
  TaintValue value = frame->values[variable];
  if (kind == VARIABLE_RESULT || kind == VARIABLE_PARAMETER)
    refresh(frame, state, variable, 0, &value);
  return value;
}

TaintValue taint_as_written(TaintFrame *frame, TaintValue value, VariableId variable,
                            InstructionId at) {
  const Function *function = frame->function;
  VariableId written = unconverted(function, variable);
  if (value.own.range || !range_is_constant(frame->store, value.all) ||
      function->variables.items[written].kind != VARIABLE_CONSTANT)
    return value;
  if (written != variable)
    at = function->variables.items[variable].ref;
  TraceStep step = {TRACE_CONSTANT, frame->outline->id, at, written, 0};
  value.own = (Evidence){value.all, trace_add(&frame->taint->traces, step)};
  value.own_source = OWN_CONSTANT;
  return value;
}

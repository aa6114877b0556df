/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     if (height > INT_MAX / width) ...      100 * done / total      sum / stats->count
   The form of these divisions shows that the divisor is data, which may as well be empty. */
#include "plugin/taint/conventions.h"

enum { MAX_FACTOR_DEPTH = 4, PERCENT = 100, MAX_SMALL_BOUND = 2 };

typedef enum { FIELD_TESTED = 1 << 0, FIELD_COUNTED = 1 << 1, FIELD_SET = 1 << 2 } FieldUse;

typedef struct {
  Taint *taint;
  const Outline *outline;
  uint8_t *uses; /* FieldUse, by field */
} Survey;

static FieldId loaded_field(const Survey *survey, VariableId id) {
  const Instruction *load = maker_of(survey->outline->function, id);
  return load && load->opcode == DO_LOAD
             ? outline_field(survey->outline, &survey->taint->fields, load)
             : 0;
}

static void note_uses(const Survey *survey) {
  const Function *function = survey->outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    const Variable *constant = variable_constant(function, in->b);
    if ((in->opcode == DO_BRANCH || in->opcode == DO_COMPARE) && constant &&
        constant->value <= MAX_SMALL_BOUND)
      survey->uses[loaded_field(survey, in->a)] |= FIELD_TESTED;
    else if (in->opcode == DO_STORE && !(constant && !constant->value))
      survey->uses[outline_field(survey->outline, &survey->taint->fields, in)] |=
          store_counts_up(function, in) ? FIELD_COUNTED : FIELD_SET;
  }
}

/* Whether it has a factor that nothing keeps from zero. Recursive, to MAX_FACTOR_DEPTH. */
static bool has_open_factor(const Survey *survey, VariableId id, int depth) {
  const Function *function = survey->outline->function;
  const Instruction *made = maker_of(function, id);
  if (!made || depth == MAX_FACTOR_DEPTH)
    return function->variables.items[unconverted(function, id)].kind == VARIABLE_PARAMETER;
  switch (made->opcode) {
  case DO_LOAD: {
    FieldId field = loaded_field(survey, id);
    return !field || !(survey->uses[field] & FIELD_TESTED);
  }
  case DO_PHI:
    for (uint32_t i = 0; i < made->list_count; i++)
      if (has_open_factor(survey, instruction_list(function, made)[i], depth + 1))
        return true;
    return false;
  case DO_ARITHMETIC:
    if (made->op == OP_MUL)
      return has_open_factor(survey, made->a, depth + 1) ||
             has_open_factor(survey, made->b, depth + 1);
    if (made->op == OP_DIV || made->op == OP_SHR)
      return has_open_factor(survey, made->a, depth + 1);
    /* Not the difference of two variables: see differences.c. */
    return subtracts(function, made) && variable_constant(function, made->b);
  default: return false;
  }
}

static bool is_percent(const Variable *factor) {
  return factor && (factor->value == PERCENT || factor->value == PERCENT * PERCENT);
}

static RatioKind kind_of(const Survey *survey, const Instruction *division) {
  const Function *function = survey->outline->function;
  const Variable *limit = variable_constant(function, unconverted(function, division->a));
  if (limit && limit->value >= INT32_MAX &&
      outline_marks(survey->outline, division->result, MARK_TESTED))
    return RATIO_LIMIT;
  const Instruction *dividend = maker_of(function, division->a);
  const Instruction *divisor = maker_of(function, division->b);
  if ((dividend && dividend->opcode == DO_ARITHMETIC && dividend->op == OP_MUL &&
       is_percent(variable_constant(function, dividend->b))) ||
      (divisor && divisor->opcode == DO_ARITHMETIC && divisor->op == OP_DIV &&
       is_percent(variable_constant(function, divisor->b))))
    return RATIO_PERCENT;
  FieldId count = division->op == OP_DIV ? loaded_field(survey, division->b) : 0;
  return count && (survey->uses[count] & ~FIELD_TESTED) == FIELD_COUNTED ? RATIO_AVERAGE
                                                                         : RATIO_NONE;
}

static void doubt_divisors(const Survey *survey) {
  const Outline *outline = survey->outline;
  for (InstructionId i = 0; i < outline->function->instructions.count; i++) {
    const Instruction *in = &outline->function->instructions.items[i];
    RatioKind kind =
        in->opcode == DO_ARITHMETIC && operator_divides(in->op) ? kind_of(survey, in) : 0;
    if (kind == RATIO_AVERAGE || (kind && has_open_factor(survey, in->b, 0)))
      outline->variables[in->result].doubt =
          trace_add(&survey->taint->traces, (TraceStep){TRACE_RATIO, outline->id, i, kind, 0});
  }
}

void expect_empty_ratios(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  uint8_t *uses = HEAP_NEW(uint8_t, fields_most(&taint->fields));
  for (uint32_t i = 0; i < order->count; i++)
    note_uses(&(Survey){taint, &taint->outlines[order->items[i]], uses});
  for (uint32_t i = 0; i < order->count; i++)
    doubt_divisors(&(Survey){taint, &taint->outlines[order->items[i]], uses});
  free(uses);
}

/* A count that has just been added to, or a product of what is not zero. */
static bool is_zero_only_by_wrapping(TaintFrame *frame, VariableId variable) {
  const Instruction *made = taint_definition(frame, unconverted(frame->function, variable));
  if (!made || made->opcode != DO_ARITHMETIC)
    return false;
  if (made->op == OP_MUL)
    return !range_admits_zero(frame->store, taint_value(frame, made->a).all) &&
           !range_admits_zero(frame->store, taint_value(frame, made->b).all);
  return made->op == OP_ADD && !subtracts(frame->function, made);
}

void taint_doubt_divisor(TaintFrame *frame, const Instruction *division) {
  TaintValue value = taint_value(frame, division->b);
  if (!range_admits_zero(frame->store, value.all) || range_is_constant(frame->store, value.all) ||
      is_zero_only_by_wrapping(frame, division->b) ||
      (value.own.range && range_admits_zero(frame->store, value.own.range)) ||
      (value.input_source > INPUT_OUTSIDE && value.input.range))
    return;
  value.own = (Evidence){range_constant(frame->store, taint_type(frame, division->b).integer, 0),
                         frame->outline->variables[division->result].doubt};
  value.own_source = OWN_RATIO;
  taint_put_fact(frame, division->b, value);
}

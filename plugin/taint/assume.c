/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What taking an edge teaches. A guard refines the evidence as it refines the value, and reaches
   back through the definitions to the variables and the fields that the tested value came from. */
#include "plugin/cfg/loops.h"
#include "plugin/taint/frame.h"

typedef enum { LOW_END = 1, HIGH_END = 2, BOTH_ENDS = 3 } Ends;

/* These are recursive, to a depth of TAINT_MAX_REFINE_DEPTH. */
static void refine(TaintFrame *frame, VariableId variable, Constraint constraint, int depth);
static void assume(TaintFrame *frame, const Instruction *test, bool holds, Constraint why,
                   int depth);
/* As refine, for a caller that has just looked the variable up. */
static void refine_from(TaintFrame *frame, VariableId variable, TaintValue old,
                        Constraint constraint, int depth);

static bool is_computed(const TaintFrame *frame, VariableId variable) {
  VariableKind kind = frame->function->variables.items[variable].kind;
  return kind == VARIABLE_RESULT || kind == VARIABLE_PARAMETER;
}

static FieldId loaded_field(TaintFrame *frame, VariableId variable) {
  const Instruction *load = taint_definition(frame, variable);
  return load && load->opcode == DO_LOAD
             ? outline_field(frame->outline, &frame->taint->fields, load)
             : 0;
}

void taint_put_fact(TaintFrame *frame, VariableId variable, TaintValue value) {
  const TaintEntry *old = taint_find(frame, &frame->state, frame->numbers[variable], 0);
  TaintEntry fact = entry_of(frame->numbers[variable], 0, loaded_field(frame, variable), value);
  fact.holder = old ? old->holder : variable;
  fact.field = old && !fact.field ? old->field : fact.field;
  taint_put(frame, fact);
}

/* A guard on what was computed from a value, in a way that cannot be undone, may well be meant for
   the value. Only 0 and 1 are left of its evidence, and a trial decides about those. */
static void cap(TaintFrame *frame, VariableId variable, Constraint why, Ends cut, int depth) {
  if (variable == NO_ID || taint_type(frame, variable).kind != TYPE_INTEGER)
    return;
  why.all = VALUE_ANY;
  why.related = false;
  IntType type = taint_type(frame, variable).integer;
  why.witnessed =
      cut & HIGH_END
          ? range_between(frame->store, type, cut & LOW_END ? 0 : INT64_MIN, 1)
          : value_assume(frame->store, CMP_GE, range_top(frame->store, taint_type(frame, variable)),
                         range_constant(frame->store, type, 0));
  refine(frame, variable, why, depth + 1);
}

static void forget(TaintFrame *frame, VariableId variable, Constraint why, int depth) {
  if (variable != NO_ID && taint_type(frame, variable).kind == TYPE_INTEGER)
    refine(frame, variable, (Constraint){VALUE_ANY, VALUE_NONE, why.edge, false, why.validates},
           depth + 1);
}

static Ends ends_cut(const Store *store, ValueId allowed, ValueId before) {
  if (!range_is_number(allowed) || !range_is_number(before))
    return allowed == VALUE_NONE ? BOTH_ENDS : 0;
  const Number *range = number_at(store, before);
  Number kept = number_meet(*range, *number_at(store, allowed));
  return number_is_bottom(kept)
             ? BOTH_ENDS
             : (kept.high != range->high ? HIGH_END : 0) | (kept.low != range->low ? LOW_END : 0);
}

/* The bits that glibc's <ctype.h> tests for a digit, in either byte order. */
static bool tests_for_digit(const TaintFrame *frame, const Instruction *mask) {
  const Variable *bits = &frame->function->variables.items[mask->b];
  const Instruction *load =
      variable_definition(frame->function, unconverted(frame->function, mask->a));
  if (mask->op != OP_AND || bits->kind != VARIABLE_CONSTANT || !load || load->opcode != DO_LOAD ||
      bits->value != (frame->taint->effects->program->target.big_endian ? 0x8 : 0x800))
    return false;
  return is_ctype_table(frame, load->a);
}

/* The variable that picks the element, without the scaling by its size; or NO_ID. */
static VariableId subscript_of(const TaintFrame *frame, VariableId pointer) {
  const Instruction *in = taint_definition(frame, pointer);
  for (int i = 0; in && in->opcode == DO_OFFSET && in->b == NO_ID && i < TAINT_MAX_REFINE_DEPTH;
       i++)
    in = taint_definition(frame, in->a);
  if (!in || in->opcode != DO_OFFSET || in->b == NO_ID)
    return NO_ID;
  const Instruction *scaled = taint_definition(frame, in->b);
  bool scales = scaled && scaled->opcode == DO_ARITHMETIC && scaled->op == OP_MUL &&
                !is_computed(frame, scaled->b);
  return scales ? scaled->a : in->b;
}

static void refine_digit(TaintFrame *frame, const Instruction *mask, Constraint constraint,
                         int depth) {
  const Instruction *load =
      variable_definition(frame->function, unconverted(frame->function, mask->a));
  VariableId character = subscript_of(frame, load->a);
  if (character == NO_ID || range_admits_zero(frame->store, constraint.all))
    return;
  constraint.all = constraint.witnessed =
      range_between(frame->store, taint_type(frame, character).integer, '0', '9');
  refine(frame, character, constraint, depth + 1);
}

static void refine_operand(TaintFrame *frame, const Instruction *in, int which, Constraint result,
                           int depth) {
  Store *store = frame->store;
  VariableId variables[] = {in->a, in->b == NO_ID ? in->a : in->b};
  TaintValue value = taint_value(frame, variables[which]);
  if (range_is_constant(store, value.all))
    return;
  ValueId ranges[2];
  ranges[which] = value.all;
  ranges[!which] = in->b == NO_ID ? value.all : taint_value(frame, variables[!which]).all;
  Constraint next = result;
  /* That some bits of a value are in doubt leaves the others as they are. */
  if (!result.witnessed && (in->op == OP_AND || in->op == OP_SHR))
    result.witnessed = next.witnessed = VALUE_ANY;
  if (range_is_number(result.all))
    next.all = value_assume_result(store, in->op, overflow_rule(in), ranges, result.all, which);
  bool invertible = in->b == NO_ID || range_is_constant(store, ranges[!which]);
  if (invertible && range_is_number(result.witnessed))
    next.witnessed =
        value_assume_result(store, in->op, overflow_rule(in), ranges, result.witnessed, which);
  /* A guard on a product is meant for its factors, whatever large ones could wrap past it. */
  if (invertible && in->op == OP_MUL && range_is_number(result.witnessed) &&
      !taint_type(frame, in->result).integer.is_signed)
    next.witnessed = range_meet(store, next.witnessed,
                                range_between(store, taint_type(frame, in->result).integer, 0,
                                              number_max(*number_at(store, result.witnessed))));
  if (invertible || result.witnessed == VALUE_ANY) {
    refine_from(frame, variables[which], value, next, depth + 1);
    return;
  }
  next.witnessed = VALUE_ANY;
  next.related = in->op == OP_SUB || in->op == OP_DIV;
  refine_from(frame, variables[which], value, next, depth + 1);
  Ends cut = ends_cut(store, result.witnessed, frame->values[in->result].all);
  bool rises = in->op == OP_ADD || in->op == OP_MUL || in->op == OP_SHL;
  if (cut && in->op != OP_OR)
    cap(frame, variables[which], result, rises ? cut : BOTH_ENDS, depth);
}

/* A test of `table[i]` is a test of `i` when the table is the program's own. */
static void refine_load(TaintFrame *frame, const Instruction *load, Constraint constraint,
                        int depth) {
  const Variable *base = &frame->function->variables.items[pointer_base(frame->function, load->a)];
  bool is_table =
      base->kind == VARIABLE_GLOBAL &&
      (frame->taint->effects->globals[base->ref].constant ||
       !(frame->taint->effects->program->globals.items[base->ref].symbol.flags & SYMBOL_DEFINED));
  VariableId subscript = subscript_of(frame, load->a);
  if (subscript != NO_ID && (is_table || (base->kind == VARIABLE_RESULT && !load->member &&
                                          !taint_value(frame, load->a).input_source)))
    if (!outline_marks(frame->outline, subscript, MARK_COUNTER))
      forget(frame, subscript, constraint, depth);
}

static void refine_call(TaintFrame *frame, const Instruction *call, Constraint constraint,
                        int depth) {
  FunctionId callee = direct_callee(frame->function, call);
  const FunctionEffects *info = callee == NO_ID ? NULL : &frame->taint->effects->functions[callee];
  const Model *model = info ? info->model : NULL;
  bool computes = model && (model->result == RESULT_MAGNITUDE || model->result == RESULT_SWAPPED ||
                            model->result == RESULT_BIT_COUNT || model->result == RESULT_BIT_INDEX);
  bool has_body = callee != NO_ID && frame->taint->outlines[callee].function;
  if (model && !computes)
    return;
  if (has_body && frame->values[call->result].input_source == INPUT_NONE)
    return; /* its outcome has told what it checks */
  for (uint32_t i = 0; i < call->list_count && frame->state.reached; i++) {
    VariableId argument = instruction_list(frame->function, call)[i];
    if (has_body || computes)
      cap(frame, argument, constraint, BOTH_ENDS, depth);
    else if (!frame->values[call->result].input_source)
      forget(frame, argument, constraint, depth);
  }
}

static void refine_operands(TaintFrame *frame, const Instruction *in, Constraint constraint,
                            int depth) {
  Store *store = frame->store;
  bool decided = range_is_constant(store, constraint.all);
  switch (in->opcode) {
  case DO_CONVERT: {
    TaintValue converted = taint_value(frame, in->a);
    ValueId source = converted.all;
    if (!range_is_number(source))
      return;
    if (range_is_number(constraint.all))
      constraint.all = value_assume_converted(store, source, constraint.all);
    if (range_is_number(constraint.witnessed))
      constraint.witnessed = value_assume_converted(store, source, constraint.witnessed);
    refine_from(frame, in->a, converted, constraint, depth + 1);
    return;
  }
  case DO_ARITHMETIC:
    if (in->b != NO_ID && tests_for_digit(frame, in)) {
      refine_digit(frame, in, constraint, depth);
      return;
    }
    for (int which = 0; which <= (in->b != NO_ID) && frame->state.reached; which++)
      refine_operand(frame, in, which, constraint, depth);
    return;
  case DO_COMPARE:
    if (decided)
      assume(frame, in, number_at(store, constraint.all)->low != 0, constraint, depth + 1);
    return;
  case DO_OVERFLOWS:
    cap(frame, in->a, constraint, BOTH_ENDS, depth);
    cap(frame, in->b, constraint, BOTH_ENDS, depth);
    return;
  case DO_OFFSET:
  case DO_DISTANCE:
    if (!constraint.related && in->opcode == DO_OFFSET)
      return; /* a test for null */
    constraint = (Constraint){VALUE_ANY, VALUE_NONE, constraint.edge, true, constraint.validates};
    refine(frame, in->a, constraint, depth + 1);
    if (in->opcode == DO_OFFSET)
      cap(frame, in->b, constraint, BOTH_ENDS, depth);
    else
      refine(frame, in->b, constraint, depth + 1);
    return;
  case DO_LOAD: refine_load(frame, in, constraint, depth); return;
  case DO_CALL: refine_call(frame, in, constraint, depth); return;
  default: return;
  }
}

/* Whether it is loaded in a short loop that goes over an array and changes nothing. */
static bool checks_all_elements(const TaintFrame *frame, VariableId variable) {
  const Shape *shape = frame->outline->shape;
  const Instruction *load = taint_definition(frame, variable);
  BlockId head = loop_around(shape, frame->block);
  if (!load || load->opcode != DO_LOAD || head == NO_ID ||
      !made_in_loop(frame->function, shape, head, load->a) ||
      shape->blocks[head].loop_end - shape->blocks[head].rank > TAINT_SHORT_LOOP)
    return false;
  for (uint32_t rank = shape->blocks[head].rank; rank < shape->blocks[head].loop_end; rank++) {
    const Block *block = &frame->function->blocks.items[shape->order[rank]];
    for (InstructionId i = block->first; i < block->first + block->count; i++)
      if (frame->function->instructions.items[i].opcode == DO_STORE)
        return false;
  }
  return true;
}

/* A check of what another function stored stands for the whole program. */
static void note_validation(TaintFrame *frame, VariableId variable, ValueId valid) {
  if (!frame->trial && taint_type(frame, variable).kind == TYPE_INTEGER &&
      checks_all_elements(frame, variable))
    field_validate(&frame->taint->fields, frame->store, loaded_field(frame, variable), valid,
                   NO_ID);
  if (!frame->trial && expr_at(frame->exprs, frame->numbers[variable]).kind == EXPR_LOAD &&
      taint_type(frame, variable).kind == TYPE_INTEGER && !frame->instance->context.count &&
      !outline_marks(frame->outline, variable, MARK_CRITICAL))
    field_validate(&frame->taint->fields, frame->store, loaded_field(frame, variable), valid,
                   frame->outline->id);
}

static void refine_from(TaintFrame *frame, VariableId variable, TaintValue old,
                        Constraint constraint, int depth) {
  if (!frame->state.reached || depth > TAINT_MAX_REFINE_DEPTH)
    return;
  TaintValue value = taint_restrict(frame->store, old, constraint.all, constraint.witnessed);
  frame->state.reached = value.all != VALUE_NONE;
  if (!frame->state.reached || !is_computed(frame, variable) ||
      range_is_constant(frame->store, old.all))
    return;
  if (old.own_source == OWN_LIBRARY && constraint.edge != NO_ID) {
    value = taint_without_own(value);
    frame->minds_failures = true;
  }
  if (constraint.related && value.input_source && !(value.flags & TAINT_POINTER))
    value.flags |= TAINT_RELATED;
  if (constraint.edge != NO_ID && value.input_source > INPUT_OUTSIDE && value.input.range &&
      value.input.range != old.input.range)
    value.input.trace = taint_step(frame, TRACE_GUARD, constraint.edge, value.input.trace);
  if (constraint.validates)
    note_validation(frame, variable, range_meet(frame->store, value.all, constraint.witnessed));
  if (!taint_equal(value, old))
    taint_put_fact(frame, variable, value);
  const Instruction *definition = taint_definition(frame, variable);
  constraint.all = value.all == old.all ? VALUE_ANY : value.all;
  if (definition && depth < TAINT_MAX_REFINE_DEPTH)
    refine_operands(frame, definition, constraint, depth);
}

static void refine(TaintFrame *frame, VariableId variable, Constraint constraint, int depth) {
  if (frame->state.reached && depth <= TAINT_MAX_REFINE_DEPTH)
    refine_from(frame, variable, taint_value(frame, variable), constraint, depth);
}

void taint_refine(TaintFrame *frame, VariableId variable, Constraint constraint) {
  refine(frame, variable, constraint, 0);
}

static bool counts_this_loop(const TaintFrame *frame, VariableId variable) {
  if (!outline_marks(frame->outline, variable, MARK_COUNTER))
    return false;
  const Instruction *in = variable_definition(frame->function, variable);
  while (in->opcode != DO_PHI)
    in = variable_definition(frame->function, in->a);
  const Shape *shape = frame->outline->shape;
  return shape->block_of[in - frame->function->instructions.items] ==
         loop_around(shape, frame->block);
}

static Constraint constraint_on(TaintFrame *frame, Comparison comparison, TaintValue value,
                                VariableId other, TaintValue bound, Constraint why) {
  why.all = value_assume(frame->store, comparison, value.all, bound.all);
  /* A loop that counts up to a value sets it no limit. */
  if (counts_this_loop(frame, other) && !(value.flags & TAINT_POINTER)) {
    why.witnessed = VALUE_ANY;
    why.validates = false;
    return why;
  }
  why.witnessed = taint_passing(frame->store, comparison, value, bound);
  why.related = !range_is_constant(frame->store, bound.all) && !(value.flags & TAINT_COUNTED);
  return why;
}

static void assume(TaintFrame *frame, const Instruction *test, bool holds, Constraint why,
                   int depth) {
  Comparison comparison = holds ? test->op : comparison_negate(test->op);
  TaintValue a = taint_value(frame, test->a);
  TaintValue b = taint_value(frame, test->b);
  refine_from(frame, test->a, a, constraint_on(frame, comparison, a, test->b, b, why), depth);
  if (!range_is_constant(frame->store, b.all))
    refine(frame, test->b, constraint_on(frame, comparison_swap(comparison), b, test->a, a, why),
           depth);
}

static bool changes_in_loop(const TaintFrame *frame, VariableId variable) {
  const Shape *shape = frame->outline->shape;
  const Instruction *phi = variable_definition(frame->function, variable);
  return counts_this_loop(frame, variable) ||
         (phi && phi->opcode == DO_PHI &&
          shape->block_of[phi - frame->function->instructions.items] ==
              loop_around(shape, frame->block));
}

/* A program that tests `count > 0` expects 0 and 1, and one that tests a pointer expects null. */
static void believe(TaintFrame *frame, const Instruction *test, uint32_t edge, bool holds) {
  const Function *function = frame->function;
  Store *store = frame->store;
  const Variable *limit = &function->variables.items[test->b];
  VariableId variable = unconverted(function, test->a);
  Comparison comparison = holds ? test->op : comparison_negate(test->op);
  if (frame->outline->blocks[function->edges.items[edge].to].complains ||
      limit->kind != VARIABLE_CONSTANT || comparison == CMP_NE || !is_computed(frame, variable) ||
      !outline_marks(frame->outline, variable, MARK_CRITICAL) || changes_in_loop(frame, variable) ||
      (is_from_macro(frame->taint->effects->program, function, test) &&
       !asserts_bound(function, edge)))
    return;
  TaintValue value = taint_value(frame, variable);
  Bits nearest = limit->value + (comparison == CMP_GT) - (comparison == CMP_LT);
  if ((value.own.range && !(value.flags & TAINT_POINTER)) || !range_is_number(value.all) ||
      !number_contains(*number_at(store, value.all), nearest))
    return;
  /* Guards that leave only a few values expect them all. An upper limit alone says less of 0. */
  const Number *left = number_at(store, value.all);
  bool is_limit = !left->type.is_signed && !left->low;
  bool are_few = left->high - left->low < (is_limit ? TAINT_VERY_FEW_VALUES : TAINT_FEW_VALUES);
  value.own = (Evidence){are_few ? value.all : range_constant(store, left->type, nearest),
                         taint_step(frame, TRACE_BELIEF, edge, 0)};
  value.own_source = OWN_BELIEF;
  taint_put_fact(frame, variable, value);
}

static bool is_power_of_two(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, variable);
  return made && made->opcode == DO_ARITHMETIC && made->op == OP_SHL &&
         function->variables.items[made->a].kind == VARIABLE_CONSTANT;
}

/* `for (i = 0; i < n; i++)` allows for an `n` of zero, and so must an average taken after it. */
static void believe_empty(TaintFrame *frame, const Instruction *test, uint32_t edge) {
  bool counter_first = counts_this_loop(frame, test->a);
  VariableId count = unconverted(frame->function, counter_first ? test->b : test->a);
  if ((!counter_first && !counts_this_loop(frame, test->b)) || !is_computed(frame, count) ||
      !outline_marks(frame->outline, count, MARK_DIVISOR))
    return;
  ValueId start = taint_value(frame, counter_first ? test->a : test->b).all;
  TaintValue value = taint_value(frame, count);
  if (!range_is_constant(frame->store, start) || number_at(frame->store, start)->low ||
      value.own.range || !range_admits_zero(frame->store, value.all) ||
      value.flags & TAINT_POINTER || is_power_of_two(frame->function, count))
    return;
  value.own = (Evidence){range_constant(frame->store, taint_type(frame, count).integer, 0),
                         taint_step(frame, TRACE_BELIEF, edge, 0)};
  value.own_source = OWN_EMPTY;
  taint_put_fact(frame, count, value);
}

static void assume_case(TaintFrame *frame, const Instruction *test, const Edge *edge,
                        Constraint why) {
  const Function *function = frame->function;
  const Block *block = &function->blocks.items[edge->from];
  IntType type = taint_type(frame, test->a).integer;
  Number range = *number_at(frame->store, taint_value(frame, test->a).all);
  if (edge->low != NO_ID)
    range = number_range(type, function->variables.items[edge->low].value,
                         function->variables.items[edge->high].value);
  for (uint32_t e = 1; edge->low == NO_ID && e < block->edge_count && !number_is_bottom(range);
       e++) {
    const Edge *other = &function->edges.items[block->first_edge + e];
    Number taken = number_range(type, function->variables.items[other->low].value,
                                function->variables.items[other->high].value);
    bool at_start = number_contains(taken, range.low);
    Number end = number_constant(type, at_start ? taken.high : taken.low);
    number_assume(at_start                             ? CMP_GT
                  : number_contains(taken, range.high) ? CMP_LT
                                                       : CMP_NE,
                  &range, &end);
  }
  why.all = why.witnessed = value_of_exact_number(frame->store, range);
  refine(frame, test->a, why, 0);
}

static bool is_halved_in_place(const Function *function, const Instruction *load) {
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *store = &function->instructions.items[i];
    const Instruction *next =
        store->opcode == DO_STORE && store->a == load->a && store->offset == load->offset
            ? variable_definition(function, store->b)
            : NULL;
    if (next && next->opcode == DO_ARITHMETIC && (next->op == OP_SHR || next->op == OP_DIV))
      return true;
  }
  return false;
}

/* As in `for (; n > 1; n >>= 1)`, which ends when the bits run out. */
static bool is_halved(const Function *function, VariableId variable) {
  const Instruction *phi = variable_definition(function, unconverted(function, variable));
  if (phi && phi->opcode == DO_LOAD)
    return function->variables.items[phi->a].kind == VARIABLE_LOCAL &&
           is_halved_in_place(function, phi);
  for (uint32_t i = 0; phi && phi->opcode == DO_PHI && i < phi->list_count; i++) {
    const Instruction *next = variable_definition(function, instruction_list(function, phi)[i]);
    if (next && next->opcode == DO_ARITHMETIC && (next->op == OP_SHR || next->op == OP_DIV) &&
        next->a == phi->result)
      return true;
  }
  return false;
}

/* Notes that input, read in this very iteration, decides whether the loop goes on. */
static void note_input_exit(TaintFrame *frame, const Instruction *test, const Edge *edge) {
  const Shape *shape = frame->outline->shape;
  BlockId head = loop_around(shape, edge->from);
  if (head == NO_ID || loop_contains(shape, head, edge->to) || test->opcode != DO_BRANCH ||
      is_computed(frame, test->b) || outline_marks(frame->outline, test->a, MARK_COUNTER) ||
      is_halved(frame->function, test->a))
    return;
  TaintValue value = taint_value(frame, test->a);
  const Instruction *call = taint_definition(frame, test->a);
  if (value.input_source <= INPUT_OUTSIDE ||
      (value.flags & TAINT_POINTER && !(call && call->opcode == DO_CALL)))
    return;
  const TraceStep *made =
      trace_at(&frame->taint->traces, trace_cause(&frame->taint->traces, value.input.trace));
  bool reads = made->kind == TRACE_SOURCE || made->kind == TRACE_READ || made->kind == TRACE_RETURN;
  if (reads && made->function == frame->outline->id)
    frame->input_exit = value;
}

void taint_assume_edge(TaintFrame *frame, uint32_t id) {
  const Edge *edge = &frame->function->edges.items[id];
  const Block *block = &frame->function->blocks.items[edge->from];
  const Instruction *test = block_terminator(frame->function, edge->from);
  Constraint why = {.edge = id};
  note_input_exit(frame, test, edge);
  if (test->opcode == DO_SWITCH) {
    assume_case(frame, test, edge, why);
    return;
  }
  bool holds = id == block->first_edge;
  why.validates =
      !frame->outline->failing[id] && frame->outline->failing[block->first_edge + holds];
  assume(frame, test, holds, why, 0);
  if (frame->state.reached)
    believe(frame, test, id, holds);
  if (frame->state.reached)
    believe_empty(frame, test, id);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The translations are recursive, to the depth of an expression. */
#include "plugin/taint/passing.h"

Passing passing_of(TaintFrame *frame, const Instruction *call, const Outline *callee) {
  uint32_t count = callee->function->parameters.count;
  count = count < call->list_count ? count : call->list_count;
  return (Passing){frame, call, callee, instruction_list(frame->function, call),
                   count < TAINT_MAX_ARGUMENTS ? count : TAINT_MAX_ARGUMENTS};
}

static Type parameter_type(const Passing *passing, uint32_t index) {
  const Function *callee = passing->callee->function;
  return callee->variables.items[callee->parameters.items[index]].type;
}

static bool types_agree(const Passing *passing, uint32_t index) {
  return index < passing->count &&
         type_equal(parameter_type(passing, index),
                    taint_type(passing->frame, passing->arguments[index]));
}

/* The callee's name for an expression of its caller, or 0. */
static ExprId passing_in(const Passing *passing, ExprId id);

/* Prefers the argument that points nearest, as `&s->header` does beside `s`. */
static Address address_in(const Passing *passing, Address address) {
  Address nearest = {0, 0};
  for (uint32_t i = 0; i < passing->count; i++) {
    Address argument = taint_address(passing->frame, passing->arguments[i], 0);
    int64_t distance = address.offset - argument.offset;
    int64_t extent = outline_pointee(passing->frame->outline, passing->arguments[i])->extent;
    if (argument.base == address.base && types_agree(passing, i) && distance >= 0 &&
        (!extent || distance / 8 < extent) && (!nearest.base || distance < nearest.offset))
      nearest = (Address){expr_leaf(passing->frame->exprs, EXPR_PARAMETER, i), distance};
  }
  return nearest.base ? nearest : (Address){passing_in(passing, address.base), address.offset};
}

static ExprId passing_in(const Passing *passing, ExprId id) {
  Exprs *exprs = passing->frame->exprs;
  Expr expr = expr_at(exprs, id);
  if (expr.kind == EXPR_GLOBAL || expr.kind == EXPR_CONSTANT)
    return id;
  if (expr.kind != EXPR_LOAD && expr.kind != EXPR_INDEX && expr.kind != EXPR_CONVERT &&
      expr.kind != EXPR_OPERATION)
    return 0;
  if (expr.kind == EXPR_LOAD) {
    Address address = address_in(passing, (Address){expr.a, expr.number});
    return address.base ? expr_load(exprs, address, expr.detail) : 0;
  }
  ExprId *operands[] = {&expr.a, &expr.b};
  for (int k = 0; k < 2 && *operands[k]; k++) {
    ExprId inner = 0;
    for (uint32_t i = 0; i < passing->count && !inner; i++)
      if (passing->frame->numbers[passing->arguments[i]] == *operands[k] && types_agree(passing, i))
        inner = expr_leaf(exprs, EXPR_PARAMETER, i);
    *operands[k] = inner ? inner : passing_in(passing, *operands[k]);
    if (!*operands[k])
      return 0;
  }
  return expr_make(exprs, expr);
}

ExprId passing_place_out(const Passing *passing, ExprId place) {
  Exprs *exprs = passing->frame->exprs;
  Expr expr = expr_at(exprs, place);
  ExprId base = passing_out(passing, expr.a);
  return base ? expr_load(exprs, address_moved(address_of_expr(exprs, base), expr.number),
                          expr.detail)
              : 0;
}

ExprId passing_out(const Passing *passing, ExprId id) {
  TaintFrame *frame = passing->frame;
  Expr expr = expr_at(frame->exprs, id);
  switch (expr.kind) {
  case EXPR_GLOBAL:
  case EXPR_CONSTANT: return id;
  case EXPR_PARAMETER:
    return types_agree(passing, (uint32_t)expr.number)
               ? frame->numbers[passing->arguments[expr.number]]
               : 0;
  case EXPR_LOAD: {
    ExprId place = passing_place_out(passing, id);
    const TaintEntry *cell = taint_find(frame, &frame->state, place, ENTRY_CELL);
    return !cell ? place : cell->holder == NO_ID ? 0 : frame->numbers[cell->holder];
  }
  default: break;
  }
  ExprId a = expr.a ? passing_out(passing, expr.a) : 0;
  ExprId b = expr.b ? passing_out(passing, expr.b) : 0;
  if (!a || (expr.b && !b))
    return 0;
  Address address = address_of_expr(frame->exprs, a);
  if (expr.kind == EXPR_OFFSET)
    return address_to_expr(frame->exprs, address_moved(address, expr.number));
  expr.a = expr.kind == EXPR_INDEX ? address.base : a;
  expr.b = b;
  ExprId made = expr_make(frame->exprs, expr);
  return expr.kind == EXPR_INDEX ? address_to_expr(frame->exprs, (Address){made, address.offset})
                                 : made;
}

static void add_entry(CallContext *context, TaintEntry entry) {
  entry.holder = entry.stored_at = NO_ID;
  context->has_evidence |= taint_has_evidence(entry.value) || entry.value.room;
  state_put(&context->state, entry);
}

static void pass_argument(const Passing *passing, uint32_t index, CallContext *context) {
  TaintFrame *frame = passing->frame;
  Type type = parameter_type(passing, index);
  VariableId argument = passing->arguments[index];
  VariableId parameter = passing->callee->function->parameters.items[index];
  if (!types_agree(passing, index) || type.kind == TYPE_OTHER)
    return;
  TaintValue unknown = taint_unknown(frame->store, type);
  TaintValue value =
      type.kind == TYPE_POINTER ? taint_pointer(frame, argument) : taint_value(frame, argument);
  bool is_constant = range_is_constant(frame->store, value.all);
  if (is_constant || !outline_marks(passing->callee, parameter, MARK_CRITICAL))
    value = taint_without_own(value);
  if (value.input_source < INPUT_DECLARED && outline_marks(passing->callee, parameter, MARK_OBJECT))
    value = taint_with_input(value, VALUE_NONE, INPUT_NONE, 0);
  if (!is_constant && (type.kind == TYPE_POINTER || !taint_has_evidence(value)))
    value.all = unknown.all;
  if (!outline_marks(passing->callee, parameter, MARK_INDEXED)) {
    value.room = 0;
    value.flags &= (uint16_t)~TAINT_AT_START;
  }
  value.flags &= (uint16_t)~TAINT_STEPPED;
  context->passes_input |= type.kind == TYPE_POINTER && value.input_source;
  if (!taint_equal(value, unknown))
    add_entry(context, entry_of(expr_leaf(frame->exprs, EXPR_PARAMETER, index), 0, 0, value));
}

/* The variadic integers become one, since no range follows which of them `va_arg` takes. */
static void pass_variadic(const Passing *passing, CallContext *context) {
  TaintFrame *frame = passing->frame;
  uint32_t named = passing->callee->function->parameters.count;
  TaintValue all = {0};
  for (uint32_t i = named;
       i < passing->call->list_count && passing->callee->function->flags & FUNCTION_VARIADIC; i++) {
    TaintValue value = taint_value(frame, passing->arguments[i]);
    if (taint_is_chosen(value) && value.input_source > INPUT_OUTSIDE &&
        number_at(frame->store, value.all)->type.width == 32)
      all = taint_join(frame->store, all,
                       taint_convert(frame->store, value, (Type){TYPE_INTEGER, {32, true}}));
  }
  if (all.input_source)
    add_entry(context, entry_of(expr_leaf(frame->exprs, EXPR_PARAMETER, named), 0, 0,
                                taint_with_input(
                                    taint_unknown(frame->store, (Type){TYPE_INTEGER, {32, true}}),
                                    all.input.range, all.input_source, all.input.trace)));
}

static bool points_to_input(const TaintFrame *frame, const CallContext *context, ExprId place) {
  const TaintEntry *pointer = state_find(&context->state, expr_info(frame->exprs, place)->root, 0);
  return pointer && pointer->value.input_source;
}

/* A quick test that rules out most entries before they are translated. */
static bool may_matter(const TaintFrame *frame, const TaintEntry *entry,
                       const CallContext *context) {
  const Fields *fields = &frame->taint->fields;
  bool has_holder = entry->flags & ENTRY_CELL && entry->holder != NO_ID;
  return entry->value.own_source == OWN_LIBRARY || entry->value.input.range ||
         (has_holder && frame->values[entry->holder].input.range) ||
         entry->value.flags & TAINT_STEPPED || frame->trial || context->passes_input ||
         fields->infos.items[entry->field].unchecked ||
         field_contents(fields, entry->field)->input.range ||
         expr_at(frame->exprs, expr_info(frame->exprs, entry->expr)->root).kind == EXPR_LOCAL;
}

/* Every difference makes another instance, so only what bears on evidence is passed. */
static void pass_memory(const Passing *passing, const TaintEntry *entry, CallContext *context) {
  TaintFrame *frame = passing->frame;
  if (!may_matter(frame, entry, context))
    return;
  /* What was found out about a critical field is its guard, however far away the use is. */
  bool is_guard = frame->taint->fields.infos.items[entry->field].is_critical;
  bool is_read = field_set_has(is_guard ? &passing->callee->reads : &passing->callee->near_reads,
                               entry->field);
  bool may_be_read = is_read || !entry->field;
  for (uint32_t i = 0; i < passing->count && !may_be_read; i++)
    may_be_read =
        expr_info(frame->exprs, frame->numbers[passing->arguments[i]])->root ==
            expr_info(frame->exprs, entry->expr)->root &&
        outline_pointee(passing->callee, passing->callee->function->parameters.items[i])->kind !=
            POINTEE_RECORD;
  ExprId place = may_be_read ? passing_in(passing, entry->expr) : 0;
  if (!place || expr_info(frame->exprs, place)->loads > TAINT_MAX_PASSED_LOADS ||
      (!is_read && expr_at(frame->exprs, expr_at(frame->exprs, place).a).kind != EXPR_PARAMETER))
    return;
  TaintEntry passed = taint_settled(frame, &frame->state, entry);
  bool is_constant = range_is_constant(frame->store, passed.value.all);
  TaintValue summary = *field_contents(&frame->taint->fields, entry->field);
  bool in_input = points_to_input(frame, context, place);
  bool hides_input =
      summary.input.range || in_input || frame->taint->fields.infos.items[entry->field].unchecked;
  /* A count that is not a constant is of no use in measuring what the callee adds to it. */
  bool may_have_failed = passed.value.own_source == OWN_LIBRARY;
  bool counts =
      may_have_failed ||
      (passed.value.flags & TAINT_STEPPED && (is_constant || passed.value.flags & TAINT_COUNTED)) ||
      (is_constant && frame->trial) ||
      (is_constant && !(passed.value.flags & TAINT_POINTER) &&
       expr_at(frame->exprs, expr_info(frame->exprs, entry->expr)->root).kind == EXPR_LOCAL &&
       loop_around(frame->outline->shape, frame->block) != NO_ID);
  /* Where a cursor or an accumulator stands at present says no more than its summary. */
  bool is_cursor =
      passed.value.flags & TAINT_POINTER ? summary.input_source : summary.flags & TAINT_BITS;
  bool is_news = passed.value.input.range
                     ? in_input || passed.value.input.range != summary.input.range
                     : hides_input;
  bool is_as_doubted = passed.value.input_source == INPUT_OUTSIDE && passed.value.input.range &&
                       !summary.input.range &&
                       frame->taint->fields.infos.items[entry->field].unchecked &&
                       number_contains(*number_at(frame->store, passed.value.input.range), 0);
  if (!counts && (is_cursor || !is_news || is_as_doubted))
    return;
  if (!counts && !frame->trial && range_is_number(passed.value.all))
    passed.value.all = range_top(
        frame->store, (Type){TYPE_INTEGER, number_at(frame->store, passed.value.all)->type});
  passed.expr = place;
  passed.flags = entry_is_raw(&passed) ? ENTRY_CELL | ENTRY_INHERITED : 0;
  passed.value = may_have_failed ? passed.value : taint_without_own(passed.value);
  passed.value.flags &= (uint16_t)~TAINT_STEPPED;
  context->has_evidence = true;
  add_entry(context, passed);
}

static void take_trace(Traces *traces, CallContext *context, uint32_t slot, Evidence *evidence) {
  context->traces[slot] = evidence->trace;
  if (evidence->trace)
    evidence->trace = trace_add(traces, (TraceStep){TRACE_PASSED, NO_ID, slot, 0, 0});
}

void passing_context(const Passing *passing, CallContext *context) {
  TaintFrame *frame = passing->frame;
  context->state = (TaintState){context->entries, 0, true, false};
  context->has_evidence = context->passes_input = false;
  for (uint32_t i = 0; i < passing->count; i++)
    pass_argument(passing, i, context);
  pass_variadic(passing, context);
  for (uint32_t i = 0; i < frame->state.count && context->state.count < TAINT_MAX_CONTEXT; i++) {
    const TaintEntry *entry = &frame->state.items[i];
    if (expr_at(frame->exprs, entry->expr).kind == EXPR_LOAD &&
        (entry->flags & ENTRY_CELL || !taint_find(frame, &frame->state, entry->expr, ENTRY_CELL)))
      pass_memory(passing, entry, context);
  }
  for (uint32_t i = 0; i < context->state.count; i++) {
    take_trace(&frame->taint->traces, context, 2 * i, &context->entries[i].value.input);
    take_trace(&frame->taint->traces, context, 2 * i + 1, &context->entries[i].value.own);
  }
}

bool passing_keep_constants(const TaintFrame *frame, CallContext *context) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < context->state.count; i++) {
    const TaintEntry *entry = &context->entries[i];
    TaintValue constant = {.all = entry->value.all, .flags = entry->value.flags & TAINT_POINTER};
    if (expr_at(frame->exprs, entry->expr).kind == EXPR_PARAMETER &&
        range_is_constant(frame->store, constant.all))
      context->entries[kept++] = entry_of(entry->expr, 0, 0, constant);
  }
  context->state.count = kept;
  return kept;
}

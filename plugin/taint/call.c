/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls of functions with a body: picks the instance, and brings its outcome back. */
#include "plugin/taint/confirm.h"
#include "plugin/taint/passing.h"

static void regraft(Traces *traces, const CallContext *context, Evidence *evidence) {
  const TraceStep *root = evidence->trace ? trace_root(traces, evidence->trace) : NULL;
  if (root && root->kind == TRACE_PASSED)
    evidence->trace = trace_graft(traces, evidence->trace, context->traces[root->at]);
}

static TaintValue brought_back(TaintFrame *frame, const CallContext *context, TaintValue value) {
  regraft(&frame->taint->traces, context, &value.input);
  regraft(&frame->taint->traces, context, &value.own);
  return value;
}

/* A callee that stores through a plain pointer does not know what that points to. */
static FieldId field_at(const Passing *passing, const TaintEntry *entry) {
  const TaintFrame *frame = passing->frame;
  Expr place = expr_at(frame->exprs, entry->expr);
  Expr base = expr_at(frame->exprs, address_unindexed(frame->exprs, (Address){place.a, 0}).base);
  if (entry->field || base.kind != EXPR_PARAMETER || base.number >= passing->count)
    return entry->field;
  const Pointee *pointee = outline_pointee(frame->outline, passing->arguments[base.number]);
  if (pointee->kind == POINTEE_RECORD)
    return entry_is_raw(entry) ? field_of_record(&frame->taint->fields, pointee->record) : 0;
  return frame->outline->variables[passing->arguments[base.number]].target;
}

/* Keeps only the evidence that passed the callee's checks. */
static void apply_check(const Passing *passing, const TaintEntry *fact, ExprId place,
                        FieldId field) {
  TaintFrame *frame = passing->frame;
  Expr expr = expr_at(frame->exprs, fact->expr);
  Constraint passed = {VALUE_ANY, fact->value.input.range, NO_ID, fact->value.flags & TAINT_RELATED,
                       false};
  if (expr.kind == EXPR_PARAMETER) {
    if (expr.number < passing->count)
      taint_refine(frame, passing->arguments[expr.number], passed);
    return;
  }
  const TaintEntry *cell = taint_find(frame, &frame->state, place, ENTRY_CELL);
  if (cell && cell->holder != NO_ID) {
    taint_refine(frame, cell->holder, passed);
    return;
  }
  Type type = {TYPE_INTEGER, number_at(frame->store, fact->value.all)->type};
  TaintValue value = taint_peek(frame, &frame->state, place, field, type);
  value = value.input_source || cell
              ? taint_restrict(frame->store, value, VALUE_ANY, passed.witnessed)
              : taint_with_input(value, passed.witnessed, fact->value.input_source,
                                 fact->value.input.trace);
  value.flags |= fact->value.flags & TAINT_RELATED;
  bool in_raw = taint_is_raw(frame, place);
  taint_put(frame, entry_of(place,
                            cell     ? cell->flags
                            : in_raw ? ENTRY_CELL | ENTRY_DIRTY | ENTRY_OVERRIDES
                                     : 0,
                            field, value));
}

static void apply_cell(const Passing *passing, TaintEntry cell, ExprId place) {
  TaintFrame *frame = passing->frame;
  Expr expr = expr_at(frame->exprs, cell.expr);
  Expr base = expr_at(frame->exprs, expr.a);
  if (entry_is_raw(&cell) && base.kind == EXPR_PARAMETER && base.number < passing->count &&
      !expr.number &&
      outline_pointee(passing->callee, passing->callee->function->parameters.items[base.number])
              ->kind != POINTEE_RECORD) {
    taint_fill(frame, passing->arguments[base.number], expr.detail / 8, cell.value.input_source,
               taint_step(frame, TRACE_RETURN, 0, cell.value.input.trace));
    return;
  }
  if (!cell.field && cell.value.input_source)
    cell.value.input.trace = taint_step(frame, TRACE_RETURN, 0, cell.value.input.trace);
  cell.field = field_at(passing, &cell);
  cell.expr = place ? place : cell.expr;
  if (place && expr_info(frame->exprs, place)->depth <= TAINT_MAX_EXPR_DEPTH)
    taint_write(frame, cell);
  else
    taint_release(frame, &frame->state, &cell);
}

static void apply_variadic(const Passing *passing, TaintValue stored) {
  TaintFrame *frame = passing->frame;
  TraceId trace = taint_step(frame, TRACE_RETURN, 0, stored.input.trace);
  for (uint32_t i = passing->callee->function->parameters.count; i < passing->call->list_count;
       i++) {
    VariableId target = passing->arguments[i];
    if (taint_type(frame, target).kind != TYPE_POINTER ||
        outline_pointee(frame->outline, target)->is_const)
      continue;
    if (stored.input.range == RAW_INPUT) {
      taint_fill(frame, target, 0, stored.input_source, trace);
      continue;
    }
    ExprId place = expr_load(frame->exprs, taint_address(frame, target, 0),
                             number_at(frame->store, stored.all)->type.width);
    stored.input.trace = trace;
    stored.all =
        range_top(frame->store, (Type){TYPE_INTEGER, number_at(frame->store, stored.all)->type});
    taint_write(frame, entry_of(place, ENTRY_CELL | ENTRY_DIRTY,
                                frame->outline->variables[target].target, stored));
  }
}

static void apply_memory(const Passing *passing, const CallContext *context,
                         const TaintOutcome *outcome) {
  TaintFrame *frame = passing->frame;
  const Instruction *call = passing->call;
  ExprId places[TAINT_MAX_PASSED];
  for (uint32_t i = 0; i < outcome->state.count; i++) {
    ExprId expr = outcome->state.items[i].expr;
    places[i] =
        expr_at(frame->exprs, expr).kind == EXPR_LOAD ? passing_place_out(passing, expr) : 0;
  }
  if (outcome->clobbers)
    taint_clobber(frame, call);
  if (outcome->overwrites)
    taint_overwrite(frame, call, &outcome->overwritten);
  /* A check counts if the caller listens to its verdict, or is not asked. */
  bool heeded = call->result != NO_ID
                    ? outline_marks(frame->outline, call->result, MARK_TESTED)
                    : frame->taint->effects->functions[passing->callee->id].may_stop ||
                          passing->callee->function->result_type.kind == TYPE_OTHER;
  for (uint32_t i = 0; i < outcome->state.count && frame->state.reached; i++) {
    TaintEntry entry = outcome->state.items[i];
    entry.value = brought_back(frame, context, entry.value);
    if (entry.flags & ENTRY_CELL)
      apply_cell(passing, entry, places[i]);
    else if (heeded && (places[i] || expr_at(frame->exprs, entry.expr).kind == EXPR_PARAMETER))
      apply_check(passing, &entry, places[i], field_at(passing, &entry));
  }
  if (outcome->variadic.input_source)
    apply_variadic(passing, brought_back(frame, context, outcome->variadic));
}

ExprId taint_pure_call_expr(TaintFrame *frame, const Instruction *call, FunctionId callee) {
  const VariableId *arguments = instruction_list(frame->function, call);
  if (call->list_count < 1 || call->list_count > 2)
    return 0;
  /* What it reads may have changed since the last such call. */
  for (uint32_t i = 0; i < frame->state.count; i++)
    for (uint32_t k = 0; k < call->list_count && frame->state.items[i].flags & ENTRY_CELL; k++)
      if (!entry_is_raw(&frame->state.items[i]) &&
          taint_type(frame, arguments[k]).kind == TYPE_POINTER &&
          expr_at(frame->exprs, frame->state.items[i].expr).a ==
              taint_address(frame, arguments[k], 0).base)
        return 0;
  return expr_make(frame->exprs, (Expr){callee, EXPR_CALL, 0, frame->numbers[arguments[0]],
                                        call->list_count == 2 ? frame->numbers[arguments[1]] : 0});
}

static ExprId result_expr(const Passing *passing, const TaintOutcome *outcome) {
  ExprId expr = outcome->result_expr ? passing_out(passing, outcome->result_expr) : 0;
  bool writes = outcome->clobbers || outcome->overwrites;
  for (uint32_t i = 0; i < outcome->state.count; i++)
    writes |= outcome->state.items[i].flags & ENTRY_CELL;
  return expr || writes ? expr
                        : taint_pure_call_expr(passing->frame, passing->call, passing->callee->id);
}

/* The inner workings of a reader explain nothing, so its result goes on from the source itself. */
static TraceId returned(TaintFrame *frame, const TaintOutcome *outcome, TraceId inside,
                        TraceId whole) {
  Traces *traces = &frame->taint->traces;
  TraceStep root = *trace_root(traces, whole);
  bool reads = outcome->clobbers || outcome->overwrites;
  for (uint32_t i = 0; i < outcome->state.count; i++)
    reads |= outcome->state.items[i].flags & ENTRY_CELL;
  if (reads && trace_root(traces, inside)->kind != TRACE_PASSED)
    whole = trace_add(traces, root);
  return taint_step(frame, TRACE_RETURN, 0, whole);
}

static void apply_outcome(const Passing *passing, const CallContext *context,
                          const TaintOutcome *outcome) {
  TaintFrame *frame = passing->frame;
  VariableId result = passing->call->result;
  frame->state.reached = outcome->state.reached;
  if (!frame->state.reached)
    return;
  ExprId expr = result == NO_ID ? 0 : result_expr(passing, outcome);
  apply_memory(passing, context, outcome);
  if (result == NO_ID)
    return;
  Type type = taint_type(frame, result);
  TaintValue value = taint_unknown(frame->store, type);
  if (outcome->result.all && type_equal(type, passing->callee->function->result_type))
    value = brought_back(frame, context, outcome->result);
  else
    expr = 0;
  if (value.input_source)
    value.input.trace = returned(frame, outcome, outcome->result.input.trace, value.input.trace);
  if (value.own.range)
    value.own.trace = taint_step(frame, TRACE_RETURN, 0, value.own.trace);
  taint_define(frame, result, value, expr);
}

static void record_call(TaintFrame *frame, TaintInstance *callee, const CallContext *context,
                        bool is_exact) {
  size_t size = is_exact ? 2 * context->state.count * sizeof(TraceId) : 0;
  VECTOR_PUSH(frame->instance->calls,
              (TaintCall){frame->at, callee, is_exact,
                          arena_copy(&frame->taint->arena, context->traces, size)});
}

static void call_with_body(TaintFrame *frame, const Instruction *call, FunctionId id) {
  Taint *taint = frame->taint;
  Passing passing = passing_of(frame, call, &taint->outlines[id]);
  CallContext context;
  passing_context(&passing, &context);
  if (frame->trial)
    trial_call(&passing, &context);
  bool is_small = passing.callee->function->instructions.count <= TAINT_SMALL_FUNCTION;
  TaintInstance *callee = NULL;
  if (context.has_evidence)
    callee = taint_instance(taint, id, &context.state,
                            frame->trial || is_small ? SOLVE_IN_RESERVE : SOLVE_IN_BUDGET);
  /* Failing that, a vaguer instance serves for the outcome. */
  bool exact = callee || !context.has_evidence;
  if (!callee && passing_keep_constants(frame, &context) &&
      (is_small ||
       (call->result != NO_ID && passing.callee->function->result_type.kind == TYPE_INTEGER)))
    callee =
        taint_instance(taint, id, &context.state, is_small ? SOLVE_IN_RESERVE : SOLVE_IN_BUDGET);
  bool lost_constants = !callee && context.state.count;
  if (!callee) {
    context.state.count = 0;
    callee = taint_instance(taint, id, &context.state, SOLVE_ALWAYS);
  }
  if (!frame->trial)
    record_call(frame, callee, &context, exact);
  if (!taint_is_current(taint, callee)) {
    taint_call_unknown(frame, call);
    return;
  }
  TaintOutcome outcome = callee->outcome;
  /* A constant may be what limits the result, as a count of bits does. */
  if (lost_constants && taint_is_chosen(outcome.result))
    outcome.result.input.range = VALUE_NONE;
  apply_outcome(&passing, &context, &outcome);
}

void taint_call(TaintFrame *frame, const Instruction *call) {
  FunctionId callee = direct_callee(frame->function, call);
  Reader reader = reader_of_call(frame->taint->effects, frame->taint->named, frame->outline, call);
  frame->traits |= callee == NO_ID ? 0 : 1U << frame->taint->effects->functions[callee].trait;
  if (callee != NO_ID && frame->taint->effects->functions[callee].trusted &&
      frame->taint->outlines[callee].function)
    call_with_body(frame, call, callee);
  else if (callee != NO_ID && frame->taint->effects->functions[callee].model)
    taint_call_library(frame, call, callee);
  else
    taint_call_unknown(frame, call);
  if (frame->taint->checks & check_bit(CHECK_UNCHECKED) && frame->state.reached)
    taint_expect_failure(frame, call);
  if (reader.source && frame->state.reached)
    taint_call_reader(frame, call, reader);
  else if (callee != NO_ID && frame->taint->outlines[callee].function && frame->state.reached)
    taint_presume_number(frame, call, callee);
}

static bool is_handed_back(const TaintFrame *frame, const TaintEntry *entry) {
  const ExprInfo *info = expr_info(frame->exprs, entry->expr);
  if (!info->portable || info->loads > TAINT_MAX_PASSED_LOADS)
    return false;
  if (entry->flags & ENTRY_CELL)
    return !(entry->flags & ENTRY_INHERITED) || !entry_is_raw(entry);
  if (!entry->value.input_source || entry->value.flags & TAINT_POINTER ||
      !range_is_number(entry->value.all) ||
      (info->expr.kind != EXPR_LOAD && info->expr.kind != EXPR_PARAMETER))
    return false;
  const TaintEntry *passed = state_find(&frame->instance->context, entry->expr, 0);
  return !passed || !taint_equal(passed->value, entry->value);
}

/* A cell that only says that a member has changed, where no summary has to be hidden. Most cells
   are such, and handing them up through every caller would be most of the work. */
static bool is_blank(const TaintFrame *frame, const TaintEntry *entry) {
  const Fields *fields = &frame->taint->fields;
  return entry->flags & ENTRY_CELL && !(entry->flags & ENTRY_DIRTY) &&
         field_is_idle(fields, entry->field) && !taint_has_evidence(entry->value) &&
         !entry->value.room && !range_is_constant(frame->store, entry->value.all);
}

/* A callee's tests are its own defence, and say nothing of what its callers expect. */
static TaintValue without_belief(TaintValue value) {
  bool is_written = value.own_source == OWN_CONSTANT || value.own_source == OWN_LIBRARY;
  return is_written ? value : taint_without_own(value);
}

void taint_finish_outcome(TaintFrame *frame) {
  TaintOutcome *outcome = &frame->instance->outcome;
  TaintState last = outcome->state;
  TaintState kept = {frame->working, 0, last.reached, last.failed};
  for (int with_input = 1; with_input >= 0; with_input--)
    for (uint32_t i = 0; i < last.count; i++) {
      TaintEntry entry = last.items[i];
      if ((entry.value.input_source != INPUT_NONE) != with_input)
        continue;
      entry.holder = NO_ID;
      /* After `if (!s->a || !s->b) return -1`, the way out that leaves `b` untested has failed. */
      bool is_minded = frame->minds_failures && entry.value.own_source == OWN_LIBRARY;
      entry.value = is_minded ? taint_without_own(entry.value) : without_belief(entry.value);
      if (last.failed)
        entry.flags &= ~ENTRY_DIRTY;
      if (is_blank(frame, &entry) && expr_info(frame->exprs, entry.expr)->portable)
        field_set_add(&outcome->overwritten, entry.field), outcome->overwrites = true;
      else if (is_handed_back(frame, &entry) && kept.count < TAINT_MAX_PASSED)
        state_put(&kept, entry);
      else
        taint_release(frame, &last, &entry);
    }
  outcome->state = kept;
  outcome->state.items =
      arena_copy(&frame->taint->arena, kept.items, kept.count * sizeof *kept.items);
  outcome->result = without_belief(outcome->result);
  /* A reader has cut its bits out, even if their number is not known. */
  outcome->result.flags &= (uint16_t)~TAINT_BITS;
  if (!expr_info(frame->exprs, outcome->result_expr)->portable)
    outcome->result_expr = 0;
}

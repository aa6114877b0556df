/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/confirm.h"

typedef struct {
  ExprId expr;
  ValueId range;
} Pin;

/* One function of the chain of calls that leads to the alarm. Each is solved twice: first to find
   what to pin, then with the pins. */
struct Trial {
  const TaintAlarm *alarm;
  InstructionId at; /* the alarm, or the call that leads to it */
  uint32_t pin_count;
  Pin pins[TAINT_MAX_PINS];
  Trial *inner;      /* the trial of the callee at `at`, or null */
  bool *leads_there; /* by block */
  bool with_detours, has_pins, pinned, impossible, reached, avoidable;
};

static void add_pin(Trial *trial, ExprId expr, ValueId range) {
  if (trial->pin_count < TAINT_MAX_PINS && expr)
    trial->pins[trial->pin_count++] = (Pin){expr, range};
}

static bool heads_loop(const TaintFrame *frame, const Instruction *in) {
  const Shape *shape = frame->outline->shape;
  return in->opcode == DO_PHI &&
         shape->blocks[shape->block_of[in - frame->function->instructions.items]].loop_end;
}

/* Whether it is computed from a value that changes from one iteration to the next, and so can be
   bad in just one. Recursive, as is pin_back, to a depth of TAINT_MAX_REFINE_DEPTH. */
static bool iterates(const TaintFrame *frame, VariableId variable, int depth) {
  const Instruction *in = variable == NO_ID ? NULL : variable_definition(frame->function, variable);
  if (!in || depth > TAINT_MAX_REFINE_DEPTH)
    return false;
  if (frame->values[variable].flags & (TAINT_COUNTED | TAINT_STEPPED) ||
      frame->values[variable].own_source == OWN_COUNTER || heads_loop(frame, in))
    return true;
  for (uint32_t i = 0; in->opcode == DO_PHI && i < in->list_count && i < 4; i++)
    if (iterates(frame, instruction_list(frame->function, in)[i], depth + 3))
      return true;
  if (in->opcode != DO_CONVERT && in->opcode != DO_ARITHMETIC)
    return false;
  return iterates(frame, in->a, depth + 1) || iterates(frame, in->b, depth + 1);
}

/* The operand of a phi that alone can have these values from input; or NO_ID. */
static VariableId sole_bringer(TaintFrame *frame, const Instruction *phi, ValueId range) {
  VariableId bringer = NO_ID;
  for (uint32_t i = 0; i < phi->list_count; i++) {
    VariableId operand = instruction_list(frame->function, phi)[i];
    TaintValue value = frame->values[operand];
    if (operand == bringer || !frame->numbers[operand] || !taint_is_chosen(value) ||
        !range_meet(frame->store, value.input.range, range))
      continue;
    if (bringer != NO_ID)
      return NO_ID;
    bringer = operand;
  }
  return bringer;
}

static void pin_back(TaintFrame *frame, VariableId variable, ValueId range, int depth) {
  Store *store = frame->store;
  Trial *trial = frame->trial;
  const TaintAlarm *alarm = trial->alarm;
  /* A constant that the program wrote stays as it is, through every merge, until it is used. */
  bool persists = !alarm->by_input && (alarm->culprit.own_source == OWN_CONSTANT ||
                                       alarm->culprit.own_source == OWN_LIBRARY);
  const Instruction *in = variable_definition(
      frame->function, frame->originals[variable] == NO_ID ? variable : frame->originals[variable]);
  if (depth > TAINT_MAX_REFINE_DEPTH || !range_is_number(frame->values[variable].all) ||
      (!persists && iterates(frame, variable, 0)))
    return;
  trial->impossible |= !range;
  if (!range || range_is_constant(store, frame->values[variable].all))
    return;
  add_pin(trial, frame->numbers[variable], range);
  if (!in)
    return;
  if (frame->originals[variable] == NO_ID && in->opcode != DO_PHI)
    return;
  if (in->opcode == DO_CONVERT && range_is_number(frame->values[in->a].all))
    pin_back(frame, in->a,
             value_assume_converted(store, range_top(store, taint_type(frame, in->a)), range),
             depth + 1);
  for (uint32_t i = 0; in->opcode == DO_PHI && persists && i < in->list_count; i++) {
    VariableId operand = instruction_list(frame->function, in)[i];
    const Instruction *merge = variable_definition(frame->function, operand);
    if (merge && merge->opcode == DO_PHI && frame->numbers[operand] &&
        frame->values[operand].own.range)
      pin_back(frame, operand, range, depth + 2);
  }
  VariableId bringer =
      in->opcode == DO_PHI && alarm->by_input ? sole_bringer(frame, in, range) : NO_ID;
  if (bringer != NO_ID)
    pin_back(frame, bringer, range, depth + 1);
  if (in->opcode == DO_CALL && swaps_bytes(frame->taint->effects, frame->function, in))
    pin_back(frame, *instruction_list(frame->function, in),
             value_of_exact_number(store, number_swap_bytes(*number_at(store, range))), depth + 1);
  if (in->opcode != DO_ARITHMETIC)
    return;
  VariableId operands[] = {in->a, in->b == NO_ID ? in->a : in->b};
  ValueId ranges[] = {frame->values[operands[0]].all, frame->values[operands[1]].all};
  for (int which = 0; which <= (in->b != NO_ID); which++)
    if (in->b == NO_ID || range_is_constant(store, ranges[!which]))
      pin_back(frame, operands[which],
               value_assume_result(store, in->op, overflow_rule(in), ranges, range, which),
               depth + 1);
}

static bool may_be(TaintFrame *frame, ValueId range, ValueId witness) {
  return range_is_number(range) && range_meet(frame->store, range, witness);
}

void trial_before(TaintFrame *frame, const Instruction *in) {
  Trial *trial = frame->trial;
  const TaintAlarm *alarm = trial->alarm;
  if (trial->inner || in != &frame->function->instructions.items[trial->at])
    return;
  TaintValue value = taint_value(frame, alarm->variables[0]);
  if (trial->pinned) {
    bool outlives_failure = alarm->check == CHECK_NULL && alarm->culprit.own_source == OWN_BELIEF;
    bool halted =
        frame->state.failed && !outlives_failure && !frame->outline->blocks[frame->block].gives_up;
    trial->reached |= !halted && may_be(frame, value.all, alarm->witnesses[0]);
  } else if (may_be(frame, alarm->by_input ? value.input.range : value.own.range,
                    alarm->witnesses[0])) {
    trial->pin_count = 0;
    trial->impossible = false;
    for (int i = 0; i < 2 && alarm->variables[i] != NO_ID; i++)
      pin_back(frame, alarm->variables[i], alarm->witnesses[i], 0);
    trial->has_pins = true;
  }
}

static void run(Taint *taint, const TaintInstance *model, const TaintState *context, Trial *trial) {
  TaintInstance scratch = {model->outline, *context, .is_entry = model->is_entry};
  /* Its sharper values would make new contexts all the way down the call graph. */
  uint64_t step_limit = taint->step_limit;
  taint->step_limit = taint->steps + TAINT_TRIAL_CALLEE_STEPS;
  taint->reserve = TAINT_TRIAL_CALLEE_STEPS;
  taint_frame_solve(taint, &scratch, trial);
  taint->step_limit = step_limit;
  taint_instance_clear(&scratch);
}

static void pin_passed(const Passing *passing, Pin pin) {
  TaintFrame *frame = passing->frame;
  Expr expr = expr_at(frame->exprs, pin.expr);
  const TaintEntry *cell =
      expr.kind == EXPR_LOAD
          ? taint_find(frame, &frame->state, passing_place_out(passing, pin.expr), ENTRY_CELL)
          : NULL;
  if (expr.kind == EXPR_PARAMETER && passing_out(passing, pin.expr))
    pin_back(frame, passing->arguments[expr.number], pin.range, 0);
  else if (cell && cell->holder != NO_ID &&
           range_meet(frame->store, pin.range, frame->values[cell->holder].all))
    pin_back(frame, cell->holder, pin.range, 0);
  else if (expr.kind == EXPR_LOAD && !cell)
    add_pin(frame->trial, passing_out(passing, pin.expr), pin.range);
}

void trial_call(const Passing *passing, const CallContext *context) {
  TaintFrame *frame = passing->frame;
  Trial *trial = frame->trial;
  if (!trial->inner || frame->at != trial->at)
    return;
  if (!trial->pinned) {
    trial->pin_count = 0;
    trial->impossible = false;
    for (uint32_t i = 0; i < trial->inner->pin_count; i++)
      if (expr_info(frame->exprs, trial->inner->pins[i].expr)->portable)
        pin_passed(passing, trial->inner->pins[i]);
  } else if (!trial->reached &&
             (!frame->state.failed || frame->outline->blocks[frame->block].gives_up)) {
    run(frame->taint, &(TaintInstance){.outline = passing->callee}, &context->state, trial->inner);
    trial->reached = trial->inner->reached;
  }
}

static Constraint pinned_to(ValueId range) {
  return (Constraint){range, VALUE_ANY, NO_ID, false, false};
}

void trial_pin(TaintFrame *frame, VariableId variable) {
  const Trial *trial = frame->trial;
  for (uint32_t i = 0; trial->pinned && i < trial->pin_count; i++)
    if (trial->pins[i].expr == frame->numbers[variable])
      taint_refine(frame, variable, pinned_to(trial->pins[i].range));
}

static bool *blocks_before(TaintFrame *frame, BlockId target) {
  const Shape *shape = frame->outline->shape;
  bool *seen = SCRATCH_NEW(frame->scratch, bool, frame->function->blocks.count);
  BlockId *work = SCRATCH_NEW(frame->scratch, BlockId, frame->function->blocks.count);
  uint32_t count = 0;
  seen[work[count++] = target] = true;
  while (count) {
    const BlockShape *block = &shape->blocks[work[--count]];
    for (uint32_t i = 0; i < block->incoming_count; i++) {
      BlockId from = frame->function->edges.items[shape->incoming[block->first_incoming + i]].from;
      if (!seen[from])
        seen[work[count++] = from] = true;
    }
  }
  return seen;
}

bool trial_needs(const TaintFrame *frame, BlockId block) {
  const Trial *trial = frame->trial;
  if (trial->pinned && trial->with_detours)
    return true;
  return trial->leads_there[block] && !(trial->pinned ? trial->reached : trial->has_pins);
}

void trial_start(TaintFrame *frame) {
  Trial *trial = frame->trial;
  trial->leads_there = blocks_before(frame, frame->outline->shape->block_of[trial->at]);
  for (uint32_t i = 0; i < frame->function->parameters.count; i++)
    trial_pin(frame, frame->function->parameters.items[i]);
  for (uint32_t i = 0; trial->pinned && i < trial->pin_count; i++) {
    TaintEntry *known = taint_find(frame, &frame->state, trial->pins[i].expr, 0);
    if (known)
      known->value = taint_restrict(frame->store, known->value, trial->pins[i].range, VALUE_ANY);
    if (known && !known->value.all)
      frame->state.reached = false;
  }
}

/* A constant of the program's own does not arrive by an edge that brings some unknown value. */
static void admit_operand(TaintFrame *frame, VariableId operand, ValueId range) {
  const TaintAlarm *alarm = frame->trial->alarm;
  TaintValue value = taint_value(frame, operand);
  if (!alarm->by_input && alarm->culprit.own_source == OWN_CONSTANT && !value.own.range &&
      !range_is_constant(frame->store, value.all))
    frame->state.reached = false;
  taint_refine(frame, operand, pinned_to(range));
}

bool trial_admits(TaintFrame *frame, BlockId block, uint32_t slot, TaintState *state) {
  const Trial *trial = frame->trial;
  const Instruction *phi =
      &frame->function->instructions.items[frame->function->blocks.items[block].first];
  if (!trial->pinned)
    return true;
  taint_enter(frame, state);
  for (; phi->opcode == DO_PHI; phi++)
    for (uint32_t i = 0; i < trial->pin_count; i++)
      if (trial->pins[i].expr == taint_atom(frame, phi->result))
        admit_operand(frame, instruction_list(frame->function, phi)[slot], trial->pins[i].range);
  *state = state_copy(frame->scratch, &frame->state);
  return state->reached;
}

/* Whether the function can return from the edge, without failing, and not pass the block. */
static bool can_avoid(TaintFrame *frame, uint32_t edge, BlockId avoided) {
  const Function *function = frame->function;
  bool *seen = SCRATCH_NEW(frame->scratch, bool, function->blocks.count);
  IdVector work = {0};
  bool returns = false;
  seen[avoided] = true;
  VECTOR_PUSH(work, edge);
  while (work.count && !returns) {
    BlockId to = function->edges.items[VECTOR_POP(work)].to;
    const Block *block = &function->blocks.items[to];
    if (seen[to])
      continue;
    seen[to] = true;
    returns = block_terminator(function, to)->opcode == DO_RETURN;
    for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
      if (frame->edges[e].reached && !frame->outline->failing[e])
        VECTOR_PUSH(work, e);
  }
  VECTOR_FREE(work);
  return returns;
}

void trial_finish(TaintFrame *frame) {
  Trial *trial = frame->trial;
  if (!trial->pinned || !trial->reached)
    return;
  const TraceStep *start = trial->alarm->by_input
                               ? NULL
                               : trace_root(&frame->taint->traces, trial->alarm->culprit.own.trace);
  bool believes = start && start->kind == TRACE_BELIEF && start->function == frame->outline->id;
  if (believes && !frame->edges[start->detail].reached &&
      loop_around(frame->outline->shape, frame->function->edges.items[start->detail].from) == NO_ID)
    trial->reached = false;
  if (!trial->with_detours)
    return;
  BlockId block = frame->outline->shape->block_of[trial->at];
  trial->avoidable = block && can_avoid(frame, believes ? start->detail : 0, block);
  trial->avoidable |= trial->inner && trial->inner->avoidable;
}

static bool pins_caller(const Taint *taint, const Trial *trial) {
  for (uint32_t i = 0; i < trial->pin_count; i++) {
    const ExprInfo *info = expr_info(&taint->exprs, trial->pins[i].expr);
    if (info->portable && (info->expr.kind == EXPR_PARAMETER || info->expr.kind == EXPR_LOAD))
      return true;
  }
  return false;
}

TrialResult taint_confirm(Taint *taint, const TaintInstance *instance, const TaintAlarm *alarm,
                          bool with_detours) {
  Trial trials[TAINT_MAX_CONFIRMED_CALLERS + 1];
  TaintAlarm whole = *alarm;
  whole.culprit.own.trace = taint_whole_trace(taint, instance, alarm->culprit.own.trace);
  Trial *trial = trials;
  *trial = (Trial){&whole, alarm->instruction, .with_detours = with_detours};
  for (;; trial++) {
    run(taint, instance, &instance->context, trial);
    trial->pinned = true;
    if (trial->impossible)
      return TRIAL_REFUTES;
    if (!instance->caller || !pins_caller(taint, trial) ||
        trial == &trials[TAINT_MAX_CONFIRMED_CALLERS])
      break;
    trial[1] = (Trial){&whole, instance->caller->calls.items[instance->call].call, .inner = trial,
                       .with_detours = with_detours};
    instance = instance->caller;
  }
  run(taint, instance, &instance->context, trial);
  return !trial->reached ? TRIAL_REFUTES : trial->avoidable ? TRIAL_AVOIDABLE : TRIAL_CONFIRMS;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Solves one instance: its blocks in weak topological order, with a state on each edge. */
#include <string.h>

#include "plugin/taint/confirm.h"
#include "plugin/taint/conventions.h"

void taint_enter(TaintFrame *frame, const TaintState *state) {
  frame->epoch++;
  frame->state = *state;
  frame->state.items = frame->working;
  if (state->count)
    memcpy(frame->working, state->items, state->count * sizeof *state->items);
}

/* Most blocks and guards change nothing, and then states share their entries. */
static TaintState saved(TaintFrame *frame, const TaintState *earlier) {
  TaintState state = frame->state;
  if (!state.reached)
    return (TaintState){0};
  if (state.count != earlier->count ||
      (state.count && memcmp(state.items, earlier->items, state.count * sizeof *state.items) != 0))
    return state_copy(frame->scratch, &state);
  state.items = earlier->items;
  return state;
}

static void leave_by_edges(TaintFrame *frame, const Block *block) {
  TaintState before = saved(frame, &frame->admitted);
  Opcode opcode = block_terminator(frame->function, frame->block)->opcode;
  bool is_changed = false;
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
    TaintState *out = &frame->edges[e];
    *out = frame->function->edges.items[e].abnormal ? (TaintState){0} : before;
    if (out->reached && opcode != DO_JUMP) {
      if (is_changed)
        taint_enter(frame, &before);
      taint_assume_edge(frame, e);
      *out = saved(frame, &before);
      is_changed = !out->reached || out->count != before.count || out->items != before.items;
    }
    out->failed |= frame->outline->failing[e];
  }
}

static void add_expected(TaintFrame *frame, VariableId variable) {
  const VariableOutline *outline = &frame->outline->variables[variable];
  TaintValue *value = &frame->values[variable];
  if (range_is_constant(frame->store, value->all) ||
      !range_meet(frame->store, value->all, outline->expected.range))
    return;
  value->own = outline->expected;
  value->own_source = outline->expected_by;
}

void taint_run_block(TaintFrame *frame, BlockId id) {
  const Block *block = &frame->function->blocks.items[id];
  frame->block = id;
  frame->state.reached &= !frame->trial || trial_needs(frame, id);
  for (InstructionId i = block->first; i < block->first + block->count && frame->state.reached;
       i++) {
    const Instruction *in = &frame->function->instructions.items[i];
    frame->at = i;
    frame->steps++;
    if (in->opcode == DO_PHI)
      continue;
    if (in->result != NO_ID && frame->outline->variables[in->result].doubt)
      (in->op == OP_MUL ? taint_doubt_factors : taint_doubt_divisor)(frame, in);
    if (frame->trial)
      trial_before(frame, in);
    else
      taint_inspect(frame, in);
    taint_transfer(frame, in);
    if (in->result != NO_ID && frame->outline->variables[in->result].expected.range &&
        frame->state.reached)
      add_expected(frame, in->result);
    if (frame->trial && in->result != NO_ID && frame->state.reached)
      trial_pin(frame, in->result);
  }
  leave_by_edges(frame, block);
}

static bool can_iterate(const TaintFrame *frame, BlockId head) {
  return frame->outline->blocks[head].nest <= TAINT_MAX_NEST && frame->first_passes < 2 &&
         frame->steps <
             (uint64_t)TAINT_FRAME_STEPS_PER_INSTRUCTION * frame->function->instructions.count +
                 TAINT_MAX_UNROLLED * TAINT_MAX_UNROLLED_SIZE;
}

/* Recursive through taint_run_loop, to a depth of TAINT_MAX_NEST. */
void taint_run_ranks(TaintFrame *frame, uint32_t first, uint32_t end) {
  const Shape *shape = frame->outline->shape;
  for (uint32_t rank = first; rank < end; rank++) {
    BlockId block = shape->order[rank];
    if (shape->blocks[block].loop_end && can_iterate(frame, block)) {
      taint_run_loop(frame, block);
      rank = shape->blocks[block].loop_end - 1;
      continue;
    }
    Arrival arrival = taint_arrive(frame, block, BY_FORWARD_EDGES);
    if (shape->blocks[block].loop_end)
      taint_coarsen(frame, block, &arrival);
    taint_admit(frame, block, &arrival);
    taint_run_block(frame, block);
  }
}

static void start_variables(TaintFrame *frame) {
  const Function *function = frame->function;
  const Program *program = frame->taint->effects->program;
  for (VariableId v = 0; v < function->variables.count; v++) {
    const Variable *variable = &function->variables.items[v];
    const VariableOutline *outline = &frame->outline->variables[v];
    TaintValue *value = &frame->values[v];
    *value = (TaintValue){.all = outline->initial_range,
                          .flags = variable->type.kind == TYPE_POINTER ? TAINT_POINTER : 0};
    frame->numbers[v] = variable->kind == VARIABLE_RESULT || outline->initial_expr
                            ? outline->initial_expr
                            : taint_atom(frame, v);
    frame->originals[v] = v;
    int64_t size = variable->kind == VARIABLE_LOCAL    ? function->locals.items[variable->ref].size
                   : variable->kind == VARIABLE_GLOBAL ? program->globals.items[variable->ref].size
                                                       : 0;
    if (size > 0 && size <= INT32_MAX) {
      value->room = (uint32_t)size;
      value->flags |= TAINT_AT_START;
    }
  }
}

static void start_from_context(TaintFrame *frame) {
  const IdVector *parameters = &frame->function->parameters;
  const TaintState *context = &frame->instance->context;
  taint_enter(frame, &(TaintState){.reached = true});
  for (uint32_t i = 0; i < context->count; i++) {
    const TaintEntry *entry = &context->items[i];
    Expr expr = expr_at(frame->exprs, entry->expr);
    if (expr.kind != EXPR_PARAMETER)
      taint_put(frame, *entry);
    else if (expr.number < parameters->count)
      frame->values[parameters->items[expr.number]] = entry->value;
    else
      frame->variadic = entry->value;
  }
  for (uint32_t i = 0; i < parameters->count; i++)
    frame->values[parameters->items[i]] =
        taint_as_operand(frame, parameters->items[i], frame->values[parameters->items[i]]);
}

uint64_t taint_frame_solve(Taint *taint, TaintInstance *instance, Trial *trial) {
  const Outline *outline = instance->outline;
  const Function *function = outline->function;
  Scratch *scratch = &taint->scratch;
  ScratchMark mark = scratch->top;
  TaintFrame *frame = scratch_alloc(scratch, sizeof *frame);
  *frame = (TaintFrame){taint,   &taint->store, &taint->exprs, scratch,   instance,
                        outline, function,      trial,         .block = 0};
  frame->working = scratch_alloc(scratch, TAINT_MAX_ENTRIES * sizeof *frame->working);
  frame->values = scratch_alloc(scratch, function->variables.count * sizeof *frame->values);
  frame->numbers = scratch_alloc(scratch, function->variables.count * sizeof *frame->numbers);
  frame->originals = scratch_alloc(scratch, function->variables.count * sizeof *frame->originals);
  frame->premises = scratch_alloc(scratch, function->variables.count * sizeof *frame->premises);
  frame->edges = SCRATCH_NEW(frame->scratch, TaintState, function->edges.count);
  instance->calls.count = instance->stores.count = instance->alarms.count = 0;
  instance->outcome = (TaintOutcome){0};
  taint->functions[outline->id].active++;
  taint->depth++;
  instance->active = true;

  start_variables(frame);
  start_from_context(frame);
  if (instance->is_entry)
    taint_seed_entry(frame);
  if (trial)
    trial_start(frame);
  taint_run_block(frame, 0);
  taint_run_ranks(frame, 1, outline->shape->order_count);
  if (trial)
    trial_finish(frame);
  else
    taint_finish_outcome(frame);

  instance->active = false;
  taint->depth--;
  taint->functions[outline->id].active--;
  taint->steps += frame->steps;
  uint64_t steps = frame->steps;
  scratch->top = mark;
  return steps;
}

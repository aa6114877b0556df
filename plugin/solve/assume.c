/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carries what a branch learns back to the values that its condition was computed from. */
#include "plugin/solve/access.h"

/* These are recursive, to a depth of MAX_ASSUME_DEPTH. */
static bool narrow(Frame *frame, VariableId variable, ValueId value, int depth);

static bool narrow_comparison(Frame *frame, Comparison comparison, VariableId a, VariableId b,
                              int depth) {
  if (a == b && frame_variable(frame, a)->kind != VARIABLE_UNKNOWN)
    return comparison == CMP_EQ || comparison == CMP_LE || comparison == CMP_GE;
  ValueId left = frame_value(frame, a);
  ValueId right = frame_value(frame, b);
  return narrow(frame, a, value_assume(frame->store, comparison, left, right), depth) &&
         (frame_variable(frame, b)->kind == VARIABLE_CONSTANT ||
          narrow(frame, b, value_assume(frame->store, comparison_swap(comparison), right, left),
                 depth));
}

static bool through_conversion(Frame *frame, const Instruction *convert, ValueId result,
                               int depth) {
  Store *store = frame->store;
  ValueId source = frame_value(frame, convert->a);
  if (value_is_pointer(store, source) && value_is_pointer(store, result))
    return narrow(frame, convert->a, value_meet(store, source, result), depth);
  if (!value_is_number(store, source) || !value_is_number(store, result))
    return true;
  return narrow(frame, convert->a, value_assume_converted(store, source, result), depth);
}

static bool through_arithmetic(Frame *frame, const Instruction *operation, ValueId result,
                               int depth) {
  VariableId variables[] = {operation->a, operation->b == NO_ID ? operation->a : operation->b};
  ValueId operands[] = {frame_value(frame, variables[0]), frame_value(frame, variables[1])};
  for (int i = 0; i < (operation->b == NO_ID ? 1 : 2); i++)
    if (frame_variable(frame, variables[i])->kind != VARIABLE_CONSTANT &&
        !narrow(frame, variables[i],
                value_assume_result(frame->store, operation->op, overflow_rule(operation), operands,
                                    result, i),
                depth))
      return false;
  return true;
}

static bool through_comparison(Frame *frame, const Instruction *test, ValueId result, int depth) {
  Number truth = *number_at(frame->store, result);
  bool holds = !number_contains(truth, 0);
  if (!holds && !number_is_constant(truth))
    return true;
  return narrow_comparison(frame, holds ? test->op : comparison_negate(test->op), test->a, test->b,
                           depth);
}

static bool narrow_real(Frame *frame, VariableId variable, Number real, int depth) {
  ValueId value = value_of_number(frame->store, real);
  return narrow(frame, variable, value_meet(frame->store, frame_value(frame, variable), value),
                depth);
}

/* Back through a comparison to its operands, and from those to the bits that they were loaded as.
 */
static bool through_real(Frame *frame, const Instruction *instruction, ValueId result, int depth) {
  Store *store = frame->store;
  if (!is_real_operation(instruction) || store->effects->trust == TRUST_NOTHING)
    return true;
  Number outcome = *number_at(store, result);
  Number a = *number_at(store, frame_value(frame, instruction->a));
  if (instruction->op == REAL_FROM_BITS)
    return narrow_real(frame, instruction->a,
                       real_apply((RealOperation){REAL_TO_BITS, instruction->size == 32, a.type},
                                  outcome, outcome),
                       depth);
  bool holds = !number_contains(outcome, 0);
  if (!real_compares(instruction->op) || (!holds && !number_is_constant(outcome)))
    return true;
  Number b = *number_at(store, frame_value(frame, instruction->b));
  real_assume(instruction->op, holds, &a, &b);
  return narrow_real(frame, instruction->a, a, depth) &&
         narrow_real(frame, instruction->b, b, depth);
}

static bool narrow_by_meet(Frame *frame, VariableId variable, ValueId value, int depth) {
  return narrow(frame, variable, value_meet(frame->store, frame_value(frame, variable), value),
                depth);
}

/* If the value can only have come by one edge, all that held on that edge holds. */
static bool through_phi(Frame *frame, const Instruction *phi, ValueId result, int depth) {
  const Shape *shape = frame->plan->shape;
  BlockId block = shape->block_of[phi - frame->function->instructions.items];
  const BlockShape *info = &shape->blocks[block];
  if (info->loop_end || shape->irreducible || frame->solution->textbook ||
      info->incoming_count > MAX_JOINED_REFINEMENTS)
    return true;
  uint32_t slot = NO_ID;
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    if (!frame->instance->edge_taken[shape->incoming[info->first_incoming + i]] ||
        value_meet(frame->store, frame->phi_inputs[phi->list + i], result) == VALUE_NONE)
      continue;
    if (slot != NO_ID)
      return true;
    slot = i;
  }
  if (slot == NO_ID)
    return false;
  uint32_t edge = shape->incoming[info->first_incoming + slot];
  if (frame->function->edges.items[edge].abnormal)
    return true;
  RefinementId at = frame->edges[edge].refinement;
  for (int i = 0; i < MAX_JOINED_REFINEMENTS && at && at != frame->entries[block].refinement; i++) {
    Refinement known = frame->refinements.nodes.items[at];
    if (!narrow_by_meet(frame, known.variable, known.value, MAX_ASSUME_DEPTH))
      return false;
    at = known.parent;
  }
  for (const Instruction *sibling =
           &frame->function->instructions.items[frame->function->blocks.items[block].first];
       sibling->opcode == DO_PHI; sibling++)
    if (!narrow_by_meet(frame, sibling->result, frame->phi_inputs[sibling->list + slot],
                        MAX_ASSUME_DEPTH))
      return false;
  return narrow_by_meet(frame, instruction_list(frame->function, phi)[slot], result, depth);
}

static bool narrow_arguments(Frame *frame, const Instruction *call, const ReturnSummary *summary,
                             int depth) {
  for (uint32_t i = 0; i < call->list_count && i < MAX_REFINED_ARGUMENTS; i++)
    if (summary->arguments[i] != VALUE_ANY &&
        !narrow_by_meet(frame, instruction_list(frame->function, call)[i], summary->arguments[i],
                        depth))
      return false;
  return true;
}

static bool through_call(Frame *frame, InstructionId at, ValueId result, int depth) {
  Store *store = frame->store;
  const ReturnSummaries *all = &frame->call_results[frame->plan->call_number[at]];
  ReturnSummary possible = {0};
  bool excluded = false;
  for (int i = 0; i < RESULT_SIGNS; i++)
    if (value_meet(store, all->of[i].result, result) != VALUE_NONE)
      return_summary_join(store, &possible, &all->of[i], false);
    else
      excluded |= all->of[i].result != VALUE_NONE;
  if (possible.result == VALUE_NONE || !excluded)
    return possible.result != VALUE_NONE;
  if (frame->epoch == frame->epochs[at] && frame->memory != possible.memory) {
    /* Values read since the call may rely on what has escaped. */
    Memory now = memory_at(store, frame->memory);
    for (uint32_t i = 0; i < now.count; i++)
      if (now.entries[i].escaped)
        VECTOR_PUSH(store->lost, now.entries[i].object);
    frame->memory = memory_settle(store, possible.memory);
  }
  return narrow_arguments(frame, &frame->function->instructions.items[at], &possible, depth);
}

static bool through_definition(Frame *frame, InstructionId at, ValueId value, int depth) {
  const Instruction *definition = &frame->function->instructions.items[at];
  if (!instance_reaches(frame->instance, at) &&
      frame->plan->shape->block_of[at] != frame->plan->shape->order[frame->rank])
    return true;
  switch (definition->opcode) {
  case DO_CONVERT: return through_conversion(frame, definition, value, depth);
  case DO_ARITHMETIC: return through_arithmetic(frame, definition, value, depth);
  case DO_COMPARE: return through_comparison(frame, definition, value, depth);
  case DO_OPAQUE: return through_real(frame, definition, value, depth);
  case DO_PHI: return through_phi(frame, definition, value, depth);
  case DO_CALL: return through_call(frame, at, value, depth);
  case DO_LOAD:
    if (frame->epoch == frame->epochs[at])
      access_learn(frame, definition, value);
    return true;
  default: return true;
  }
}

static bool narrow(Frame *frame, VariableId variable, ValueId value, int depth) {
  if (value == VALUE_NONE)
    return false;
  const Variable *declared = frame_variable(frame, variable);
  if (value == frame_value(frame, variable) ||
      (declared->kind != VARIABLE_RESULT && declared->kind != VARIABLE_PARAMETER))
    return true;
  refinements_add(&frame->refinements, variable, value);
  /* A set of states has kept the causes of a value apart already. */
  return declared->kind == VARIABLE_PARAMETER || depth >= MAX_ASSUME_DEPTH || frame->driver ||
         through_definition(frame, declared->ref, value, depth + 1);
}

bool assume_value(Frame *frame, VariableId variable, ValueId value) {
  return narrow(frame, variable, value, 0);
}

bool assume_comparison(Frame *frame, Comparison comparison, VariableId a, VariableId b) {
  return narrow_comparison(frame, comparison, a, b, 0);
}

bool assume_arguments(Frame *frame, const Instruction *call, const ReturnSummary *summary) {
  return narrow_arguments(frame, call, summary, 0);
}

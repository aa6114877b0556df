/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The default of a switch mostly says "cannot happen", and what it leaves is no evidence. But where
   input can pick it, the zero of `default: return 0` is input's own divisor. */
#include "plugin/solve/plan.h"
#include "plugin/taint/frame.h"

const Instruction *taint_default_before(const Outline *outline, uint32_t edge) {
  const Function *function = outline->function;
  BlockId from = function->edges.items[edge].from;
  const BlockShape *shape = &outline->shape->blocks[from];
  if (block_terminator(function, from)->opcode == DO_JUMP && shape->incoming_count == 1) {
    edge = outline->shape->incoming[shape->first_incoming];
    from = function->edges.items[edge].from;
  }
  const Instruction *choice = block_terminator(function, from);
  return choice->opcode == DO_SWITCH && function->edges.items[edge].low == NO_ID ? choice : NULL;
}

/* Whether some end of the range has no case. */
static bool escapes_cases(const TaintFrame *frame, const Instruction *choice, ValueId range) {
  const Function *function = frame->function;
  const Block *block =
      &function->blocks
           .items[frame->outline->shape->block_of[choice - function->instructions.items]];
  const Number *number = number_at(frame->store, range);
  bool low_is_met = false, high_is_met = false;
  for (uint32_t e = block->first_edge + 1; e < block->first_edge + block->edge_count; e++) {
    Number taken = case_values(function, &function->edges.items[e]);
    low_is_met |= number_contains(taken, number->low);
    high_is_met |= number_contains(taken, number->high);
  }
  return !low_is_met || !high_is_met;
}

TaintValue taint_left_by_default(TaintFrame *frame, const TaintState *state,
                                 const Instruction *choice, TaintValue value, VariableId merged) {
  TaintValue picked = taint_value_in(frame, state, choice->a);
  value = taint_without_own(value);
  if (!outline_marks(frame->outline, merged, MARK_DIVISOR) ||
      !range_is_constant(frame->store, value.all) || number_at(frame->store, value.all)->low ||
      picked.input_source < INPUT_BUFFER || !taint_is_chosen(picked) ||
      !escapes_cases(frame, choice, picked.input.range))
    return value;
  TraceStep step = {TRACE_DEFAULT, frame->outline->id,
                    (InstructionId)(choice - frame->function->instructions.items), 0,
                    picked.input.trace};
  return taint_with_input(value, value.all, picked.input_source,
                          trace_add(&frame->taint->traces, step));
}

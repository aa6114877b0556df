/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each instruction does to the values. */
#include "plugin/taint/frame.h"

static ExprId operation_expr(TaintFrame *frame, const Instruction *in, uint32_t detail) {
  ExprId b = in->b == NO_ID ? 0 : frame->numbers[in->b];
  return taint_result_expr(frame, in,
                           (Expr){in->opcode, EXPR_OPERATION, detail, frame->numbers[in->a], b});
}

/* The address of a member knows where that ends, whatever is known of the whole. */
static TaintValue with_extent(const TaintFrame *frame, const Instruction *in, TaintValue value) {
  const Pointee *pointee = outline_pointee(frame->outline, in->result);
  if (pointee->member) {
    value.room = pointee->extent <= INT32_MAX ? (uint32_t)pointee->extent : 0;
    value.flags |= TAINT_AT_START;
    /* The pointer's evidence was about the record's bytes, or about another member. */
    if (value.input.range != RAW_INPUT)
      value = taint_with_input(value, VALUE_NONE, INPUT_NONE, 0);
  }
  return value;
}

static void convert(TaintFrame *frame, const Instruction *in) {
  Type type = taint_type(frame, in->result);
  TaintValue value = taint_value(frame, in->a);
  taint_note_premises(frame, in, value, value);
  if (type_equal(type, taint_type(frame, in->a))) {
    if (outline_pointee(frame->outline, in->result)->member)
      taint_define(frame, in->result, with_extent(frame, in, value), frame->numbers[in->a]);
    else
      taint_define_copy(frame, in->result, in->a);
    return;
  }
  uint32_t code =
      (uint32_t)type.kind << 16 | (uint32_t)type.integer.is_signed << 8 | type.integer.width;
  taint_define(
      frame, in->result, taint_convert(frame->store, value, type),
      taint_result_expr(frame, in, (Expr){0, EXPR_CONVERT, code, frame->numbers[in->a], 0}));
}

static void arithmetic(TaintFrame *frame, const Instruction *in) {
  TaintValue a = taint_value(frame, in->a);
  TaintValue b = in->b == NO_ID ? a : taint_value(frame, in->b);
  taint_note_premises(frame, in, a, b);
  taint_define(frame, in->result, taint_compute(frame, in, a, b),
               operation_expr(frame, in, in->op));
}

/* Input has a say in the result, but there is no evidence for any one value. */
static TaintValue influenced(TaintValue result, TaintValue a, TaintValue b) {
  const TaintValue *from = b.input_source > a.input_source ? &b : &a;
  if (from->flags & TAINT_POINTER)
    return result;
  return taint_with_input(result, VALUE_NONE, from->input_source, from->input.trace);
}

static void compare(TaintFrame *frame, const Instruction *in) {
  TaintValue a = taint_value(frame, in->a);
  TaintValue b = taint_value(frame, in->b);
  Truth truth = in->opcode == DO_COMPARE ? value_compare(frame->store, in->op, a.all, b.all)
                                         : value_overflows(frame->store, in->op, a.all, b.all);
  TaintValue result = {
      .all = value_of_truth(frame->store, truth, taint_type(frame, in->result).integer)};
  taint_define(frame, in->result, influenced(result, a, b), operation_expr(frame, in, in->op));
}

static void offset(TaintFrame *frame, const Instruction *in) {
  TaintValue base = taint_value(frame, in->a);
  TaintValue moved = taint_with_input(taint_unknown(frame->store, taint_type(frame, in->result)),
                                      base.input.range, base.input_source, base.input.trace);
  Address address = taint_address(frame, in->a, 0);
  SignedBits bytes = in->offset;
  ValueId index = in->b == NO_ID ? VALUE_NONE : taint_value(frame, in->b).all;
  bool fixed = !index || range_is_constant(frame->store, index);
  if (index && fixed) {
    IntType type = frame->store->offset_type;
    bytes +=
        (SignedBits)machine_clamp(type, machine_wrap(type, number_at(frame->store, index)->low)) *
        in->size;
  }
  /* Even a subscript that is constant in this pass keeps its name, so that guards on it are found.
   */
  if (index && frame->function->variables.items[in->b].kind != VARIABLE_CONSTANT) {
    address.base = expr_make(frame->exprs,
                             (Expr){in->size, EXPR_INDEX, 0, address.base, frame->numbers[in->b]});
    address = address_moved(address, in->offset % INT32_MAX * 8);
  } else {
    address = address_moved(address, (int64_t)(bytes % INT32_MAX) * 8);
  }
  /* What lies before a buffer is its header, which the program keeps for itself. */
  if (fixed && bytes <= -(SignedBits)sizeof(int32_t))
    moved = taint_with_input(moved, VALUE_NONE, INPUT_NONE, 0);
  if (fixed && bytes >= 0 && bytes < base.room) {
    moved.room = base.room - (uint32_t)bytes;
    moved.flags |= bytes ? 0 : base.flags & TAINT_AT_START;
  }
  taint_define(frame, in->result, with_extent(frame, in, moved),
               address_to_expr(frame->exprs, address));
}

static void choose(TaintFrame *frame, const Instruction *in) {
  ValueId condition = taint_value(frame, in->c).all;
  if (range_is_constant(frame->store, condition)) {
    taint_define_copy(frame, in->result, number_at(frame->store, condition)->low ? in->a : in->b);
    return;
  }
  /* The condition may be the guard of either value. */
  TaintValue a = taint_value(frame, in->a);
  TaintValue b = taint_value(frame, in->b);
  TaintValue either = taint_unknown(frame->store, taint_type(frame, in->result));
  either.all = value_join(frame->store, a.all, b.all);
  taint_define(frame, in->result, influenced(either, a, b), 0);
}

static void next_argument(TaintFrame *frame, const Instruction *in) {
  Type type = taint_type(frame, in->result);
  TaintValue value = taint_reinterpret(frame->store, frame->variadic, type);
  value.all = range_top(frame->store, type);
  ExprId all_of_them = expr_leaf(frame->exprs, EXPR_PARAMETER, frame->function->parameters.count);
  if (type.kind == TYPE_POINTER)
    taint_define(frame, in->result, value,
                 expr_make(frame->exprs,
                           (Expr){0, EXPR_INDEX, 0, all_of_them, taint_atom(frame, in->result)}));
  else
    taint_define(frame, in->result, value, 0);
}

static void leave(TaintFrame *frame, const Instruction *in) {
  TaintOutcome *outcome = &frame->instance->outcome;
  if (in->a != NO_ID) {
    bool is_pointer = taint_type(frame, in->a).kind == TYPE_POINTER;
    outcome->result_expr = outcome->state.reached ? 0 : frame->numbers[in->a];
    outcome->result =
        taint_join(frame->store, outcome->result,
                   is_pointer ? taint_pointer(frame, in->a) : taint_value(frame, in->a));
  }
  TaintState state = state_copy(frame->scratch, &frame->state);
  for (uint32_t i = 0; i < state.count; i++)
    if (state.items[i].flags & ENTRY_CELL)
      state.items[i] = taint_settled(frame, &frame->state, &state.items[i]);
  outcome->state = taint_join_states(frame, &outcome->state, &state);
}

static void define_unknown(TaintFrame *frame, const Instruction *in, ExprId number) {
  if (in->result != NO_ID)
    taint_define(frame, in->result, taint_unknown(frame->store, taint_type(frame, in->result)),
                 number);
}

static int64_t bytes_of(const Instruction *access) {
  return access->size == UNKNOWN_SIZE ? 0 : (access->size + 7) / 8;
}

void taint_transfer(TaintFrame *frame, const Instruction *in) {
  switch (in->opcode) {
  case DO_CONVERT: convert(frame, in); break;
  case DO_ARITHMETIC: arithmetic(frame, in); break;
  case DO_COMPARE:
  case DO_OVERFLOWS: compare(frame, in); break;
  case DO_SELECT: choose(frame, in); break;
  case DO_OFFSET: offset(frame, in); break;
  case DO_DISTANCE: define_unknown(frame, in, operation_expr(frame, in, 0)); break;
  case DO_LOAD: taint_load(frame, in); break;
  case DO_STORE: taint_store(frame, in); break;
  case DO_COPY: taint_copy(frame, in->a, in->offset, in->b, bytes_of(in)); break;
  case DO_CLEAR:
    if (in->offset)
      taint_erase(frame, taint_address(frame, in->a, in->offset), bytes_of(in));
    else
      taint_zero(frame, in->a, bytes_of(in));
    break;
  case DO_CALL: taint_call(frame, in); break;
  case DO_RETURN: leave(frame, in); break;
  case DO_BARRIER:
    if (in->flags & INSTRUCTION_VA_ARG && in->result != NO_ID) {
      next_argument(frame, in);
      break;
    }
    taint_clobber(frame, in);
    /* fall through */
  default: define_unknown(frame, in, 0);
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     read_uint8(stream, 4, &code)       get_bits(stream, count)
   A reader with a body is followed like any function, but its cache and its refills may hide what
   it gives. Its name and its count of bits still say so. */
#include "plugin/taint/frame.h"

enum { MAX_ARGUMENTS = 3 };

typedef struct {
  VariableId count, target; /* arguments, or NO_ID */
} NumberArguments;

/* A stream, then a count of bits or a place for the number, or both. */
static bool find_arguments(const TaintFrame *frame, const Instruction *call,
                           NumberArguments *found) {
  *found = (NumberArguments){NO_ID, NO_ID};
  bool has_stream = false;
  for (uint32_t i = 0; i < call->list_count; i++) {
    VariableId argument = instruction_list(frame->function, call)[i];
    const Pointee *pointee = outline_pointee(frame->outline, argument);
    if (taint_type(frame, argument).kind == TYPE_INTEGER && found->count == NO_ID)
      found->count = argument;
    else if (pointee->kind == POINTEE_RECORD && !pointee->is_const && !has_stream)
      has_stream = true;
    else if (pointee_is_number(pointee) && !pointee->is_const && found->target == NO_ID)
      found->target = argument;
    else
      return false;
  }
  return has_stream;
}

static int64_t bits_read(TaintFrame *frame, NameMeaning meaning, VariableId count) {
  if (count == NO_ID)
    return meaning.is_vague ? 0 : meaning.bits;
  ValueId counts = taint_witnessed(frame->store, taint_value(frame, count));
  return counts ? number_max(*number_at(frame->store, counts)) : 0;
}

/* Gives the value evidence, or trims what the body has given it. Returns whether that changed it.
 */
static bool presume(TaintFrame *frame, NameMeaning meaning, int64_t bits, TaintValue *value) {
  Store *store = frame->store;
  if (!range_is_number(value->all) || range_is_constant(store, value->all) ||
      value->flags & (TAINT_POINTER | TAINT_RELATED))
    return false;
  ValueId range = range_of_bits(store, value->all, meaning.is_signed, bits);
  ValueId before = value->input.range;
  if (value->input_source > INPUT_OUTSIDE && before)
    value->input.range = range_meet(store, before, range);
  else
    *value = taint_with_input(*value, range, INPUT_READER,
                              taint_step(frame, TRACE_SOURCE, INPUT_READER, 0));
  return value->input.range != before;
}

void taint_presume_number(TaintFrame *frame, const Instruction *call, FunctionId callee) {
  NameMeaning meaning = frame->taint->outlines[callee].meaning;
  NumberArguments arguments;
  if (!meaning.reads || meaning.only_fills || (!meaning.bits && !meaning.counts_bits) ||
      !(frame->taint->effects->functions[callee].flags & EFFECT_INDIRECT_WRITE) ||
      call->list_count > MAX_ARGUMENTS || !find_arguments(frame, call, &arguments))
    return;
  int64_t bits = bits_read(frame, meaning, arguments.count);
  if (bits <= 0)
    return;
  if (arguments.target == NO_ID) {
    if (call->result != NO_ID && !frame->taint->outlines[callee].returns_status)
      presume(frame, meaning, bits, &frame->values[call->result]);
    return;
  }
  Type type = {TYPE_INTEGER,
               {(uint8_t)(8 * outline_pointee(frame->outline, arguments.target)->extent),
                meaning.is_signed}};
  ExprId place =
      expr_load(frame->exprs, taint_address(frame, arguments.target, 0), type.integer.width);
  FieldId field = frame->outline->variables[arguments.target].target;
  TaintValue value = taint_without_own(taint_peek(frame, &frame->state, place, field, type));
  if (presume(frame, meaning, bits, &value))
    taint_write(frame, entry_of(place, ENTRY_CELL | ENTRY_DIRTY, field, value));
}

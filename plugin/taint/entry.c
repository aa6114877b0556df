/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The input that a function is given when it is called from outside the graph. */
#include <string.h>

#include "plugin/taint/frame.h"

static void seed(TaintFrame *frame, uint32_t index, InputSource source, ValueId range) {
  TaintValue *value = &frame->values[frame->function->parameters.items[index]];
  TraceStep step = {TRACE_PARAMETER, frame->outline->id, index, source, 0};
  if (range && range_is_number(value->all))
    *value = taint_with_input(*value, range, source, trace_add(&frame->taint->traces, step));
}

static Type parameter_type(const TaintFrame *frame, uint32_t index) {
  const IdVector *parameters = &frame->function->parameters;
  return index < parameters->count ? taint_type(frame, parameters->items[index]) : (Type){0};
}

/* Bytes that it may only read, with their number beside them. */
static bool is_buffer(const TaintFrame *frame, uint32_t index) {
  const Pointee *pointee =
      outline_pointee(frame->outline, frame->function->parameters.items[index]);
  Type length = parameter_type(frame, index + 1);
  bool holds_data =
      pointee->kind == POINTEE_BYTE ||
      (pointee->is_const && pointee->kind != POINTEE_RECORD && pointee->kind != POINTEE_OTHER);
  if (!holds_data || length.kind != TYPE_INTEGER || length.integer.width < 32)
    return false;
  /* With a stride, it is a plane that the program has decoded itself. */
  const Variable *next =
      &frame->function->variables.items[frame->function->parameters.items[index + 1]];
  const char *name = program_string(frame->taint->effects->program, next->name);
  return !strcasestr(name, "stride") && !strcasestr(name, "pitch");
}

void taint_seed_entry(TaintFrame *frame) {
  const Function *function = frame->function;
  Store *store = frame->store;
  const FunctionEffects *effects = &frame->taint->effects->functions[frame->outline->id];
  /* Where the graph shows how it is called, that stands for the calls from outside too. */
  bool is_interface =
      frame->taint->doubts_outside && !effects->address_taken && !effects->callers.count;
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    Type type = parameter_type(frame, i);
    bool is_pointer = type.kind == TYPE_POINTER;
    if (function->flags & FUNCTION_MAIN && i == 0 && type.kind == TYPE_INTEGER)
      seed(frame, i, INPUT_DECLARED, range_between(store, type.integer, 1, TAINT_ENDLESS_TRIPS));
    else if (function->flags & (FUNCTION_MAIN | FUNCTION_TAINTED_ARGS))
      seed(frame, i, INPUT_DECLARED, is_pointer ? RAW_INPUT : range_top(store, type));
    else if (is_pointer && is_buffer(frame, i))
      seed(frame, i,
           outline_pointee(frame->outline, function->parameters.items[i])->kind == POINTEE_INTEGER
               ? INPUT_SAMPLES
               : INPUT_BUFFER,
           RAW_INPUT);
    else if (type.kind == TYPE_INTEGER &&
             outline_marks(frame->outline, function->parameters.items[i], MARK_DIVISOR) &&
             is_interface)
      seed(frame, i, INPUT_OUTSIDE, taint_from_outside(store, type, 0).input.range);
  }
}

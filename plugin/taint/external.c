/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls of code that is not in the graph: the C library, readers, and unknown functions. */
#include <string.h>

#include "plugin/libc/decode.h"
#include "plugin/taint/frame.h"

enum {
  LONGEST_ARGUMENT = 1 << 17, /* Linux's limit for a string in argv or the environment */
  SHORTEST_EVIDENT = 16,
  MOST_DIGITS = 18, /* that fit into 63 bits */
};

static VariableId argument(const TaintFrame *frame, const Instruction *call, uint32_t index,
                           TypeKind kind) {
  VariableId variable =
      index < call->list_count ? instruction_list(frame->function, call)[index] : NO_ID;
  return variable != NO_ID && taint_type(frame, variable).kind == kind ? variable : NO_ID;
}

/* As `size_of(format)` does, which is called once for the test and again for the division. */
static bool takes_only_numbers(const TaintFrame *frame, const Instruction *call) {
  for (uint32_t i = 0; i < call->list_count; i++)
    if (argument(frame, call, i, TYPE_INTEGER) == NO_ID)
      return false;
  return taint_type(frame, call->result).kind == TYPE_INTEGER;
}

void taint_call_unknown(TaintFrame *frame, const Instruction *call) {
  FunctionId id = direct_callee(frame->function, call);
  uint16_t flags = id == NO_ID ? 0 : frame->taint->effects->program->functions.items[id].flags;
  const Function *callee =
      id == NO_ID ? NULL : &frame->taint->effects->program->functions.items[id];
  bool is_foreign = callee && frame->taint->doubts_outside && !function_has_body(callee) &&
                    !(callee->symbol.flags & SYMBOL_SYSTEM);
  TraceId outside = is_foreign ? taint_step(frame, TRACE_SOURCE, INPUT_OUTSIDE, 0) : 0;
  if (!(flags & (FUNCTION_CONST | FUNCTION_PURE)))
    taint_clobber(frame, call);
  /* It was handed the address of a variable so that it could set it. */
  for (uint32_t i = 0; i < call->list_count && !(flags & (FUNCTION_CONST | FUNCTION_PURE)); i++) {
    VariableId pointer = argument(frame, call, i, TYPE_POINTER);
    const Pointee *pointee = pointer == NO_ID ? NULL : outline_pointee(frame->outline, pointer);
    if (pointee && pointee->extent && pointee->extent <= 8 && !pointee->is_array &&
        !pointee->is_const && pointee->kind != POINTEE_RECORD) {
      IntType type = {(uint8_t)(8 * pointee->extent), false};
      FieldId field = frame->outline->variables[pointer].target;
      /* A function that reports success vouches for what it stores, unless it is a mere getter. */
      bool divides = outside && frame->taint->fields.infos.items[field].divides &&
                     (call->result == NO_ID || flags & FUNCTION_VARIADIC);
      Type number = {TYPE_INTEGER, type};
      taint_write(frame,
                  entry_of(expr_load(frame->exprs, taint_address(frame, pointer, 0), type.width),
                           ENTRY_CELL | (divides && pointee->member ? ENTRY_DIRTY : 0), field,
                           divides ? taint_from_outside(frame->store, number, outside)
                                   : taint_unknown(frame->store, number)));
    }
  }
  if (call->result != NO_ID) {
    Type type = taint_type(frame, call->result);
    bool divides = outline_marks(frame->outline, call->result, MARK_DIVISOR);
    taint_define(frame, call->result,
                 outside && divides ? taint_from_outside(frame->store, type, outside)
                                    : taint_unknown(frame->store, type),
                 outside && (divides || takes_only_numbers(frame, call))
                     ? taint_pure_call_expr(frame, call, id)
                     : 0);
  }
  frame->state.reached = !(flags & FUNCTION_NORETURN);
}

/* Fills the buffers that the program has stored pointers to, in the structure at `place`.
   Recursive, to the `depth` given. */
static void fill_indirectly(TaintFrame *frame, ExprId base, int depth, TraceId trace) {
  TaintState before = state_copy(frame->scratch, &frame->state);
  for (uint32_t i = 0; i < before.count; i++) {
    const TaintEntry *cell = &before.items[i];
    if (!(cell->flags & ENTRY_CELL) || cell->holder == NO_ID ||
        expr_at(frame->exprs, cell->expr).a != base ||
        taint_type(frame, cell->holder).kind != TYPE_POINTER)
      continue;
    const Pointee *pointee =
        outline_pointee(frame->outline, unconverted(frame->function, cell->holder));
    const char *record = program_string(frame->taint->effects->program, pointee->record);
    if (depth && strncmp(record, "iovec#", strlen("iovec#")) == 0)
      fill_indirectly(frame, taint_address(frame, cell->holder, 0).base, depth - 1, trace);
    else
      taint_fill(frame, unconverted(frame->function, cell->holder), 0, INPUT_DECLARED, trace);
  }
}

static void read_indirectly(TaintFrame *frame, VariableId pointer, TraceId trace) {
  Address address = taint_address(frame, pointer, 0);
  if (outline_pointee(frame->outline, pointer)->kind == POINTEE_RECORD) {
    fill_indirectly(frame, address.base, 1, trace);
    return;
  }
  Type type = taint_type(frame, pointer);
  taint_write(frame, entry_of(expr_load(frame->exprs, address, type.integer.width),
                              ENTRY_CELL | ENTRY_DIRTY, frame->outline->variables[pointer].target,
                              taint_with_input(taint_unknown(frame->store, type), RAW_INPUT,
                                               INPUT_DECLARED, trace)));
}

/* A number is swapped on its way out as well, but then it does not come straight from memory. */
static bool swaps_memory(TaintFrame *frame, const Instruction *call) {
  VariableId number = argument(frame, call, 0, TYPE_INTEGER);
  const Instruction *load =
      number == NO_ID ? NULL : taint_definition(frame, unconverted(frame->function, number));
  return load && load->opcode == DO_LOAD &&
         !range_is_constant(frame->store, frame->values[number].all);
}

static ValueId read_range(TaintFrame *frame, const Instruction *call, Reader reader,
                          TaintValue result) {
  int64_t bits = reader.bits ? reader.bits : 1;
  if (result.flags & TAINT_POINTER)
    return RAW_INPUT;
  if (reader.bits_argument != NO_ARGUMENT) {
    ValueId counts = taint_witnessed(
        frame->store,
        taint_value(frame, instruction_list(frame->function, call)[reader.bits_argument]));
    bits = counts ? number_max(*number_at(frame->store, counts)) : 1;
  }
  return range_of_bits(frame->store, result.all, false, bits < 0 ? 0 : bits);
}

/* The constant that follows a buffer, or that times the next; 0 if there is none. */
static int64_t length_after(TaintFrame *frame, const Instruction *call, uint32_t index) {
  int64_t length = 0;
  for (uint32_t i = index + 1; i <= index + 2 && argument(frame, call, i, TYPE_INTEGER) != NO_ID;
       i++) {
    ValueId factor = taint_value(frame, argument(frame, call, i, TYPE_INTEGER)).all;
    int64_t value =
        range_is_constant(frame->store, factor) ? number_min(*number_at(frame->store, factor)) : 0;
    if (value <= 0 || value > INT32_MAX)
      return 0;
    length = length ? length * value : value;
  }
  return length;
}

/* How much of a number a reader fills is told by the argument after it, or else by its name. */
static void read_number(TaintFrame *frame, const Instruction *call, Reader reader, uint32_t index,
                        TraceId trace) {
  VariableId pointer = instruction_list(frame->function, call)[index];
  int64_t bytes = outline_pointee(frame->outline, pointer)->extent;
  if (argument(frame, call, index + 1, TYPE_INTEGER) != NO_ID && reader.bits != WHOLE_RESULT)
    reader.bits_argument = (uint8_t)(index + 1);
  Type type = {TYPE_INTEGER, {(uint8_t)(8 * bytes), false}};
  TaintValue value = taint_unknown(frame->store, type);
  ValueId range = length_after(frame, call, index) == bytes
                      ? value.all
                      : read_range(frame, call, reader, value);
  taint_write(
      frame, entry_of(expr_load(frame->exprs, taint_address(frame, pointer, 0), type.integer.width),
                      ENTRY_CELL | ENTRY_DIRTY, frame->outline->variables[pointer].target,
                      taint_with_input(value, range, reader.source, trace)));
}

void taint_call_reader(TaintFrame *frame, const Instruction *call, Reader reader) {
  TraceId trace = taint_step(frame, TRACE_SOURCE, reader.source, 0);
  for (uint32_t i = 0; i < LAST_INPUT_ARGUMENT + 1; i++) {
    VariableId pointer =
        reader.inputs >> (i + 1) & 1 ? argument(frame, call, i, TYPE_POINTER) : NO_ID;
    if (pointer != NO_ID && reader.style == READS_INDIRECT)
      read_indirectly(frame, pointer, trace);
    else if (pointer != NO_ID && pointee_is_number(outline_pointee(frame->outline, pointer)))
      read_number(frame, call, reader, i, trace);
    else if (pointer != NO_ID)
      taint_fill(frame, pointer,
                 outline_pointee(frame->outline, pointer)->extent ? 0
                                                                  : length_after(frame, call, i),
                 reader.source, trace);
  }
  if (!(reader.inputs & 1) || call->result == NO_ID ||
      taint_type(frame, call->result).kind == TYPE_OTHER)
    return;
  TaintValue result = frame->values[call->result];
  if (reader.source == INPUT_DECODED && (result.input_source || !swaps_memory(frame, call)))
    return;
  FunctionId callee = direct_callee(frame->function, call);
  taint_define(
      frame, call->result,
      taint_with_input(result, read_range(frame, call, reader, result), reader.source, trace),
      reader.is_pure && callee != NO_ID ? taint_pure_call_expr(frame, call, callee) : 0);
}

/* 0 if it is not one constant. */
static int64_t extent_of(TaintFrame *frame, const Instruction *call, const LibcEffect *effect) {
  int64_t bytes = effect->extent == EXTENT_COUNTED ? effect->unit : 0;
  uint8_t factors[] = {effect->count, effect->factor};
  for (int i = 0; i < 2 && factors[i] != NO_ARGUMENT; i++) {
    VariableId factor = argument(frame, call, factors[i], TYPE_INTEGER);
    ValueId range = factor == NO_ID ? VALUE_NONE : taint_value(frame, factor).all;
    int64_t value =
        range_is_constant(frame->store, range) ? number_min(*number_at(frame->store, range)) : 0;
    bytes *= value > 0 && value <= INT32_MAX ? value : 0;
  }
  return bytes;
}

/* Why a number that is parsed from this text is input. What the program wrote itself is not. */
static TaintValue parsed_text(TaintFrame *frame, VariableId text) {
  TaintValue pointer = text == NO_ID ? (TaintValue){0} : taint_pointer(frame, text);
  if (text == NO_ID || pointer.input_source > INPUT_OUTSIDE)
    return taint_with_input(
        pointer, RAW_INPUT, pointer.input_source,
        pointer.input.trace ? taint_step(frame, TRACE_READ, 0, pointer.input.trace) : 0);
  Expr root = expr_at(frame->exprs, expr_info(frame->exprs, frame->numbers[text])->root);
  bool direct = address_unindexed(frame->exprs, taint_address(frame, text, 0)).base ==
                expr_info(frame->exprs, frame->numbers[text])->root;
  if ((direct && (root.kind == EXPR_LOCAL || root.kind == EXPR_GLOBAL)) || pointer.room)
    return (TaintValue){0};
  return taint_with_input(pointer, RAW_INPUT, INPUT_DECODED,
                          taint_step(frame, TRACE_SOURCE, INPUT_DECODED, 0));
}

/* `%2d`, `%[a-z]` and `%n` limit what is stored, and no range is kept for each conversion. */
static bool limits_widths(const TaintFrame *frame, VariableId format) {
  const Variable *base =
      format == NO_ID ? NULL
                      : &frame->function->variables.items[pointer_base(frame->function, format)];
  if (!base || base->kind != VARIABLE_GLOBAL)
    return true;
  const Global *text = &frame->taint->effects->program->globals.items[base->ref];
  bool in_conversion = false, has_width = false;
  for (uint32_t i = 0; i < text->bytes.count; i++) {
    char c = (char)text->bytes.items[i];
    bool is_digit = c >= '0' && c <= '9';
    if (in_conversion && (is_digit || strchr("*mhljzt", c))) {
      has_width |= is_digit;
      continue;
    }
    if (in_conversion && (c == '[' || c == 'n' || (has_width && c != 's' && c != 'c')))
      return true;
    in_conversion = !in_conversion && c == '%';
    has_width = false;
  }
  return false;
}

static bool fills_with_zero(TaintFrame *frame, const Instruction *call, const LibcEffect *fill) {
  VariableId byte = argument(frame, call, fill->source, TYPE_INTEGER);
  return byte == NO_ID || (range_is_constant(frame->store, frame->values[byte].all) &&
                           !number_at(frame->store, frame->values[byte].all)->low);
}

static void apply_effect(TaintFrame *frame, const Instruction *call, const Model *model,
                         const LibcEffect *effect, VariableId target) {
  int64_t bytes = effect->variadic ? 0 : extent_of(frame, call, effect);
  VariableId source = argument(frame, call, effect->source, TYPE_POINTER);
  bool copies = (effect->kind == LIBC_COPY || effect->kind == LIBC_PAD) && source != NO_ID;
  TaintValue input = {0};
  if (effect->kind == LIBC_INPUT && !(effect->variadic && limits_widths(frame, source)))
    input = effect->variadic && !(model->flags & MODEL_WAITS)
                ? parsed_text(frame, argument(frame, call, 0, TYPE_POINTER))
                : taint_with_input(input, RAW_INPUT, INPUT_DECLARED,
                                   taint_step(frame, TRACE_SOURCE, INPUT_DECLARED, 0));
  /* A token is copied out to give it a terminator, and is parsed from the copy. */
  if (copies && outline_marks(frame->outline, pointer_base(frame->function, target), MARK_PARSED))
    input = parsed_text(frame, source);
  if (input.input_source)
    taint_fill(frame, target, bytes, input.input_source, input.input.trace);
  else if (copies)
    taint_copy(frame, target, 0, source, bytes);
  else if (effect->kind == LIBC_FILL && bytes && fills_with_zero(frame, call, effect))
    taint_zero(frame, target, bytes);
  else if (effect->kind != LIBC_APPEND && effect->kind != LIBC_CONVERSIONS &&
           effect->kind != LIBC_FREE)
    taint_erase(frame, taint_address(frame, target, 0), bytes ? bytes : frame->values[target].room);
}

static TaintValue swapped(TaintFrame *frame, const Instruction *call, TaintValue value) {
  Store *store = frame->store;
  TaintValue result = {
      .all = value_of_exact_number(store, number_swap_bytes(*number_at(store, value.all)))};
  if (range_is_constant(store, result.all))
    return result;
  if (value.input_source > INPUT_OUTSIDE)
    return taint_with_input(result, value.input.range == value.all ? result.all : VALUE_NONE,
                            value.input_source, value.input.trace);
  if (!swaps_memory(frame, call))
    return result;
  return taint_with_input(result, result.all, INPUT_DECODED,
                          taint_step(frame, TRACE_SOURCE, INPUT_DECODED, 0));
}

static TaintValue text_length(TaintFrame *frame, VariableId text, TaintValue result) {
  TaintValue pointer = taint_pointer(frame, text);
  IntType type = number_at(frame->store, result.all)->type;
  result.all = range_between(frame->store, type, 0,
                             type.width < 64 ? INT64_MAX >> (64 - type.width) : INT64_MAX);
  if (pointer.input_source <= INPUT_BUFFER || pointer.input.range != RAW_INPUT)
    return result;
  const TraceStep *root = trace_root(&frame->taint->traces, pointer.input.trace);
  /* How short it can be depends on what has been found in it, so only the long end counts. */
  ValueId lengths = root->kind == TRACE_PARAMETER
                        ? range_between(frame->store, type, SHORTEST_EVIDENT, LONGEST_ARGUMENT)
                        : VALUE_NONE;
  return taint_with_input(result, lengths, pointer.input_source,
                          taint_step(frame, TRACE_READ, 0, pointer.input.trace));
}

typedef enum { LOOK_FOR_NUMBER, LOOK_FOR_SEPARATOR } Look;

/* Only the first look at a text is evidence of what it holds: an earlier one may have checked it.
 */
static bool look_at(TaintFrame *frame, VariableId text, Look purpose) {
  ExprId look = expr_make(frame->exprs, (Expr){NO_ID, EXPR_CALL, purpose, frame->numbers[text], 0});
  bool is_first = !taint_find(frame, &frame->state, look, 0);
  taint_put(frame, entry_of(look, 0, 0, (TaintValue){.all = VALUE_ANY}));
  return is_first;
}

static TaintValue parsed_number(TaintFrame *frame, VariableId text, TaintValue result) {
  TaintValue input = parsed_text(frame, text);
  if (frame->outline->reads_format && input.input_source <= INPUT_DECODED)
    return result;
  uint32_t room = text == NO_ID ? 0 : frame->values[text].room;
  int64_t most = 1;
  for (uint32_t digits = 1; digits < room && room <= MOST_DIGITS; digits++)
    most *= 10;
  ValueId range = most > 1 ? range_between(frame->store, number_at(frame->store, result.all)->type,
                                           1 - most / 10, most - 1)
                           : result.all;
  return taint_with_input(
      result, input.input_source && look_at(frame, text, LOOK_FOR_NUMBER) ? range : VALUE_NONE,
      input.input_source, input.input.trace);
}

static TaintValue number_result(TaintFrame *frame, const Instruction *call, const Model *model,
                                bool *is_pure) {
  Store *store = frame->store;
  Type type = taint_type(frame, call->result);
  TaintValue result = taint_unknown(store, type);
  VariableId number = argument(frame, call, 0, TYPE_INTEGER);
  VariableId text = argument(frame, call, 0, TYPE_POINTER);
  *is_pure = number != NO_ID ? model->result == RESULT_MAGNITUDE || model->result == RESULT_SWAPPED
                             : model->text == TEXT_NUMBER || model->result == RESULT_LENGTH;
  if (model->text == TEXT_NUMBER)
    return parsed_number(frame, text, result);
  if (text != NO_ID && (model->result == RESULT_LENGTH || model->text == TEXT_SPAN))
    look_at(frame, text, LOOK_FOR_NUMBER);
  if (text != NO_ID && model->text && model->text != TEXT_COMPARE_BYTES &&
      taint_pointer(frame, text).input_source)
    look_at(frame, text, LOOK_FOR_SEPARATOR);
  if (model->result == RESULT_RANGE)
    result.all = range_between(store, type.integer, model->low, model->high);
  if (model->result == RESULT_RANGE && result.all && model->flags & MODEL_INPUT_RESULT &&
      model->flags & MODEL_WAITS && !(frame->traits & 1U << TRAIT_UNREADS))
    return taint_with_input(result, result.all, INPUT_DECLARED,
                            taint_step(frame, TRACE_SOURCE, INPUT_DECLARED, 0));
  if (model->result == RESULT_LENGTH && text != NO_ID && model->count == NO_ARGUMENT &&
      type.integer.width <= 64)
    return text_length(frame, text, result);
  if (number == NO_ID || model->result == RESULT_RANGE)
    return result.all ? result : taint_unknown(store, type);
  TaintValue value = taint_value(frame, number);
  bool same_type = type_equal(type, taint_type(frame, number));
  if (model->result == RESULT_MAGNITUDE && same_type)
    return taint_apply(store, OP_ABS, OVERFLOW_UNDEFINED, value, value, false);
  if (model->result == RESULT_SWAPPED && same_type && type.integer.width % 8 == 0)
    return swapped(frame, call, value);
  result.all = value_of_exact_number(
      store, model_arithmetic(model, *number_at(store, value.all), type.integer));
  return result;
}

static void define_pointer(TaintFrame *frame, const Instruction *call, const Model *model,
                           const LibcEffects *effects) {
  TaintValue result = taint_unknown(frame->store, taint_type(frame, call->result));
  const LibcEffect *block = libc_find(effects, LIBC_ALLOCATE);
  VariableId from = argument(frame, call, block ? block->source : 0, TYPE_POINTER);
  ExprId number = 0;
  if (model->result == RESULT_ARGUMENT && from != NO_ID) {
    taint_define_copy(frame, call->result, from);
    return;
  }
  if ((block || model->result == RESULT_INSIDE) && from != NO_ID) {
    TaintValue source = taint_pointer(frame, from);
    result = taint_with_input(result, source.input.range, source.input_source, source.input.trace);
  } else if (model->flags & MODEL_INPUT_RESULT) {
    result = taint_with_input(result, RAW_INPUT, INPUT_DECLARED,
                              taint_step(frame, TRACE_SOURCE, INPUT_DECLARED, 0));
  }
  if (model->result == RESULT_INSIDE && from != NO_ID) {
    Address start = taint_address(frame, from, 0);
    start.base = expr_make(frame->exprs,
                           (Expr){1, EXPR_INDEX, 0, start.base, taint_atom(frame, call->result)});
    number = address_to_expr(frame->exprs, start);
  }
  /* Input need not hold the separator that its parser looks for. */
  if (model->result == RESULT_INSIDE && model->text && result.input_source >= INPUT_BUFFER &&
      look_at(frame, from, LOOK_FOR_SEPARATOR)) {
    result.own =
        (Evidence){range_constant(frame->store, taint_type(frame, call->result).integer, 0),
                   taint_step(frame, TRACE_NOT_FOUND, 0, result.input.trace)};
    result.own_source = OWN_NOT_FOUND;
  }
  int64_t size = block ? extent_of(frame, call, block) : 0;
  result.room = size <= INT32_MAX ? (uint32_t)size : 0;
  result.flags |= result.room ? TAINT_AT_START : 0;
  taint_define(frame, call->result, result, number);
  if (model->flags & MODEL_INPUT_RESULT && frame->traits & 1U << TRAIT_SETS_ENVIRONMENT)
    look_at(frame, call->result, LOOK_FOR_NUMBER);
}

/* There may be as much input as was asked for. */
static ValueId full_count(TaintFrame *frame, const Instruction *call, const Model *model,
                          Type type) {
  VariableId count = model->result == RESULT_TRANSFERRED
                         ? argument(frame, call, model->count, TYPE_INTEGER)
                         : NO_ID;
  ValueId asked = count == NO_ID ? VALUE_NONE : taint_value(frame, count).all;
  return range_is_constant(frame->store, asked) ? value_convert(frame->store, asked, type)
                                                : VALUE_NONE;
}

void taint_call_library(TaintFrame *frame, const Instruction *call, FunctionId callee) {
  const Model *model = frame->taint->effects->functions[callee].model;
  LibcEffects effects = frame->taint->effects->functions[callee].libc;
  for (uint32_t e = 0; e < effects.count; e++)
    for (uint32_t i = 0; i < call->list_count && libc_writes(&effects.items[e]); i++)
      if (libc_targets(&effects.items[e], i) && argument(frame, call, i, TYPE_POINTER) != NO_ID)
        apply_effect(frame, call, model, &effects.items[e], argument(frame, call, i, TYPE_POINTER));
  /* Bytes that are compared with a magic number are no longer free. The odd size keeps that note
   * apart from what is known of any load. */
  const LibcEffect *compared =
      model->text == TEXT_COMPARE_BYTES ? libc_find(&effects, LIBC_READ) : NULL;
  int64_t bytes = compared ? extent_of(frame, call, compared) : 0;
  for (uint32_t i = 0;
       i < 2 && bytes && bytes <= INT16_MAX && argument(frame, call, i, TYPE_POINTER) != NO_ID; i++)
    if (taint_pointer(frame, argument(frame, call, i, TYPE_POINTER)).input_source)
      taint_put(frame,
                entry_of(expr_load(frame->exprs,
                                   taint_address(frame, argument(frame, call, i, TYPE_POINTER), 0),
                                   (uint32_t)bytes * 8 - 1),
                         0, 0, (TaintValue){.all = VALUE_ANY}));
  frame->state.reached =
      !(frame->taint->effects->program->functions.items[callee].flags & FUNCTION_NORETURN);
  if (call->result == NO_ID)
    return;
  Type type = taint_type(frame, call->result);
  bool is_pure = false;
  if (type.kind == TYPE_POINTER) {
    define_pointer(frame, call, model, &effects);
    return;
  }
  TaintValue result = type.kind == TYPE_INTEGER ? number_result(frame, call, model, &is_pure)
                                                : taint_unknown(frame->store, type);
  if (libc_find(&effects, LIBC_INPUT) && model->flags & MODEL_WAITS && type.kind == TYPE_INTEGER)
    result = taint_with_input(result, full_count(frame, call, model, type), INPUT_DECLARED,
                              taint_step(frame, TRACE_SOURCE, INPUT_DECLARED, 0));
  taint_define(frame, call->result, result,
               is_pure ? taint_pure_call_expr(frame, call, callee) : 0);
}

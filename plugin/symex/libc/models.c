/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The library models on one path. */
#include "plugin/symex/libc/library_call.h"
#include "plugin/symex/memory/input_reads.h"

Datum call_argument(const LibraryCall *call, uint32_t index, TypeKind kind) {
  Replay *replay = call->replay;
  const VariableId *list = instruction_list(current(replay)->function, call->instruction);
  if (index < call->instruction->list_count &&
      current_variable(replay, list[index])->type.kind == kind)
    return datum_of(replay, list[index]);
  return datum_unknown(replay, (Type){kind, offset_type_of(replay)}, SOURCE_HIDDEN);
}

static Datum size_of(const LibraryCall *call) {
  Replay *replay = call->replay;
  Terms *terms = &replay->terms;
  const Model *model = call->model;
  if (model->count == NO_ARGUMENT) {
    Datum length = text_length(replay, call_argument(call, model->source, TYPE_POINTER));
    length.term = term_wrapping(terms, OP_ADD, length.term, offset_term(replay, 1));
    return length;
  }
  Datum size = call_argument(call, model->count, TYPE_INTEGER);
  size.term = term_convert(terms, size.term, offset_type_of(replay));
  if (model->factor != NO_ARGUMENT) {
    TermId factor = term_convert(terms, call_argument(call, model->factor, TYPE_INTEGER).term,
                                 offset_type_of(replay));
    size.term = term_wrapping(terms, OP_MUL, size.term, factor);
  }
  return size;
}

static int64_t known_bits(const Replay *replay, Datum size) {
  Number bytes = term_range(&replay->terms, size.term);
  bool known =
      number_is_constant(bytes) && number_min(bytes) >= 0 && number_max(bytes) < FARTHEST_BIT / 16;
  return known ? 8 * number_min(bytes) : UNKNOWN_SIZE;
}

/* Whether a scanf format is known to let each number be anything: no width, no set and no %n. */
static bool scans_freely(const LibraryCall *call) {
  Datum format = call_argument(call, call->model->source, TYPE_POINTER);
  Bits previous = 0;
  for (int64_t at = 0; at < MAX_TEXT_SCANNED; at++) {
    const Term *byte = term_at(&call->replay->terms, text_byte(call->replay, format, at).term);
    bool limits =
        byte->value == 'n' || byte->value == '[' || (byte->value >= '1' && byte->value <= '9');
    if (byte->kind != TERM_CONSTANT || (previous == '%' && limits))
      return false;
    if (!byte->value)
      break;
    previous = byte->value;
  }
  return true;
}

/* Parsing text that the path knows yields no input. */
static bool reads_input(const LibraryCall *call) {
  if (call->model->flags & MODEL_SCANS && !scans_freely(call))
    return false;
  return call->model->flags & MODEL_WAITS || !call->instruction->list_count ||
         !term_is_constant(&call->replay->terms,
                           text_byte(call->replay, call_argument(call, 0, TYPE_POINTER), 0).term);
}

static Datum input_note(Replay *replay, Datum datum) {
  return datum_noted(replay, datum, NOTE_INPUT, NO_ID);
}

static void write_input(const LibraryCall *call, Location place) {
  WriteKind kind = reads_input(call) ? WROTE_INPUT : WROTE_UNKNOWN;
  things_write(call->replay, place, kind, input_note(call->replay, (Datum){0}));
}

static void forget_from(Replay *replay, Datum pointer) {
  things_write(replay, (Location){pointer, 0, UNKNOWN_SIZE}, WROTE_UNKNOWN, (Datum){0});
}

static void copy_text(Replay *replay, Location target, Datum source) {
  TermId length = text_length(replay, source).term;
  things_copy(replay, target, (Location){source, 0, target.size});
  text_set_length(replay, target.pointer, length);
}

static void append_text(Replay *replay, Datum target, Datum source) {
  Terms *terms = &replay->terms;
  TermId old = text_length(replay, target).term;
  Datum added = text_length(replay, source);
  TermId total = term_wrapping(terms, OP_ADD, old, added.term);
  Datum end = target;
  end.term = term_wrapping(terms, OP_ADD, target.term, old);
  added.term = term_wrapping(terms, OP_ADD, added.term, offset_term(replay, 1));
  int64_t bits = known_bits(replay, added);
  things_copy(replay, (Location){end, 0, bits}, (Location){source, 0, bits});
  text_set_length(replay, target, total);
}

static void print_text(const LibraryCall *call, Location target) {
  Replay *replay = call->replay;
  Printed printed = format_print(call);
  Datum length = format_stored_length(call, printed);
  int64_t least = number_min(term_range(&replay->terms, length.term));
  things_write(replay, target, WROTE_UNKNOWN, (Datum){0});
  if (printed.spelt_out && term_is_constant(&replay->terms, length.term)) {
    for (int64_t at = 0; at <= least; at++) {
      Datum byte = length;
      byte.term =
          datum_constant(replay, BYTE_TYPE, at < least ? (unsigned char)printed.text[at] : 0).term;
      things_write(replay, (Location){target.pointer, 8 * at, 8}, WROTE_VALUE, byte);
    }
  } else if (printed.exact && !length.doubt && !length.unfounded && least >= 0) {
    text_set_length(replay, target.pointer, length.term);
  }
}

/* Where parsing stops, and what stands there, can be chosen along with the number. */
static Datum rest_of_text(Replay *replay, Datum text) {
  Number anywhere = number_nonzero((IntType){offset_type_of(replay).width, false});
  TermId address = datum_number(replay, anywhere, SOURCE_INPUT).term;
  return thing_inside(
      replay, (Thing){.kind = THING_UNKNOWN, .holds = SOURCE_FREE, .address = address}, text.thing);
}

static void write_target(const LibraryCall *call) {
  Replay *replay = call->replay;
  const Model *model = call->model;
  Location target = {call_argument(call, model->target, TYPE_POINTER), 0, UNKNOWN_SIZE};
  if (model->flags & MODEL_END_POINTER)
    target.size = offset_type_of(replay).width;
  else if (model->write == WRITE_STRING ||
           (model->count != NO_ARGUMENT && model->write != WRITE_APPEND))
    target.size = known_bits(replay, size_of(call));
  if (model->write == WRITE_APPEND && model_writes_text(model))
    append_text(replay, target.pointer, call_argument(call, model->source, TYPE_POINTER));
  else if (model->write == WRITE_STRING)
    copy_text(replay, target, call_argument(call, model->source, TYPE_POINTER));
  else if (model->write == WRITE_COPY)
    things_copy(replay, target,
                (Location){call_argument(call, model->source, TYPE_POINTER), 0, target.size});
  else if (model->write == WRITE_ZERO)
    things_fill(replay, target, datum_constant(replay, BYTE_TYPE, 0));
  else if (model->write == WRITE_FILL)
    things_fill(replay, target,
                datum_convert(replay, call_argument(call, 1, TYPE_INTEGER), BYTE_TYPE));
  else if (model_formats_text(model))
    print_text(call, target);
  else if (model->flags & MODEL_INPUT)
    write_input(call, target);
  else if (model->flags & MODEL_END_POINTER)
    things_write(replay, target, WROTE_VALUE,
                 rest_of_text(replay, call_argument(call, 0, TYPE_POINTER)));
  else
    things_write(replay, target, WROTE_UNKNOWN, (Datum){0});
}

static void apply_writes(const LibraryCall *call) {
  const Model *model = call->model;
  for (uint32_t i = model->target; model->flags & MODEL_SCANS && i < call->instruction->list_count;
       i++) {
    /* How much is scanned into it is not known, so only what starts there counts as input. */
    Datum pointer = call_argument(call, i, TYPE_POINTER);
    forget_from(call->replay, pointer);
    write_input(call, (Location){pointer, 0, 8});
  }
  if (model->write != WRITE_NOTHING && !(model->flags & MODEL_SCANS))
    write_target(call);
  const Function *caller = current(call->replay)->function;
  uint32_t last_own = model->flags & MODEL_PRINTS         ? model->source
                      : model->flags & MODEL_NAMES_SENDER ? model->count
                                                          : NO_ARGUMENT;
  for (uint32_t i = last_own + 1; i < call->instruction->list_count; i++)
    if (effects_external_use(call->replay->solution->effects, caller, call->instruction,
                             call->callee, i) &
        USE_WRITTEN)
      forget_from(call->replay, call_argument(call, i, TYPE_POINTER));
  if (model->flags & MODEL_FREES)
    forget_from(call->replay, call_argument(call, 0, TYPE_POINTER));
  if (model->flags & MODEL_ERRNO)
    call->replay->cursor.errno_thing = 0;
  if (model->flags & MODEL_WAITS)
    things_disturb(call->replay, EFFECT_HANDLERS, NO_ID);
}

static Datum allocate(const LibraryCall *call) {
  Replay *replay = call->replay;
  if (call->model->result == RESULT_BLOCK && replay->search.target_always_fails &&
      replay_fork(replay, 2)) {
    Datum null = datum_constant(replay, call->result, 0);
    null.doubt = DOUBT_STEERED;
    return datum_noted(replay, null, NOTE_ALLOCATED, NO_ID);
  }
  Datum block = size_of(call);
  replay->cursor.has_sized_block |= !term_is_constant(&replay->terms, block.term);
  block.thing = thing_new(replay, (Thing){.kind = THING_HEAP, .size = block.term}).thing;
  block = datum_noted(replay, block, NOTE_ALLOCATED, NO_ID);
  block.term = offset_term(replay, 0);
  Location all = {block, 0, FARTHEST_BIT / 2};
  if (call->model->flags & MODEL_ZEROED)
    things_fill(replay, all, datum_constant(replay, BYTE_TYPE, 0));
  else if (call->model->flags & MODEL_FREES || call->model->source != NO_ARGUMENT)
    things_copy(replay, all, (Location){call_argument(call, 0, TYPE_POINTER), 0, all.size});
  return block;
}

static Datum errno_address(Replay *replay) {
  if (!replay->cursor.errno_thing)
    replay->cursor.errno_thing =
        thing_new(replay, (Thing){.kind = THING_UNKNOWN, .holds = SOURCE_FREE}).thing;
  return (Datum){.term = offset_term(replay, 0), .thing = replay->cursor.errno_thing};
}

static Datum pointer_result(const LibraryCall *call) {
  Replay *replay = call->replay;
  const Model *model = call->model;
  if (model->result == RESULT_BLOCK || model->result == RESULT_STACK_BLOCK)
    return allocate(call);
  if (model->result == RESULT_ERRNO)
    return errno_address(replay);
  if (model->result == RESULT_CLASSES)
    return thing_new(replay, (Thing){.kind = THING_UNKNOWN, .holds = SOURCE_OPINION});
  if (model->result == RESULT_ARGUMENT)
    return call_argument(call, 0, TYPE_POINTER);
  Thing thing = {.kind = THING_UNKNOWN,
                 .holds = model->flags & MODEL_INPUT_RESULT ? SOURCE_INPUT : 0};
  if (model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT)) /* whether there is any can be chosen */
    thing.address = datum_number(replay, number_top(call->result.integer), SOURCE_FREE).term;
  else
    thing_escape(replay, call_argument(call, 0, TYPE_POINTER).thing);
  Datum pointer = model->result == RESULT_INSIDE
                      ? thing_inside(replay, thing, call_argument(call, 0, TYPE_POINTER).thing)
                      : thing_new(replay, thing);
  return thing.holds ? input_note(replay, pointer) : pointer;
}

static Datum computed_result(const LibraryCall *call) {
  Replay *replay = call->replay;
  Terms *terms = &replay->terms;
  IntType type = call->result.integer;
  Datum a = call_argument(call, 0, TYPE_INTEGER);
  TermId result;
  if (call->model->result == RESULT_MAGNITUDE)
    result = term_convert(terms, term_wrapping(terms, OP_ABS, a.term, a.term), type);
  else if (call->model->result == RESULT_SWAPPED)
    result = term_swap_bytes(terms, term_convert(terms, a.term, type));
  else
    result = datum_number(replay, model_arithmetic(call->model, term_refresh(terms, a.term), type),
                          SOURCE_HIDDEN)
                 .term;
  return datum_combine(replay, result, a, a);
}

static bool has_flags(const LibraryCall *call) {
  const Term *flags = term_at(&call->replay->terms,
                              call_argument(call, call->model->count + 1U, TYPE_INTEGER).term);
  return flags->kind != TERM_CONSTANT || flags->value;
}

/* 0 if it is not known. */
static int64_t base_of_number(const LibraryCall *call) {
  if (call->model->text != TEXT_NUMBER || !(call->model->flags & MODEL_END_POINTER))
    return 10;
  Number base = term_range(&call->replay->terms,
                           call_argument(call, call->model->target + 1U, TYPE_INTEGER).term);
  return number_is_constant(base) ? number_min(base) : 0;
}

/* A short text spells only a small number. */
static void limit_by_digits(const LibraryCall *call, Datum number) {
  enum { MOST_DIGITS = 12, LARGEST_BASE = 36, HEXADECIMAL = 16 };
  int64_t base = base_of_number(call);
  base = base < 2 || base > LARGEST_BASE ? HEXADECIMAL : base;
  int64_t digits = text_longest(call->replay, call_argument(call, 0, TYPE_POINTER), MOST_DIGITS);
  int64_t limit = 1;
  for (int64_t i = 0; i < digits; i++)
    limit *= base;
  if (digits > 0 && digits < MOST_DIGITS)
    term_narrow(&call->replay->terms, number.term,
                number_between(call->result.integer, 1 - limit / base, limit - 1));
}

static Datum number_result(const LibraryCall *call) {
  Replay *replay = call->replay;
  Terms *terms = &replay->terms;
  const Model *model = call->model;
  if (model->result == RESULT_LENGTH && model->count == NO_ARGUMENT) {
    Datum length = text_length(replay, call_argument(call, 0, TYPE_POINTER));
    return datum_combine(replay, term_convert(terms, length.term, call->result.integer), length,
                         length);
  }
  if (model->result == RESULT_MAGNITUDE || model->result == RESULT_BIT_COUNT ||
      model->result == RESULT_BIT_INDEX || model->result == RESULT_SWAPPED)
    return computed_result(call);
  Printed printed = model_formats_text(model) ? format_print(call) : (Printed){0};
  if (printed.exact)
    return datum_combine(replay, term_convert(terms, printed.shortest.term, call->result.integer),
                         printed.shortest, printed.shortest);
  bool input = model->flags & MODEL_INPUT_RESULT && reads_input(call);
  uint8_t source = input ? SOURCE_INPUT : model->flags & MODEL_INPUT ? SOURCE_FREE : SOURCE_OUTSIDE;
  Datum result = datum_imported(replay, call->instruction->result, source);
  if (model->result == RESULT_TRANSFERRED && !(model->flags & MODEL_TRUNCATES && has_flags(call))) {
    TermId most = term_convert(terms, call_argument(call, model->count, TYPE_INTEGER).term,
                               call->result.integer);
    path_assume(replay, term_compare(terms, CMP_LE, result.term, most));
    term_narrow(terms, result.term,
                number_between(call->result.integer, model->low, LONGEST_INPUT_TEXT));
  }
  if (printed.shortest.term && datum_sources(replay, printed.shortest))
    path_assume(replay,
                term_compare(terms, CMP_GE, result.term,
                             term_convert(terms, printed.shortest.term, call->result.integer)));
  if (input && model->text == TEXT_NUMBER)
    limit_by_digits(call, result);
  return input ? input_note(replay, result) : result;
}

/* Like strcmp or memchr, whose result says something of the bytes that it is given. */
static bool examines_arguments(const Model *model) {
  bool measures = model->result == RESULT_LENGTH && model->count == NO_ARGUMENT;
  return model->write == WRITE_NOTHING && !measures && model->result != RESULT_BLOCK &&
         !(model->flags & (MODEL_INPUT_RESULT | MODEL_WAITS));
}

static Datum result_of(const LibraryCall *call) {
  Replay *replay = call->replay;
  const Model *model = call->model;
  for (uint32_t i = 0; examines_arguments(model) && i < call->instruction->list_count; i++)
    note_examined(
        replay,
        datum_of(replay, instruction_list(current(replay)->function, call->instruction)[i]).thing,
        model->result == RESULT_INSIDE || model->text == TEXT_SPAN_UNTIL);
  /* The same text gives the same number, and the same name the same variable. */
  bool repeats = model->flags & MODEL_INPUT_RESULT && !(model->flags & MODEL_WAITS) &&
                 call->instruction->list_count;
  Datum text = repeats ? call_argument(call, 0, TYPE_POINTER) : (Datum){0};
  const Reading *earlier = repeats ? recall_result(replay, model, text) : NULL;
  if (earlier)
    return earlier->base == base_of_number(call)
               ? datum_convert(replay, earlier->extent.value, call->result)
               : datum_unknown(replay, call->result, SOURCE_HIDDEN);
  Datum result = call->result.kind == TYPE_POINTER ? pointer_result(call) : number_result(call);
  if (repeats)
    note_result(replay, model, text, result, base_of_number(call));
  return result;
}

Datum step_model(Replay *replay, const Instruction *instruction, FunctionId callee) {
  LibraryCall call = {
      replay, instruction, callee, replay->solution->effects->functions[callee].model, {0}};
  Datum result = {0};
  if (instruction->result != NO_ID) {
    call.result = current_variable(replay, instruction->result)->type;
    if (run_text_function(&call, &result))
      return result;
    result = call.result.kind == TYPE_OTHER ? datum_unknown(replay, call.result, SOURCE_HIDDEN)
                                            : result_of(&call);
  }
  apply_writes(&call);
  return result;
}

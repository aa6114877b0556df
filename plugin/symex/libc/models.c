/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The library models on one path. */
#include "plugin/symex/libc/library_call.h"
#include "plugin/symex/memory/input_reads.h"
#include "plugin/symex/step.h"

/* Too large for any integer, and yet a float holds it. */
#define LARGEST_PARSED_REAL 0x1p100

SVal call_argument(const LibraryCall *call, uint32_t index, TypeKind kind) {
  Executor *executor = call->executor;
  const VariableId *list = instruction_list(current(executor)->function, call->instruction);
  if (index < call->instruction->list_count &&
      current_variable(executor, list[index])->type.kind == kind)
    return sval_of(executor, list[index]);
  return sval_unknown(executor, (Type){kind, offset_type_of(executor)}, SOURCE_LOST);
}

/* In bytes, for an extent that is counted or a string. */
static SVal size_of(const LibraryCall *call, const LibcEffect *effect) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  bool is_string = effect->extent == EXTENT_STRING;
  SVal size = is_string ? string_written_length(call, effect)
                        : call_argument(call, effect->count, TYPE_INTEGER);
  size.term = term_wrapping(terms, OP_ADD, term_convert(terms, size.term, offset_type_of(executor)),
                            offset_term(executor, is_string));
  size.term = term_wrapping(terms, OP_MUL, size.term, offset_term(executor, effect->unit));
  if (effect->factor != NO_ARGUMENT) {
    TermId factor = term_convert(terms, call_argument(call, effect->factor, TYPE_INTEGER).term,
                                 offset_type_of(executor));
    size.term = term_wrapping(terms, OP_MUL, size.term, factor);
  }
  return size;
}

static int64_t known_bits(const Executor *executor, SVal size) {
  Number bytes = term_range(&executor->terms, size.term);
  bool known =
      number_is_constant(bytes) && number_min(bytes) >= 0 && number_max(bytes) < FARTHEST_BIT / 16;
  return known ? 8 * number_min(bytes) : UNKNOWN_SIZE;
}

static SVal traced_as_input(Executor *executor, SVal sval) {
  return sval_traced(executor, sval, PROVENANCE_INPUT, NO_ID);
}

static void write_input(const LibraryCall *call, Location place) {
  WriteKind kind = reads_input(call) ? WROTE_INPUT : WROTE_UNKNOWN;
  region_write(call->executor, place, kind, traced_as_input(call->executor, (SVal){0}));
}

static void forget_from(Executor *executor, SVal pointer) {
  region_write(executor, (Location){pointer, 0, UNKNOWN_SIZE}, WROTE_UNKNOWN, (SVal){0});
}

static void print_text(const LibraryCall *call, Location target) {
  Executor *executor = call->executor;
  Printed printed = format_print(call);
  SVal length = string_cut(call, printed.shortest);
  int unit = model_unit(call->model);
  Type element = {TYPE_INTEGER, {(uint8_t)(8 * unit), false}};
  int64_t least = number_min(term_range(&executor->terms, length.term));
  region_write(executor, target, WROTE_UNKNOWN, (SVal){0});
  region_mark_own_text(executor, target.pointer.region, !printed.relays);
  /* What swprintf leaves of a text that does not fit is not specified. */
  if (unit > 1 && length.term != printed.shortest.term)
    return;
  if (printed.spelt_out && term_is_constant(&executor->terms, length.term)) {
    for (int64_t at = 0; at <= least; at++) {
      SVal byte = length;
      byte.term =
          sval_constant(executor, element, at < least ? (unsigned char)printed.text[at] : 0).term;
      region_write(executor, (Location){target.pointer, 8 * at * unit, 8L * unit}, WROTE_VALUE,
                   byte);
    }
  } else if (printed.exact && !length.implicit && !length.speculative && least >= 0) {
    string_set_length(executor, target.pointer, unit, length.term);
  }
}

/* The end pointer of strtol. Whoever chooses the number also chooses what follows it. */
static SVal rest_of_text(Executor *executor, SVal text) {
  Number anywhere = number_nonzero((IntType){offset_type_of(executor).width, false});
  TermId address = sval_number(executor, anywhere, SOURCE_INPUT).term;
  return region_inside(executor,
                       (Region){.kind = REGION_UNKNOWN, .holds = SOURCE_FREE, .address = address},
                       text.region);
}

static int64_t bits_written(const LibraryCall *call, const LibcEffect *effect) {
  if (effect->extent == EXTENT_POINTER)
    return offset_type_of(call->executor).width;
  return effect->extent == EXTENT_REST ? UNKNOWN_SIZE
                                       : known_bits(call->executor, size_of(call, effect));
}

static SVal fill_byte(const LibraryCall *call, const LibcEffect *fill) {
  return fill->source == NO_ARGUMENT
             ? sval_constant(call->executor, BYTE_TYPE, 0)
             : sval_convert(call->executor, call_argument(call, fill->source, TYPE_INTEGER),
                            (Type){TYPE_INTEGER, {(uint8_t)(8 * fill->unit), false}});
}

static SVal new_block(Executor *executor, SVal size) {
  executor->path.has_sized_block |= !term_is_constant(&executor->terms, size.term);
  SVal block = size;
  block.region = region_new(executor, (Region){.kind = REGION_HEAP, .size = size.term}).region;
  block = sval_traced(executor, block, PROVENANCE_ALLOCATED, NO_ID);
  block.term = offset_term(executor, 0);
  return block;
}

static void write_through(const LibraryCall *call, const LibcEffect *effect, uint32_t argument) {
  Executor *executor = call->executor;
  if (effect->extent == EXTENT_STRING || effect->kind == LIBC_PAD) {
    string_write(call, effect);
    return;
  }
  Location target = {call_argument(call, argument, TYPE_POINTER), 0, UNKNOWN_SIZE};
  target.size = bits_written(call, effect);
  bool has_source = effect->kind == LIBC_COPY || effect->kind == LIBC_END_POINTER;
  SVal source = has_source ? call_argument(call, effect->source, TYPE_POINTER) : (SVal){0};
  switch (effect->kind) {
  case LIBC_COPY: region_copy(executor, target, (Location){source, 0, target.size}); break;
  case LIBC_NEW_BLOCK:
    executor->path.has_sized_block = true; /* GCC merges the pointer with an undefined one */
    region_write(executor, target, WROTE_VALUE,
                 new_block(executor, call_count(call, effect->count)));
    break;
  case LIBC_FILL: region_fill(executor, target, fill_byte(call, effect)); break;
  case LIBC_PRINT: print_text(call, target); break;
  case LIBC_END_POINTER:
    region_write(executor, target, WROTE_VALUE, rest_of_text(executor, source));
    break;
  case LIBC_INPUT:
    if (effect->variadic) { /* how much is scanned is not known, so only its start is input */
      forget_from(executor, target.pointer);
      target.size = 8;
    }
    write_input(call, target);
    break;
  default: region_write(executor, target, WROTE_UNKNOWN, (SVal){0});
  }
}

static bool has_flags(const LibraryCall *call) {
  const Term *flags = term_at(&call->executor->terms,
                              call_argument(call, call->model->count + 1U, TYPE_INTEGER).term);
  return flags->kind != TERM_CONSTANT || flags->value;
}

static void apply_effects(const LibraryCall *call) {
  Executor *executor = call->executor;
  for (uint32_t k = 0; k < call->libc->count; k++) {
    const LibcEffect *effect = &call->libc->items[k];
    uint32_t end = effect->variadic ? call->instruction->list_count : effect->target + 1U;
    for (uint32_t i = effect->target; libc_writes(effect) && i < end; i++)
      if (effect->kind != LIBC_CONVERSIONS ||
          effects_external_use(executor->solution->effects, current(executor)->function,
                               call->instruction, call->callee, i) &
              POINTER_USE_WRITTEN)
        write_through(call, effect, i);
  }
  if (call->model->flags & MODEL_ERRNO)
    executor->path.errno_region = 0;
  if (!(call->model->flags & MODEL_WAITS))
    return;
  clobber_memory(executor,
                 effects_of_external(executor->solution->effects, current(executor)->function,
                                     call->instruction, call->callee) &
                     (EFFECT_HANDLERS | EFFECT_UNKNOWN_CODE),
                 NO_ID);
  if (call->model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT)) /* a flag may be MSG_PEEK */
    executor->path.rereads = call->model->flags & MODEL_TRUNCATES && has_flags(call);
}

static SVal allocate(const LibraryCall *call, const LibcEffect *effect) {
  Executor *executor = call->executor;
  if (call->model->result == RESULT_BLOCK && executor->search.target_always_fails &&
      executor_fork(executor, 2)) {
    SVal null = sval_constant(executor, call->result, 0);
    null.implicit = IMPLICIT_FREE;
    return sval_traced(executor, null, PROVENANCE_ALLOCATED, NO_ID);
  }
  SVal size = size_of(call, effect);
  SVal block = new_block(executor, size);
  Location all = {block, 0, FARTHEST_BIT / 2};
  if (effect->zeroed)
    region_fill(executor, all, sval_constant(executor, BYTE_TYPE, 0));
  else if (effect->source != NO_ARGUMENT)
    region_copy(executor, all,
                (Location){call_argument(call, effect->source, TYPE_POINTER), 0, all.size});
  if (effect->extent == EXTENT_STRING && effect->count != NO_ARGUMENT) {
    /* The source goes on where the copy was cut. */
    int64_t bits = known_bits(executor, size);
    if (bits == UNKNOWN_SIZE)
      forget_from(executor, block);
    else
      region_fill(executor, (Location){block, bits - 8, 8}, sval_constant(executor, BYTE_TYPE, 0));
  }
  return block;
}

static SVal errno_address(Executor *executor) {
  if (!executor->path.errno_region)
    executor->path.errno_region =
        region_new(executor, (Region){.kind = REGION_UNKNOWN, .holds = SOURCE_FREE}).region;
  return (SVal){.term = offset_term(executor, 0), .region = executor->path.errno_region};
}

static SVal pointer_result(const LibraryCall *call) {
  Executor *executor = call->executor;
  const Model *model = call->model;
  const LibcEffect *block = libc_find(call->libc, LIBC_ALLOCATE);
  if (block)
    return allocate(call, block);
  if (model->result == RESULT_ERRNO)
    return errno_address(executor);
  if (model->result == RESULT_CLASSES)
    return region_new(executor, (Region){.kind = REGION_UNKNOWN, .holds = SOURCE_UNINTERPRETED});
  if (model->result == RESULT_ARGUMENT)
    return call_argument(call, 0, TYPE_POINTER);
  bool from_environment = model->flags & MODEL_INPUT_RESULT;
  if (from_environment && executor->path.sets_environment)
    return region_new(executor, (Region){.kind = REGION_UNKNOWN, .lost = true, .own_text = true});
  Region region = {.kind = REGION_UNKNOWN, .holds = from_environment ? SOURCE_INPUT : 0};
  region.lost = !(model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT)) && result_is_lost(call);
  if (model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT)) /* it may be null, as getenv's is */
    region.address = sval_number(executor, number_top(call->result.integer), SOURCE_FREE).term;
  else
    region_escape(executor, call_argument(call, 0, TYPE_POINTER).region);
  SVal pointer = model->result == RESULT_INSIDE
                     ? region_inside(executor, region, call_argument(call, 0, TYPE_POINTER).region)
                     : region_new(executor, region);
  return region.holds ? traced_as_input(executor, pointer) : pointer;
}

static SVal computed_result(const LibraryCall *call) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  IntType type = call->result.integer;
  SVal a = call_argument(call, 0, TYPE_INTEGER);
  TermId result;
  if (call->model->result == RESULT_MAGNITUDE)
    result = term_convert(terms, term_wrapping(terms, OP_ABS, a.term, a.term), type);
  else if (call->model->result == RESULT_SWAPPED)
    result = term_swap_bytes(terms, term_convert(terms, a.term, type));
  else
    result = sval_number(executor, model_arithmetic(call->model, term_refresh(terms, a.term), type),
                         SOURCE_LOST)
                 .term;
  return sval_combine(executor, result, a, a);
}

static SVal real_argument(const LibraryCall *call, uint32_t index) {
  Executor *executor = call->executor;
  const VariableId *list = instruction_list(current(executor)->function, call->instruction);
  return index < call->instruction->list_count && current_variable(executor, list[index])->is_real
             ? sval_of(executor, list[index])
             : sval_number(executor, number_top(REAL_KEY_TYPE), SOURCE_LOST);
}

static SVal math_result(const LibraryCall *call) {
  SVal a = real_argument(call, 0);
  SVal real = sval_real(call->executor, model_real_operation(call->model), a,
                        real_is_unary(call->model->real) ? a : real_argument(call, 1));
  if (current_variable(call->executor, call->instruction->result)->is_real)
    return real;
  return sval_real(call->executor, (RealOperation){REAL_TO_INTEGER, false, call->result.integer},
                   real, real);
}

/* 0 if it is not known. */
static int64_t base_of_number(const LibraryCall *call) {
  if (call->model->text != TEXT_NUMBER || !(call->model->flags & MODEL_END_POINTER))
    return 10;
  Number base = term_range(&call->executor->terms,
                           call_argument(call, call->model->target + 1U, TYPE_INTEGER).term);
  return number_is_constant(base) ? number_min(base) : 0;
}

/* A short text spells only a small number. */
static void limit_by_digits(const LibraryCall *call, SVal number) {
  enum { MOST_DIGITS = 12, LARGEST_BASE = 36, HEXADECIMAL = 16 };
  int64_t base = base_of_number(call);
  base = base < 2 || base > LARGEST_BASE ? HEXADECIMAL : base;
  int64_t digits =
      string_longest(call->executor, call_argument(call, 0, TYPE_POINTER), MOST_DIGITS);
  int64_t limit = 1;
  for (int64_t i = 0; i < digits; i++)
    limit *= base;
  if (digits > 0 && digits < MOST_DIGITS)
    term_narrow(&call->executor->terms, number.term,
                number_between(call->result.integer, 1 - limit / base, limit - 1));
}

static SVal number_result(const LibraryCall *call) {
  Executor *executor = call->executor;
  Terms *terms = &executor->terms;
  const Model *model = call->model;
  if (model->result == RESULT_LENGTH && model->count == NO_ARGUMENT) {
    SVal length = string_length(executor, call_argument(call, 0, TYPE_POINTER), model_unit(model));
    return sval_combine(executor, term_convert(terms, length.term, call->result.integer), length,
                        length);
  }
  if (model->result == RESULT_UNCUT && model->write == WRITE_STRING) {
    SVal length = string_uncut_length(call, libc_string_write(call->libc));
    return sval_combine(executor, term_convert(terms, length.term, call->result.integer), length,
                        length);
  }
  if (model->result == RESULT_REAL)
    return math_result(call);
  if (model->write == WRITE_BLOCK) /* like any allocation, it is taken to succeed */
    return sval_traced(executor, sval_constant(executor, call->result, 0), PROVENANCE_COMPUTED,
                       NO_ID);
  if (model->result == RESULT_MAGNITUDE || model->result == RESULT_BIT_COUNT ||
      model->result == RESULT_BIT_INDEX || model->result == RESULT_SWAPPED)
    return computed_result(call);
  Printed printed = libc_find(call->libc, LIBC_PRINT) ? format_print(call) : (Printed){0};
  /* swprintf fails for a text that does not fit. */
  if (printed.shortest.term && model->flags & MODEL_WIDE &&
      string_cut(call, printed.shortest).term != printed.shortest.term)
    return sval_unknown(executor, call->result, SOURCE_LOST);
  if (printed.exact)
    return sval_combine(executor, term_convert(terms, printed.shortest.term, call->result.integer),
                        printed.shortest, printed.shortest);
  bool input = model->flags & MODEL_INPUT_RESULT && reads_input(call);
  SourceSet source = model->flags & MODEL_INPUT ? SOURCE_FREE : SOURCE_OUTSIDE;
  if (input)
    source = SOURCE_INPUT;
  else if (model->flags & MODEL_INPUT_RESULT || result_is_lost(call))
    source = SOURCE_LOST;
  SVal result = sval_imported(executor, call->instruction->result, source);
  if (model->result == RESULT_TRANSFERRED && !(model->flags & MODEL_TRUNCATES && has_flags(call))) {
    TermId most = term_convert(terms, call_argument(call, model->count, TYPE_INTEGER).term,
                               call->result.integer);
    path_assume(executor, term_compare(terms, CMP_LE, result.term, most));
    term_narrow(terms, result.term,
                number_between(call->result.integer, model->low, LONGEST_INPUT_TEXT));
  }
  if (printed.shortest.term && sval_sources(executor, printed.shortest))
    path_assume(executor,
                term_compare(terms, CMP_GE, result.term,
                             term_convert(terms, printed.shortest.term, call->result.integer)));
  if (input && current_variable(executor, call->instruction->result)->is_real)
    term_narrow(terms, result.term, real_between(-LARGEST_PARSED_REAL, LARGEST_PARSED_REAL));
  if (input && model->text == TEXT_NUMBER && !(model->flags & MODEL_WIDE))
    limit_by_digits(call, result);
  return input ? traced_as_input(executor, result) : result;
}

/* Like strcmp or memchr, whose result says something of the bytes that it is given. */
static bool examines_arguments(const Model *model) {
  bool measures = model->result == RESULT_LENGTH && model->count == NO_ARGUMENT;
  return model->write == WRITE_NOTHING && !measures && model->result != RESULT_BLOCK &&
         !(model->flags & (MODEL_INPUT_RESULT | MODEL_WAITS));
}

static SVal result_of(const LibraryCall *call) {
  Executor *executor = call->executor;
  const Model *model = call->model;
  for (uint32_t i = 0; examines_arguments(model) && i < call->instruction->list_count; i++)
    record_examined(
        executor,
        sval_of(executor, instruction_list(current(executor)->function, call->instruction)[i])
            .region,
        model->result == RESULT_INSIDE || model->text == TEXT_SPAN_UNTIL);
  /* The same text gives the same number, and the same name the same variable. */
  bool repeats = model->flags & MODEL_INPUT_RESULT && !(model->flags & MODEL_WAITS) &&
                 call->instruction->list_count;
  SVal text = repeats ? call_argument(call, 0, TYPE_POINTER) : (SVal){0};
  const InputRead *earlier = repeats ? recall_result(executor, model, text) : NULL;
  /* Unknown code may have set a variable since it was last looked up. */
  if (earlier && call->result.kind == TYPE_POINTER &&
      earlier->extent.time < executor->path.unknown_code_at)
    return region_new(executor, (Region){.kind = REGION_UNKNOWN, .lost = true, .own_text = true});
  if (earlier)
    return earlier->base == base_of_number(call)
               ? sval_convert(executor, earlier->extent.value, call->result)
               : sval_unknown(executor, call->result, SOURCE_LOST);
  SVal result = call->result.kind == TYPE_POINTER ? pointer_result(call) : number_result(call);
  if (repeats)
    record_result(executor, model, text, result, base_of_number(call));
  return result;
}

static void dereference_arguments(const LibraryCall *call) {
  Executor *executor = call->executor;
  uint32_t arguments = call->model->nonnull;
  for (uint32_t k = 0; k < call->libc->count; k++) {
    const LibcEffect *effect = &call->libc->items[k];
    if (effect->exact && !(call->model->flags & MODEL_WAITS) &&
        !number_contains(
            term_range(&executor->terms, call_argument(call, effect->count, TYPE_INTEGER).term), 0))
      arguments |= 1U << effect->target;
  }
  for (uint32_t i = 0; arguments >> i; i++)
    if (arguments >> i & 1)
      region_dereference(executor, call_argument(call, i, TYPE_POINTER).region);
}

/* Unlike fgets, read and its kin store no terminator. */
static void leave_open(const LibraryCall *call, SVal result) {
  Executor *executor = call->executor;
  const LibcEffect *input = libc_find(call->libc, LIBC_INPUT);
  if (executor->level < 2 || !input || call->model->result != RESULT_TRANSFERRED ||
      executor->path.rereads || (result.term && call->result.kind != TYPE_INTEGER))
    return;
  TermId count = call_argument(call, input->count, TYPE_INTEGER).term;
  TermId filled = result.term
                      ? term_compare(&executor->terms, CMP_EQ, result.term,
                                     term_convert(&executor->terms, count, call->result.integer))
                      : sval_number(executor, number_top(TRUTH_TYPE), SOURCE_INPUT).term;
  string_set_open(executor, call_argument(call, input->target, TYPE_POINTER),
                  known_bits(executor, size_of(call, input)) / 8, filled);
}

SVal step_model(Executor *executor, const Instruction *instruction, FunctionId callee) {
  const FunctionEffects *info = &executor->solution->effects->functions[callee];
  LibraryCall call = {executor, instruction, callee, info->model, &info->libc, {0}};
  SVal result = {0};
  dereference_arguments(&call);
  if (instruction->result != NO_ID) {
    call.result = current_variable(executor, instruction->result)->type;
    if (run_string_function(&call, &result))
      return result;
    result = call.result.kind == TYPE_OTHER ? sval_unknown(executor, call.result, SOURCE_LOST)
                                            : result_of(&call);
  }
  apply_effects(&call);
  leave_open(&call, result);
  return result;
}

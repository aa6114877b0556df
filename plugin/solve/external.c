/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls of functions whose bodies are not used: library models, attributes and the unknown. */
#include "plugin/solve/access.h"
#include "plugin/solve/passing.h"

typedef struct {
  Frame *frame;
  const Instruction *call;
  const Model *model;
  const LibcEffects *libc;
  Type result;
} Call;

static ValueId argument(const Call *call, uint32_t index) {
  if (index >= call->call->list_count)
    return VALUE_ANY;
  return frame_value(call->frame, instruction_list(call->frame->function, call->call)[index]);
}

static ValueId pointer_argument(const Call *call, uint32_t index) {
  ValueId value = argument(call, index);
  return value_is_pointer(call->frame->store, value) ? value : call->frame->store->any_pointer;
}

static ValueId size_from(const Call *call, uint8_t count, uint8_t factor) {
  return size_of_product(call->frame->store, argument(call, count),
                         factor == NO_ARGUMENT ? VALUE_NONE : argument(call, factor));
}

/* The most bits that a size allows, and whether it allows just one number of them. */
static int64_t bits_in(const Store *store, ValueId size, bool *exact) {
  const Number *bytes = number_at(store, size);
  bool bounded = size != store->any_offset && number_max(*bytes) < FARTHEST_BIT / 16;
  *exact = bounded && number_is_constant(*bytes);
  return bounded ? 8 * number_max(*bytes) : UNKNOWN_SIZE;
}

static int64_t largest_count(const Call *call) {
  ValueId count = argument(call, call->model->count);
  if (!value_is_number(call->frame->store, count))
    return INT64_MAX;
  const Number *number = number_at(call->frame->store, count);
  return number_min(*number) < 0 ? INT64_MAX : number_max(*number);
}

static void record_text_length(const Call *call, ValueId length) {
  Frame *frame = call->frame;
  if (direct_callee(frame->function, call->call) != NO_ID)
    instance_records(frame->instance, frame->at)[RECORD_TEXT_LENGTH] = length;
}

/* A count, in the offset type. One that is negative or too large for that is as good as none. */
static Number limit_from(const Call *call, uint8_t count) {
  Store *store = call->frame->store;
  ValueId value = argument(call, count);
  int64_t largest = machine_clamp(store->offset_type, machine_max(store->offset_type));
  if (!value_is_number(store, value))
    return number_between(store->offset_type, count == NO_ARGUMENT ? largest : 0, largest);
  int64_t least = number_min(*number_at(store, value));
  int64_t most = least < 0 ? largest : number_max(*number_at(store, value));
  return number_between(store->offset_type,
                        least < 0         ? 0
                        : least < largest ? least
                                          : largest,
                        most);
}

static Number plus(Number number, int64_t added) {
  return number_apply(OP_ADD, number, number_constant(number.type, (Bits)added), OVERFLOW_WRAPS);
}

static Number lesser(Number a, Number b) {
  return number_apply(OP_MIN, a, b, OVERFLOW_WRAPS);
}

static Number length_at(const Call *call, uint8_t text) {
  return *number_at(
      call->frame->store,
      access_string_length(call->frame, pointer_argument(call, text), model_unit(call->model)));
}

/* Of the string that an effect makes, before the room at its target cuts it. */
static Number uncut_length(const Call *call, const LibcEffect *effect) {
  Number length = length_at(call, effect->source);
  if (!effect->cuts)
    length = lesser(length, limit_from(call, effect->count));
  return effect->kind == LIBC_APPEND
             ? number_apply(OP_ADD, length_at(call, effect->target), length, OVERFLOW_UNDEFINED)
             : length;
}

static ValueId in_bytes(const Call *call, ValueId elements) {
  Store *store = call->frame->store;
  uint8_t unit = model_unit(call->model);
  return unit == 1 ? elements : size_of_product(store, elements, offset_constant(store, unit));
}

/* In bytes. */
static ValueId extent_of(const Call *call, const LibcEffect *effect) {
  Store *store = call->frame->store;
  switch ((ExtentKind)effect->extent) {
  case EXTENT_COUNTED: return in_bytes(call, size_from(call, effect->count, effect->factor));
  case EXTENT_POINTER: return offset_constant(store, store->offset_type.width / 8);
  case EXTENT_STRING: {
    Number length = uncut_length(call, effect);
    if (effect->cuts)
      length = lesser(length, plus(limit_from(call, effect->count), -1));
    record_text_length(call, value_of_exact_number(store, length));
    return in_bytes(call, value_of_exact_number(store, plus(length, 1)));
  }
  default: return store->any_offset;
  }
}

static ValueId new_block(const Call *call, ValueId size, unsigned flags, bool zeroed) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  ObjectId block = block_made_here(frame, NO_ID);
  if (block == NO_ID)
    return pointer_foreign(store, flags, size);
  ContentsId contents = CONTENTS_UNKNOWN;
  if (zeroed)
    contents = contents_write(store, contents, (Cell){0, FARTHEST_BIT / 2, store->zero_bit, 1});
  draft_open(store, frame->memory);
  draft_put(store, (MemoryEntry){block, contents, false});
  frame->memory = draft_close(store);
  return pointer_to(store, block, flags, size);
}

static bool copies_whole_source(const Call *call, const LibcEffect *effect) {
  return effect->extent != EXTENT_STRING || effect->count == NO_ARGUMENT ||
         number_max(length_at(call, effect->source)) < number_min(limit_from(call, effect->count));
}

static void write_padded(const Call *call, const LibcEffect *effect, MemoryRange target) {
  Frame *frame = call->frame;
  Number length = length_at(call, effect->source);
  int64_t unit_bits = 8L * effect->unit;
  bool fills = number_min(length) >= target.size / unit_bits;
  if (!fills && !number_is_constant(length)) {
    access_forget(frame, target);
    return;
  }
  int64_t copied = fills ? target.size : number_min(length) * unit_bits;
  if (copied)
    access_copy(frame, (MemoryRange){target.pointer, 0, copied},
                (MemoryRange){pointer_argument(call, effect->source), 0, copied});
  if (!fills)
    access_write(frame, (MemoryRange){target.pointer, copied, target.size - copied}, 1,
                 frame->store->zero_bit);
}

/* Warnings take the pointer to be null after a failure, which in fact leaves it as it was. */
static void write_new_block(const Call *call, const LibcEffect *effect, MemoryRange target) {
  if (call->frame->store->effects->trust == TRUST_NOTHING)
    access_forget(call->frame, target);
  else
    access_write(call->frame, target, target.size,
                 new_block(call, size_from(call, effect->count, NO_ARGUMENT), POINTER_NULL, false));
}

static void write_through(const Call *call, const LibcEffect *effect, ValueId pointer) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  bool exact;
  MemoryRange target = {pointer, 0, bits_in(store, extent_of(call, effect), &exact)};
  if (effect->kind == LIBC_PRINT) /* a count of zero stores not even the NUL */
    record_text_length(call, value_of_exact_number(store, number_between(store->offset_type, -1,
                                                                         largest_count(call) - 1)));
  if (target.size == 0 || (!effect->variadic && pointer_is_only_null(pointer_at(store, pointer))))
    return;
  bool fills = exact && effect->kind == LIBC_FILL;
  Type element = {TYPE_INTEGER, {(uint8_t)(8 * effect->unit), false}};
  if (effect->kind == LIBC_COPY)
    access_copy(
        frame, target,
        (MemoryRange){pointer_argument(call, effect->source), 0,
                      exact && copies_whole_source(call, effect) ? target.size : UNKNOWN_SIZE});
  else if (effect->kind == LIBC_PAD && exact)
    write_padded(call, effect, target);
  else if (effect->kind == LIBC_NEW_BLOCK)
    write_new_block(call, effect, target);
  else if (fills && effect->source == NO_ARGUMENT)
    access_write(frame, target, 1, store->zero_bit);
  else if (fills && value_is_number(store, argument(call, effect->source)))
    access_write(frame, target, element.integer.width,
                 value_convert(store, argument(call, effect->source), element));
  else
    access_forget(frame, target);
}

/* Records the arguments, counted from 1, at which an open-ended access may leave its object. The
   range holds 0 unless one is sure to. */
static void record_open_strings(const Call *call) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  if (direct_callee(frame->function, call->call) == NO_ID)
    return;
  LibcAccesses accesses;
  libc_accesses(store->effects->program, frame->function, call->call, call->model, call->libc,
                &accesses);
  Number open = number_constant(store->offset_type, 0);
  uint32_t lost = store->lost.count;
  for (uint32_t i = 0; i < accesses.count; i++) {
    const LibcAccess *access = &accesses.items[i];
    if (!access_is_open_ended(access))
      continue;
    Number limit = access->fixed == NO_LIMIT ? limit_from(call, access->count)
                                             : number_constant(open.type, (Bits)access->fixed);
    Truth overruns = access_overruns(frame, pointer_argument(call, access->pointer), access, limit);
    Number operand = number_constant(open.type, access->pointer + 1U);
    if (overruns != TRUTH_NEVER)
      open = overruns == TRUTH_ALWAYS ? operand : number_join(open, operand);
    if (overruns == TRUTH_ALWAYS)
      break;
  }
  store->lost.count = lost; /* looking at a pointer's bytes does not let it escape */
  instance_records(frame->instance, frame->at)[RECORD_OPEN_TEXT] =
      value_of_exact_number(store, open);
}

/* Whether the bytes that it reads, pointers among them, may turn up where they are not followed. */
static bool copies_unseen(const Call *call) {
  bool unseen = call->model->flags & MODEL_WAITS || call->model->result == RESULT_BLOCK;
  for (uint32_t i = 0; i < call->libc->count; i++) {
    LibcEffectKind kind = call->libc->items[i].kind;
    unseen |= kind > LIBC_COPY && kind != LIBC_FILL && kind != LIBC_NEW_BLOCK && kind < LIBC_FREE;
  }
  return unseen;
}

static void apply_effects(const Call *call, FunctionId callee) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  for (uint32_t i = 0; i < call->call->list_count; i++) {
    ValueId value = argument(call, i);
    if (!value_is_pointer(store, value))
      continue;
    uint8_t use = effects_external_use(store->effects, frame->function, call->call, callee, i);
    if (use & POINTER_USE_LEAKED)
      value_lose(store, value);
    else if (i != call->model->target && copies_unseen(call))
      lend(frame, value, 0);
    for (uint32_t k = 0; k < call->libc->count && use & POINTER_USE_WRITTEN; k++) {
      const LibcEffect *effect = &call->libc->items[k];
      if (!libc_writes(effect) || !libc_targets(effect, i))
        continue;
      if (effect->kind != LIBC_FREE)
        write_through(call, effect, value);
      else if (pointer_at(store, value)->target_count)
        lend(frame, value, POINTER_USE_WRITTEN);
    }
  }
}

static ValueId pointer_result(const Call *call) {
  Store *store = call->frame->store;
  const Model *model = call->model;
  const LibcEffect *block = libc_find(call->libc, LIBC_ALLOCATE);
  if (block)
    return new_block(call, extent_of(call, block), model->result == RESULT_BLOCK ? POINTER_NULL : 0,
                     block->zeroed);
  switch (model->result) {
  case RESULT_ARGUMENT: return pointer_argument(call, 0);
  case RESULT_INSIDE: {
    ValueId ahead = value_of_exact_number(store, number_between(store->offset_type, 0, INT64_MAX));
    Pointer inside = *pointer_at(store, pointer_add(store, pointer_argument(call, 0), ahead));
    inside.flags = (inside.flags & POINTER_FOREIGN) | POINTER_NULL;
    return pointer_is_only_null(&inside) ? store->any_pointer : value_of_pointer(store, inside);
  }
  default: return store->any_pointer;
  }
}

static bool may_exceed_count(const Call *call) {
  if (!(call->model->flags & MODEL_TRUNCATES))
    return false;
  const Store *store = call->frame->store;
  ValueId flags = argument(call, call->model->count + 1);
  return !value_is_number(store, flags) || number_possible_bits(*number_at(store, flags)) != 0;
}

static Number number_result(const Call *call) {
  Store *store = call->frame->store;
  const Model *model = call->model;
  IntType type = call->result.integer;
  ValueId first = argument(call, 0);
  if (model->result == RESULT_RANGE)
    return number_between(type, model->low, model->high);
  if (model->result == RESULT_TRANSFERRED && largest_count(call) < INT64_MAX &&
      !may_exceed_count(call))
    return number_between(type, model->low, largest_count(call));
  if (model->result == RESULT_UNCUT && model->write == WRITE_STRING)
    return number_convert(length_at(call, model->source), type);
  if (model->result == RESULT_LENGTH) {
    Number length = length_at(call, model->source);
    if (model->count != NO_ARGUMENT) {
      int64_t most = largest_count(call);
      return number_between(type, 0, most < number_max(length) ? most : number_max(length));
    }
    return number_convert(length, type);
  }
  return value_is_number(store, first) ? model_arithmetic(model, *number_at(store, first), type)
                                       : number_top(type);
}

static ValueId real_argument(const Call *call, uint32_t index) {
  bool is_real =
      index < call->call->list_count &&
      frame_variable(call->frame, instruction_list(call->frame->function, call->call)[index])
          ->is_real;
  return is_real ? argument(call, index) : VALUE_ANY;
}

static ValueId math_result(const Call *call) {
  Store *store = call->frame->store;
  ValueId real = real_result(store, model_real_operation(call->model), real_argument(call, 0),
                             real_argument(call, !real_is_unary(call->model->real)));
  if (frame_variable(call->frame, call->call->result)->is_real)
    return real;
  return real_result(store, (RealOperation){REAL_TO_INTEGER, false, call->result.integer}, real,
                     real);
}

static ValueId apply_model(const Call *call, FunctionId callee) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  ValueId result = VALUE_ANY;
  record_open_strings(call);
  if (call->result.kind == TYPE_POINTER)
    result = pointer_result(call);
  else if (call->result.kind == TYPE_INTEGER && call->model->result == RESULT_REAL)
    result = math_result(call);
  else if (call->result.kind == TYPE_INTEGER)
    result = value_of_number(store, number_result(call));
  if (call->result.kind != TYPE_POINTER && call->call->result != NO_ID &&
      (call->model->result == RESULT_ARGUMENT || call->model->result == RESULT_INSIDE))
    value_lose(store, argument(call, 0));
  apply_effects(call, callee);
  uint8_t flags = effects_of_external(store->effects, frame->function, call->call, callee);
  frame->memory = memory_clobber(store, frame->memory, flags & ~EFFECT_INDIRECT_WRITE);
  return result == VALUE_NONE ? value_top(store, call->result) : result;
}

static ValueId result_by_attributes(const Call *call, const Function *callee) {
  Store *store = call->frame->store;
  if (!callee || call->result.kind != TYPE_POINTER)
    return value_top(store, call->result);
  bool nonnull =
      callee->flags & FUNCTION_RETURNS_NONNULL && !store->effects->program->target.null_is_valid;
  unsigned flags = nonnull ? 0 : POINTER_NULL;
  ValueId size = store->any_offset;
  if (callee->alloc_size[0] != NO_ARGUMENT && store->effects->trust == TRUST_SOURCE)
    size = size_from(call, callee->alloc_size[0], callee->alloc_size[1]);
  if (!(callee->flags & FUNCTION_MALLOC) || store->effects->trust != TRUST_SOURCE)
    return pointer_foreign(store, flags, size);
  return new_block(call, size, flags, false);
}

static ValueId apply_unknown(const Call *call, FunctionId id) {
  Frame *frame = call->frame;
  Store *store = frame->store;
  const Function *callee = id == NO_ID ? NULL : &store->effects->program->functions.items[id];
  for (uint32_t i = 0; i < call->call->list_count; i++) {
    uint8_t use = effects_external_use(store->effects, frame->function, call->call, id, i);
    if (effects_declared_access(store->effects, id, i))
      lend(frame, argument(call, i), use & POINTER_USE_WRITTEN);
    else
      value_lose(store, argument(call, i));
  }
  uint8_t flags = effects_of_external(store->effects, frame->function, call->call, id);
  frame->memory = memory_clobber(store, frame->memory, flags & ~EFFECT_INDIRECT_CALL);
  /* A pointer with an `access` attribute escapes only to later calls. */
  for (uint32_t i = 0; callee && callee->accesses.count && i < call->call->list_count; i++) {
    value_lose(store, argument(call, i));
    frame->memory = memory_settle(store, frame->memory);
  }
  if (callee && callee->flags & FUNCTION_RETURNS_TWICE)
    frame->memory = frame_forget_everything(frame, frame->memory);
  return result_by_attributes(call, callee);
}

ReturnSummary call_external(Frame *frame, const Instruction *instruction, FunctionId callee) {
  const Effects *effects = frame->store->effects;
  Call call = {.frame = frame, .call = instruction};
  if (callee != NO_ID) {
    call.model = effects->functions[callee].model;
    call.libc = &effects->functions[callee].libc;
  }
  if (instruction->result != NO_ID)
    call.result = frame_variable(frame, instruction->result)->type;
  ValueId result = call.model ? apply_model(&call, callee) : apply_unknown(&call, callee);
  if (callee != NO_ID && effects->program->functions.items[callee].flags & FUNCTION_NORETURN)
    result = VALUE_NONE;
  return return_summary_of(result, frame->memory);
}

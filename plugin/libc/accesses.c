/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/libc/accesses.h"

enum { FIRST = 1 << 0, SECOND = 1 << 1 };

void accesses_add(LibcAccesses *accesses, const Instruction *call, LibcAccess access) {
  if (accesses->count < MAX_LIBC_ACCESSES && access.pointer < call->list_count &&
      (access.count == NO_ARGUMENT || access.count < call->list_count))
    accesses->items[accesses->count++] = access;
}

/* Bit i: it reads a string at argument i. */
static uint32_t strings_read(const Model *model) {
  uint32_t strings = model->texts;
  switch ((ModelText)model->text) {
  case TEXT_NOTHING: break;
  case TEXT_COMPARE_BYTES:
  case TEXT_FIND_BYTE: return 0;
  case TEXT_FIND:
  case TEXT_FIND_LAST:
  case TEXT_NUMBER: return FIRST;
  default: return FIRST | SECOND;
  }
  bool copies = model->write >= WRITE_STRING && model->write <= WRITE_PADDED;
  if (model->source != NO_ARGUMENT &&
      (copies || model->flags & (MODEL_PRINTS | MODEL_SCANS) || model->result == RESULT_LENGTH ||
       model->result == RESULT_BLOCK))
    strings |= 1U << model->source;
  return model->write == WRITE_APPEND ? strings | 1U << model->target : strings;
}

static void add_strings(LibcAccesses *accesses, const Instruction *call, const Model *model) {
  uint32_t strings = strings_read(model);
  for (uint32_t i = 0; strings >> i; i++) {
    if (!(strings >> i & 1))
      continue;
    LibcAccess access = access_of(ACCESS_STRING, i, model_unit(model));
    bool counts_target = model->flags & (MODEL_PRINTS | MODEL_CUTS);
    if (counts_target == (i == model->target))
      access.count = model->count;
    access.sought = model->text == TEXT_FIND ? 1 : NO_ARGUMENT;
    access.optional = access.count == NO_ARGUMENT && !(model->nonnull >> i & 1);
    accesses_add(accesses, call, access);
  }
}

static void add_effect(LibcAccesses *accesses, const Program *program, const Instruction *call,
                       const LibcEffect *effect) {
  LibcAccess access = access_of(ACCESS_ALL, effect->target, effect->unit);
  if (effect->extent == EXTENT_POINTER) {
    access.fixed = 1;
    access.unit = program->target.pointer_width / 8;
    access.optional = effect->kind == LIBC_END_POINTER;
  } else if (effect->exact) {
    access.count = effect->count;
    access.factor = effect->factor;
  } else if (effect->kind == LIBC_PRINT || effect->extent == EXTENT_STRING) {
    access.kind = ACCESS_RESULT;
    access.count = effect->kind == LIBC_PRINT || effect->cuts ? effect->count : NO_ARGUMENT;
  } else if (effect->extent == EXTENT_COUNTED) {
    access.kind = ACCESS_UNSTATED;
    access.count = effect->count;
  } else {
    return;
  }
  accesses_add(accesses, call, access);
}

void libc_accesses(const Program *program, const Function *caller, const Instruction *call,
                   const Model *model, const LibcEffects *effects, LibcAccesses *accesses) {
  accesses->count = 0;
  add_strings(accesses, call, model);
  /* memchr and memccpy, which have what they look for just before their count. */
  if (model->result == RESULT_INSIDE && model->source != NO_ARGUMENT && !accesses->count &&
      !(model->flags & MODEL_EXACT_COUNT)) {
    LibcAccess search = access_of(ACCESS_SEARCH, model->source, model_unit(model));
    search.count = model->count;
    search.sought = (uint8_t)(model->count - 1);
    accesses_add(accesses, call, search);
  }
  if (model->flags & (MODEL_PRINTS | MODEL_SCANS))
    accesses_add_conversions(accesses, program, caller, call, model);
  for (uint32_t i = 0; i < effects->count; i++)
    add_effect(accesses, program, call, &effects->items[i]);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/libc/decode.h"

static LibcEffect *add(LibcEffects *effects, LibcEffectKind kind, uint32_t target) {
  LibcEffect *effect = &effects->items[effects->count++];
  *effect = (LibcEffect){.kind = (uint8_t)kind,
                         .target = (uint8_t)target,
                         .source = NO_ARGUMENT,
                         .count = NO_ARGUMENT,
                         .factor = NO_ARGUMENT};
  return effect;
}

static LibcEffect *add_counted(LibcEffects *effects, const Model *model, LibcEffectKind kind,
                               uint32_t target) {
  LibcEffect *effect = add(effects, kind, target);
  effect->extent = model->count == NO_ARGUMENT ? EXTENT_REST : EXTENT_COUNTED;
  effect->count = model->count;
  effect->factor = model->factor;
  effect->exact = model->flags & MODEL_EXACT_COUNT;
  return effect;
}

static void add_allocation(LibcEffects *effects, const Model *model) {
  LibcEffect *block = add_counted(effects, model, LIBC_ALLOCATE, NO_ARGUMENT);
  block->source = model->flags & MODEL_FREES ? 0 : model->source;
  block->zeroed = model->flags & MODEL_ZEROED;
  if (model->source != NO_ARGUMENT)
    block->extent = EXTENT_STRING;
}

static void add_string_write(LibcEffects *effects, const Model *model, LibcEffectKind kind) {
  LibcEffect *effect = add_counted(effects, model, kind, model->target);
  effect->source = model->source;
  effect->extent = EXTENT_STRING;
  effect->cuts = model->flags & MODEL_CUTS;
}

static void add_other_write(LibcEffects *effects, const Model *model) {
  if (model->flags & MODEL_END_POINTER) {
    LibcEffect *end = add(effects, LIBC_END_POINTER, model->target);
    end->source = 0;
    end->extent = EXTENT_POINTER;
    return;
  }
  LibcEffectKind kind = model->flags & MODEL_PRINTS  ? LIBC_PRINT
                        : model->flags & MODEL_INPUT ? LIBC_INPUT
                                                     : LIBC_CLOBBER;
  LibcEffect *effect = add_counted(effects, model, kind, model->target);
  effect->source = model->source;
  effect->variadic = model->flags & MODEL_SCANS;
}

static void add_write(LibcEffects *effects, const Model *model) {
  switch ((ModelWrite)model->write) {
  case WRITE_NOTHING: break;
  case WRITE_UNKNOWN: add_other_write(effects, model); break;
  case WRITE_COPY:
    add_counted(effects, model, LIBC_COPY, model->target)->source = model->source;
    break;
  case WRITE_STRING: add_string_write(effects, model, LIBC_COPY); break;
  case WRITE_APPEND: add_string_write(effects, model, LIBC_APPEND); break;
  case WRITE_PADDED:
    add_counted(effects, model, LIBC_PAD, model->target)->source = model->source;
    break;
  case WRITE_BLOCK:
    add_counted(effects, model, LIBC_NEW_BLOCK, model->target)->extent = EXTENT_POINTER;
    break;
  case WRITE_FILL: add_counted(effects, model, LIBC_FILL, model->target)->source = 1; break;
  case WRITE_ZERO: add_counted(effects, model, LIBC_FILL, model->target); break;
  }
}

LibcEffects libc_decode(const Model *model) {
  LibcEffects effects = {0};
  if (model->result == RESULT_BLOCK || model->result == RESULT_STACK_BLOCK)
    add_allocation(&effects, model);
  if (model->flags & (MODEL_KEEPS | MODEL_END_POINTER))
    add(&effects, LIBC_ESCAPE, 0);
  add_write(&effects, model);
  if (model->flags & MODEL_EXACT_COUNT && model->write == WRITE_NOTHING &&
      model->target != NO_ARGUMENT)
    add_counted(&effects, model, LIBC_READ, model->target);
  if (model->flags & MODEL_EXACT_COUNT && model->source != NO_ARGUMENT &&
      model->write != WRITE_PADDED)
    add_counted(&effects, model, LIBC_READ, model->source);
  if (model->flags & MODEL_PRINTS) {
    LibcEffect *conversions = add(&effects, LIBC_CONVERSIONS, model->source + 1U);
    conversions->source = model->source;
    conversions->variadic = true;
  }
  if (model->flags & MODEL_NAMES_SENDER)
    add(&effects, LIBC_CLOBBER, model->count + 1U)->variadic = true;
  if (model->flags & MODEL_FREES)
    add(&effects, LIBC_FREE, 0);
  for (uint32_t i = 0; i < effects.count; i++)
    effects.items[i].unit = model_unit(model);
  return effects;
}

const LibcEffect *libc_find(const LibcEffects *effects, LibcEffectKind kind) {
  for (uint32_t i = 0; i < effects->count; i++)
    if (effects->items[i].kind == kind)
      return &effects->items[i];
  return NULL;
}

const LibcEffect *libc_string_write(const LibcEffects *effects) {
  for (uint32_t i = 0; i < effects->count; i++) {
    const LibcEffect *effect = &effects->items[i];
    if (effect->kind == LIBC_PRINT || (libc_writes(effect) && effect->extent == EXTENT_STRING))
      return effect;
  }
  return NULL;
}

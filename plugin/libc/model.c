/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/libc/model.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 32 };

static int compare_name(const void *name, const void *model) {
  return strcmp(name, ((const Model *)model)->name);
}

static const Model *find_exactly(const char *name) {
  size_t count = 0;
  const Model *models = library_models(&count);
  return bsearch(name, models, count, sizeof *models, compare_name);
}

static const char *skip_prefix(const char *name, const char *prefix) {
  return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : name;
}

/* `__memcpy_chk` is memcpy with further arguments at the end. The printf family has them in the
   middle, so those forms have rows of their own; so do the readers, which stay unknown. */
static const Model *find_fortified(const char *name) {
  static const char suffix[] = "_chk";
  size_t length = strlen(name);
  if (length < sizeof suffix + 2 || length > LONGEST_NAME || skip_prefix(name, "__") == name ||
      strcmp(name + length - strlen(suffix), suffix) != 0)
    return NULL;
  char plain[LONGEST_NAME];
  snprintf(plain, sizeof plain, "%.*s", (int)(length - strlen(suffix) - 2), name + 2);
  const Model *model = find_exactly(plain);
  return model && !(model->flags & (MODEL_PRINTS | MODEL_INPUT)) ? model : NULL;
}

const Model *library_find(const char *name) {
  name = without_label_mark(name);
  const char *unprefixed = skip_prefix(name, "__builtin_");
  const char *plain = skip_prefix(skip_prefix(unprefixed, "__isoc99_"), "__isoc23_");
  const Model *model = find_exactly(plain);
  model = model ? model : find_fortified(plain);
  return model && model->flags & MODEL_BUILTIN && unprefixed == name ? NULL : model;
}

static bool holds_on(const Model *model, Target target) {
  return !(model->flags & MODEL_LITTLE_ENDIAN && target.big_endian) &&
         !(model->flags & MODEL_WIDE && target.wchar_width != 8 * WIDE_UNIT);
}

const Model *library_model(const Program *program, const Function *function) {
  if (function_has_body(function))
    return NULL;
  const char *link_name = program_string(program, function->symbol.link_name);
  bool is_overload = skip_prefix(link_name, "_Z") != link_name; /* mangled by C++ */
  const Model *model =
      is_overload ? NULL : library_find(program_string(program, function->symbol.name));
  return model && holds_on(model, program->target) &&
                 (function->symbol.flags & SYMBOL_SYSTEM || model->flags & MODEL_PRESUMED)
             ? model
             : NULL;
}

static int count_bits(const char *name, int width, uint64_t bits) {
  if (skip_prefix(name, "popcount") != name)
    return __builtin_popcountll(bits);
  if (skip_prefix(name, "ffs") != name)
    return __builtin_ffsll((long long)bits);
  if (skip_prefix(name, "ctz") != name)
    return __builtin_ctzll(bits);
  return __builtin_clzll(bits) - (64 - width);
}

Number model_arithmetic(const Model *model, Number argument, IntType result) {
  int width = argument.type.width;
  if (model->result == RESULT_MAGNITUDE && int_type_equal(argument.type, result))
    return number_apply(OP_ABS, argument, argument, OVERFLOW_WRAPS);
  if (model->result == RESULT_SWAPPED && int_type_equal(argument.type, result))
    return number_swap_bytes(argument);
  bool counts = model->result == RESULT_BIT_COUNT ||
                (model->result == RESULT_BIT_INDEX && !number_contains(argument, 0));
  if (!counts || width > 64)
    return number_top(result);
  if (number_is_constant(argument)) {
    Bits bits = machine_wrap((IntType){(uint8_t)width, false}, argument.low);
    return number_constant(result, (Bits)count_bits(model->name, width, (uint64_t)bits));
  }
  if (model->result == RESULT_BIT_INDEX)
    return number_between(result, 0, width - 1);
  return number_between(result, !number_contains(argument, 0), width);
}

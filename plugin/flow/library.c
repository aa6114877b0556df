/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/flow/library.h"

#include <stdio.h>
#include <string.h>

enum {
  NONE = NO_ARGUMENT,
  EXACT = MODEL_EXACT_COUNT,
  IO = MODEL_WAITS | MODEL_ERRNO,
  READS = IO | MODEL_INPUT,
  READS_ONE = IO | MODEL_INPUT_RESULT,
  PARSES = MODEL_INPUT_RESULT | MODEL_ERRNO,
  PARSES_TO = PARSES | MODEL_END_POINTER,
  SCANS = MODEL_INPUT | MODEL_SCANS | MODEL_ERRNO,
  FORMATS = MODEL_PRINTS | MODEL_ERRNO,
  LONGEST_NAME = 32,
};

/* Sorted by name. Columns: name, result, write, target, source, count, factor, flags, low, high,
   nonnull. */
static const Model models[] = {
    {"__assert", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_ASSERT_FAIL | IO, 0, 0,
     0},
    {"__assert_fail", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_ASSERT_FAIL | IO, 0,
     0, 0},
    {"__assert_func", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_ASSERT_FAIL | IO, 0,
     0, 0},
    {"__errno_location", RESULT_ERRNO, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"__fprintf_chk", RESULT_ANY, WRITE_NOTHING, NONE, 2, NONE, NONE, FORMATS | IO, 0, 0, 5},
    {"__printf_chk", RESULT_ANY, WRITE_NOTHING, NONE, 1, NONE, NONE, FORMATS | IO, 0, 0, 2},
    {"__snprintf_chk", RESULT_ANY, WRITE_UNKNOWN, 0, 4, 1, NONE, FORMATS, 0, 0, 16},
    {"__sprintf_chk", RESULT_ANY, WRITE_UNKNOWN, 0, 3, NONE, NONE, FORMATS, 0, 0, 9},
    {"abs", RESULT_MAGNITUDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"aligned_alloc", RESULT_BLOCK, WRITE_NOTHING, NONE, NONE, 1, NONE, MODEL_ERRNO, 0, 0, 0},
    {"alloca", RESULT_STACK_BLOCK, WRITE_NOTHING, NONE, NONE, 0, NONE, 0, 0, 0, 0},
    {"alloca_with_align", RESULT_STACK_BLOCK, WRITE_NOTHING, NONE, NONE, 0, NONE, 0, 0, 0, 0},
    {"alloca_with_align_and_max", RESULT_STACK_BLOCK, WRITE_NOTHING, NONE, NONE, 0, NONE, 0, 0, 0,
     0},
    {"atoi", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, PARSES, 0, 0, 1},
    {"atol", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, PARSES, 0, 0, 1},
    {"atoll", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, PARSES, 0, 0, 1},
    {"bcmp", RESULT_ANY, WRITE_NOTHING, 0, 1, 2, NONE, EXACT, 0, 0, 0},
    {"bcopy", RESULT_ANY, WRITE_COPY, 1, 0, 2, NONE, EXACT, 0, 0, 0},
    {"bzero", RESULT_ANY, WRITE_ZERO, 0, NONE, 1, NONE, EXACT, 0, 0, 0},
    {"calloc", RESULT_BLOCK, WRITE_NOTHING, NONE, NONE, 0, 1, MODEL_ERRNO | MODEL_ZEROED, 0, 0, 0},
    {"clz", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"clzl", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"clzll", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"ctz", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"ctzl", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"ctzll", RESULT_BIT_INDEX, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"explicit_bzero", RESULT_ANY, WRITE_ZERO, 0, NONE, 1, NONE, EXACT, 0, 0, 0},
    {"fflush", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 0},
    {"ffs", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"ffsl", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"ffsll", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"fgetc", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, READS_ONE, -1, 255, 1},
    {"fgets", RESULT_INSIDE, WRITE_UNKNOWN, 0, NONE, 1, NONE, READS | EXACT, 0, 0, 4},
    {"fgets_unlocked", RESULT_INSIDE, WRITE_UNKNOWN, 0, NONE, 1, NONE, READS | EXACT, 0, 0, 4},
    {"fprintf", RESULT_ANY, WRITE_NOTHING, NONE, 1, NONE, NONE, FORMATS | IO, 0, 0, 3},
    {"fputc", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 2},
    {"fputs", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 3},
    {"fread", RESULT_TRANSFERRED, WRITE_UNKNOWN, 0, NONE, 2, 1, READS | EXACT, 0, 0, 8},
    {"fread_unlocked", RESULT_TRANSFERRED, WRITE_UNKNOWN, 0, NONE, 2, 1, READS | EXACT, 0, 0, 8},
    {"free", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_FREES | MODEL_ERRNO, 0, 0, 0},
    {"fscanf", RESULT_ANY, WRITE_UNKNOWN, 2, 1, NONE, NONE, SCANS | IO, 0, 0, 3},
    {"fwrite", RESULT_TRANSFERRED, WRITE_NOTHING, NONE, 0, 2, 1, IO | EXACT, 0, 0, 8},
    {"getc", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, READS_ONE, -1, 255, 1},
    {"getchar", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, READS_ONE, -1, 255, 0},
    {"getenv", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_INPUT_RESULT, 0, 0, 1},
    {"imaxabs", RESULT_MAGNITUDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"labs", RESULT_MAGNITUDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"llabs", RESULT_MAGNITUDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 0},
    {"lrand48", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_INPUT_RESULT, 0,
     INT32_MAX, 0},
    {"malloc", RESULT_BLOCK, WRITE_NOTHING, NONE, NONE, 0, NONE, MODEL_ERRNO, 0, 0, 0},
    {"memchr", RESULT_INSIDE, WRITE_NOTHING, NONE, 0, 2, NONE, 0, 0, 0, 0},
    {"memcmp", RESULT_ANY, WRITE_NOTHING, 0, 1, 2, NONE, EXACT, 0, 0, 0},
    {"memcpy", RESULT_ARGUMENT, WRITE_COPY, 0, 1, 2, NONE, EXACT, 0, 0, 0},
    {"memmove", RESULT_ARGUMENT, WRITE_COPY, 0, 1, 2, NONE, EXACT, 0, 0, 0},
    {"mempcpy", RESULT_INSIDE, WRITE_COPY, 0, 1, 2, NONE, EXACT, 0, 0, 0},
    {"memrchr", RESULT_INSIDE, WRITE_NOTHING, NONE, 0, 2, NONE, 0, 0, 0, 0},
    {"memset", RESULT_ARGUMENT, WRITE_FILL, 0, NONE, 2, NONE, EXACT, 0, 0, 0},
    {"parity", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 1, 0},
    {"parityl", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 1, 0},
    {"parityll", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 1, 0},
    {"perror", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 0},
    {"popcount", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"popcountl", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"popcountll", RESULT_BIT_COUNT, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"pread", RESULT_TRANSFERRED, WRITE_UNKNOWN, 1, NONE, 2, NONE,
     READS | MODEL_INPUT_RESULT | EXACT, -1, 0, 0},
    {"pread64", RESULT_TRANSFERRED, WRITE_UNKNOWN, 1, NONE, 2, NONE,
     READS | MODEL_INPUT_RESULT | EXACT, -1, 0, 0},
    {"prefetch", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"printf", RESULT_ANY, WRITE_NOTHING, NONE, 0, NONE, NONE, FORMATS | IO, 0, 0, 1},
    {"putc", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 2},
    {"putchar", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 0},
    {"puts", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, IO, 0, 0, 1},
    {"pwrite", RESULT_TRANSFERRED, WRITE_NOTHING, NONE, 1, 2, NONE, IO | EXACT, -1, 0, 0},
    {"pwrite64", RESULT_TRANSFERRED, WRITE_NOTHING, NONE, 1, 2, NONE, IO | EXACT, -1, 0, 0},
    {"rand", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_INPUT_RESULT, 0, INT32_MAX,
     0},
    {"random", RESULT_RANGE, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_INPUT_RESULT, 0,
     INT32_MAX, 0},
    {"read", RESULT_TRANSFERRED, WRITE_UNKNOWN, 1, NONE, 2, NONE,
     READS | MODEL_INPUT_RESULT | EXACT, -1, 0, 0},
    {"realloc", RESULT_BLOCK, WRITE_NOTHING, NONE, NONE, 1, NONE,
     MODEL_ERRNO | MODEL_FREES | MODEL_KEEPS, 0, 0, 0},
    {"reallocarray", RESULT_BLOCK, WRITE_NOTHING, NONE, NONE, 1, 2,
     MODEL_ERRNO | MODEL_FREES | MODEL_KEEPS, 0, 0, 0},
    {"recv", RESULT_TRANSFERRED, WRITE_UNKNOWN, 1, NONE, 2, NONE,
     READS | MODEL_INPUT_RESULT | EXACT | MODEL_TRUNCATES, -1, 0, 0},
    {"scanf", RESULT_ANY, WRITE_UNKNOWN, 1, 0, NONE, NONE, SCANS | IO, 0, 0, 1},
    {"secure_getenv", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_INPUT_RESULT, 0, 0,
     1},
    {"send", RESULT_TRANSFERRED, WRITE_NOTHING, NONE, 1, 2, NONE, IO | EXACT, -1, 0, 0},
    {"snprintf", RESULT_ANY, WRITE_UNKNOWN, 0, 2, 1, NONE, FORMATS, 0, 0, 4},
    {"sprintf", RESULT_ANY, WRITE_UNKNOWN, 0, 1, NONE, NONE, FORMATS, 0, 0, 3},
    {"sscanf", RESULT_ANY, WRITE_UNKNOWN, 2, 1, NONE, NONE, SCANS, 0, 0, 3},
    {"stack_restore", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"stack_save", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, MODEL_BUILTIN, 0, 0, 0},
    {"stpcpy", RESULT_INSIDE, WRITE_STRING, 0, 1, NONE, NONE, 0, 0, 0, 3},
    {"strcasecmp", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strcat", RESULT_ARGUMENT, WRITE_APPEND, 0, 1, NONE, NONE, 0, 0, 0, 3},
    {"strchr", RESULT_INSIDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 1},
    {"strcmp", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strcoll", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strcpy", RESULT_ARGUMENT, WRITE_STRING, 0, 1, NONE, NONE, 0, 0, 0, 3},
    {"strcspn", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strdup", RESULT_BLOCK, WRITE_NOTHING, NONE, 0, NONE, NONE, MODEL_ERRNO, 0, 0, 1},
    {"strlen", RESULT_LENGTH, WRITE_NOTHING, NONE, 0, NONE, NONE, 0, 0, 0, 1},
    {"strncasecmp", RESULT_ANY, WRITE_NOTHING, NONE, NONE, 2, NONE, 0, 0, 0, 0},
    {"strncat", RESULT_ARGUMENT, WRITE_APPEND, 0, 1, 2, NONE, 0, 0, 0, 1},
    {"strncmp", RESULT_ANY, WRITE_NOTHING, NONE, NONE, 2, NONE, 0, 0, 0, 0},
    {"strncpy", RESULT_ARGUMENT, WRITE_UNKNOWN, 0, NONE, 2, NONE, EXACT, 0, 0, 0},
    {"strnlen", RESULT_LENGTH, WRITE_NOTHING, NONE, 0, 1, NONE, 0, 0, 0, 0},
    {"strpbrk", RESULT_INSIDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strrchr", RESULT_INSIDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 1},
    {"strspn", RESULT_ANY, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strstr", RESULT_INSIDE, WRITE_NOTHING, NONE, NONE, NONE, NONE, 0, 0, 0, 3},
    {"strtod", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtof", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtoimax", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtol", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtold", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtoll", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtoul", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtoull", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"strtoumax", RESULT_ANY, WRITE_UNKNOWN, 1, NONE, NONE, NONE, PARSES_TO, 0, 0, 1},
    {"write", RESULT_TRANSFERRED, WRITE_NOTHING, NONE, 1, 2, NONE, IO | EXACT, -1, 0, 0},
};

const Model *library_models(size_t *count) {
  *count = COUNT_OF(models);
  return models;
}

static int compare_name(const void *name, const void *model) {
  return strcmp(name, ((const Model *)model)->name);
}

static const Model *find_exactly(const char *name) {
  return bsearch(name, models, COUNT_OF(models), sizeof *models, compare_name);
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
  const char *unprefixed = skip_prefix(name, "__builtin_");
  const char *plain = skip_prefix(skip_prefix(unprefixed, "__isoc99_"), "__isoc23_");
  const Model *model = find_exactly(plain);
  model = model ? model : find_fortified(plain);
  return model && model->flags & MODEL_BUILTIN && unprefixed == name ? NULL : model;
}

const Model *library_model(const Program *program, const Function *function) {
  if (function_has_body(function) || !(function->symbol.flags & SYMBOL_SYSTEM))
    return NULL;
  const char *link_name = program_string(program, function->symbol.link_name);
  bool is_overload = skip_prefix(link_name, "_Z") != link_name; /* mangled by C++ */
  return is_overload ? NULL : library_find(program_string(program, function->symbol.name));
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

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of library models: its form, its spellings and its arithmetic. */
#include "plugin/libc/decode.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include <stdio.h>
#include <string.h>

#include "plugin/libc/traits.h"
#include "tests/support/samples.h"

static void rows_are_sorted_and_found(void **state) {
  (void)state;
  size_t count = 0;
  const Model *models = library_models(&count);
  for (size_t i = 0; i < count; i++) {
    char builtin[64];
    snprintf(builtin, sizeof builtin, "__builtin_%s", models[i].name);
    assert_true(i == 0 || strcmp(models[i - 1].name, models[i].name) < 0);
    assert_ptr_equal(library_find(builtin), &models[i]);
    assert_ptr_equal(library_find(models[i].name),
                     models[i].flags & MODEL_BUILTIN ? NULL : &models[i]);
  }
}

static void rows_name_the_arguments_that_they_need(void **state) {
  (void)state;
  size_t count = 0;
  for (const Model *model = library_models(&count); count-- > 0; model++) {
    bool copies =
        model->write == WRITE_COPY || model->write == WRITE_STRING || model->write == WRITE_APPEND;
    if (model->write != WRITE_NOTHING)
      assert_int_not_equal(model->target, NO_ARGUMENT);
    if (copies || model->flags & MODEL_PRINTS || model->result == RESULT_LENGTH)
      assert_int_not_equal(model->source, NO_ARGUMENT);
    if (model->flags & MODEL_EXACT_COUNT || model->result == RESULT_TRANSFERRED ||
        model->factor != NO_ARGUMENT)
      assert_int_not_equal(model->count, NO_ARGUMENT);
    if (model->result == RESULT_RANGE)
      assert_true(model->low < model->high);
  }
}

static void effects_name_the_arguments_that_they_need(void **state) {
  (void)state;
  size_t count = 0;
  for (const Model *model = library_models(&count); count-- > 0; model++) {
    LibcEffects effects = libc_decode(model);
    assert_in_range(effects.count, model->write != WRITE_NOTHING, MAX_LIBC_EFFECTS);
    for (const LibcEffect *effect = effects.items; effect < effects.items + effects.count;
         effect++) {
      assert_int_equal(effect->target == NO_ARGUMENT, effect->kind == LIBC_ALLOCATE);
      assert_true(effect->extent != EXTENT_COUNTED || effect->count != NO_ARGUMENT);
      assert_true(effect->extent != EXTENT_STRING || effect->source != NO_ARGUMENT);
    }
  }
}

static void traits_are_sorted_and_have_no_model(void **state) {
  (void)state;
  size_t count = 0;
  const TraitRow *rows = library_traits(&count);
  for (size_t i = 0; i < count; i++) {
    assert_true(i == 0 || strcmp(rows[i - 1].name, rows[i].name) < 0);
    assert_null(library_find(rows[i].name));
  }
}

static void spellings_lead_to_the_right_row(void **state) {
  (void)state;
  static const char *const known[][2] = {
      {"__memcpy_chk", "memcpy"},         {"__builtin___strncat_chk", "strncat"},
      {"__isoc99_sscanf", "sscanf"},      {"__isoc23_strtol", "strtol"},
      {"__sprintf_chk", "__sprintf_chk"}, {"__builtin___printf_chk", "__printf_chk"},
  };
  /* The arguments of the first two are not those of the plain function. */
  static const char *const unknown[] = {
      "__fgets_chk", "__fread_chk",
      "memcpy_chk",  "__memcpy",
      "__chk",       "___chk",
      "__builtin_",  "",
      "parity",      "__a_name_that_is_too_long_for_any_row_chk",
  };
  for (size_t i = 0; i < COUNT_OF(known); i++) {
    assert_non_null(library_find(known[i][0]));
    assert_string_equal(library_find(known[i][0])->name, known[i][1]);
  }
  for (size_t i = 0; i < COUNT_OF(unknown); i++)
    assert_null(library_find(unknown[i]));
}

static void check_result(const char *name, const Sample *argument, int result) {
  const IntType int_type = {32, true};
  Number claimed = model_arithmetic(library_find(name), argument->number, int_type);
  REQUIRE(name, number_contains(claimed, (Bits)result), argument->number, claimed);
}

#define CHECK(function, value) check_result(#function, argument, function(value))

static void check_32_bits(const Sample *argument, uint32_t value) {
  CHECK(__builtin_popcount, value);
  CHECK(__builtin_ffs, (int)value);
  if (value) {
    CHECK(__builtin_clz, value);
    CHECK(__builtin_ctz, value);
  }
  if (argument->number.type.is_signed && (int)value != INT32_MIN)
    CHECK(__builtin_abs, (int)value);
}

static void check_64_bits(const Sample *argument, uint64_t value) {
  CHECK(__builtin_popcountll, value);
  CHECK(__builtin_ffsll, (long long)value);
  if (value) {
    CHECK(__builtin_clzll, value);
    CHECK(__builtin_ctzll, value);
  }
}

static void check_swap(const Sample *argument, Bits value) {
  IntType type = argument->number.type;
  Bits swapped =
      type.width == 32 ? __builtin_bswap32((uint32_t)value) : __builtin_bswap64((uint64_t)value);
  Number claimed = model_arithmetic(library_find("__builtin_bswap32"), argument->number, type);
  REQUIRE("bswap", number_contains(claimed, machine_wrap(type, swapped)), argument->number,
          claimed);
  assert_int_equal(number_is_constant(claimed), number_is_constant(argument->number));
}

static void arithmetic_covers_the_builtins(void **state) {
  (void)state;
  Random random = random_new(1);
  for (int round = 0; round < 4000; round++) {
    IntType type = {round % 2 ? 32 : 64, random_percent(&random, 50)};
    Sample argument = sample_number(&random, type);
    for (unsigned i = 0; i < argument.count; i++) {
      check_swap(&argument, argument.members[i]);
      if (type.width == 32)
        check_32_bits(&argument, (uint32_t)argument.members[i]);
      else
        check_64_bits(&argument, (uint64_t)argument.members[i]);
    }
  }
}

/* Machines differ on what these give for zero. */
static void bit_indexes_of_zero_are_unknown(void **state) {
  (void)state;
  const IntType type = {32, true};
  const Model *clz = library_find("__builtin_clz");
  assert_true(number_is_top(model_arithmetic(clz, number_between(type, 0, 9), type)));
  assert_true(number_equal(model_arithmetic(clz, number_constant(type, 9), type),
                           number_constant(type, 28)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rows_are_sorted_and_found),
      cmocka_unit_test(rows_name_the_arguments_that_they_need),
      cmocka_unit_test(effects_name_the_arguments_that_they_need),
      cmocka_unit_test(traits_are_sorted_and_have_no_model),
      cmocka_unit_test(spellings_lead_to_the_right_row),
      cmocka_unit_test(arithmetic_covers_the_builtins),
      cmocka_unit_test(bit_indexes_of_zero_are_unknown),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

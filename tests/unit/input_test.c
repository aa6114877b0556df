/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each test builds a small program and marks the values that input must and must not reach. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "plugin/ifds/input_reach.h"
#include "tests/support/graph_builder.h"

enum { EXPORTED = SYMBOL_PUBLIC | SYMBOL_EXPOSED };

static void mark(Builder *b, VariableId value, const char *verdict) {
  build_probe(b, value);
  builder_last(b)->name = program_intern(builder_program(b), verdict);
}

static void expect_input(Builder *b, VariableId value) {
  mark(b, value, "input");
}

static void expect_clean(Builder *b, VariableId value) {
  mark(b, value, "clean");
}

static VariableId call_library(Builder *b, const char *name, Type result,
                               const VariableId *arguments, uint32_t count) {
  return build_call(b, build_library(b, name, result), arguments, count);
}

#define LIBRARY(b, name, result, ...) call_library(b, name, result, VARIABLE_LIST(__VA_ARGS__))

static VariableId input(Builder *b) {
  return call_library(b, "getchar", INT_TYPE, NULL, 0);
}

static VariableId first_int(Builder *b, VariableId pointer) {
  return build_load(b, INT_TYPE, pointer, 0);
}

static VariableId size(Builder *b, int64_t bytes) {
  return build_constant(b, LONG_TYPE, bytes);
}

static FunctionId begin_root(Builder *b) {
  return build_function(b, "run", NO_TYPE, EXPORTED);
}

static FunctionId identity(Builder *b, Type type) {
  FunctionId f = build_function(b, "id", type, 0);
  build_return(b, build_parameter(b, "x", type));
  return f;
}

/* Ends the current function and checks every mark. Returns the steps taken. */
static uint64_t check_marks(Builder *b, bool complete) {
  build_return(b, NO_ID);
  Program *program = builder_finish(b);
  Effects *effects = effects_of(program, TRUST_SOURCE);
  InputReach *reach = input_reach(effects);
  assert_int_equal(input_reach_is_complete(reach), complete);
  for (FunctionId f = 0; f < program->functions.count; f++) {
    const Function *function = &program->functions.items[f];
    for (InstructionId i = 0; i < function->instructions.count; i++) {
      const Instruction *probe = &function->instructions.items[i];
      if (probe->opcode == DO_PROBE)
        assert_string_equal(input_reaches(reach, f, probe->a) ? "input" : "clean",
                            program_string(program, probe->name));
    }
  }
  uint64_t steps = input_reach_steps(reach);
  input_reach_free(reach);
  effects_free(effects);
  program_free(program);
  return steps;
}

static void results_return_to_their_own_call(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId id = identity(b, INT_TYPE);
  begin_root(b);
  VariableId read = BUILD_CALL(b, id, input(b));
  expect_input(b, build_convert(b, LONG_TYPE, build_arithmetic(b, OP_SUB, build_int(b, 1), read)));
  expect_clean(b, BUILD_CALL(b, id, build_int(b, 5)));
  expect_clean(b, build_parameter(b, "from_caller", INT_TYPE));
  check_marks(b, true);
}

static void scanf_fills_out_parameters(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId ask = build_function(b, "ask", NO_TYPE, 0);
  VariableId format = build_local(b, "format", 8);
  VariableId own = build_local(b, "own", 4);
  LIBRARY(b, "__isoc99_scanf", INT_TYPE, format, own, build_parameter(b, "out", POINTER_TYPE));
  expect_input(b, first_int(b, own));
  expect_clean(b, first_int(b, format));
  build_return(b, NO_ID);
  begin_root(b);
  VariableId pair = build_local(b, "pair", 8);
  BUILD_CALL(b, ask, build_offset(b, pair, NO_ID, 0, 4));
  expect_input(b, build_load(b, INT_TYPE, pair, 4));
  expect_clean(b, pair);
  expect_clean(b, first_int(b, build_local(b, "other", 4)));
  check_marks(b, true);
}

static void globals_carry_input_between_roots(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId setting = build_global(b, "setting", INT_TYPE, 0, 0);
  GlobalId other = build_global(b, "other", INT_TYPE, 0, 0);
  GlobalId pointer = build_global(b, "pointer", POINTER_TYPE, 1, 0);
  builder_program(b)->globals.items[pointer].initializers.items[0].value =
      (Variable){.kind = VARIABLE_GLOBAL, .ref = setting, .type = POINTER_TYPE};
  build_function(b, "configure", NO_TYPE, EXPORTED);
  build_set(b, setting, input(b));
  build_set(b, other, build_int(b, 3));
  build_return(b, NO_ID);
  begin_root(b);
  expect_input(b, build_get(b, setting));
  expect_input(b, first_int(b, build_get(b, pointer)));
  expect_clean(b, build_get(b, other));
  check_marks(b, true);
}

static void heap_blocks_stay_apart_until_copied(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId allocate = build_library(b, "malloc", POINTER_TYPE);
  begin_root(b);
  VariableId filled = BUILD_CALL(b, allocate, size(b, 8));
  VariableId copied = BUILD_CALL(b, allocate, size(b, 8));
  VariableId length = LIBRARY(b, "read", LONG_TYPE, build_int(b, 0), filled, size(b, 8));
  VariableId untouched = BUILD_CALL(b, allocate, length);
  LIBRARY(b, "memcpy", POINTER_TYPE, copied, filled, size(b, 8));
  LIBRARY(b, "memset", POINTER_TYPE, untouched, build_int(b, 0), length);
  VariableId assigned = build_local(b, "assigned", 8);
  build_copy(b, assigned, LIBRARY(b, "realloc", POINTER_TYPE, copied, size(b, 16)), 8);
  expect_input(b, length);
  expect_input(b, first_int(b, assigned));
  expect_clean(b, first_int(b, untouched));
  check_marks(b, true);
}

static void pointers_survive_copies_and_integers(void **state) {
  (void)state;
  Builder *b = builder_new();
  begin_root(b);
  VariableId number = build_local(b, "number", 4);
  VariableId holders[] = {build_local(b, "first", 8), build_local(b, "second", 8),
                          build_local(b, "third", 8)};
  build_store(b, holders[0], 0, number);
  build_copy(b, holders[1], holders[0], 8);
  LIBRARY(b, "memmove", POINTER_TYPE, holders[2], holders[1], size(b, 8));
  VariableId bits =
      build_arithmetic(b, OP_AND, build_load(b, LONG_TYPE, holders[2], 0), size(b, -4));
  build_store(b, build_convert(b, POINTER_TYPE, bits), 0, input(b));
  expect_input(b, first_int(b, number));
  check_marks(b, true);
}

static void text_comes_from_argv_and_getenv(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId entry = begin_root(b);
  builder_program(b)->functions.items[entry].flags |= FUNCTION_MAIN;
  expect_clean(b, build_parameter(b, "argc", INT_TYPE));
  VariableId word = build_load(b, POINTER_TYPE, build_parameter(b, "argv", POINTER_TYPE), 8);
  expect_input(b, build_load(b, CHAR_TYPE, word, 0));
  VariableId name = build_local(b, "name", 8);
  VariableId home = LIBRARY(b, "getenv", POINTER_TYPE, name);
  const char *const copiers[] = {"strcpy", "strcat", "strncpy"};
  for (size_t i = 0; i < COUNT_OF(copiers); i++) {
    VariableId buffer = build_local(b, "buffer", 8);
    LIBRARY(b, copiers[i], POINTER_TYPE, buffer, home, size(b, 8));
    expect_input(b, LIBRARY(b, "strlen", LONG_TYPE, buffer));
  }
  expect_input(b, first_int(b, LIBRARY(b, "strdup", POINTER_TYPE, home)));
  expect_clean(b, LIBRARY(b, "strlen", LONG_TYPE, name));
  check_marks(b, true);
}

static VariableId call_through_memory(Builder *b, FunctionId callee, VariableId argument) {
  VariableId table = build_local(b, "table", 8);
  build_store(b, table, 0, build_function_address(b, callee));
  return build_indirect_call(b, INT_TYPE, build_load(b, POINTER_TYPE, table, 0), &argument, 1);
}

static void indirect_calls_reach_only_their_targets(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId id = identity(b, INT_TYPE);
  FunctionId bystander = build_function(b, "bystander", INT_TYPE, 0);
  expect_clean(b, build_parameter(b, "x", INT_TYPE));
  build_return(b, build_int(b, 0));
  begin_root(b);
  expect_input(b, call_through_memory(b, id, input(b)));
  expect_clean(b, call_through_memory(b, id, build_int(b, 5)));
  expect_clean(b, call_through_memory(b, bystander, build_int(b, 5)));
  FunctionId parse = build_library(b, "atoi", INT_TYPE);
  expect_input(b, call_through_memory(b, parse, build_local(b, "text", 4)));
  check_marks(b, true);
}

static void only_system_functions_pass_input_on(void **state) {
  (void)state;
  Builder *b = builder_new();
  begin_root(b);
  expect_input(b, LIBRARY(b, "abs", INT_TYPE, input(b)));
  expect_input(b, LIBRARY(b, "ntohl", INT_TYPE, input(b)));
  expect_clean(b, BUILD_CALL(b, build_declaration(b, "sanitize", INT_TYPE, 0), input(b)));
  check_marks(b, true);
}

/* A chain of `count` functions, each of which may also call any of them through one pointer. */
static uint64_t steps_for_chain(uint32_t count) {
  Builder *b = builder_new();
  GlobalId hook = build_global(b, "hook", POINTER_TYPE, 0, 0);
  FunctionId last = identity(b, INT_TYPE);
  for (uint32_t i = 0; i < count; i++) {
    FunctionId next = build_function(b, "link", INT_TYPE, 0);
    VariableId x = build_parameter(b, "x", INT_TYPE);
    build_set(b, hook, build_function_address(b, next));
    build_indirect_call(b, INT_TYPE, build_get(b, hook), &x, 1);
    build_return(b, BUILD_CALL(b, last, x));
    last = next;
  }
  begin_root(b);
  expect_input(b, BUILD_CALL(b, last, input(b)));
  expect_clean(b, BUILD_CALL(b, last, build_int(b, 5)));
  return check_marks(b, true);
}

static void work_is_linear_in_functions(void **state) {
  (void)state;
  assert_in_range(steps_for_chain(50000), 50000, 101 * steps_for_chain(500));
}

/* Each of many parameters flows into one long sum, which costs their number squared. */
static void exhaustion_makes_everything_a_candidate(void **state) {
  (void)state;
  enum { PARAMETERS = 2000 };
  Builder *b = builder_new();
  FunctionId sum = build_function(b, "sum", INT_TYPE, 0);
  VariableId total = build_int(b, 0);
  for (int k = 0; k < PARAMETERS; k++)
    total = build_arithmetic(b, OP_ADD, total, build_parameter(b, "x", INT_TYPE));
  build_return(b, total);
  begin_root(b);
  VariableId arguments[PARAMETERS];
  for (int k = 0; k < PARAMETERS; k++)
    arguments[k] = input(b);
  expect_input(b, build_call(b, sum, arguments, PARAMETERS));
  expect_input(b, build_opaque(b, INT_TYPE));
  expect_clean(b, build_int(b, 5));
  check_marks(b, false);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(results_return_to_their_own_call),
      cmocka_unit_test(scanf_fills_out_parameters),
      cmocka_unit_test(globals_carry_input_between_roots),
      cmocka_unit_test(heap_blocks_stay_apart_until_copied),
      cmocka_unit_test(pointers_survive_copies_and_integers),
      cmocka_unit_test(text_comes_from_argv_and_getenv),
      cmocka_unit_test(indirect_calls_reach_only_their_targets),
      cmocka_unit_test(only_system_functions_pass_input_on),
      cmocka_unit_test(work_is_linear_in_functions),
      cmocka_unit_test(exhaustion_makes_everything_a_candidate),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Available expressions as `dump` prints them. tabulation_oracle_test.c covers control flow. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "plugin/report/available.h"
#include "tests/support/graph_builder.h"

enum { EXPORTED = SYMBOL_PUBLIC | SYMBOL_EXPOSED };

#define HEADING "  available expressions:"

static VariableId combine(Builder *b, GlobalId left, Operator op, GlobalId right) {
  VariableId first = build_get(b, left);
  return build_arithmetic(b, op, first, build_get(b, right));
}

static void increment(Builder *b, GlobalId global) {
  build_arithmetic(b, OP_ADD, build_get(b, global), build_int(b, 1));
}

static FunctionId begin_root(Builder *b) {
  return build_function(b, "run", NO_TYPE, EXPORTED);
}

/* Ends the current function, and compares what is printed for `function`. */
static void check_text(Builder *b, FunctionId function, const char *expected) {
  build_return(b, NO_ID);
  Program *program = builder_finish(b);
  Effects *effects = effects_of(program, TRUST_SOURCE);
  Available *available = available_expressions(effects);
  Listing *listing = listing_new(program);
  char *text = NULL;
  size_t size = 0;
  FILE *out = open_memstream(&text, &size);
  available_write(available, program, listing, function, out);
  assert_int_equal(fclose(out), 0);
  assert_string_equal(text, expected);
  free(text);
  listing_free(listing);
  available_free(available);
  effects_free(effects);
  program_free(program);
}

static void callees_kill_and_generate(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId x = build_global(b, "a", INT_TYPE, 0, 0);
  GlobalId y = build_global(b, "b", INT_TYPE, 0, 0);
  FunctionId callee = build_declaration(b, "update", NO_TYPE, 0);
  FunctionId run = begin_root(b);
  combine(b, x, OP_ADD, y);
  increment(b, y);
  build_call(b, callee, NULL, 0);
  build_return(b, NO_ID);
  build_body(b, callee);
  build_set(b, x, build_int(b, 1));
  combine(b, x, OP_MUL, y);
  check_text(b, run,
             HEADING "\n    15 (after update): {a * b, b + 1}\n    17 (exit): {a * b, b + 1}\n");
}

static void unknown_code_kills_what_it_can_reach(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId hidden = build_global(b, "hidden", INT_TYPE, 0, 0);
  GlobalId public = build_global(b, "public", INT_TYPE, 0, EXPORTED);
  FunctionId run = begin_root(b);
  increment(b, hidden);
  increment(b, public);
  build_call(b, build_declaration(b, "elsewhere", NO_TYPE, SYMBOL_PUBLIC), NULL, 0);
  check_text(b, run,
             HEADING "\n    7 (after elsewhere): {hidden + 1}\n    9 (exit): {hidden + 1}\n");
}

static void pointers_and_library_calls_kill(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId scanned = build_global(b, "scanned", INT_TYPE, 0, 0);
  GlobalId public = build_global(b, "public", INT_TYPE, 0, EXPORTED);
  FunctionId run = begin_root(b);
  increment(b, scanned);
  increment(b, public);
  BUILD_CALL(b, build_library(b, "scanf", INT_TYPE), build_local(b, "format", 4),
             build_global_address(b, scanned));
  build_store(b, build_parameter(b, "out", POINTER_TYPE), 0, build_int(b, 0));
  check_text(b, run, HEADING "\n    7 (after scanf): {public + 1}\n");
}

static void expressions_are_spelled_as_in_the_source(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId small = build_global(b, "c\033", CHAR_TYPE, 0, 0);
  FunctionId run = begin_root(b);
  VariableId n = build_parameter(b, "n", INT_TYPE);
  VariableId sum = build_arithmetic(b, OP_ADD, build_convert(b, INT_TYPE, build_get(b, small)), n);
  VariableId x = build_named(b, "x", build_arithmetic(b, OP_MUL, sum, build_int(b, -2)));
  build_arithmetic(b, OP_SUB, x, n);
  build_arithmetic(b, OP_MIN, build_arithmetic(b, OP_NEG, n, NO_ID), build_int(b, 3));
  check_text(b, run, HEADING "\n    10 (exit): {c\\x1b + n, (c\\x1b + n) * -2, -n, min(-n, 3)}\n");
}

static void the_compilers_rewriting_is_undone(void **state) {
  (void)state;
  Builder *b = builder_new();
  FunctionId run = begin_root(b);
  Type size_type = INTEGER_TYPE(64, false);
  VariableId n = build_parameter(b, "n", size_type);
  VariableId last = build_arithmetic(b, OP_ADD, n, build_constant(b, size_type, -1));
  VariableId bytes = build_arithmetic(b, OP_MUL, last, build_constant(b, size_type, 4));
  build_offset(b, build_parameter(b, "items", POINTER_TYPE), bytes, 1, 0);
  check_text(b, run, HEADING "\n    6 (exit): {n - 1}\n");
}

static void outdated_operands_generate_nothing(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId global = build_global(b, "a", INT_TYPE, 0, 0);
  FunctionId run = begin_root(b);
  VariableId old = build_get(b, global);
  build_set(b, global, build_int(b, 1));
  build_arithmetic(b, OP_ADD, old, old);
  VariableId n = build_parameter(b, "n", INT_TYPE);
  build_named(b, "n", build_arithmetic(b, OP_SUB, n, build_int(b, 1)));
  check_text(b, run, HEADING " none\n");
}

static void an_exception_may_skip_a_computation(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId global = build_global(b, "a", INT_TYPE, 0, 0);
  FunctionId run = begin_root(b);
  BlockId handler = build_block(b);
  increment(b, global);
  build_jump(b, NO_ID);
  build_abnormal_edge(b, handler);
  build_in(b, handler);
  check_text(b, run, HEADING " none\n");
}

/* Every expression is missing in every root, which costs their number squared. */
static void exhaustion_is_reported(void **state) {
  (void)state;
  Builder *b = builder_new();
  for (int i = 0; i < 2000; i++) {
    begin_root(b);
    increment(b, build_global(b, "counter", INT_TYPE, 0, 0));
    build_return(b, NO_ID);
  }
  check_text(b, begin_root(b), HEADING " not known, because the budget ran out\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(callees_kill_and_generate),
      cmocka_unit_test(unknown_code_kills_what_it_can_reach),
      cmocka_unit_test(pointers_and_library_calls_kill),
      cmocka_unit_test(expressions_are_spelled_as_in_the_source),
      cmocka_unit_test(the_compilers_rewriting_is_undone),
      cmocka_unit_test(outdated_operands_generate_nothing),
      cmocka_unit_test(an_exception_may_skip_a_computation),
      cmocka_unit_test(exhaustion_is_reported),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

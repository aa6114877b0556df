/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/linear/summary.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/graph_builder.h"

#define ROOT (SYMBOL_PUBLIC | SYMBOL_EXPOSED)

/* Finishes the program, and compares the function's outputs, each followed by "; ". */
static void assert_summary(Builder *b, FunctionId function, const char *expected) {
  Program *program = builder_finish(b);
  Effects *effects = effects_of(program, TRUST_NOTHING);
  LinearSummaries *summaries = linear_summarize(effects);
  Arena arena = {0};
  const char *text = "";
  uint32_t count;
  const LinearOutput *outputs = linear_outputs(summaries, function, &count);
  for (uint32_t i = 0; i < count; i++)
    text =
        arena_printf(&arena, "%s%s; ", text, linear_format(&arena, program, function, &outputs[i]));
  assert_string_equal(text, expected);
  arena_free(&arena);
  linear_free(summaries);
  effects_free(effects);
  program_free(program);
}

static VariableId line(Builder *b, int slope, VariableId x, int offset) {
  VariableId product = build_arithmetic(b, OP_MUL, x, build_int(b, slope));
  return build_arithmetic(b, OP_ADD, product, build_int(b, offset));
}

static void add_to(Builder *b, GlobalId global, int amount) {
  build_set(b, global, line(b, 1, build_get(b, global), amount));
}

/* Goes on in a block that may be skipped, and returns the block after it. */
static BlockId maybe(Builder *b) {
  BlockId taken = build_block(b);
  BlockId after = build_block(b);
  build_fork(b, taken, after);
  build_in(b, taken);
  return after;
}

static void go_on_at(Builder *b, BlockId block) {
  build_jump(b, block);
  build_in(b, block);
}

static void recursion_is_exact(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId depth = build_global(b, "depth", INT_TYPE, 0, 0);
  GlobalId margin = build_global(b, "margin", INT_TYPE, 0, 0);
  FunctionId descend = build_function(b, "descend", NO_TYPE, ROOT);
  BlockId after = maybe(b);
  add_to(b, depth, 3);
  build_call(b, descend, NULL, 0);
  add_to(b, depth, -3);
  go_on_at(b, after);
  build_set(b, margin, line(b, -4, build_get(b, depth), 80));
  build_return(b, NO_ID);
  assert_summary(b, descend, "depth = depth; margin = -4*depth + 80; ");
}

static void assert_join(int first_slope, int first_offset, int slope, int offset,
                        const char *expected) {
  Builder *b = builder_new();
  FunctionId f = build_function(b, "f", INT_TYPE, ROOT);
  VariableId n = build_parameter(b, "n", INT_TYPE);
  BlockId after = maybe(b);
  build_return(b, line(b, first_slope, n, first_offset));
  build_in(b, after);
  build_return(b, line(b, slope, n, offset));
  assert_summary(b, f, expected);
}

static void joined_lines_keep_their_crossing(void **state) {
  (void)state;
  assert_join(-1, -2, -1, -2, "result = -n - 2; ");
  assert_join(2, 1, 1, -3, "result = -7 if n == -4; ");
  assert_join(3, 0, 1, 2, "result = -n + 4 if n == 1 mod 2^31; ");
  assert_join(1, 0, 1, 1, "");
}

static void assert_conversion(Type from, int added, Type to, const char *expected) {
  Builder *b = builder_new();
  FunctionId f = build_function(b, "f", to, ROOT);
  VariableId n = build_convert(b, INT_TYPE, build_parameter(b, "n", from));
  build_return(b, build_convert(b, to, line(b, 1, n, added)));
  assert_summary(b, f, expected);
}

static void only_what_cannot_wrap_is_extended(void **state) {
  (void)state;
  assert_conversion(CHAR_TYPE, 257, CHAR_TYPE, "result = n + 1; ");
  assert_conversion(INT_TYPE, 0, LONG_TYPE, "result = n; ");
  assert_conversion(INT_TYPE, 1, LONG_TYPE, "");
  assert_conversion(LONG_TYPE, 0, LONG_TYPE, "");
}

static void assert_wrapper(unsigned callee_flags, Type argument, const char *expected) {
  Builder *b = builder_new();
  FunctionId inner = build_function(b, "inner", INT_TYPE, callee_flags);
  build_return(b, line(b, 2, build_parameter(b, "x", INT_TYPE), 1));
  FunctionId outer = build_function(b, "outer", INT_TYPE, ROOT);
  build_return(b, line(b, 3, BUILD_CALL(b, inner, build_parameter(b, "", argument)), 0));
  assert_summary(b, outer, expected);
}

static void only_final_bodies_and_matching_calls_count(void **state) {
  (void)state;
  assert_wrapper(0, INT_TYPE, "result = 6*parameter1 + 3; ");
  assert_wrapper(ROOT | SYMBOL_INTERPOSABLE, INT_TYPE, "");
  assert_wrapper(0, LONG_TYPE, "");
}

static void an_unwritten_global_is_a_coefficient(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId scale = build_global(b, "scale", INT_TYPE, 12, 0);
  FunctionId f = build_function(b, "f", INT_TYPE, ROOT);
  VariableId n = build_parameter(b, "n", INT_TYPE);
  build_return(b, build_arithmetic(b, OP_MUL, build_get(b, scale), n));
  assert_summary(b, f, "result = 12*n; ");
}

static void unknown_code_spares_what_it_cannot_reach(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId hidden = build_global(b, "hidden", INT_TYPE, 0, 0);
  GlobalId exported = build_global(b, "exported", INT_TYPE, 0, ROOT);
  GlobalId changing = build_global(b, "changing", INT_TYPE, 0, 0);
  builder_program(b)->globals.items[changing].flags |= GLOBAL_VOLATILE;
  FunctionId external = build_declaration(b, "external", NO_TYPE, SYMBOL_PUBLIC);
  FunctionId entry = build_function(b, "main", NO_TYPE, ROOT);
  builder_program(b)->functions.items[entry].flags |= FUNCTION_MAIN;
  add_to(b, hidden, 1);
  add_to(b, exported, 1);
  add_to(b, changing, 1);
  build_call(b, external, NULL, 0);
  build_return(b, NO_ID);
  assert_summary(b, entry, "hidden = hidden + 1; ");
}

static void an_exception_may_skip_a_store(void **state) {
  (void)state;
  Builder *b = builder_new();
  GlobalId done = build_global(b, "done", INT_TYPE, 0, 0);
  FunctionId external = build_declaration(b, "external", NO_TYPE, SYMBOL_PUBLIC);
  FunctionId f = build_function(b, "f", NO_TYPE, ROOT);
  BlockId after = build_block(b);
  build_call(b, external, NULL, 0);
  build_set(b, done, build_int(b, 1));
  build_jump(b, after);
  build_abnormal_edge(b, after);
  build_in(b, after);
  build_return(b, NO_ID);
  assert_summary(b, f, "");
}

/* Each function passes n + 1 to the next. The last returns n, or else goes round again. */
static void assert_long_chain(bool cyclic, const char *expected) {
  enum { LENGTH = 50000, GLOBALS = 600 };
  Builder *b = builder_new();
  for (int i = 0; i < GLOBALS; i++)
    build_global(b, "g", INT_TYPE, 0, 0);
  for (int i = 0; i < LENGTH; i++)
    build_declaration(b, "f", INT_TYPE, i ? 0 : ROOT);
  for (FunctionId f = 0; f < LENGTH; f++) {
    build_body(b, f);
    VariableId n = build_parameter(b, "n", INT_TYPE);
    bool last = f == LENGTH - 1;
    if (last && cyclic) {
      BlockId after = maybe(b);
      build_return(b, BUILD_CALL(b, 0, line(b, 1, n, 1 - LENGTH)));
      build_in(b, after);
    }
    VariableId result = last ? n : BUILD_CALL(b, f + 1, line(b, 1, n, 1));
    if (cyclic)
      add_to(b, f % GLOBALS, 1);
    build_return(b, result);
  }
  assert_summary(b, 0, expected);
}

static void long_chains_and_cycles_are_exact(void **state) {
  (void)state;
  assert_long_chain(false, "result = n + 49999; ");
  assert_long_chain(true, "result = n + 49999; ");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(recursion_is_exact),
      cmocka_unit_test(joined_lines_keep_their_crossing),
      cmocka_unit_test(only_what_cannot_wrap_is_extended),
      cmocka_unit_test(only_final_bodies_and_matching_calls_count),
      cmocka_unit_test(an_unwritten_global_is_a_coefficient),
      cmocka_unit_test(unknown_code_spares_what_it_cannot_reach),
      cmocka_unit_test(an_exception_may_skip_a_store),
      cmocka_unit_test(long_chains_and_cycles_are_exact),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

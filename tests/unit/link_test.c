/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joining graphs. Most tests link two units, with a resolution for the one name "x". */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#include "plugin/lto/link.h"
#include "plugin/modref/effects.h"
#include "plugin/validate/validate.h"
#include "tests/support/graph_builder.h"
#include "tests/support/sample_graph.h"

enum {
  PUBLIC = SYMBOL_PUBLIC | SYMBOL_EXPOSED,
  INLINE = PUBLIC | SYMBOL_INTERPOSABLE,
  WEAK = INLINE | SYMBOL_WEAK,
  LOCAL_TO_LINK = SYMBOL_PUBLIC | SYMBOL_DEFINED,
};

static Program *joined;

static Resolution in_unit(uint32_t unit) {
  return (Resolution){.home = HOME_UNIT, .unit = unit, .enclosed = true, .final = true};
}

static Resolution resolve(void *context, const char *link_name) {
  if (strcmp(link_name, "alias") == 0)
    return (Resolution){.home = HOME_UNIT, .alias_of = "x"};
  return strcmp(link_name, "x") == 0 ? *(Resolution *)context : (Resolution){0};
}

static int forget(void **state) {
  (void)state;
  program_free(joined);
  joined = NULL;
  return 0;
}

static void join(Program *first, Program *second, Resolution resolution) {
  forget(NULL);
  joined = program_link((Program *[]){first, second}, 2, resolve, &resolution);
  assert_null(program_validate(joined));
}

/* A function x that returns `value`. */
static Program *defines(int64_t value, unsigned flags) {
  Builder *b = builder_new();
  build_function(b, "x", INT_TYPE, flags);
  build_return(b, build_int(b, value));
  return builder_finish(b);
}

static Program *calls(const char *name) {
  Builder *b = builder_new();
  build_function(b, "caller", INT_TYPE, PUBLIC);
  build_return(b, build_call(b, build_declaration(b, name, INT_TYPE, PUBLIC), NULL, 0));
  return builder_finish(b);
}

/* A global x, and a function that reads it. */
static Program *holds(Type type, int64_t value, unsigned flags) {
  Builder *b = builder_new();
  GlobalId x = build_global(b, "x", type, value, flags);
  build_function(b, "reader", type, SYMBOL_EXPOSED);
  build_return(b, build_get(b, x));
  return builder_finish(b);
}

static Program *declares(Type type) {
  Program *program = holds(type, 0, PUBLIC);
  program->globals.items[0].symbol.flags = PUBLIC;
  return program;
}

static Function *function(FunctionId id) {
  return &joined->functions.items[id];
}

static Global *global(GlobalId id) {
  return &joined->globals.items[id];
}

static int64_t returned(FunctionId id) {
  return (int64_t)function(id)->variables.items[block_terminator(function(id), 0)->a].value;
}

static FunctionId callee_of(FunctionId id) {
  return direct_callee(function(id), function(id)->instructions.items);
}

static bool is_constant(GlobalId id) {
  Effects *effects = effects_of(joined, TRUST_NOTHING);
  bool constant = effects->globals[id].constant;
  effects_free(effects);
  return constant;
}

static void a_call_finds_its_definition(void **state) {
  (void)state;
  join(calls("x"), defines(7, PUBLIC), in_unit(1));
  assert_int_equal(joined->functions.count, 2);
  const Symbol *x = &function(callee_of(0))->symbol;
  assert_int_equal(returned(callee_of(0)), 7);
  assert_int_equal(x->flags, LOCAL_TO_LINK);
  assert_int_equal(x->unit, 1);
  assert_string_equal(program_string(joined, x->name), "x");
  const Position *position = &joined->positions.items[x->position];
  assert_string_equal(program_string(joined, position->file), "test.c");
  assert_int_equal(position->line, 1);
}

static void statics_of_one_name_stay_apart(void **state) {
  (void)state;
  join(defines(1, 0), defines(2, 0), in_unit(0));
  assert_int_equal(returned(0), 1);
  assert_int_equal(returned(1), 2);
  join(calls("x"), defines(2, 0), in_unit(1));
  assert_false(function_has_body(function(callee_of(0))));
}

static void the_linker_chooses_among_definitions(void **state) {
  (void)state;
  for (uint32_t unit = 0; unit < 2; unit++) {
    join(defines(10, WEAK), defines(11, WEAK), in_unit(unit));
    assert_int_equal(joined->functions.count, 1);
    assert_int_equal(returned(0), 10 + unit);
    assert_int_equal(function(0)->symbol.flags, LOCAL_TO_LINK);
  }
}

static void without_the_linker_the_strongest_is_taken(void **state) {
  (void)state;
  join(defines(1, WEAK), defines(2, PUBLIC), (Resolution){0});
  assert_int_equal(returned(0), 2);
  assert_int_equal(function(0)->symbol.flags, PUBLIC | SYMBOL_DEFINED);
  join(defines(1, WEAK), defines(2, WEAK), (Resolution){0});
  assert_int_equal(returned(0), 1);
  assert_int_equal(function(0)->symbol.flags, WEAK | SYMBOL_DEFINED);
}

static void a_definition_elsewhere_leaves_a_declaration(void **state) {
  (void)state;
  join(calls("x"), defines(1, WEAK), (Resolution){.home = HOME_ELSEWHERE, .enclosed = true});
  assert_false(function_has_body(function(callee_of(0))));
  assert_true(function(callee_of(0))->symbol.flags & SYMBOL_EXPOSED);
  join(holds(INT_TYPE, 3, WEAK), declares(INT_TYPE), (Resolution){.home = HOME_ELSEWHERE});
  assert_false(is_constant(0));
  assert_int_equal(global(0)->size, UNKNOWN_SIZE);
}

static void a_shared_library_stays_interposable(void **state) {
  (void)state;
  join(calls("x"), defines(1, INLINE), (Resolution){.home = HOME_UNIT, .unit = 1});
  assert_int_equal(function(callee_of(0))->symbol.flags, INLINE | SYMBOL_DEFINED);
}

static void an_enclosed_global_becomes_constant(void **state) {
  (void)state;
  join(declares(LONG_TYPE), holds(INT_TYPE, 3, PUBLIC), in_unit(1));
  assert_int_equal(joined->globals.count, 1);
  assert_int_equal(global(0)->size, 4);
  assert_true(is_constant(0));
  join(declares(INT_TYPE), holds(INT_TYPE, 3, PUBLIC), (Resolution){HOME_UNIT, 1, .final = true});
  assert_false(is_constant(0));
}

static void a_pin_outlasts_the_linker(void **state) {
  (void)state;
  Program *unknown = program_new((Target){.pointer_width = 64});
  program_pin(unknown, "x", false);
  join(unknown, holds(INT_TYPE, 3, PUBLIC), in_unit(1));
  assert_true(global(0)->symbol.flags & SYMBOL_DEFINED);
  assert_false(is_constant(0));
}

static void common_symbols_take_the_largest_size(void **state) {
  (void)state;
  join(holds(CHAR_TYPE, 0, WEAK), holds(LONG_TYPE, 0, WEAK), in_unit(0));
  assert_int_equal(global(0)->size, 8);
  assert_true(is_constant(0));
}

static void a_function_and_a_variable_of_one_name_stay_exposed(void **state) {
  (void)state;
  join(calls("x"), holds(INT_TYPE, 3, PUBLIC), in_unit(1));
  assert_false(function_has_body(function(callee_of(0))));
  assert_false(is_constant(0));
}

static void an_alias_leads_to_its_target_and_may_expose_it(void **state) {
  (void)state;
  join(calls("alias"), defines(7, PUBLIC), in_unit(1));
  assert_int_equal(returned(callee_of(0)), 7);
  assert_true(function(callee_of(0))->symbol.flags & SYMBOL_EXPOSED);
}

/* An inline x that writes a static of its unit and calls itself. */
static Program *inline_copy(void) {
  Builder *b = builder_new();
  GlobalId count = build_global(b, "count", INT_TYPE, 0, 0);
  FunctionId x = build_function(b, "x", INT_TYPE, INLINE);
  build_set(b, count, build_int(b, 1));
  build_return(b, build_call(b, x, NULL, 0));
  return builder_finish(b);
}

static void what_only_a_dropped_copy_uses_is_exposed(void **state) {
  (void)state;
  join(inline_copy(), inline_copy(), in_unit(1));
  assert_true(global(0)->symbol.flags & SYMBOL_EXPOSED);
  assert_false(global(1)->symbol.flags & SYMBOL_EXPOSED);
  assert_int_equal(function(0)->symbol.flags, LOCAL_TO_LINK | SYMBOL_INTERPOSABLE);
}

static Program *calls_with_attributes(uint16_t flags, uint32_t nonnull, uint8_t size_argument) {
  Program *program = calls("x");
  Function *x = &program->functions.items[1];
  x->flags = flags;
  x->nonnull = nonnull;
  x->alloc_size[0] = size_argument;
  VECTOR_PUSH(x->accesses, (AccessAttribute){.count = size_argument});
  return program;
}

static void declarations_keep_what_they_agree_on(void **state) {
  (void)state;
  join(calls_with_attributes(FUNCTION_PURE | FUNCTION_MALLOC, 3, 1),
       calls_with_attributes(FUNCTION_PURE | FUNCTION_RETURNS_TWICE, 6, 2), (Resolution){0});
  assert_int_equal(function(1)->flags, FUNCTION_PURE | FUNCTION_RETURNS_TWICE);
  assert_int_equal(function(1)->nonnull, 2);
  assert_int_equal(function(1)->alloc_size[0], NO_ARGUMENT);
  assert_int_equal(function(1)->accesses.count, 0);
  join(calls_with_attributes(FUNCTION_NORETURN, 1, 1), defines(1, PUBLIC), in_unit(1));
  assert_int_equal(function(1)->flags | function(1)->nonnull, 0);
}

static Program *declares_input(uint16_t flags, uint32_t inputs) {
  Program *program = calls("x");
  program->functions.items[1].flags = flags;
  program->functions.items[1].inputs = inputs;
  return program;
}

static void what_any_unit_calls_input_is_input(void **state) {
  (void)state;
  join(declares_input(FUNCTION_TAINTED_ARGS, 1), declares_input(0, 4), (Resolution){0});
  assert_int_equal(function(1)->flags, FUNCTION_TAINTED_ARGS);
  assert_int_equal(function(1)->inputs, 5);
  join(declares_input(FUNCTION_TAINTED_ARGS, 2), defines(1, PUBLIC), in_unit(1));
  assert_int_equal(function(1)->flags, FUNCTION_TAINTED_ARGS);
  assert_int_equal(function(1)->inputs, 2);
}

static Program *typed(Program *program) {
  program->functions.items[0].flags |= FUNCTION_TYPED;
  return program;
}

static void being_typed_goes_with_the_body(void **state) {
  (void)state;
  for (uint32_t unit = 0; unit < 2; unit++) {
    join(defines(1, WEAK), typed(defines(2, WEAK)), in_unit(unit));
    assert_int_equal(returned(0), unit + 1);
    assert_int_equal(function(0)->flags, unit ? FUNCTION_TYPED : 0);
  }
  join(calls("x"), typed(defines(2, PUBLIC)), in_unit(1));
  assert_int_equal(function(0)->flags, 0);
  assert_int_equal(function(callee_of(0))->flags, FUNCTION_TYPED);
}

static const Function *function_named(const char *name) {
  FunctionId id = 0;
  while (strcmp(program_string(joined, function(id)->symbol.name), name) != 0)
    assert_true(++id < joined->functions.count);
  return function(id);
}

static void members_and_records_keep_their_names(void **state) {
  (void)state;
  Program *first = calls("x");
  Program *second = sample_graph(2);
  first->target = second->target;
  join(first, second, (Resolution){0});
  const Function *parse = function_named("parse");
  assert_string_equal(program_string(joined, parse->instructions.items[2].member),
                      "header#1f.count");
  assert_int_equal(parse->instructions.items[1].member, 0);
  assert_int_equal(parse->pointees.count, 2);
  assert_string_equal(program_string(joined, parse->pointees.items[0].record), "header#1f");
  assert_string_equal(program_string(joined, parse->pointees.items[1].member), "header#1f.tag");
}

static void a_warning_counts_for_every_unit_with_that_place(void **state) {
  (void)state;
  Program *warned = defines(1, 0);
  VECTOR_LAST(warned->positions).reported = 2;
  join(defines(1, 0), warned, (Resolution){0});
  assert_int_equal(joined->positions.items[block_terminator(function(0), 0)->position].reported, 2);
  assert_int_equal(joined->positions.items[function(0)->symbol.position].reported, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_call_finds_its_definition),
      cmocka_unit_test(statics_of_one_name_stay_apart),
      cmocka_unit_test(the_linker_chooses_among_definitions),
      cmocka_unit_test(without_the_linker_the_strongest_is_taken),
      cmocka_unit_test(a_definition_elsewhere_leaves_a_declaration),
      cmocka_unit_test(a_shared_library_stays_interposable),
      cmocka_unit_test(an_enclosed_global_becomes_constant),
      cmocka_unit_test(a_pin_outlasts_the_linker),
      cmocka_unit_test(common_symbols_take_the_largest_size),
      cmocka_unit_test(a_function_and_a_variable_of_one_name_stay_exposed),
      cmocka_unit_test(an_alias_leads_to_its_target_and_may_expose_it),
      cmocka_unit_test(what_only_a_dropped_copy_uses_is_exposed),
      cmocka_unit_test(declarations_keep_what_they_agree_on),
      cmocka_unit_test(what_any_unit_calls_input_is_input),
      cmocka_unit_test(being_typed_goes_with_the_body),
      cmocka_unit_test(members_and_records_keep_their_names),
      cmocka_unit_test(a_warning_counts_for_every_unit_with_that_place),
  };
  return cmocka_run_group_tests(tests, NULL, forget);
}

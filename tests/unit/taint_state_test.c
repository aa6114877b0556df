/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the input analysis keeps its knowledge in: states, expressions and traces. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/taint/limits.h"
#include "plugin/taint/state.h"
#include "plugin/validate/validate.h"
#include "tests/support/random.h"

static void a_state_is_a_sorted_map(void **unused) {
  (void)unused;
  enum { KEYS = 24, CHANGES = 2000 };
  TaintEntry items[KEYS];
  TaintState state = {.items = items};
  FieldId expected[KEYS] = {0};
  Random random = random_new(1);
  for (FieldId stamp = 1; stamp <= CHANGES; stamp++) {
    uint32_t key = random_below(&random, KEYS);
    const TaintEntry *old = state_find(&state, key / 2, key & ENTRY_CELL);
    assert_int_equal(old ? old->field : 0, expected[key]);
    expected[key] = old && random_percent(&random, 50) ? 0 : stamp;
    if (expected[key])
      state_put(&state,
                entry_of(key / 2, (key & ENTRY_CELL) | ENTRY_DIRTY, stamp, (TaintValue){0}));
    else
      state_remove(&state, (uint32_t)(old - items));
    for (uint32_t i = 1; i < state.count; i++)
      assert_true(entry_key(&items[i - 1]) < entry_key(&items[i]));
  }
}

static void a_copy_of_a_state_stands_alone(void **unused) {
  (void)unused;
  TaintEntry entry = entry_of(5, 0, 1, (TaintValue){0});
  TaintState state = {.items = &entry, .count = 1, .reached = true};
  Scratch scratch = {0};
  TaintState copy = state_copy(&scratch, &state);
  state_put(&state, entry_of(5, 0, 2, (TaintValue){0}));
  assert_true(copy.reached);
  assert_int_equal(state_find(&copy, 5, 0)->field, 1);
  scratch_free(&scratch);
}

static void equal_expressions_have_one_number(void **unused) {
  (void)unused;
  Exprs exprs;
  exprs_init(&exprs);
  ExprId pointer = expr_leaf(&exprs, EXPR_PARAMETER, 0);
  ExprId member = expr_load(&exprs, (Address){pointer, 32}, 16);
  assert_int_equal(member, expr_load(&exprs, (Address){pointer, 32}, 16));
  assert_int_not_equal(member, expr_load(&exprs, (Address){pointer, 48}, 16));
  assert_int_not_equal(member, expr_load(&exprs, (Address){pointer, 32}, 8));
  assert_int_equal(expr_info(&exprs, member)->root, pointer);
  assert_true(expr_info(&exprs, member)->portable);

  ExprId index = expr_atom(&exprs, 7, 3, 2);
  ExprId element = expr_make(&exprs, (Expr){4, EXPR_INDEX, 0, pointer, index});
  assert_false(expr_info(&exprs, element)->portable);
  assert_int_equal(expr_info(&exprs, element)->block, 3);
  assert_int_equal(address_unindexed(&exprs, (Address){element, 8}).base, pointer);
  exprs_free(&exprs);
}

static void an_address_has_one_form(void **unused) {
  (void)unused;
  Exprs exprs;
  exprs_init(&exprs);
  ExprId local = expr_leaf(&exprs, EXPR_LOCAL, 0);
  ExprId moved = address_to_expr(&exprs, address_moved((Address){local, 8}, 24));
  Address address = address_of_expr(&exprs, moved);
  assert_int_equal(address.base, local);
  assert_int_equal(address.offset, 32);
  assert_int_equal(address_to_expr(&exprs, address_moved(address, -32)), local);
  for (int i = 0; i < 20; i++) {
    address = address_moved(address, INT64_MAX);
    assert_true(address.offset >= 0 && address.offset < EXTENT_LIMIT);
  }
  exprs_free(&exprs);
}

static TraceId step(Traces *traces, TraceKind kind, uint32_t at, TraceId parent) {
  return trace_add(traces, (TraceStep){.kind = kind, .at = at, .parent = parent});
}

static void a_trace_stays_short_and_keeps_its_ends(void **unused) {
  (void)unused;
  Traces traces = {0};
  TraceId stored = step(&traces, TRACE_STORE, 1, step(&traces, TRACE_SOURCE, 0, 0));
  assert_int_equal(step(&traces, TRACE_STORE, 1, step(&traces, TRACE_READ, 2, stored)), stored);
  TraceId last = stored;
  for (uint32_t at = 2; at <= 3 * TAINT_MAX_TRACE; at++)
    last = step(&traces, TRACE_CALL, at, last);
  assert_int_equal(trace_at(&traces, last)->at, 3 * TAINT_MAX_TRACE);
  assert_int_equal(trace_root(&traces, last)->kind, TRACE_SOURCE);
  uint32_t length = 0;
  for (TraceId id = last; id; id = trace_at(&traces, id)->parent)
    length++;
  assert_int_equal(length, TAINT_MAX_TRACE);
  traces_free(&traces);
}

static void a_callee_continues_the_trace_of_its_caller(void **unused) {
  (void)unused;
  Traces traces = {0};
  TraceId stored = step(&traces, TRACE_STORE, 1, step(&traces, TRACE_SOURCE, 0, 0));
  TraceId call = step(&traces, TRACE_CALL, 2, stored);
  TraceId inside = step(&traces, TRACE_GUARD, 3, step(&traces, TRACE_PASSED, 0, 0));
  TraceId whole = trace_graft(&traces, inside, call);
  assert_int_equal(whole, step(&traces, TRACE_GUARD, 3, call));
  assert_int_equal(trace_cause(&traces, whole), stored);
  traces_free(&traces);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_state_is_a_sorted_map),
      cmocka_unit_test(a_copy_of_a_state_stands_alone),
      cmocka_unit_test(equal_expressions_have_one_number),
      cmocka_unit_test(an_address_has_one_form),
      cmocka_unit_test(a_trace_stays_short_and_keeps_its_ends),
      cmocka_unit_test(a_callee_continues_the_trace_of_its_caller),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

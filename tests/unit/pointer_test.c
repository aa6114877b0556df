/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Operations on abstract pointers, against concrete addresses. */
#include "plugin/solve/value/pointer.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/graph_builder.h"
#include "tests/support/small_store.h"

typedef void Property(SmallStore *small, Witnessed a, Witnessed b, Random *random);

static void for_pairs(Property *property) {
  SmallStore small;
  small_store_init(&small);
  Random random = random_new(1);
  for (int round = 0; round < 20000; round++) {
    small.store.lost.count = 0;
    Witnessed a = small_store_pointer(&small, &random);
    property(&small, a, small_store_pointer(&small, &random), &random);
  }
  small_store_free(&small);
}

static bool in_one_object(Witnessed a, Witnessed b) {
  return a.member && a.member / OBJECT_SPACING == b.member / OBJECT_SPACING;
}

static void check_join(SmallStore *small, Witnessed a, Witnessed b, Random *random) {
  Store *store = &small->store;
  ValueId joined = random_percent(random, 50)
                       ? value_join(store, a.value, b.value)
                       : value_widen(store, a.value, b.value, (Thresholds){0});
  assert_true(small_store_covers(small, joined, a.member));
  assert_true(small_store_covers(small, joined, b.member));
  assert_int_equal(value_join(store, joined, b.value), joined);
  assert_int_equal(value_join(store, a.value, b.value), value_join(store, b.value, a.value));
}

static void check_add(SmallStore *small, Witnessed a, Witnessed b, Random *random) {
  (void)b;
  Store *store = &small->store;
  int64_t offset = (int64_t)(a.member % OBJECT_SPACING);
  int64_t bytes = random_between(random, -offset, OBJECT_BYTES - offset);
  Number added = number_between(store->offset_type, bytes - random_below(random, 3),
                                bytes + random_below(random, 3));
  ValueId sum = pointer_add(store, a.value, value_of_exact_number(store, added));
  assert_true(small_store_covers(small, sum, a.member + (uint64_t)bytes));
  ValueId back = pointer_add(store, sum, offset_constant(store, -bytes));
  assert_true(small_store_covers(small, back, a.member));
}

static void check_assume(SmallStore *small, Witnessed a, Witnessed b, Random *random) {
  (void)random;
  Store *store = &small->store;
  for (Comparison comparison = CMP_EQ; comparison <= CMP_GE; comparison++) {
    bool holds = machine_compare(comparison, POINTER_TYPE.integer, a.member, b.member);
    ValueId rest =
        value_assume(store, holds ? comparison : comparison_negate(comparison), a.value, b.value);
    assert_true(small_store_covers(small, rest, a.member));
    assert_int_not_equal(value_compare(store, comparison, a.value, b.value),
                         holds ? TRUTH_NEVER : TRUTH_ALWAYS);
  }
  if (a.member == b.member)
    assert_true(small_store_covers(small, value_meet(store, a.value, b.value), a.member));
}

static void check_integers(SmallStore *small, Witnessed a, Witnessed b, Random *random) {
  Store *store = &small->store;
  if (in_one_object(a, b)) {
    ValueId distance = pointer_distance(store, a.value, b.value, LONG_TYPE);
    assert_true(number_contains(*number_at(store, distance), (Bits)(int64_t)(a.member - b.member)));
  }
  Type type = random_percent(random, 50) ? LONG_TYPE : CHAR_TYPE;
  ValueId integer = value_convert(store, a.value, type);
  assert_true(number_contains(*number_at(store, integer), machine_wrap(type.integer, a.member)));
  if (type_equal(type, LONG_TYPE))
    assert_true(small_store_covers(small, value_convert(store, integer, POINTER_TYPE), a.member));
}

static void joins_cover_both_sides(void **state) {
  (void)state;
  for_pairs(check_join);
}

static void sums_cover_the_moved_address(void **state) {
  (void)state;
  for_pairs(check_add);
}

static void assumptions_keep_what_satisfies_them(void **state) {
  (void)state;
  for_pairs(check_assume);
}

static void distances_and_conversions_cover_the_integer(void **state) {
  (void)state;
  for_pairs(check_integers);
}

static void exact_pointers_give_exact_answers(void **state) {
  (void)state;
  SmallStore small;
  small_store_init(&small);
  Store *store = &small.store;
  ValueId start = small.starts[0];
  ValueId inside = pointer_add(store, start, offset_constant(store, 8));
  assert_int_equal(pointer_distance(store, inside, start, LONG_TYPE), offset_constant(store, 8));
  assert_int_equal(value_compare(store, CMP_LT, start, inside), TRUTH_ALWAYS);
  ValueId maybe = value_join(store, start, store->null_pointer);
  assert_int_equal(value_assume(store, CMP_NE, maybe, store->null_pointer), start);
  assert_int_equal(value_assume(store, CMP_EQ, maybe, store->null_pointer), store->null_pointer);
  assert_int_equal(store->lost.count, 0);
  small_store_free(&small);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(joins_cover_both_sides),
      cmocka_unit_test(sums_cover_the_moved_address),
      cmocka_unit_test(assumptions_keep_what_satisfies_them),
      cmocka_unit_test(distances_and_conversions_cover_the_integer),
      cmocka_unit_test(exact_pointers_give_exact_answers),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Interning, tables of ids, and the cache of operations. */
#include "plugin/support/cache.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/random.h"

enum { LONGEST_KEY = 70 };

static void every_byte_and_the_length_tell_keys_apart(void **unused) {
  (void)unused;
  Interner interner = {0};
  for (int pass = 0; pass < 2; pass++) {
    uint32_t expected = 0;
    for (size_t size = 0; size <= LONGEST_KEY; size++)
      for (size_t marked = 0; marked <= size; marked++) {
        char key[LONGEST_KEY + 1] = {0};
        key[marked] = 1;
        assert_int_equal(intern_find(&interner, key, size), pass ? expected : NO_ID);
        assert_int_equal(intern(&interner, key, size), expected++);
      }
  }
  interner_free(&interner);
}

static void an_id_is_the_place_of_its_key_while_the_table_grows(void **unused) {
  (void)unused;
  typedef struct {
    uint32_t words[3];
  } Key;
  typedef struct {
    Key key;
    uint32_t payload; /* no part of the key */
  } Item;
  Random random = random_new(2);
  IdTable table = {0};
  VECTOR(Item) items = {0};
  for (uint32_t i = 0; i < 5000; i++) {
    Key key = {{random_below(&random, 12), random_below(&random, 12), random_below(&random, 12)}};
    uint32_t place = 0;
    while (place < items.count && memcmp(&items.items[place].key, &key, sizeof key) != 0)
      place++;
    assert_int_equal(id_table_find(&table, KEYS_OF(items, Key), &key),
                     place < items.count ? place : NO_ID);
    assert_int_equal(id_table_add(&table, KEYS_OF(items, Key), &key), place);
    if (place == items.count)
      VECTOR_PUSH(items, (Item){key, i});
  }
  id_table_free(&table);
  VECTOR_FREE(items);
}

static void a_hit_is_the_result_for_that_key_while_the_cache_grows(void **unused) {
  (void)unused;
  Random random = random_new(1);
  Cache cache;
  cache_init(&cache);
  uint32_t first_bits = cache.bits;
  uint32_t hits = 0;
  for (int i = 0; i < 50000; i++) {
    uint32_t key = random_below(&random, 10000);
    CacheLine *line = cache_find(&cache, 1 + key / 1000, key / 100 % 10, key / 10 % 10, key % 10);
    if (line->result != NO_ID) {
      assert_int_equal(line->result, key);
      hits++;
    }
    line->result = key;
  }
  assert_true(hits > 0 && cache.bits > first_bits);
  cache_free(&cache);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_byte_and_the_length_tell_keys_apart),
      cmocka_unit_test(an_id_is_the_place_of_its_key_while_the_table_grows),
      cmocka_unit_test(a_hit_is_the_result_for_that_key_while_the_cache_grows)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lists of input=, and what the name of a function is taken to mean. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "plugin/support/vector.h"
#include "plugin/taint/input_names.h"
#include "plugin/taint/names.h"
#include "tests/support/scratch.h"

static void lists_add_up(void **state) {
  (void)state;
  InputNames names = {0};
  assert_int_equal(input_names_find(&names, "fetch"), 0);
  assert_null(input_names_add(&names, "next,fetch:2,io::take,io::fill:1"));
  assert_null(input_names_add(&names, "fetch,fetch:30"));
  assert_int_equal(input_names_find(&names, "next"), 1);
  assert_int_equal(input_names_find(&names, "fetch"), 1 | 1 << 2 | 1 << 30);
  assert_int_equal(input_names_find(&names, "io::take"), 1);
  assert_int_equal(input_names_find(&names, "io::fill"), 1 << 1);
  const char *const others[] = {"", "nex", "next2", "io", "take", "fetch:2"};
  for (size_t i = 0; i < COUNT_OF(others); i++)
    assert_int_equal(input_names_find(&names, others[i]), 0);
}

static void a_bad_list_is_refused_whole(void **state) {
  (void)state;
  InputNames names = {0};
  const char *const numbers[] = {"f:0", "f:31", "f:", "f:+1", "f:1x", "g,f:99999999999999999999"};
  for (size_t i = 0; i < COUNT_OF(numbers); i++)
    assert_owned_text_has(input_names_add(&names, numbers[i]), "from 1 to 30");
  const char *const lists[] = {"", ",", "g,", "g,,f", ":1", "g, f", "g()", "g=1"};
  for (size_t i = 0; i < COUNT_OF(lists); i++)
    assert_owned_text_has(input_names_add(&names, lists[i]), "expected names of functions");
  assert_int_equal(input_names_find(&names, "g"), 0);
}

static void too_many_lists_are_refused(void **state) {
  (void)state;
  InputNames names = {0};
  for (int i = 0; i < MAX_INPUT_LISTS; i++)
    assert_null(input_names_add(&names, "f"));
  assert_owned_text_has(input_names_add(&names, "g"), "put the names into one list");
}

static void readers_are_known_by_name(void **state) {
  (void)state;
  const struct {
    const char *name;
    uint8_t bits;
    bool counts_bits;
  } readers[] = {
      {"stream_read", 0, false},    {"read_le16", 16, false},     {"readU32BE", 32, false},
      {"IORead", 0, false},         {"get_byte", 8, false},       {"getbyte", 8, false},
      {"nextShort", 16, false},     {"load_be64", 64, false},     {"io_rb24", 24, false},
      {"parse_int", 32, false},     {"get_bit", 1, false},        {"get_bits", 0, true},
      {"showbits", 0, true},        {"file->ops.read", 0, false}, {"writer->recv", 0, false},
      {"get_se_golomb", 32, false}, {"read_ue", 32, false},       {"read_varint", 64, false},
  };
  for (size_t i = 0; i < COUNT_OF(readers); i++) {
    NameMeaning meaning = name_meaning(readers[i].name);
    if (!meaning.reads || meaning.bits != readers[i].bits ||
        meaning.counts_bits != readers[i].counts_bits)
      fail_msg("'%s': reads %d, %d bits", readers[i].name, meaning.reads, meaning.bits);
  }
}

static void other_names_are_no_readers(void **state) {
  (void)state;
  const char *const others[] = {
      "",           "_",        "thread_id",  "already",       "is_ready",
      "reader_for", "readonly", "spread",     "get_width",     "big_int_get_sign",
      "write_le16", "put_bits", "read_lock",  "get_bits_left", "get_byte_count",
      "next",       "crc32",    "read->seek", "größe",
  };
  for (size_t i = 0; i < COUNT_OF(others); i++)
    if (name_meaning(others[i]).reads)
      fail_msg("'%s' is taken for a reader", others[i]);
}

static void a_word_may_be_of_any_length(void **state) {
  (void)state;
  char name[400];
  memset(name, 'x', sizeof name);
  memcpy(name + sizeof name - sizeof "_read", "_read", sizeof "_read");
  assert_true(name_meaning(name).reads);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(lists_add_up),
      cmocka_unit_test(a_bad_list_is_refused_whole),
      cmocka_unit_test(too_many_lists_are_refused),
      cmocka_unit_test(readers_are_known_by_name),
      cmocka_unit_test(other_names_are_no_readers),
      cmocka_unit_test(a_word_may_be_of_any_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

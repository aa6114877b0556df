/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a stored position says of checks that are added after it was written. */
#include "plugin/check/muting.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/random.h"

#define EVERY_CHECK (~(CheckSet)0)

static CheckSet read_back(uint64_t bits) {
  return muted_checks(&(Position){.muted = bits});
}

static void first_release_with_w_mutes_later_checks(void **state) {
  (void)state;
  assert_int_equal(read_back(0x7f), EVERY_CHECK);
  assert_int_equal(read_back(0x7e | 0xc000), 0x7e); /* the shift options are no checks */
}

static void sets_survive_storing(void **state) {
  (void)state;
  Random random = random_new(1);
  for (unsigned count = FIRST_CHECKS; count <= 8 * sizeof(CheckSet); count++) {
    CheckSet known = (CheckSet)((UINT64_C(1) << count) - 1);
    assert_int_equal(read_back(muted_bits(known, known)), EVERY_CHECK);
    for (int i = 0; i < 200; i++) {
      CheckSet muted = ((CheckSet)random_next(&random) | (i % 2 ? FIRST_CHECK_BITS : 0)) & known;
      assert_int_equal(read_back(muted_bits(muted, known)) & known, muted);
    }
  }
}

static void each_option_mutes_only_its_own_check(void **state) {
  (void)state;
  for (unsigned check = 0; check < 8 * sizeof(CheckSet); check++)
    assert_int_equal(read_back(option_bit(check, false)),
                     check == CHECK_SHIFT ? 0 : check_bit(check));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(first_release_with_w_mutes_later_checks),
      cmocka_unit_test(sets_survive_storing),
      cmocka_unit_test(each_option_mutes_only_its_own_check),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

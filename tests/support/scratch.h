/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A directory of its own for each test that touches files. */
#ifndef IPA_TESTS_SCRATCH_H
#define IPA_TESTS_SCRATCH_H

#include <stddef.h>

/* A cmocka setup and teardown: the test runs in an empty directory, which is then removed. */
int scratch_enter(void **state);
int scratch_leave(void **state);
#define SCRATCH_TEST(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

void scratch_write(const char *path, const char *text);
char *scratch_read(const char *path); /* for the caller to free */
size_t scratch_count(const char *directory);

/* Asserts that `text` is not null and contains `part`, then frees it. */
void assert_owned_text_has(char *text, const char *part);

#endif

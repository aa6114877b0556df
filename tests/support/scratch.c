/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/scratch.h"

#include <dirent.h>
#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#include "plugin/support/message.h"

typedef struct {
  char *inside, *outside;
} Scratch;

int scratch_enter(void **state) {
  const char *parent = getenv("TMPDIR");
  Scratch *scratch = test_malloc(sizeof *scratch);
  *scratch =
      (Scratch){heap_printf("%s/ipa-test-XXXXXX", parent ? parent : "/tmp"), getcwd(NULL, 0)};
  *state = scratch;
  return mkdtemp(scratch->inside) ? chdir(scratch->inside) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  return remove(path);
}

int scratch_leave(void **state) {
  Scratch *scratch = *state;
  int status = chdir(scratch->outside);
  if (status == 0)
    status = nftw(scratch->inside, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  free(scratch->inside);
  free(scratch->outside);
  test_free(scratch);
  return status;
}

void scratch_write(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  fputs(text, file);
  assert_int_equal(fclose(file), 0);
}

char *scratch_read(const char *path) {
  FILE *file = fopen(path, "r");
  assert_non_null(file);
  char *text = NULL;
  size_t capacity = 0;
  assert_true(getdelim(&text, &capacity, '\0', file) > 0);
  fclose(file);
  return text;
}

size_t scratch_count(const char *directory) {
  DIR *entries = opendir(directory);
  size_t count = 0;
  while (entries && readdir(entries))
    count++;
  assert_true(entries && closedir(entries) == 0);
  return count - 2;
}

void assert_owned_text_has(char *text, const char *part) {
  if (!text || !strstr(text, part))
    fail_msg("expected \"%s\" in \"%s\"", part, text ? text : "(null)");
  free(text);
}

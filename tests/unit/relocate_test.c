/* SPDX-License-Identifier: GPL-3.0-or-later */
/* File names of units that were compiled in other directories. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cmocka.h>

#include "plugin/lto/relocate.h"
#include "plugin/validate/validate.h"
#include "tests/support/graph_builder.h"
#include "tests/support/scratch.h"

/* A unit with one function, which is spelt like its file. */
static Program *compiled_in(const char *directory, const char *file) {
  Builder *b = builder_new();
  build_declaration(b, file, NO_TYPE, SYMBOL_PUBLIC);
  Program *program = builder_finish(b);
  program->positions.items[1].file = program_intern(program, file);
  char *real = realpath(directory, NULL);
  program->directory = program_intern(program, real ? real : directory);
  free(real);
  return program;
}

static void names_lead_from_the_working_directory(void **state) {
  (void)state;
  assert_int_equal(mkdir("lib", 0777) | mkdir("app", 0777), 0);
  scratch_write("lib/a.c", "");
  scratch_write("app/a.c", "");
  scratch_write("both.h", "");
  const struct {
    const char *directory, *file, *expected;
  } cases[] = {
      {"app", "./a.c", "./a.c"},
      {"lib", "a.c", "../lib/a.c"},
      {".", "both.h", "../both.h"},
      {"app", "../lib/../both.h", "../both.h"},
      {"lib", "generated.y", "generated.y"},
      {"/gone/since", "a.c", "./a.c"},
  };
  Program *units[COUNT_OF(cases)];
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    units[i] = compiled_in(cases[i].directory, cases[i].file);
  assert_int_equal(chdir("app"), 0);
  units_relocate(units, COUNT_OF(units));
  assert_int_equal(chdir(".."), 0);
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Program *unit = units[i];
    assert_null(program_validate(unit));
    assert_string_equal(program_string(unit, unit->positions.items[1].file), cases[i].expected);
    assert_string_equal(program_string(unit, unit->functions.items[0].symbol.link_name),
                        cases[i].file);
    program_free(unit);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {SCRATCH_TEST(names_lead_from_the_working_directory)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/output_file.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "tests/support/scratch.h"

static char *write_output(const char *name, const char *text) {
  OutputFile file;
  char *error = output_file_open(&file, name);
  if (error)
    return error;
  fputs(text, file.stream);
  return output_file_close(&file);
}

static mode_t mode_of(const char *path) {
  struct stat status;
  assert_int_equal(lstat(path, &status), 0);
  return status.st_mode;
}

static void writers_do_not_mix(void **state) {
  (void)state;
  scratch_write("out", "old");
  chmod("out", 0640);
  OutputFile slow;
  assert_null(output_file_open(&slow, "out"));
  fputs("slow ", slow.stream);
  fflush(slow.stream);
  assert_owned_text_has(scratch_read("out"), "old");
  assert_null(write_output("out", "quick"));
  assert_owned_text_has(scratch_read("out"), "quick");
  fputs("writer", slow.stream);
  assert_null(output_file_close(&slow));
  assert_owned_text_has(scratch_read("out"), "slow writer");
  assert_int_equal(mode_of("out") & 0777, 0640);
  assert_int_equal(scratch_count("."), 1);
}

static void links_stay_links(void **state) {
  (void)state;
  mkdir("sub", 0777);
  assert_int_equal(symlink("../real", "sub/link"), 0);
  assert_null(write_output("sub/link", "first"));
  assert_null(write_output("sub/link", "second"));
  assert_true(S_ISLNK(mode_of("sub/link")));
  assert_owned_text_has(scratch_read("real"), "second");
}

static void pipes_stay_pipes(void **state) {
  (void)state;
  assert_int_equal(mkfifo("pipe", 0600), 0);
  int reader = open("pipe", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  assert_null(write_output("pipe", "text"));
  char received[8] = "";
  assert_int_equal(read(reader, received, sizeof received), 4);
  close(reader);
  assert_string_equal(received, "text");
  assert_true(S_ISFIFO(mode_of("pipe")));
}

static void a_redirected_stream_is_continued(void **state) {
  (void)state;
  int saved = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
  int log = open("log", O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  dup2(log, STDERR_FILENO);
  fputs("before ", stderr);
  char *error = write_output("log", "during ");
  fputs("after", stderr);
  dup2(saved, STDERR_FILENO);
  close(saved);
  close(log);
  assert_null(error);
  assert_owned_text_has(scratch_read("log"), "before during after");
}

static void bad_paths_are_named(void **state) {
  (void)state;
  assert_owned_text_has(write_output("no/out", ""), "cannot write 'no/out': No such file");
  assert_owned_text_has(write_output(".", ""), "Is a directory");
  assert_int_equal(symlink("loop", "loop"), 0);
  assert_owned_text_has(write_output("loop", ""), "symbolic links");
  assert_int_equal(scratch_count("."), 1);
}

static void a_failed_write_keeps_the_old_file(void **state) {
  (void)state;
  scratch_write("out", "old");
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, usual.rlim_max});
  char *error = write_output("out", "more than fits");
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_owned_text_has(error, "cannot write 'out': File too large");
  assert_owned_text_has(scratch_read("out"), "old");
  assert_int_equal(scratch_count("."), 1);
}

static void units_get_their_own_names(void **state) {
  (void)state;
  assert_owned_text_has(output_file_name(NULL, "obj/a.c", "a.c", ".dot"), "obj/a.c.dot");
  assert_owned_text_has(output_file_name("chosen", "obj/a.c", "a.c", ".dot"), "chosen");
  char *names[] = {output_file_name("logs/", "x/a.c", "a.c", ".dot"),
                   output_file_name("logs", "x/a.c", "a.c", ".dot"),
                   output_file_name("logs", "y/a.c", "a.c", ".dot"),
                   output_file_name("logs", "x/a.c", "other/a.c", ".dot")};
  assert_string_equal(names[0], names[1]);
  for (size_t i = 0; i < 4; i++) {
    assert_null(write_output(names[i], "text"));
    assert_owned_text_has(names[i], "logs/a.c-");
  }
  assert_int_equal(scratch_count("logs"), 3);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCRATCH_TEST(writers_do_not_mix),        SCRATCH_TEST(links_stay_links),
      SCRATCH_TEST(pipes_stay_pipes),          SCRATCH_TEST(a_redirected_stream_is_continued),
      SCRATCH_TEST(bad_paths_are_named),       SCRATCH_TEST(a_failed_write_keeps_the_old_file),
      SCRATCH_TEST(units_get_their_own_names),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

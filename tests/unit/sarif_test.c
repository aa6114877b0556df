/* SPDX-License-Identifier: GPL-3.0-or-later */
/* SARIF logs, and their use as baselines. */
#include "plugin/report/baseline.h"
#include "plugin/report/sarif.h"

#include <json-c/json.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#include "plugin/report/uri.h"
#include "plugin/support/utf8.h"
#include "tests/support/scratch.h"

#define RESULT "/runs/0/results/0"
#define PLACE RESULT "/locations/0/physicalLocation"

typedef struct {
  Program *program;
  FindingList findings;
} Unit;

/* Writes a source file, and finds a division by zero at each '/' in it. */
static Unit unit_of(const char *path, const char *text) {
  scratch_write(path, text);
  Unit unit = {.program = program_new((Target){.pointer_width = 64})};
  Function function = function_blank();
  function.symbol.name = program_intern(unit.program, "f");
  VECTOR_PUSH(unit.program->functions, function);
  Position position = {.file = program_intern(unit.program, path), .line = 1, .column = 1};
  for (; *text; text++, position.column++) {
    if (*text == '\n') {
      position.line++;
      position.column = 0;
    } else if (*text == '/') {
      Finding finding = {.check = CHECK_DIV_BY_ZERO, .level = 1, .message = "m", .subject = "a/b"};
      finding.position = unit.program->positions.count;
      VECTOR_PUSH(unit.program->positions, position);
      VECTOR_PUSH(unit.findings, finding);
    }
  }
  return unit;
}

static void unit_free(Unit unit) {
  program_free(unit.program);
  VECTOR_FREE(unit.findings);
}

static void write_log(Unit unit, const bool *known, const char *path) {
  FILE *out = fopen(path, "w");
  const bool fatal[8] = {false};
  sarif_write(unit.program, &unit.findings, fatal, known, out);
  fclose(out);
  unit_free(unit);
}

static void assert_logged(const char *pointer, const char *expected) {
  json_object *log = json_object_from_file("log"), *value = NULL;
  assert_non_null(log);
  json_pointer_get(log, pointer, &value);
  assert_string_equal(value ? json_object_get_string(value) : "(absent)", expected);
  json_object_put(log);
}

/* `expected` has a 'k' for each known finding and an 'n' for each new one. */
static void assert_matches(const char *path, Unit unit, const char *expected) {
  char *error = NULL;
  Baseline *baseline = baseline_load(path, &error);
  assert_non_null(baseline);
  bool *known = baseline_match(baseline, unit.program, &unit.findings);
  char actual[16] = "";
  for (uint32_t i = 0; i < unit.findings.count; i++)
    actual[i] = known[i] ? 'k' : 'n';
  assert_string_equal(actual, expected);
  free(known);
  baseline_free(baseline);
  unit_free(unit);
}

static void utf8_is_strict(void **state) {
  (void)state;
  const char *const good[] = {"a", "\xc2\x80", "\xed\x9f\xbf", "\xf4\x8f\xbf\xbf"};
  const char *const bad[] = {"\x80",         "\xc0\xaf",         "\xe9 a", "\xe2\x82",
                             "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xff"};
  for (size_t i = 0; i < COUNT_OF(good); i++)
    assert_int_equal(utf8_length(good[i], strlen(good[i])), i + 1);
  for (size_t i = 0; i < COUNT_OF(bad); i++)
    assert_int_equal(utf8_length(bad[i], strlen(bad[i])), 0);
}

static void results_have_rules_and_flows(void **state) {
  (void)state;
  Unit unit = unit_of("a.c", "\nx = a/b;");
  Finding *finding = &unit.findings.items[0];
  const Event events[] = {{EVENT_CALL, 0, 0, 0, "call"},
                          {EVENT_FAULT, 0, finding->position, 1, ""}};
  finding->check = CHECK_NULL;
  finding->events = events;
  finding->event_count = 2;
  write_log(unit, (bool[]){true}, "log");
  assert_logged(RESULT "/ruleId", "null");
  assert_logged(RESULT "/ruleIndex", "5");
  assert_logged("/runs/0/tool/driver/rules/5/relationships/0/target/id", "476");
  assert_logged(RESULT "/baselineState", "unchanged");
  assert_logged(PLACE "/region/startLine", "2");
#define STEPS RESULT "/codeFlows/0/threadFlows/0/locations"
  assert_logged(STEPS "/0/location/physicalLocation", "(absent)");
  assert_logged(STEPS "/0/location/message/text", "call");
  assert_logged(STEPS "/1/nestingLevel", "1");
  assert_logged(STEPS "/1/location/physicalLocation/region/startColumn", "6");
}

static void any_bytes_stay_text(void **state) {
  (void)state;
  Unit unit = unit_of("a \"\xc3\xa9\xff:%#.c", "a/b");
  unit.findings.items[0].message = "\"\\\x1b \xc3\xa9\xe9 {0} t[i](x)";
  write_log(unit, NULL, "log");
  assert_logged(PLACE "/artifactLocation/uri", "a%20%22%C3%A9%FF%3A%25%23.c");
  assert_logged(RESULT "/message/text", "\"\\\x1b \xc3\xa9\xef\xbf\xbd {{0}} t\\[i\\](x)");
  assert_logged(RESULT "/baselineState", "(absent)");
  assert_logged(RESULT "/codeFlows", "(absent)");
}

static void columns_count_characters(void **state) {
  (void)state;
  write_log(unit_of("a.c", "\r\n\t\xc3\xa9\xf0\x9f\x99\x82\xe9/\xc3\xa9\r\n"), NULL, "log");
  assert_logged(PLACE "/region/startColumn", "5");
  Unit marked = unit_of("a.c", "a/b");
  scratch_write("a.c", "\xef\xbb\xbf"
                       "a/b");
  write_log(marked, NULL, "log");
  assert_logged(PLACE "/region/startColumn", "2");
  Unit gone = unit_of("a.c", "a/b");
  unlink("a.c");
  write_log(gone, NULL, "log");
  assert_logged(PLACE "/region/startColumn", "2");
}

static void regions_end_with_their_token(void **state) {
  (void)state;
  const char *const cases[][2] = {{"/ b", "2"},        {"/= b", "3"},     {"<<= 1", "4"},
                                  {"->next", "3"},     {"*p", "2"},       {"n\xc3\xa9_1(x)", "5"},
                                  {"[t[i]] + 1", "7"}, {"[i +\n1]", "2"}, {"", "2"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Unit unit = unit_of("a.c", "/");
    scratch_write("a.c", cases[i][0]);
    write_log(unit, NULL, "log");
    assert_logged(PLACE "/region/endLine", "1");
    assert_logged(PLACE "/region/endColumn", cases[i][1]);
  }
}

/* The expected values are what GitHub's upload action gives for these texts. */
static void line_hashes_are_those_of_code_scanning(void **state) {
  (void)state;
#define LONG_LINE "total = total / count + 1000000 * offset - 2000000 * scale;\n"
  const char *const cases[][2] = {
      {"x = a/b;", "615aca7a114fc3f9:1"},
      {"f();\n\tx = a / b;\nreturn x;\n", "71a3d1a641eb0e4:1"},
      {"f();\r\nx=a/b;\r\n  return x;\r", "71a3d1a641eb0e4:1"},
      {"\xef\xbb\xbfx = \xc3\xa9/\xf0\x9f\x99\x82 \xe9;\n", "6e88370db296ee98:1"},
      {LONG_LINE LONG_LINE LONG_LINE LONG_LINE, "69b3451dc4757c20:1"}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    write_log(unit_of("a.c", cases[i][0]), NULL, "log");
    assert_logged(RESULT "/partialFingerprints/primaryLocationLineHash", cases[i][1]);
  }
  assert_logged("/runs/0/results/1/partialFingerprints/primaryLocationLineHash",
                "69b3451dc4757c20:2");
}

static void a_rule_is_as_precise_as_its_weakest_result(void **state) {
  (void)state;
  Unit unit = unit_of("a.c", "a/b/c");
  unit.findings.items[1].level = 2;
  write_log(unit, NULL, "log");
  assert_logged("/runs/0/tool/driver/rules/0/properties/precision", "medium");
  assert_logged("/runs/0/tool/driver/rules/3/properties/precision", "high");
  assert_logged("/runs/0/tool/driver/rules/3/properties/security-severity", "8.0");
}

static void findings_are_followed_through_edits(void **state) {
  (void)state;
  write_log(unit_of("a.c", "x = a/b;\ny = a/b;\n"), NULL, "log");
  assert_matches("log", unit_of("a.c", "\r\n\r\n\ty=a/b;\r\n  x = a/b;"), "kk");
  assert_matches("log", unit_of("a.c", "z = a/b;\nx = a/b;\ny = a/b;\n"), "nkk");
  assert_matches("log", unit_of("a.c", "x = a/b;\nx = a/b;\ny = a/b;\n"), "knk");
  assert_matches("log", unit_of("a.c", "renamed = a/b;\ny = a/b;\n"), "kk");
  assert_matches("log", unit_of("b.c", "x = a/b;\n"), "n");
  Unit other = unit_of("a.c", "x = a/b;\ny = a/b;\n");
  other.findings.items[0].check = CHECK_OVERFLOW;
  other.findings.items[1].subject = "a/c";
  assert_matches("log", other, "nn");
}

static void a_tree_may_move_but_directories_differ(void **state) {
  (void)state;
  const char *const directories[] = {"one", "one/lib", "two", "two/lib", "two/xlib", "two/build"};
  for (size_t i = 0; i < COUNT_OF(directories); i++)
    mkdir(directories[i], 0777);
  assert_int_equal(chdir("one"), 0);
  Arena arena = {0};
  write_log(unit_of(arena_printf(&arena, "%slib/a.c", current_directory(&arena)), "a/b"), NULL,
            "../log");
  arena_free(&arena);
  assert_int_equal(chdir("../two/build"), 0);
  assert_matches("../../log", unit_of("../lib/a.c", "a/b"), "k");
  assert_matches("../../log", unit_of("../xlib/a.c", "a/b"), "n");
}

static void a_directory_counts_each_finding_once(void **state) {
  (void)state;
  mkdir("logs", 0777);
  assert_matches("logs", unit_of("a.h", "a/b"), "n");
  mkdir("logs/deep", 0777);
  write_log(unit_of("a.h", "a/b"), NULL, "logs/1.sarif");
  write_log(unit_of("a.h", "a/b"), NULL, "logs/2.sarif");
  write_log(unit_of("b.c", "a/b"), NULL, "logs/deep/3.sarif");
  scratch_write("logs/notes.txt", "not JSON");
  scratch_write("logs/other.sarif", "\xef\xbb\xbf{\"version\": \"2.1.0\", \"runs\": []}\r\n");
  assert_matches("logs", unit_of("a.h", "a/b\nx = a/b"), "kn");
  assert_matches("logs", unit_of("b.c", "a/b"), "k");
}

static void assert_refused(const char *path, const char *message) {
  char *error = NULL;
  assert_null(baseline_load(path, &error));
  assert_owned_text_has(error, message);
}

static void damage_is_named(void **state) {
  (void)state;
#define LOG(run) "{\"version\": \"2.1.0\", \"runs\": [" run "]}"
#define RUN(tool, rest) "{\"tool\": {\"driver\": {\"name\": \"" tool "\"}}" rest "}"
  const char *const cases[][2] = {
      {"", "baseline 'bad.sarif' is not valid JSON: the file ends too soon"},
      {"<<<<<<< HEAD", "not valid JSON"},
      {LOG("") " {}", "more follows"},
      {"[1]", "not a SARIF 2.1.0 log"},
      {"null ", "not a SARIF 2.1.0 log"},
      {"{\"version\": \"3.0\", \"runs\": []}", "not a SARIF 2.1.0 log"},
      {LOG("7"), "names no tool"},
      {LOG(RUN("lint", "")), "another tool"},
      {LOG(RUN("ipa", ", \"results\": {}")), "no list of results"},
      {LOG(RUN("ipa", ", \"results\": [null]")), "lacks the fingerprints"},
  };
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    scratch_write("bad.sarif", cases[i][0]);
    assert_refused("bad.sarif", cases[i][1]);
  }
  assert_refused(".", "'./bad.sarif'");
  assert_refused("absent", "cannot read baseline 'absent': No such file");
  char deep[1000] = "";
  scratch_write("deep", memset(deep, '[', sizeof deep - 1));
  assert_refused("deep", "too deep");
}

static void a_cut_log_is_refused(void **state) {
  (void)state;
  write_log(unit_of("a.c", "a/b a/b a/b"), NULL, "log");
  struct stat status;
  stat("log", &status);
  for (off_t size = status.st_size - 2; size >= 0; size -= 97) {
    assert_int_equal(truncate("log", size), 0);
    assert_refused("log", "not valid JSON");
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(utf8_is_strict),
      SCRATCH_TEST(results_have_rules_and_flows),
      SCRATCH_TEST(any_bytes_stay_text),
      SCRATCH_TEST(columns_count_characters),
      SCRATCH_TEST(regions_end_with_their_token),
      SCRATCH_TEST(line_hashes_are_those_of_code_scanning),
      SCRATCH_TEST(a_rule_is_as_precise_as_its_weakest_result),
      SCRATCH_TEST(findings_are_followed_through_edits),
      SCRATCH_TEST(a_tree_may_move_but_directories_differ),
      SCRATCH_TEST(a_directory_counts_each_finding_once),
      SCRATCH_TEST(damage_is_named),
      SCRATCH_TEST(a_cut_log_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

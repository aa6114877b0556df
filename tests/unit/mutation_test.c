/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A short, seeded slice of what `make fuzz` does. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#include "plugin/driver/analysis.h"
#include "plugin/lto/envelope.h"
#include "plugin/lto/writer.h"
#include "plugin/validate/validate.h"
#include "tests/support/hostile_graph.h"
#include "tests/support/random.h"
#include "tests/support/sample_graph.h"

enum { TRIALS = 10000 };

/* Returns the new size. Most changes are small, because those most often leave a valid graph. */
static uint32_t mutate(Random *random, uint8_t *data, uint32_t size) {
  uint32_t at = random_below(random, size);
  switch (random_below(random, 8)) {
  case 0: memmove(data + at, data + at + 1, size - at - 1); return size - 1;
  case 1: data[at] = (uint8_t)random_next(random); break;
  case 2: data[at] = data[random_below(random, size)]; break;
  case 3:
  case 4: data[at] ^= 1 << random_below(random, 7); break;
  default: data[at] += (uint8_t)random_between(random, -2, 2);
  }
  return size;
}

static void mutated_graphs_are_refused_or_handled(void **state) {
  (void)state;
  Program *program = sample_graph(FORMAT_VERSION);
  ByteVector original = program_write(program);
  uint8_t *data = HEAP_NEW(uint8_t, original.count);
  Random random = random_new(1);
  uint32_t accepted = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    uint32_t size = original.count;
    memcpy(data, original.items, size);
    data[ENVELOPE_SIZE - 1] = (uint8_t)trial;
    for (int64_t changes = random_between(&random, 1, 3); changes > 0; changes--)
      size = mutate(&random, data, size);
    accepted += survive_stored_graph(data, size);
  }
  assert_in_range(accepted, TRIALS / 20, TRIALS / 2);
  free(data);
  VECTOR_FREE(original);
  program_free(program);
}

static uint32_t findings_at_level(const Program *program, int level, FunctionId function) {
  Options options = options_default();
  options.level = level;
  Analysis *analysis = analysis_run(program, &options);
  const FindingList *findings = analysis_findings(analysis);
  uint32_t count = 0;
  for (uint32_t i = 0; i < findings->count; i++)
    count += findings->items[i].function == function;
  analysis_free(analysis);
  return count;
}

/* Otherwise its mutants would leave that analysis with nothing to do. */
static void the_sample_reaches_the_input_analysis(void **state) {
  (void)state;
  Program *program = sample_graph(FORMAT_VERSION);
  assert_int_equal(findings_at_level(program, 1, SAMPLE_SCALE), 0);
  assert_int_equal(findings_at_level(program, 2, SAMPLE_SCALE), 1);
  program->functions.items[SAMPLE_SCALE].flags &= (uint16_t)~FUNCTION_TYPED;
  assert_int_equal(findings_at_level(program, 2, SAMPLE_SCALE), 0);
  program_free(program);
}

static Pointee random_pointee(Random *random, const Program *program, const Function *function) {
  static const int64_t extents[] = {
      0, 1, 2, 3, 4, 8, 9, 32, INT32_MAX, UINT32_MAX, EXTENT_LIMIT - 1};
  Pointee pointee = {.extent = extents[random_below(random, COUNT_OF(extents))]};
  pointee.pointer = random_below(random, function->variables.count);
  pointee.member = random_below(random, program->strings.keys.count);
  pointee.record = random_below(random, program->strings.keys.count);
  pointee.kind = (uint8_t)random_below(random, POINTEE_RECORD + 1);
  pointee.is_array = random_percent(random, 50);
  pointee.is_const = random_percent(random, 50);
  return pointee;
}

/* The validator cannot tell whether these fields are true, so any value in range must do. */
static void mislabel(Random *random, Program *program) {
  Function *function = &program->functions.items[random_below(random, program->functions.count)];
  if (!function->instructions.count || random_percent(random, 10)) {
    function->inputs = (uint32_t)random_next(random);
    return;
  }
  Instruction *instruction =
      &function->instructions.items[random_below(random, function->instructions.count)];
  switch (random_below(random, 8)) {
  case 0: function->flags ^= FUNCTION_TYPED; break;
  case 1: function->flags ^= FUNCTION_TAINTED_ARGS; break;
  case 2: instruction->flags ^= INSTRUCTION_VA_ARG; break;
  case 3:
  case 4: instruction->member = random_below(random, program->strings.keys.count); break;
  default: {
    Pointee pointee = random_pointee(random, program, function);
    VECTOR_PUSH(function->pointees, pointee);
  }
  }
}

static void mislabelled_graphs_are_handled(void **state) {
  (void)state;
  Random random = random_new(2);
  for (int trial = 0; trial < TRIALS / 10; trial++) {
    Program *program = sample_graph(FORMAT_VERSION);
    for (int64_t changes = random_between(&random, 1, 40); changes > 0; changes--)
      mislabel(&random, program);
    ByteVector bytes = program_write(program);
    assert_true(survive_stored_graph(bytes.items, bytes.count));
    VECTOR_FREE(bytes);
    program_free(program);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_sample_reaches_the_input_analysis),
      cmocka_unit_test(mutated_graphs_are_refused_or_handled),
      cmocka_unit_test(mislabelled_graphs_are_handled),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A short, seeded slice of what `make fuzz` does. */
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#include "plugin/lto/envelope.h"
#include "plugin/lto/writer.h"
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
  Program *program = sample_graph();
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

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(mutated_graphs_are_refused_or_handled)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/hostile_graph.h"

#include <stdio.h>
#include <string.h>

#include "plugin/flow/link.h"
#include "plugin/flow/reader.h"
#include "plugin/flow/writer.h"
#include "tests/support/random.h"

static void promise(bool kept, const char *what) {
  if (!kept) {
    fprintf(stderr, "broken promise: %s\n", what);
    abort();
  }
}

static Resolution resolve_at_random(void *context, const char *link_name) {
  Random *random = context;
  Resolution resolution = {.home = (Home)random_below(random, HOME_ELSEWHERE + 1)};
  resolution.unit = random_below(random, 2);
  resolution.enclosed = random_percent(random, 50);
  resolution.final = random_percent(random, 50);
  if (random_percent(random, 5))
    resolution.alias_of = random_percent(random, 50) ? link_name : "main";
  return resolution;
}

/* Reading validates, so this also shows that linking gave a valid graph. */
static void store_again(const Program *program) {
  ByteVector first = program_write(program);
  Reading reading = program_read(first.items, first.count);
  promise(reading.program, reading.problem);
  ByteVector second = program_write(reading.program);
  promise(first.count == second.count && memcmp(first.items, second.items, first.count) == 0,
          "a graph that was read is written as the same bytes");
  program_free(reading.program);
  VECTOR_FREE(first);
  VECTOR_FREE(second);
}

bool survive_stored_graph(const uint8_t *data, size_t size) {
  program_free(program_read(data, size).program);
  if (size < ENVELOPE_SIZE)
    return false;
  uint64_t seed = 0;
  memcpy(&seed, data + ENVELOPE_SIZE - sizeof seed, sizeof seed);
  Random random = random_new(seed);

  uint8_t *sealed = memcpy(HEAP_NEW(uint8_t, size), data, size);
  envelope_seal(sealed, (uint32_t)size);
  Program *units[] = {program_read(sealed, size).program, program_read(sealed, size).program};
  free(sealed);
  if (!units[0])
    return false;

  Program *joined = program_link(units, COUNT_OF(units), resolve_at_random, &random);
  store_again(joined);
  program_free(joined);
  return true;
}

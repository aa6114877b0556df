/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/hostile_graph.h"

#include <stdio.h>
#include <string.h>

#include "plugin/driver/analysis.h"
#include "plugin/lto/link.h"
#include "plugin/lto/reader.h"
#include "plugin/lto/writer.h"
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

static Options random_options(Random *random) {
  Options options = options_default();
  options.level = (int)random_between(random, 1, 3);
  options.link_follows = random_percent(random, 25);
  if (random_percent(random, 25))
    promise(!input_names_add(&options.inputs, "fill,fill:1,ratio,memory:1,main:30"),
            "a good list of inputs is taken");
  options.annotate = random_percent(random, 25);
  options.dump.wanted = options.dot.wanted = random_percent(random, 25);
  if (random_percent(random, 50)) {
    options.solver.context = (ContextPolicy)random_below(random, CONTEXT_FUNCTIONAL + 1);
    options.solver.domain = (Domain)random_below(random, DOMAIN_LINEAR + 1);
    options.solver.k = random_percent(random, 20) ? K_UNBOUNDED : random_below(random, 4);
  }
  return options;
}

static void analyse(const Program *program, Options options) {
  Analysis *analysis = analysis_run(program, &options);
  const FindingList *findings = analysis_findings(analysis);
  for (uint32_t i = 0; i < findings->count; i++) {
    const Finding *f = &findings->items[i];
    promise(f->position < program->positions.count && f->function < program->functions.count,
            "a finding has a place");
    for (uint32_t e = 0; e < f->event_count; e++)
      promise(f->events[e].position < program->positions.count, "an event has a place");
  }
  if (options.dump.wanted) {
    FILE *sink = fopen("/dev/null", "w");
    promise(sink, "/dev/null can be written");
    analysis_write_dump(analysis, sink);
    analysis_write_dot(analysis, sink);
    analysis_write_stats(analysis, 0, sink);
    fclose(sink);
  }
  analysis_free(analysis);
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
  analyse(joined, random_options(&random));
  program_free(joined);
  return true;
}

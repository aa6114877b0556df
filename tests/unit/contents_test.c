/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Random changes to contents, against the same changes to arrays of bits. */
#include "plugin/solve/memory/contents.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include <string.h>

#include "tests/support/graph_builder.h"
#include "tests/support/small_store.h"

enum { BITS = 384, COPIES = 3 };

typedef struct {
  ContentsId contents;
  bool bits[BITS];
} Both;

typedef struct {
  SmallStore small;
  Random random;
  Both objects[COPIES];
  unsigned informative_reads;
} World;

static uint64_t get_bits(const Both *object, int64_t at, int64_t size) {
  uint64_t value = 0;
  for (int64_t i = 0; i < size; i++)
    value |= (uint64_t)object->bits[at + i] << i;
  return value;
}

static void set_bits(Both *object, int64_t at, int64_t size, uint64_t value) {
  for (int64_t i = 0; i < size; i++)
    object->bits[at + i] = value >> i & 1;
}

/* Mostly aligned, as in programs. */
static Span random_span(Random *random, uint32_t most_places) {
  static const int64_t sizes[] = {1, 3, 8, 8, 16, 24, 32, 32, 64, 64, 64};
  int64_t size = sizes[random_below(random, COUNT_OF(sizes))];
  int64_t unit = size < 8 || random_percent(random, 85) ? size : 8;
  int64_t first = unit * random_between(random, 0, (BITS - size) / unit);
  int64_t stride = size < 8 ? 8 : unit * random_between(random, 1, 2);
  int64_t further = random_below(random, most_places) % ((BITS - size - first) / stride + 1);
  return (Span){first, first + further * stride, stride, size};
}

static int64_t random_place(Random *random, Span span) {
  return span.first +
         span.stride * random_between(random, 0, (span.last - span.first) / span.stride);
}

static Witnessed random_value(World *world, int64_t size) {
  Random *random = &world->random;
  if (size == 64 && random_percent(random, 60))
    return small_store_pointer(&world->small, random);
  IntType type = {(uint8_t)size, random_percent(random, 50)};
  Bits member = machine_wrap(type, (Bits)random_between(random, -2, 5));
  Number number = number_constant(type, member);
  if (random_percent(random, 40))
    number = number_join(number, number_constant(type, random_below(random, 20)));
  return (Witnessed){value_of_exact_number(&world->small.store, number), (uint64_t)member};
}

static void write_one(World *world, Both *object) {
  Store *store = &world->small.store;
  Span span = random_span(&world->random, 1);
  Witnessed written = random_value(world, span.size);
  int64_t count = random_percent(&world->random, 80) ? 1 : (BITS - span.first) / span.size;
  for (int64_t i = 0; i < count; i++)
    set_bits(object, span.first + i * span.size, span.size, written.member);
  object->contents =
      contents_write(store, object->contents,
                     cell_of(store, span.first, count * span.size, span.size, written.value));
}

static void write_somewhere(World *world, Both *object) {
  Span span = random_span(&world->random, 12);
  Witnessed written = random_value(world, span.size);
  if (random_percent(&world->random, 80))
    set_bits(object, random_place(&world->random, span), span.size, written.member);
  object->contents =
      contents_write_weakly(&world->small.store, object->contents, span, written.value);
}

static void forget(World *world, Both *object) {
  Span span = random_span(&world->random, 1);
  if (random_percent(&world->random, 50))
    set_bits(object, span.first, span.size, random_next(&world->random) | 1);
  object->contents =
      contents_forget(&world->small.store, object->contents, span.first, span.first + span.size);
}

static void copy(World *world, Both *object, const Both *source) {
  Random *random = &world->random;
  int64_t unit = random_percent(random, 70) ? 64 : 8;
  int64_t size = unit * random_between(random, 1, BITS / unit);
  int64_t to = unit * random_between(random, 0, (BITS - size) / unit);
  int64_t from = unit * random_between(random, 0, (BITS - size) / unit);
  memmove(&object->bits[to], &source->bits[from], (size_t)size);
  object->contents =
      contents_copy(&world->small.store, object->contents, to, size, source->contents, from);
}

static void join(World *world, Both *object, const Both *other) {
  ContentsId joined = contents_join(&world->small.store, object->contents, other->contents,
                                    random_percent(&world->random, 30));
  if (random_percent(&world->random, 50))
    *object = *other;
  object->contents = joined;
}

static void change(World *world) {
  Both *object = &world->objects[random_below(&world->random, COPIES)];
  const Both *other = &world->objects[random_below(&world->random, COPIES)];
  switch (random_below(&world->random, 8)) {
  case 0: forget(world, object); break;
  case 1: copy(world, object, other); break;
  case 2: join(world, object, other); break;
  case 3:
  case 4: write_somewhere(world, object); break;
  default: write_one(world, object);
  }
}

static void check_read(World *world) {
  Store *store = &world->small.store;
  Random *random = &world->random;
  const Both *object = &world->objects[random_below(random, COPIES)];
  Span span = random_span(random, random_percent(random, 50) ? 1 : 6);
  bool pointer = span.size == 64 && random_percent(random, 70);
  Type type = pointer ? POINTER_TYPE : INTEGER_TYPE((uint8_t)span.size, random_percent(random, 50));
  ValueId read = contents_read(store, object->contents, span, type);
  world->informative_reads += read != value_top(store, type);
  for (int64_t at = span.first; at <= span.last; at += span.stride) {
    uint64_t held = get_bits(object, at, span.size);
    if (!pointer)
      assert_true(number_contains(*number_at(store, read), machine_wrap(type.integer, held)));
    else
      assert_true(small_store_covers(&world->small, read, held));
  }
}

static void reads_cover_the_bits(void **state) {
  (void)state;
  enum { RUNS = 3000, CHANGES = 16, READS = 3 };
  World world = {.random = random_new(1)};
  small_store_init(&world.small);
  Store *store = &world.small.store;
  for (int run = 0; run < RUNS; run++) {
    store->lost.count = 0;
    for (int i = 0; i < COPIES; i++)
      world.objects[i] = (Both){
          .contents = contents_write(store, CONTENTS_UNKNOWN, (Cell){0, BITS, store->zero_bit, 1})};
    for (int i = 0; i < CHANGES; i++) {
      change(&world);
      for (int k = 0; k < READS; k++)
        check_read(&world);
    }
  }
  assert_true(world.informative_reads > RUNS * CHANGES * READS / 3);
  small_store_free(&world.small);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(reads_cover_the_bits)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/samples.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "plugin/support/vector.h"
#include "tests/support/exact.h"

IntType sample_type(Random *random) {
  static const uint8_t widths[] = {1, 4, 5, 6, 8, 16, 32, 63, 64, 65, 127, 128, 128};
  uint8_t width = random_percent(random, 80) ? widths[random_below(random, COUNT_OF(widths))]
                                             : (uint8_t)random_between(random, 1, 128);
  return (IntType){width, random_percent(random, 50)};
}

Bits sample_value(Random *random, IntType type) {
  Bits near = (Bits)random_between(random, -4, 4);
  Bits any = (Bits)random_next(random) << 64;
  any |= random_next(random);
  unsigned place = random_below(random, type.width);
  const Bits choices[] = {
      near,          near * 5, machine_max(type) + near,      ((Bits)1 << place) + near,
      near << place, any,      any & (((Bits)1 << place) - 1)};
  return machine_wrap(type, choices[random_below(random, COUNT_OF(choices))]);
}

static void add_member(Sample *sample, Bits value) {
  sample->number = number_join(sample->number, number_constant(sample->number.type, value));
  sample->members[sample->count++] = value;
}

Sample sample_number(Random *random, IntType type) {
  Sample sample = {.number = number_bottom(type)};
  Bits value = sample_value(random, type);
  Bits stride = sample_value(random, type);
  bool strided = random_percent(random, 60);
  for (unsigned count = 1 + random_below(random, 4); count > 0; count--) {
    add_member(&sample, value);
    value = strided ? machine_wrap(type, value + stride * random_below(random, 5))
                    : sample_value(random, type);
  }
  if (random_percent(random, 15))
    sample.number = number_project(random_below(random, KEEP_INTERVAL + 1), sample.number);
  /* Its bounds, and members that the join added. */
  Number n = sample.number;
  Bits inner = n.low + sample_value(random, (IntType){128, false}) %
                           ((n.high - n.low) / n.modulus | 1) * n.modulus;
  const Bits others[] = {n.low, n.high, inner, 0};
  for (size_t i = 0; i < COUNT_OF(others) && n.low != n.high; i++)
    if (is_member(n, others[i]))
      sample.members[sample.count++] = others[i];
  sample.complete = n.low == n.high;
  return sample;
}

Sample sample_count(Random *random, unsigned width) {
  Sample sample = {.number = number_bottom((IntType){32, true})};
  for (unsigned count = 1 + random_below(random, 3); count > 0; count--)
    add_member(&sample, random_percent(random, 3) ? ~(Bits)0 : random_below(random, width));
  return sample;
}

typedef VECTOR(Sample) Samples;

/* Each Number is the join of the one set of constants that it equals. */
static Samples all_numbers(IntType type) {
  Samples all = {0};
  unsigned value_count = 1U << type.width;
  for (unsigned set = 0; set < 1U << value_count; set++) {
    Sample sample = {.number = number_bottom(type), .complete = true};
    for (unsigned i = 0; i < value_count; i++)
      if (set >> i & 1)
        add_member(&sample, machine_min(type) + i);
    unsigned covered = 0;
    for (unsigned i = 0; i < value_count; i++)
      covered |= (unsigned)is_member(sample.number, machine_min(type) + i) << i;
    assert_int_equal(covered & set, set);
    if (covered == set)
      VECTOR_PUSH(all, sample);
  }
  return all;
}

static void for_all_pairs(IntType type, PairProperty *property, Random *random) {
  Samples all = all_numbers(type);
  for (uint32_t i = 0; i < all.count; i++)
    for (uint32_t j = 0; j < all.count; j++)
      property(&all.items[i], &all.items[j], random);
  VECTOR_FREE(all);
}

void for_sample_pairs(PairProperty *property, unsigned rounds) {
  Random random = random_new(rounds);
  for (uint8_t width = 1; width <= (uint8_t)EXHAUSTIVE_WIDTH; width++) {
    for_all_pairs((IntType){width, false}, property, &random);
    for_all_pairs((IntType){width, true}, property, &random);
  }
  for (unsigned round = 0; round < rounds; round++) {
    IntType type = sample_type(&random);
    Sample a = sample_number(&random, type);
    Sample b = sample_number(&random, type);
    property(&a, &b, &random);
  }
}

bool is_member(Number n, Bits value) {
  if (!(n.signs & sign_of(n.type, value)) || machine_less(n.type, value, n.low) ||
      machine_less(n.type, n.high, value))
    return false;
  if (n.modulus == 1)
    return true;
  mpz_t exact;
  mpz_init(exact);
  exact_set(exact, n.type, value);
  bool congruent = mpz_fdiv_ui(exact, n.modulus) == n.residue;
  mpz_clear(exact);
  return congruent;
}

void samples_fail(const char *what, const char *condition, const Number *numbers, size_t count) {
  for (size_t i = 0; i < count; i++) {
    char text[NUMBER_TEXT_SIZE];
    print_error("  %c%d: %s\n", numbers[i].type.is_signed ? 'i' : 'u', numbers[i].type.width,
                number_format(KEEP_ALL, numbers[i], text));
  }
  fail_msg("%s: %s does not hold", what, condition);
}

void require_canonical(Number n) {
  if (number_is_bottom(n)) {
    REQUIRE("bottom", number_equal(n, number_bottom(n.type)), n);
    return;
  }
  REQUIRE("bounds", machine_wrap(n.type, n.low) == n.low && machine_wrap(n.type, n.high) == n.high,
          n);
  REQUIRE("bounds", is_member(n, n.low) && is_member(n, n.high), n);
  REQUIRE("signs", !(n.signs & ~sign_of_range(n.type, n.low, n.high)), n);
  REQUIRE("signs", !(n.signs & SIGN_ZERO) || n.residue == 0, n);
  REQUIRE("modulus", n.residue < n.modulus && (n.low != n.high || n.modulus == 1), n);
  bool has_only_bounds = n.signs == SIGN_NONZERO && n.high == n.modulus && n.low == -n.high;
  REQUIRE("modulus", !has_only_bounds || n.modulus > UINT64_MAX / 2, n);
}

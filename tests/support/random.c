/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/random.h"

Random random_new(uint64_t seed) {
  return (Random){seed};
}

/* The SplitMix64 algorithm: neighbouring seeds give unrelated streams. */
uint64_t random_next(Random *random) {
  uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31);
}

uint32_t random_below(Random *random, uint32_t bound) {
  return (uint32_t)(random_next(random) % bound);
}

int64_t random_between(Random *random, int64_t low, int64_t high) {
  uint64_t span = (uint64_t)high - (uint64_t)low;
  uint64_t bits = random_next(random);
  return (int64_t)((uint64_t)low + (span == UINT64_MAX ? bits : bits % (span + 1)));
}

bool random_percent(Random *random, uint32_t percent) {
  return random_below(random, 100) < percent;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded pseudo-random numbers, the same on every machine. */
#ifndef IPA_TESTS_RANDOM_H
#define IPA_TESTS_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t state;
} Random;

Random random_new(uint64_t seed);
uint64_t random_next(Random *random);
uint32_t random_below(Random *random, uint32_t bound);             /* `bound` is not 0 */
int64_t random_between(Random *random, int64_t low, int64_t high); /* inclusive */
bool random_percent(Random *random, uint32_t percent);             /* true that often */

#endif

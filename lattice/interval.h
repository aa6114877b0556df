/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Intervals of one integer type. Their arithmetic, which needs strides, is in progression.h. */
#ifndef IPA_LATTICE_INTERVAL_H
#define IPA_LATTICE_INTERVAL_H

#include <stddef.h>

#include "lattice/machine.h"

/* Inclusive, and empty if `high` is below `low`. */
typedef struct {
  Bits low, high;
} Interval;

/* Ascending values at which widening stops before it gives a bound up. */
typedef struct {
  const int64_t *values;
  size_t count;
} Thresholds;

Interval interval_top(IntType type);
bool interval_is_empty(IntType type, Interval interval);
bool interval_contains(IntType type, Interval interval, Bits value);
Interval interval_meet(IntType type, Interval a, Interval b);

/* The rest are not for empty intervals. */
Interval interval_join(IntType type, Interval a, Interval b);
/* Moves each bound that `next` exceeds to the nearest threshold, or to the end of the type. */
Interval interval_widen(IntType type, Interval old, Interval next, Thresholds thresholds);
/* Bounds for AND, OR or XOR. Neither operand may hold both negative and other values. */
Interval interval_bitwise(Operator op, Interval a, Interval b);

#endif

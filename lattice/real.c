/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/real.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define INFINITY_KEY INT64_C(0x7ff0000000000000)

static int64_t magnitude_key(double value) {
  int64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits & INT64_MAX;
}

static double real_value(Bits key) {
  uint64_t bits = (uint64_t)machine_magnitude(REAL_KEY_TYPE, key);
  double value = NAN;
  if (bits <= INFINITY_KEY)
    memcpy(&value, &bits, sizeof value);
  return machine_is_negative(REAL_KEY_TYPE, key) ? -value : value;
}

Number real_constant(double value) {
  int64_t key = isnan(value) ? INFINITY_KEY + 1 : magnitude_key(value);
  if (isnan(value) || !signbit(value))
    return number_constant(REAL_KEY_TYPE, (Bits)key);
  return number_between(REAL_KEY_TYPE, key ? -key : -1, -key);
}

Number real_between(double low, double high) {
  return number_between(REAL_KEY_TYPE, number_min(real_constant(low)),
                        number_max(real_constant(high)));
}

bool real_may_be_nan(Number real) {
  return number_min(real) < -INFINITY_KEY || number_max(real) > INFINITY_KEY;
}

static bool is_nan(Number real) {
  return number_min(real) > INFINITY_KEY || number_max(real) < -INFINITY_KEY;
}

static bool is_finite(Number real) {
  return number_min(real) > -INFINITY_KEY && number_max(real) < INFINITY_KEY;
}

static double exactly(RealOperator op, double a, double b) {
  switch (op) {
  case REAL_ADD: return a + b;
  case REAL_SUB: return a - b;
  case REAL_MUL: return a * b;
  case REAL_DIV: return a / b;
  case REAL_MIN: return fmin(a, b);
  case REAL_MAX: return fmax(a, b);
  case REAL_POW: return pow(a, b);
  case REAL_NEG: return -a;
  case REAL_ABS: return fabs(a);
  case REAL_FLOOR: return floor(a);
  case REAL_CEIL: return ceil(a);
  case REAL_TRUNC: return trunc(a);
  case REAL_ROUND: return round(a);
  case REAL_RINT: return rint(a);
  case REAL_SQRT: return sqrt(a);
  case REAL_EXP: return exp(a);
  case REAL_LOG: return log(a);
  case REAL_LOG2: return log2(a);
  case REAL_LOG10: return log10(a);
  default: return a;
  }
}

/* A double has so many more digits that rounding its result again is as good as rounding once. */
static double rounded(RealOperation operation, double value) {
  return operation.is_single ? (float)value : value;
}

/* Whether the results for all members lie between those for the bounds. */
static bool is_monotone(RealOperator op, Number a, Number b) {
  if (real_may_be_nan(a) || real_may_be_nan(b))
    return false;
  switch (op) {
  case REAL_MUL: return is_finite(a) && is_finite(b);
  case REAL_DIV: return is_finite(a) && (number_min(b) > 0 || number_max(b) < -1);
  case REAL_POW: return number_min(a) > 0;
  default: return true;
  }
}

static Number compute(RealOperation operation, Number a, Number b) {
  RealOperator op = operation.op;
  if (number_is_constant(a) && number_is_constant(b))
    return real_constant(rounded(operation, exactly(op, real_value(a.low), real_value(b.low))));
  if (!is_monotone(op, a, b))
    return number_top(REAL_KEY_TYPE);
  int64_t least = op == REAL_ABS && number_min(a) < 0 && number_max(a) > 0 ? 0 : INT64_MAX;
  int64_t most = INT64_MIN;
  for (int corner = 0; corner < (real_is_unary(op) ? 2 : 4); corner++) {
    Number result =
        real_constant(rounded(operation, exactly(op, real_value(corner & 1 ? a.high : a.low),
                                                 real_value(corner & 2 ? b.high : b.low))));
    if (is_nan(result))
      return number_top(REAL_KEY_TYPE);
    least = number_min(result) < least ? number_min(result) : least;
    most = number_max(result) > most ? number_max(result) : most;
  }
  /* fmax may give either of two zeros. */
  if (op == REAL_MAX && !least && (number_contains(a, (Bits)-1) || number_contains(b, (Bits)-1)))
    least = -1;
  return number_between(REAL_KEY_TYPE, least, most);
}

static double from_integer(RealOperation operation, IntType type, Bits value) {
  Bits magnitude = machine_magnitude(type, value);
  double real = operation.is_single ? (float)magnitude : (double)magnitude;
  return machine_is_negative(type, value) ? -real : real;
}

Truth real_exceeds(Number real, IntType type) {
  if (real_may_be_nan(real))
    return is_nan(real) ? TRUTH_ALWAYS : TRUTH_MAYBE;
  double beyond = ldexp(1, type.width - type.is_signed);
  double least = type.is_signed ? -beyond : 0;
  double low = trunc(real_value(real.low));
  double high = trunc(real_value(real.high));
  if (low >= beyond || high < least)
    return TRUTH_ALWAYS;
  return low >= least && high < beyond ? TRUTH_NEVER : TRUTH_MAYBE;
}

static Bits truncated(Bits key) {
  double value = real_value(key);
  return value < 0 ? -(Bits)-value : (Bits)value;
}

static double from_bits(bool is_single, Bits bits) {
  uint32_t half = (uint32_t)bits;
  uint64_t whole = (uint64_t)bits;
  float single;
  double value;
  memcpy(&single, &half, sizeof single);
  memcpy(&value, &whole, sizeof value);
  return is_single ? single : value;
}

static Bits to_bits(bool is_single, double value) {
  float single = (float)value;
  int32_t half;
  int64_t whole;
  memcpy(&half, &single, sizeof half);
  memcpy(&whole, &value, sizeof whole);
  return (Bits)(is_single ? half : whole);
}

/* As signed integers, bits order as the magnitudes do within each sign. */
static Number unpack(RealOperation operation, Number bits) {
  double a = from_bits(operation.is_single, bits.low);
  double b = from_bits(operation.is_single, bits.high);
  if (number_is_constant(bits))
    return real_constant(a);
  if (isnan(a) || isnan(b) || !signbit(a) != !signbit(b))
    return number_top(REAL_KEY_TYPE);
  return signbit(a) ? real_between(b, a) : real_between(a, b);
}

static Number pack(RealOperation operation, Number real) {
  if (real_may_be_nan(real) || (number_min(real) < 0 && number_max(real) >= 0))
    return number_top(operation.result);
  Bits a = machine_wrap(operation.result, to_bits(operation.is_single, real_value(real.low)));
  Bits b = machine_wrap(operation.result, to_bits(operation.is_single, real_value(real.high)));
  return number_min(real) < 0 ? number_range(operation.result, b, a)
                              : number_range(operation.result, a, b);
}

static Truth compare(RealOperator op, Number a, Number b) {
  if (is_nan(a) || is_nan(b))
    return op == REAL_NE ? TRUTH_ALWAYS : TRUTH_NEVER;
  return real_may_be_nan(a) || real_may_be_nan(b) ? TRUTH_MAYBE
                                                  : number_compare(real_comparison(op), a, b);
}

Number real_apply(RealOperation operation, Number a, Number b) {
  IntType type = operation.result;
  b = real_is_unary(operation.op) ? a : b;
  if (number_is_bottom(a) || number_is_bottom(b))
    return number_bottom(type);
  if (real_compares(operation.op)) {
    Truth truth = compare(operation.op, a, b);
    return number_between(type, truth == TRUTH_ALWAYS, truth != TRUTH_NEVER);
  }
  switch (operation.op) {
  case REAL_FROM_INTEGER:
    return real_between(from_integer(operation, a.type, a.low),
                        from_integer(operation, a.type, a.high));
  case REAL_TO_INTEGER:
    return real_exceeds(a, type) == TRUTH_NEVER
               ? number_range(type, truncated(a.low), truncated(a.high))
               : number_top(type);
  case REAL_FROM_BITS: return unpack(operation, a);
  case REAL_TO_BITS: return pack(operation, a);
  default: return compute(operation, a, b);
  }
}

void real_assume(RealOperator op, bool holds, Number *a, Number *b) {
  Comparison comparison = holds ? real_comparison(op) : comparison_negate(real_comparison(op));
  if (is_nan(*a) || is_nan(*b) ||
      (comparison == CMP_NE && real_may_be_nan(*a) && real_may_be_nan(*b)))
    return;
  if (comparison != CMP_NE) {
    Number ordered = number_between(REAL_KEY_TYPE, -INFINITY_KEY, INFINITY_KEY);
    Number left = number_meet(*a, ordered);
    Number right = number_meet(*b, ordered);
    if (number_is_bottom(left) || number_is_bottom(right))
      return;
    *a = left;
    *b = right;
  }
  number_assume(comparison, a, b);
}

const char *real_symbol(RealOperator op) {
  static const char *const symbols[REAL_OPERATOR_COUNT] = {[REAL_ADD] = "+",
                                                           [REAL_SUB] = "-",
                                                           [REAL_MUL] = "*",
                                                           [REAL_DIV] = "/",
                                                           [REAL_MIN] = "fmin",
                                                           [REAL_MAX] = "fmax",
                                                           [REAL_POW] = "pow",
                                                           [REAL_FROM_INTEGER] = "real",
                                                           [REAL_TO_INTEGER] = "integer",
                                                           [REAL_FROM_BITS] = "unpack",
                                                           [REAL_TO_BITS] = "pack",
                                                           [REAL_CONVERT] = "real",
                                                           [REAL_NEG] = "-",
                                                           [REAL_ABS] = "fabs",
                                                           [REAL_FLOOR] = "floor",
                                                           [REAL_CEIL] = "ceil",
                                                           [REAL_TRUNC] = "trunc",
                                                           [REAL_ROUND] = "round",
                                                           [REAL_RINT] = "rint",
                                                           [REAL_SQRT] = "sqrt",
                                                           [REAL_EXP] = "exp",
                                                           [REAL_LOG] = "log",
                                                           [REAL_LOG2] = "log2",
                                                           [REAL_LOG10] = "log10"};
  return real_compares(op) ? comparison_symbol(real_comparison(op)) : symbols[op];
}

char *real_format(Bits key, char text[REAL_TEXT_SIZE]) {
  double value = real_value(key);
  bool is_single = (float)value == value && value != trunc(value);
  for (int digits = is_single ? FLT_DIG : DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
    snprintf(text, REAL_TEXT_SIZE, "%.*g", digits, value);
    if (isnan(value) || (is_single ? strtof(text, NULL) : strtod(text, NULL)) == value)
      break;
  }
  return text;
}

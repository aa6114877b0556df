/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/progression.h"

#include "lattice/congruence.h"

static Bits greatest(Progression a) {
  return a.least + a.span;
}

/* From `least` in steps of `stride`, as far as `limit` allows. */
static Progression up_to(bool negative, Bits least, Bits limit, Bits stride) {
  Bits span = limit - least;
  if (stride != 1)
    span = stride ? span - span % stride : 0;
  return (Progression){least, span, span ? stride : 0, negative, false};
}

static Bits saturating_add(Bits a, Bits b) {
  Bits sum;
  return __builtin_add_overflow(a, b, &sum) ? SPAN_UNBOUNDED : sum;
}

static Bits saturating_multiply(Bits a, Bits b) {
  Bits product;
  return __builtin_mul_overflow(a, b, &product) ? SPAN_UNBOUNDED : product;
}

/* A divisor of a * b: the product itself, or else a power of two. */
static Bits stride_of_product(Bits a, Bits b) {
  Bits product;
  if (!__builtin_mul_overflow(a, b, &product))
    return product;
  return congruence_wrap(MACHINE_MAX_WIDTH - 1, (Congruence){product, 0}).modulus;
}

Progression progression_negate(Progression a) {
  a.negative = !a.negative;
  return a;
}

Progression progression_add(Progression a, Progression b) {
  Progression sum = {.span = saturating_add(a.span, b.span),
                     .stride = congruence_gcd(a.stride, b.stride),
                     .negative = a.negative && b.negative};
  if (a.negative == b.negative)
    sum.huge = __builtin_add_overflow(a.least, b.least, &sum.least);
  else
    sum.least = a.negative ? b.least - greatest(a) : a.least - greatest(b);
  return sum;
}

/* (a + i)(b + j) - ab = (a + i)j + bi, which gives both the span and the stride. */
Progression progression_multiply(Progression a, Progression b) {
  Progression product = {.negative = a.negative != b.negative};
  product.huge = __builtin_mul_overflow(a.least, b.least, &product.least);
  product.span = saturating_add(saturating_multiply(greatest(a), b.span),
                                saturating_multiply(b.least, a.span));
  product.stride = congruence_gcd(stride_of_product(congruence_gcd(a.least, a.stride), b.stride),
                                  stride_of_product(b.least, a.stride));
  return product;
}

Progression progression_divide(Progression a, Progression b) {
  bool keeps_stride = b.span == 0 && a.stride % b.least == 0;
  return up_to(a.negative != b.negative, a.least / greatest(b), greatest(a) / b.least,
               keeps_stride ? a.stride / b.least : 1);
}

Progression progression_remainder(Progression a, Progression b) {
  Bits quotient = a.least / greatest(b);
  if (quotient == greatest(a) / b.least && (quotient == 0 || b.span == 0)) {
    a.least -= quotient * b.least;
    return a;
  }
  /* Taking multiples of b away keeps whatever divides both a's stride and all of b. */
  Bits stride = congruence_gcd(a.stride, congruence_gcd(b.least, b.stride));
  Bits limit = greatest(a) < greatest(b) ? greatest(a) : greatest(b) - 1;
  return up_to(a.negative, a.least % stride, limit, stride);
}

/* For negative values, floor(-m / b) = -((m - 1) / b + 1). */
Progression progression_divide_down(Progression a, Progression b) {
  a.least -= a.negative;
  Progression quotient = progression_divide(a, b);
  quotient.least += a.negative;
  return quotient;
}

Progression progression_powers_of_two(Progression exponents) {
  Bits least = (Bits)1 << exponents.least;
  return up_to(false, least, least << exponents.span, (least << exponents.stride) - least);
}

bool progression_clip(Progression *a, Bits limit) {
  if (a->huge || a->least > limit)
    return false;
  if (a->span > limit - a->least)
    *a = up_to(a->negative, a->least, limit, a->stride);
  return true;
}

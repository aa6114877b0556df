/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "tests/support/exact.h"

void exact_set(mpz_t exact, IntType type, Bits value) {
  bool negative = type.is_signed && (SignedBits)value < 0;
  Bits magnitude = negative ? -value : value;
  mp_limb_t *limbs = mpz_limbs_write(exact, 2);
  limbs[0] = (mp_limb_t)magnitude;
  limbs[1] = (mp_limb_t)(magnitude >> 64);
  mpz_limbs_finish(exact, negative ? -2 : 2);
}

Bits exact_wrap(IntType type, const mpz_t exact) {
  mpz_t rest;
  mpz_init(rest);
  if (type.is_signed && mpz_tstbit(exact, type.width - 1))
    mpz_cdiv_r_2exp(rest, exact, type.width);
  else
    mpz_fdiv_r_2exp(rest, exact, type.width);
  Bits magnitude = (Bits)mpz_getlimbn(rest, 1) << 64 | mpz_getlimbn(rest, 0);
  Bits value = mpz_sgn(rest) < 0 ? -magnitude : magnitude;
  mpz_clear(rest);
  return value;
}

/* The bits pushed past the width come back at the bottom. */
static void rotate_left(mpz_t result, mpz_t x, unsigned width, unsigned count) {
  mpz_fdiv_r_2exp(x, x, width);
  mpz_mul_2exp(x, x, count);
  mpz_fdiv_q_2exp(result, x, width);
  mpz_add(result, result, x);
}

static void compute(Operator op, unsigned width, mpz_t result, mpz_t x, const mpz_t y) {
  switch (op) {
  case OP_ADD: mpz_add(result, x, y); break;
  case OP_SUB: mpz_sub(result, x, y); break;
  case OP_MUL: mpz_mul(result, x, y); break;
  case OP_DIV: mpz_tdiv_q(result, x, y); break;
  case OP_REM: mpz_tdiv_r(result, x, y); break;
  case OP_SHL: mpz_mul_2exp(result, x, mpz_get_ui(y)); break;
  case OP_SHR: mpz_fdiv_q_2exp(result, x, mpz_get_ui(y)); break;
  case OP_ROTL: rotate_left(result, x, width, (unsigned)mpz_get_ui(y)); break;
  case OP_ROTR: rotate_left(result, x, width, width - (unsigned)mpz_get_ui(y)); break;
  case OP_AND: mpz_and(result, x, y); break;
  case OP_OR: mpz_ior(result, x, y); break;
  case OP_XOR: mpz_xor(result, x, y); break;
  case OP_MIN: mpz_set(result, mpz_cmp(x, y) < 0 ? x : y); break;
  case OP_MAX: mpz_set(result, mpz_cmp(x, y) > 0 ? x : y); break;
  case OP_NEG: mpz_neg(result, x); break;
  case OP_NOT: mpz_com(result, x); break;
  case OP_ABS: mpz_abs(result, x); break;
  }
}

Outcome exact_apply(Operator op, IntType type, Bits a, Bits b) {
  if ((operator_divides(op) && b == 0) || (operator_shifts(op) && b >= type.width))
    return (Outcome){.valid = false};
  mpz_t x, y, result;
  mpz_inits(x, y, result, NULL);
  exact_set(x, type, a);
  exact_set(y, type, b);
  compute(op, type.width, result, x, y);
  Outcome outcome = {.value = exact_wrap(type, result), .valid = true};
  if (op == OP_REM)
    mpz_tdiv_q(result, x, y);
  exact_set(x, type, exact_wrap(type, result));
  outcome.overflows = !operator_shifts(op) && op != OP_NOT && mpz_cmp(x, result) != 0;
  mpz_clears(x, y, result, NULL);
  return outcome;
}

bool exact_compare(Comparison comparison, IntType type, Bits a, Bits b) {
  mpz_t x, y;
  mpz_inits(x, y, NULL);
  exact_set(x, type, a);
  exact_set(y, type, b);
  int order = mpz_cmp(x, y);
  mpz_clears(x, y, NULL);
  if (order == 0)
    return comparison == CMP_EQ || comparison == CMP_LE || comparison == CMP_GE;
  if (order < 0)
    return comparison == CMP_NE || comparison == CMP_LT || comparison == CMP_LE;
  return comparison == CMP_NE || comparison == CMP_GT || comparison == CMP_GE;
}

Bits exact_convert(IntType from, Bits value, IntType to) {
  mpz_t exact;
  mpz_init(exact);
  exact_set(exact, from, value);
  Bits converted = exact_wrap(to, exact);
  mpz_clear(exact);
  return converted;
}

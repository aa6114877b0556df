/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "lattice/machine.h"

#include <string.h>

bool int_type_equal(IntType a, IntType b) {
  return a.width == b.width && a.is_signed == b.is_signed;
}

Bits machine_mask(IntType type) {
  return ~(Bits)0 >> (MACHINE_MAX_WIDTH - type.width);
}

Bits machine_min(IntType type) {
  return type.is_signed ? ~machine_max(type) : 0;
}

Bits machine_max(IntType type) {
  return type.is_signed ? machine_mask(type) >> 1 : machine_mask(type);
}

Bits machine_wrap(IntType type, Bits value) {
  Bits least = machine_min(type);
  return ((value - least) & machine_mask(type)) + least;
}

bool machine_is_negative(IntType type, Bits value) {
  return type.is_signed && (SignedBits)value < 0;
}

bool machine_less(IntType type, Bits a, Bits b) {
  return type.is_signed ? (SignedBits)a < (SignedBits)b : a < b;
}

Bits machine_magnitude(IntType type, Bits value) {
  return machine_is_negative(type, value) ? -value : value;
}

bool machine_compare(Comparison comparison, IntType type, Bits a, Bits b) {
  switch (comparison) {
  case CMP_EQ: return a == b;
  case CMP_NE: return a != b;
  case CMP_LT: return machine_less(type, a, b);
  case CMP_LE: return !machine_less(type, b, a);
  case CMP_GT: return machine_less(type, b, a);
  case CMP_GE: return !machine_less(type, a, b);
  }
  __builtin_unreachable();
}

int64_t machine_clamp(IntType type, Bits value) {
  if (machine_is_negative(type, value))
    return (SignedBits)value < INT64_MIN ? INT64_MIN : (int64_t)value;
  return value > INT64_MAX ? INT64_MAX : (int64_t)value;
}

static Bits rotate_left(IntType type, Bits value, unsigned count) {
  value &= machine_mask(type);
  return count % type.width ? value << count | value >> (type.width - count) : value;
}

/* Divides magnitudes, so that the least value over -1 wraps instead of trapping. */
static Bits quotient(IntType type, Bits a, Bits b) {
  Bits magnitude = machine_magnitude(type, a) / machine_magnitude(type, b);
  return machine_is_negative(type, a) != machine_is_negative(type, b) ? -magnitude : magnitude;
}

static Bits apply_unwrapped(Operator op, IntType type, Bits a, Bits b) {
  switch (op) {
  case OP_ADD: return a + b;
  case OP_SUB: return a - b;
  case OP_MUL: return a * b;
  case OP_DIV: return quotient(type, a, b);
  case OP_REM: return a - quotient(type, a, b) * b;
  case OP_SHL: return a << b;
  case OP_SHR: return machine_is_negative(type, a) ? ~(~a >> b) : a >> b;
  case OP_ROTL: return rotate_left(type, a, (unsigned)b);
  case OP_ROTR: return rotate_left(type, a, type.width - (unsigned)b);
  case OP_AND: return a & b;
  case OP_OR: return a | b;
  case OP_XOR: return a ^ b;
  case OP_MIN: return machine_less(type, a, b) ? a : b;
  case OP_MAX: return machine_less(type, a, b) ? b : a;
  case OP_NEG: return -a;
  case OP_NOT: return ~a;
  case OP_ABS: return machine_magnitude(type, a);
  }
  __builtin_unreachable();
}

bool machine_apply(Operator op, IntType type, Bits a, Bits b, Bits *result) {
  if ((operator_divides(op) && b == 0) || (operator_shifts(op) && b >= type.width))
    return false;
  *result = machine_wrap(type, apply_unwrapped(op, type, a, b));
  return true;
}

/* GCC's checked builtins work on exact values, whatever the types of the operands and result. */
#define EXCEEDS_128_BITS(builtin, type, a, b, result)                                              \
  ((type).is_signed ? builtin((SignedBits)(a), (SignedBits)(b), (SignedBits *)(result))            \
                    : builtin(a, b, result))

bool machine_overflows(Operator op, IntType type, Bits a, Bits b) {
  Bits exact = 0;
  bool exceeds = false;
  switch (op) {
  case OP_ADD: exceeds = EXCEEDS_128_BITS(__builtin_add_overflow, type, a, b, &exact); break;
  case OP_SUB: exceeds = EXCEEDS_128_BITS(__builtin_sub_overflow, type, a, b, &exact); break;
  case OP_MUL: exceeds = EXCEEDS_128_BITS(__builtin_mul_overflow, type, a, b, &exact); break;
  case OP_DIV:
  case OP_REM: return type.is_signed && a == machine_min(type) && b == ~(Bits)0;
  case OP_NEG: return type.is_signed ? a == machine_min(type) : a != 0;
  case OP_ABS: return type.is_signed && a == machine_min(type);
  default: return false;
  }
  return exceeds || machine_wrap(type, exact) != exact;
}

Bits machine_swap_bytes(IntType type, Bits value) {
  Bits swapped = 0;
  for (int bits = 0; bits < type.width; bits += 8, value >>= 8)
    swapped = swapped << 8 | (value & 0xff);
  return machine_wrap(type, swapped);
}

char *machine_format(IntType type, Bits value, char text[MACHINE_TEXT_SIZE]) {
  char *end = text + MACHINE_TEXT_SIZE;
  char *start = end;
  *--start = '\0';
  Bits rest = machine_magnitude(type, value);
  do {
    *--start = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest);
  if (machine_is_negative(type, value))
    *--start = '-';
  return memmove(text, start, (size_t)(end - start));
}

bool operator_is_unary(Operator op) {
  return op == OP_NEG || op == OP_NOT || op == OP_ABS;
}

bool operator_divides(Operator op) {
  return op == OP_DIV || op == OP_REM;
}

bool operator_shifts(Operator op) {
  return op == OP_SHL || op == OP_SHR || op == OP_ROTL || op == OP_ROTR;
}

const char *operator_symbol(Operator op) {
  static const char *const symbols[] = {
      [OP_ADD] = "+",  [OP_SUB] = "-",  [OP_MUL] = "*",     [OP_DIV] = "/",     [OP_REM] = "%",
      [OP_SHL] = "<<", [OP_SHR] = ">>", [OP_ROTL] = "rotl", [OP_ROTR] = "rotr", [OP_AND] = "&",
      [OP_OR] = "|",   [OP_XOR] = "^",  [OP_MIN] = "min",   [OP_MAX] = "max",   [OP_NEG] = "-",
      [OP_NOT] = "~",  [OP_ABS] = "abs"};
  return symbols[op];
}

const char *comparison_symbol(Comparison comparison) {
  static const char *const symbols[] = {[CMP_EQ] = "==", [CMP_NE] = "!=", [CMP_LT] = "<",
                                        [CMP_LE] = "<=", [CMP_GT] = ">",  [CMP_GE] = ">="};
  return symbols[comparison];
}

Comparison comparison_negate(Comparison comparison) {
  static const Comparison negated[] = {[CMP_EQ] = CMP_NE, [CMP_NE] = CMP_EQ, [CMP_LT] = CMP_GE,
                                       [CMP_LE] = CMP_GT, [CMP_GT] = CMP_LE, [CMP_GE] = CMP_LT};
  return negated[comparison];
}

Comparison comparison_swap(Comparison comparison) {
  static const Comparison swapped[] = {[CMP_EQ] = CMP_EQ, [CMP_NE] = CMP_NE, [CMP_LT] = CMP_GT,
                                       [CMP_LE] = CMP_GE, [CMP_GT] = CMP_LT, [CMP_GE] = CMP_LE};
  return swapped[comparison];
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* `a * b`, `a << n` or `abs(a)` in a signed type that cannot hold the result, or `(int)x` for a
   real that is too large. */
#include "plugin/check/unfolding.h"
#include "plugin/check/wording.h"

static bool is_literal(const Site *site, uint8_t operand) {
  return site->function->variables.items[site->operands[operand].variable].kind ==
         VARIABLE_CONSTANT;
}

static Judgement judge_magnitude(const Site *site) {
  uint8_t argument = site_argument(site, 0);
  const Number *number = site->operands[argument].number;
  if (!site->model || site->model->result != RESULT_MAGNITUDE || !argument || !number ||
      !number->type.is_signed)
    return (Judgement){0};
  return judgement_of(verdict_if(number_overflows(OP_ABS, *number, *number)), argument, argument);
}

/* Whether a value loses bits in a shift by a valid count. The sign bit counts as one more place
   for a positive value, as in `1 << 31`, unless the result is then widened. */
static bool loses_bits(const Instruction *shift, IntType type, Bits value, int64_t count) {
  bool negative = machine_is_negative(type, value);
  bool spares_sign = negative || shift->flags & INSTRUCTION_WIDENED;
  return (negative ? ~value : value) > (spares_sign ? machine_max(type) : machine_mask(type)) >>
         count;
}

/* A count that is out of range is left to the shift check. */
static Truth shift_overflows(const Instruction *shift, Number value, Number count) {
  IntType type = value.type;
  /* C shifts nothing narrower than an int. GCC does, where only the low bits are kept. */
  if (type.width < INT_BITS)
    return TRUTH_NEVER;
  Number valid = number_meet(count, number_between(count.type, 0, type.width - 1));
  if (number_is_bottom(valid) || (!loses_bits(shift, type, value.low, number_max(valid)) &&
                                  !loses_bits(shift, type, value.high, number_max(valid))))
    return TRUTH_NEVER;
  Bits nearest = number_min(value) > 0 ? value.low : number_max(value) < 0 ? value.high : 0;
  return number_equal(valid, count) && loses_bits(shift, type, nearest, number_min(valid))
             ? TRUTH_ALWAYS
             : TRUTH_MAYBE;
}

static IntType result_type(const Site *site) {
  return site->function->variables.items[site->instruction->result].type.integer;
}

static Judgement judge(const Site *site) {
  const Instruction *operation = site->instruction;
  if (operation->opcode == DO_CALL)
    return judge_magnitude(site);
  const Number *a = site->operands[0].number;
  if (operation->opcode == DO_OPAQUE)
    return judgement_of(verdict_if(a ? real_exceeds(*a, result_type(site)) : TRUTH_MAYBE), 0, 0);
  const Number *b = site->operands[1].number;
  bool divides = operator_divides(operation->op);
  /* The one overflowing quotient traps even where overflow is defined to wrap. */
  if (!divides && operation->flags & INSTRUCTION_NO_OVERFLOW_CHECK)
    return (Judgement){0};
  Truth overflows = operation->op == OP_SHL ? shift_overflows(operation, *a, *b)
                                            : number_overflows(operation->op, *a, *b);
  uint8_t first = is_literal(site, 0);
  return judgement_of(verdict_if(overflows), first, !is_literal(site, 1) || first);
}

static const char *describe(Arena *arena, const Site *site, Judgement judgement) {
  if (site->instruction->opcode == DO_OPAQUE)
    return arena_printf(
        arena, "%soverflow in a conversion to %s %d-bit value: %s", hedge(judgement),
        result_type(site).is_signed ? "a signed" : "an unsigned", result_type(site).width,
        operand_is(arena, site, 0, "the real number", spell_real(arena, site->operands[0].number)));
  const char *operation =
      spell_operation(arena, site->effects->program, site->function, site->instruction);
  const char *values = operand_has_value(arena, site, judgement.culprit, "one operand");
  if (site->operands[judgement.accomplice].variable != site->operands[judgement.culprit].variable)
    values = arena_printf(arena, "%s and %s", values,
                          operand_has_value(arena, site, judgement.accomplice, "the other"));
  return arena_printf(arena, "%soverflow of a signed %d-bit value%s%s%s: %s", hedge(judgement),
                      site->operands[judgement.culprit].number->type.width,
                      *operation ? " in '" : "", operation, *operation ? "'" : "", values);
}

const Check overflow_check = {
    .info = {.name = "overflow",
             .cwe = 190,
             .summary = "Signed integer overflow",
             .help = "Signed arithmetic whose result does not fit its type is undefined, and the "
                     "optimiser assumes that it never happens. Use a wider or an unsigned type, or "
                     "test with __builtin_add_overflow and its kin.",
             .options = {"-Woverflow"}},
    .applies_to = {.opcodes = BIT_OF(DO_CALL) | BIT_OF(DO_OPAQUE),
                   .signed_operators = BIT_OF(OP_ADD) | BIT_OF(OP_SUB) | BIT_OF(OP_MUL) |
                                       BIT_OF(OP_NEG) | BIT_OF(OP_ABS) | BIT_OF(OP_DIV) |
                                       BIT_OF(OP_REM) | BIT_OF(OP_SHL)},
    .confidence = GUARDED_DIRECTLY,
    .search = SEEK_WITH_INPUT,
    .poisons = true,
    .judge = judge,
    .describe = describe,
};

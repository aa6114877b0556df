/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/check.h"

const Check *check_of(CheckId check) {
  static const Check *const checks[CHECK_COUNT] = {
      [CHECK_DIV_BY_ZERO] = &div_by_zero_check,     [CHECK_SHIFT] = &shift_check,
      [CHECK_OVERFLOW] = &overflow_check,           [CHECK_BOUNDS] = &bounds_check,
      [CHECK_NEGATIVE_SIZE] = &negative_size_check, [CHECK_NULL] = &null_check};
  return checks[check];
}

CheckSet checks_for(const Instruction *instruction) {
  if (instruction->flags & INSTRUCTION_UNCHECKED)
    return 0;
  switch (instruction->opcode) {
  case DO_ARITHMETIC: return 1 << CHECK_DIV_BY_ZERO | 1 << CHECK_SHIFT | 1 << CHECK_OVERFLOW;
  case DO_INDEX: return 1 << CHECK_BOUNDS;
  case DO_LOAD:
  case DO_STORE:
  case DO_COPY:
  case DO_CLEAR: return 1 << CHECK_BOUNDS | 1 << CHECK_NULL;
  case DO_CALL:
    return 1 << CHECK_OVERFLOW | 1 << CHECK_BOUNDS | 1 << CHECK_NEGATIVE_SIZE | 1 << CHECK_NULL |
           1 << CHECK_ASSERT;
  default: return 0;
  }
}

static void add_operand(Site *site, VariableId variable) {
  site->operands[site->operand_count++] = (Operand){.variable = variable, .null = TRUTH_MAYBE};
}

void site_init(Site *site, const Effects *effects, const Function *function,
               const Instruction *instruction) {
  site->effects = effects;
  site->function = function;
  site->instruction = instruction;
  site->callee = NULL;
  site->model = NULL;
  site->text_length = NULL;
  site->operand_count = 0;
  add_operand(site, instruction->a);
  if (instruction->opcode == DO_ARITHMETIC || instruction->opcode == DO_COPY)
    add_operand(site, instruction->b == NO_ID ? instruction->a : instruction->b);
  if (instruction->opcode != DO_CALL)
    return;
  FunctionId callee = direct_callee(function, instruction);
  if (callee != NO_ID) {
    site->callee = &effects->program->functions.items[callee];
    site->model = effects->functions[callee].model;
  }
  for (uint32_t i = 0; i < instruction->list_count && site->operand_count < MAX_OPERANDS; i++)
    add_operand(site, instruction_list(function, instruction)[i]);
}

uint8_t site_argument(const Site *site, uint32_t index) {
  return index + 1 < site->operand_count ? (uint8_t)(index + 1) : 0;
}

Truth number_outside(const Number *number, int64_t low, int64_t high) {
  if (!number)
    return TRUTH_MAYBE;
  if (number_min(*number) >= low && number_max(*number) <= high && high < INT64_MAX)
    return TRUTH_NEVER;
  Number inside = number_meet(*number, number_between(number->type, low, high));
  if (low > high || number_is_bottom(inside))
    return TRUTH_ALWAYS;
  return number_equal(inside, *number) ? TRUTH_NEVER : TRUTH_MAYBE;
}

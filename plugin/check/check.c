/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/check.h"

#include "plugin/check/aborts.h"
#include "plugin/check/unfolding.h"

const Check *check_of(CheckId check) {
#define ADDRESS_OF(id, descriptor) &(descriptor),
  static const Check *const checks[CHECK_COUNT] = {FOR_EACH_CHECK(ADDRESS_OF)};
#undef ADDRESS_OF
  return checks[check];
}

const CheckInfo *check_info(CheckId check) {
  return &check_of(check)->info;
}

CheckSet default_checks(void) {
  CheckSet checks = 0;
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    checks |= check_info(check)->optional ? 0 : check_bit(check);
  return checks;
}

CheckSet checks_for(const Function *function, const Instruction *instruction) {
  CheckSet checks = 0;
  if (instruction->flags & INSTRUCTION_UNCHECKED)
    return 0;
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    if (filter_accepts(check_of(check)->applies_to, function, instruction))
      checks |= check_bit(check);
  return checks;
}

InstructionFilter checked_instructions(CheckSet checks) {
  InstructionFilter all = {0};
  for (CheckId check = 0; check < CHECK_COUNT; check++) {
    if (!(checks & check_bit(check)))
      continue;
    all.opcodes |= check_of(check)->applies_to.opcodes;
    all.signed_operators |= check_of(check)->applies_to.signed_operators;
    all.unsigned_operators |= check_of(check)->applies_to.unsigned_operators;
  }
  return all;
}

static void add_operand(Site *site, VariableId variable) {
  site->operands[site->operand_count++] =
      (Operand){.variable = variable, .null = TRUTH_MAYBE, .overruns = TRUTH_MAYBE};
}

static void add_leaves(Site *site) {
  Unfolding unfolding = unfold(site->function, site->instruction);
  if (unfolding.count && site->operand_count < FIRST_LEAF)
    add_operand(site, site->instruction->a);
  for (uint32_t i = 0; i < unfolding.leaf_count; i++)
    add_operand(site, unfolding.leaves[i]);
}

void site_init(Site *site, const Effects *effects, const Function *function,
               const Instruction *instruction) {
  site->effects = effects;
  site->function = function;
  site->instruction = instruction;
  site->callee = NULL;
  site->model = NULL;
  site->libc = NULL;
  site->text_length = NULL;
  site->accesses.count = site->doubts = site->assertion = 0;
  site->operand_count = 0;
  add_operand(site, instruction->a);
  if (instruction->opcode == DO_ARITHMETIC ||
      (instruction->b != NO_ID && instruction->opcode != DO_STORE))
    add_operand(site, instruction->b == NO_ID ? instruction->a : instruction->b);
  if (instruction->opcode == DO_ARITHMETIC || instruction->opcode == DO_CONVERT)
    add_leaves(site);
  if (instruction->opcode != DO_CALL)
    return;
  FunctionId callee = direct_callee(function, instruction);
  if (callee != NO_ID) {
    site->callee = &effects->program->functions.items[callee];
    site->model = effects->functions[callee].model;
    site->libc = &effects->functions[callee].libc;
  }
  if (callee != NO_ID)
    site->assertion = (uint8_t)assertion_at(effects, instruction, callee, &site->asserted);
  if (site->model)
    libc_accesses(effects->program, function, instruction, site->model, site->libc,
                  &site->accesses);
  for (uint32_t i = 0; i < instruction->list_count && site->operand_count < MAX_OPERANDS; i++)
    add_operand(site, instruction_list(function, instruction)[i]);
}

uint8_t site_argument(const Site *site, uint32_t index) {
  return index + 1 < site->operand_count ? (uint8_t)(index + 1) : 0;
}

static bool discards_bytes(const Site *site) {
  enum { MSG_TRUNC_FLAG = 0x20 }; /* with which TCP does */
  if (!site->model || !(site->model->flags & MODEL_TRUNCATES))
    return false;
  const Number *flags = site->operands[site_argument(site, site->model->count + 1U)].number;
  return flags && number_is_constant(*flags) && flags->low & MSG_TRUNC_FLAG;
}

static Truth is_nonzero(const Site *site, uint8_t argument) {
  if (argument == NO_ARGUMENT)
    return TRUTH_ALWAYS;
  uint8_t operand = site_argument(site, argument);
  return number_outside(operand ? site->operands[operand].number : NULL, 0, 0);
}

Truth site_makes_access(const Site *site, const LibcAccess *access) {
  Truth count = is_nonzero(site, access->count);
  Truth factor = is_nonzero(site, access->factor);
  if (!site_argument(site, access->pointer) || !access->fixed || count == TRUTH_NEVER ||
      factor == TRUTH_NEVER || discards_bytes(site))
    return TRUTH_NEVER;
  return count == TRUTH_ALWAYS ? factor : count;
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

Truth number_misses(Number number, IntType type) {
  if (number_fits(number, type))
    return TRUTH_NEVER;
  Number kept = number_convert(number_top(type), number.type);
  if (type.width >= number.type.width)
    kept = number_range(number.type, 0,
                        machine_max((IntType){number.type.width, true})); /* the signs differ */
  else if (type.is_signed && !number.type.is_signed)
    kept = number_range(number.type, 0, machine_max(type));
  return number_is_bottom(number_meet(number, kept)) ? TRUTH_ALWAYS : TRUTH_MAYBE;
}

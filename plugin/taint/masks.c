/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     formats |= 1 << format;            netmask = ~0U << (32 - prefix);
   What a mask is made for shows which counts to expect: any of the 64 bits of the set that it goes
   into, and a prefix of none. */
#include "plugin/taint/reviewer.h"

enum { SET_BITS = 64, MAX_DISTANCE = 4 };

static uint8_t width_of(const Function *function, VariableId id) {
  return function->variables.items[id].type.integer.width;
}

/* Whether a member of 64 bits takes the mask, just after it is made. */
static bool goes_into_wide_set(const Function *function, const Instruction *shift) {
  for (const Instruction *in = shift + 1; in->opcode < DO_JUMP && in <= shift + MAX_DISTANCE;
       in++) {
    if (in->opcode != DO_ARITHMETIC || in->op != OP_OR ||
        width_of(function, in->result) != SET_BITS)
      continue;
    bool is_first = unconverted(function, in->a) == shift->result;
    const Instruction *set = variable_definition(function, is_first ? in->b : in->a);
    if ((is_first || unconverted(function, in->b) == shift->result) && set &&
        set->opcode == DO_LOAD && set->member)
      return true;
  }
  return false;
}

/* The `prefix` in `32 - prefix`, if it is a member that the function never tests. */
static VariableId untested_prefix(const Reviewer *reviewer, const Instruction *shift) {
  const Function *function = reviewer->function;
  const Instruction *rest = maker_of(function, shift->b);
  const Variable *whole = rest && rest->opcode == DO_ARITHMETIC && rest->op == OP_SUB
                              ? variable_constant(function, rest->a)
                              : NULL;
  const Instruction *load =
      whole && whole->value == width_of(function, shift->a) ? maker_of(function, rest->b) : NULL;
  if (!load || load->opcode != DO_LOAD || !load->member)
    return NO_ID;
  for (BlockId b = 0; b < function->blocks.count; b++) {
    const Instruction *test = block_terminator(function, b);
    const Instruction *tested = test->opcode == DO_BRANCH ? maker_of(function, test->a) : NULL;
    if (tested && tested->member == load->member)
      return NO_ID;
  }
  return load->result;
}

static void review_mask(const Reviewer *reviewer, const Instruction *shift, Bits bits) {
  const Function *function = reviewer->function;
  IntType type = function->variables.items[shift->a].type.integer;
  Arena *arena = &reviewer->findings->arena;
  bool is_bit = bits == 1 && type.width < SET_BITS && goes_into_wide_set(function, shift);
  VariableId count = is_bit                                 ? unconverted(function, shift->b)
                     : bits == machine_wrap(type, ~(Bits)0) ? untested_prefix(reviewer, shift)
                                                            : NO_ID;
  const char *name = count == NO_ID ? NULL : reviewer_spell(reviewer, count);
  if (!name)
    return;
  reviewer_report(reviewer, CHECK_SHIFT, shift, shift,
                  arena_printf(arena, "shift past the width of a %d-bit value: '%s' is %d, %s",
                               type.width, name, is_bit ? type.width : 0,
                               is_bit ? "if the set uses its upper bits" : "if the mask is empty"),
                  is_bit ? "the bit goes into a set of 64, but is made in a narrower type"
                         : arena_printf(arena, "nothing here tests '%s' for zero", name));
}

void review_masks(const Reviewer *reviewer, BlockId id) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    const Variable *bits = reviewer_doubts(reviewer, i, CHECK_SHIFT) && in->op == OP_SHL
                               ? variable_constant(function, in->a)
                               : NULL;
    if (bits)
      review_mask(reviewer, in, bits->value);
  }
}

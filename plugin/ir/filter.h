/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sets of instructions, by opcode and operator. */
#ifndef IPA_IR_FILTER_H
#define IPA_IR_FILTER_H

#include "plugin/ir/semantics.h"

#define BIT_OF(opcode_or_operator) (UINT32_C(1) << (opcode_or_operator))
#define MEMORY_OPCODES (BIT_OF(DO_LOAD) | BIT_OF(DO_STORE) | BIT_OF(DO_COPY) | BIT_OF(DO_CLEAR))

typedef struct {
  uint32_t opcodes; /* other than DO_ARITHMETIC; DO_OPAQUE stands for REAL_TO_INTEGER alone */
  uint32_t signed_operators, unsigned_operators; /* of DO_ARITHMETIC, by the type of a */
} InstructionFilter;

static inline bool filter_accepts(InstructionFilter filter, const Function *function,
                                  const Instruction *instruction) {
  if (instruction->opcode == DO_OPAQUE && instruction->op != REAL_TO_INTEGER)
    return false;
  if (instruction->opcode != DO_ARITHMETIC)
    return filter.opcodes & BIT_OF(instruction->opcode);
  bool is_signed = function->variables.items[instruction->a].type.integer.is_signed;
  return (is_signed ? filter.signed_operators : filter.unsigned_operators) &
         BIT_OF(instruction->op);
}

#endif

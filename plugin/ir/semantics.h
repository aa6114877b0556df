/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rules of the flow graph's arithmetic that every interpreter of it shares. */
#ifndef IPA_IR_SEMANTICS_H
#define IPA_IR_SEMANTICS_H

#include "lattice/real.h"
#include "plugin/ir/graph.h"

static inline OverflowRule overflow_rule(const Instruction *instruction) {
  return instruction->flags & INSTRUCTION_WRAPS ? OVERFLOW_WRAPS : OVERFLOW_UNDEFINED;
}

static inline bool is_real_operation(const Instruction *instruction) {
  return instruction->opcode == DO_OPAQUE && instruction->op != REAL_NONE;
}

static inline RealOperation real_operation(const Function *function,
                                           const Instruction *instruction) {
  return (RealOperation){instruction->op, instruction->size == 32,
                         function->variables.items[instruction->result].type.integer};
}

/* GCC scales an index in an unsigned type, where -1 to 1 is no interval. These operators give the
   same bits in either signedness, so the last few of them can be done again in the signed type. */
static inline bool can_redo_as_signed(Operator op, int depth) {
  enum { MOST_STEPS = 4 };
  return depth < MOST_STEPS && (op <= OP_MUL || op == OP_NEG);
}

#endif

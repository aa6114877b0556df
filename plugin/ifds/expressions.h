/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recovers, from SSA temporaries, the integer expressions that the source spells over scalar
   globals, parameters and constants. A parameter counts only while it holds its first value. */
#ifndef IPA_IFDS_EXPRESSIONS_H
#define IPA_IFDS_EXPRESSIONS_H

#include "plugin/modref/effects.h"

typedef uint32_t ExpressionId;

enum { MOST_OPERANDS = 8 }; /* longer expressions are followed only in their parts */

typedef struct {
  uint32_t id; /* a GlobalId, or the VariableId of a parameter */
  bool is_global;
} NamedOperand;

typedef struct {
  const char *text; /* names are not escaped */
  bool is_local;    /* it names a parameter, and so means nothing in another call */
  uint8_t operand_count;
  NamedOperand operands[MOST_OPERANDS];
} Expression;

/* Both are NO_ID where they do not apply. */
typedef struct {
  ExpressionId computes;
  VariableId assigns; /* the parameter that gets a new value */
} InstructionRole;

typedef struct {
  InstructionRole *roles; /* for each instruction, if the function is live and has a body */
  IdVector locals;        /* its expressions that are local */
} FunctionExpressions;

typedef struct {
  VECTOR(Expression) all; /* with the operands that they are made of */
  IdVector shared;        /* expressions that are not local */
  FunctionExpressions *functions;
  uint32_t function_count;
  Arena arena;
} Expressions;

Expressions expressions_of(const Effects *effects);
void expressions_free(Expressions *expressions);

static inline bool instruction_may_change_memory(const Instruction *instruction) {
  return instruction->opcode == DO_STORE || instruction->opcode == DO_COPY ||
         instruction->opcode == DO_CLEAR || instruction->opcode == DO_CALL ||
         instruction->opcode == DO_BARRIER || instruction->flags & INSTRUCTION_VOLATILE;
}

#endif

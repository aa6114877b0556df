/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/ir/semantics.h"
#include "plugin/validate/rules.h"

/* What an operand may be, as a set. */
enum {
  OTHER = 1 << TYPE_OTHER,
  INTEGER = 1 << TYPE_INTEGER,
  POINTER = 1 << TYPE_POINTER,
  NONE = POINTER << 1,
  SCALAR = INTEGER | POINTER,
  ANY = SCALAR | OTHER,
};

typedef struct {
  uint8_t result, a, b, c;
  bool list;
} Signature;

static const Signature signatures[] = {
    [DO_OPAQUE] = {ANY | NONE, NONE, NONE, NONE, true},
    [DO_PHI] = {ANY, NONE, NONE, NONE, true},
    [DO_CONVERT] = {ANY, ANY, NONE, INTEGER | NONE, false},
    [DO_ARITHMETIC] = {INTEGER, INTEGER, INTEGER | NONE, NONE, false},
    [DO_COMPARE] = {INTEGER, SCALAR, SCALAR, NONE, false},
    [DO_SELECT] = {ANY, ANY, ANY, INTEGER, false},
    [DO_OVERFLOWS] = {INTEGER, INTEGER, INTEGER | NONE, NONE, false},
    [DO_OFFSET] = {POINTER, POINTER, INTEGER | NONE, INTEGER | NONE, false},
    [DO_DISTANCE] = {INTEGER, POINTER, POINTER, NONE, false},
    [DO_INDEX] = {NONE, INTEGER, NONE, NONE, false},
    [DO_LOAD] = {ANY, POINTER, NONE, NONE, false},
    [DO_STORE] = {NONE, POINTER, ANY, NONE, false},
    [DO_COPY] = {NONE, POINTER, POINTER, NONE, false},
    [DO_CLEAR] = {NONE, POINTER, NONE, NONE, false},
    [DO_CALL] = {ANY | NONE, POINTER, NONE, NONE, true},
    [DO_BARRIER] = {ANY | NONE, NONE, NONE, NONE, true},
    [DO_PROBE] = {NONE, ANY, NONE, NONE, false},
    [DO_JUMP] = {NONE, NONE, NONE, NONE, false},
    [DO_BRANCH] = {NONE, SCALAR, SCALAR, NONE, false},
    [DO_SWITCH] = {NONE, INTEGER, NONE, NONE, false},
    [DO_RETURN] = {NONE, ANY | NONE, NONE, NONE, false},
};

static const Signature real_signature = {INTEGER, INTEGER, INTEGER | NONE, NONE, false};

static bool fits(const Function *function, VariableId id, unsigned allowed) {
  if (id == NO_ID)
    return allowed & NONE;
  return id < function->variables.count && allowed & 1U << variable_type(function, id).kind;
}

static bool same_type(const Function *function, VariableId a, VariableId b) {
  return type_equal(variable_type(function, a), variable_type(function, b));
}

static const char *signature_rules(const Function *function, const Instruction *in) {
  REQUIRE(in->opcode < COUNT_OF(signatures), "unknown opcode");
  Signature signature = is_real_operation(in) ? real_signature : signatures[in->opcode];
  REQUIRE(fits(function, in->result, signature.result), "the result does not suit the opcode");
  REQUIRE(fits(function, in->a, signature.a), "operand a does not suit the opcode");
  REQUIRE(fits(function, in->b, signature.b), "operand b does not suit the opcode");
  REQUIRE(fits(function, in->c, signature.c), "operand c does not suit the opcode");
  REQUIRE(signature.list || !in->list_count, "the opcode takes no list");
  return NULL;
}

static const char *operator_rules(const Function *function, const Instruction *in) {
  REQUIRE(in->op <= OP_ABS, "unknown operator");
  REQUIRE((in->b == NO_ID) == (in->op >= OP_NEG), "wrong number of operands for the operator");
  bool counts = operator_shifts(in->op);
  REQUIRE(in->b == NO_ID || counts || same_type(function, in->a, in->b), "operand types differ");
  if (in->opcode == DO_ARITHMETIC)
    REQUIRE(same_type(function, in->a, in->result), "operand and result types differ");
  else
    REQUIRE(in->op <= OP_REM || in->op == OP_NEG || in->op == OP_ABS,
            "the operator cannot overflow");
  return NULL;
}

static const char *real_rules(const Function *function, const Instruction *in) {
  REQUIRE(in->op < REAL_OPERATOR_COUNT, "unknown operator");
  REQUIRE((in->b == NO_ID) == real_is_unary(in->op), "wrong number of operands for the operator");
  REQUIRE(in->size == 32 || in->size == 64, "unknown precision");
  IntType bits = {(uint8_t)in->size, true};
  IntType operand = variable_type(function, in->a).integer;
  IntType result = variable_type(function, in->result).integer;
  REQUIRE(in->op == REAL_FROM_INTEGER ||
              int_type_equal(operand, in->op == REAL_FROM_BITS ? bits : REAL_KEY_TYPE),
          "an operand is no real");
  REQUIRE(in->b == NO_ID || same_type(function, in->a, in->b), "operand types differ");
  if (real_compares(in->op))
    REQUIRE(result.width > result.is_signed, "the result cannot be 1");
  else
    REQUIRE(in->op == REAL_TO_INTEGER ||
                int_type_equal(result, in->op == REAL_TO_BITS ? bits : REAL_KEY_TYPE),
            "the result is no real");
  return NULL;
}

static const char *access_rules(const Function *function, const Instruction *in, VariableId value) {
  REQUIRE(is_size(in->size), "negative size");
  REQUIRE(fits(function, value, OTHER | NONE) || in->size == UNKNOWN_SIZE ||
              variable_type(function, value).integer.width <= in->size,
          "the value is wider than the access");
  return NULL;
}

static const char *opcode_rules(const Function *function, const Instruction *in) {
  switch ((Opcode)in->opcode) {
  case DO_OPAQUE: return is_real_operation(in) ? real_rules(function, in) : NULL;
  case DO_PHI:
    for (uint32_t i = 0; i < in->list_count; i++)
      REQUIRE(same_type(function, instruction_list(function, in)[i], in->result),
              "phi types differ");
    return NULL;
  case DO_CONVERT:
    REQUIRE(fits(function, in->a, OTHER) == fits(function, in->result, OTHER),
            "conversion between a scalar and something else");
    REQUIRE(in->c == NO_ID || fits(function, in->result, POINTER), "a member that is no pointer");
    return NULL;
  case DO_ARITHMETIC:
  case DO_OVERFLOWS: return operator_rules(function, in);
  case DO_COMPARE:
  case DO_BRANCH:
    REQUIRE(in->op <= CMP_GE, "unknown comparison");
    REQUIRE(same_type(function, in->a, in->b), "compared types differ");
    return NULL;
  case DO_SELECT:
    REQUIRE(same_type(function, in->a, in->result) && same_type(function, in->b, in->result),
            "selected types differ");
    return NULL;
  case DO_INDEX: REQUIRE(in->size >= UNKNOWN_SIZE, "negative number of elements"); return NULL;
  case DO_LOAD: return access_rules(function, in, in->result);
  case DO_STORE: return access_rules(function, in, in->b);
  case DO_COPY:
  case DO_CLEAR: return access_rules(function, in, NO_ID);
  case DO_RETURN:
    REQUIRE(in->a == NO_ID || type_equal(variable_type(function, in->a), function->result_type),
            "the returned value does not have the result's type");
    return NULL;
  default: return NULL;
  }
}

const char *instruction_rules(const Function *function, const Instruction *instruction) {
  REQUIRE(is_offset(instruction->offset) && is_offset(instruction->size), "huge offset or size");
  REQUIRE_ALL(signature_rules(function, instruction));
  return opcode_rules(function, instruction);
}

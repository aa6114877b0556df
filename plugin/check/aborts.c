/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/aborts.h"

#include <string.h>

/* A handler is short: it prints, perhaps calls a hook, and aborts. */
enum { LARGEST_HANDLER = 32 /* blocks */, DEEPEST_HANDLER = 3 };

static bool always_aborts(const Effects *effects, FunctionId id, int depth);

static bool block_aborts(const Effects *effects, const Function *function, const Block *block,
                         int depth) {
  for (InstructionId i = block->first + block->count; i-- > block->first;) {
    const Instruction *call = &function->instructions.items[i];
    FunctionId callee = call->opcode == DO_CALL ? direct_callee(function, call) : NO_ID;
    if (callee != NO_ID && always_aborts(effects, callee, depth + 1))
      return true;
  }
  return false;
}

/* Whether every path from the block ends in an abort. */
static bool aborts_from(const Effects *effects, const Function *function, BlockId start,
                        int depth) {
  uint32_t seen = UINT32_C(1) << start;
  BlockId pending[LARGEST_HANDLER] = {start};
  bool aborts = false;
  for (uint32_t count = 1; count;) {
    const Block *block = &function->blocks.items[pending[--count]];
    if (block_aborts(effects, function, block, depth)) {
      aborts = true;
      continue;
    }
    if (!block->edge_count)
      return false;
    for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
      const Edge *edge = &function->edges.items[e];
      if (!edge->abnormal && !(seen >> edge->to & 1))
        pending[count++] = edge->to;
      seen |= edge->abnormal ? 0 : UINT32_C(1) << edge->to;
    }
  }
  return aborts;
}

static bool may_be_handler(const Effects *effects, FunctionId id) {
  return effects->functions[id].trusted && effects->functions[id].may_stop &&
         effects->program->functions.items[id].blocks.count <= LARGEST_HANDLER;
}

/* Recursive, to a depth of DEEPEST_HANDLER. Without a body, only the name can tell a handler from
   a function that exits. */
static bool always_aborts(const Effects *effects, FunctionId id, int depth) {
  const FunctionEffects *info = &effects->functions[id];
  const Function *function = &effects->program->functions.items[id];
  if (info->trait == TRAIT_ABORTS || (info->model && info->model->flags & MODEL_ASSERT_FAIL))
    return true;
  if (!function_has_body(function))
    return function->flags & FUNCTION_NORETURN &&
           strcasestr(program_string(effects->program, function->symbol.name), "assert");
  return depth < DEEPEST_HANDLER && may_be_handler(effects, id) &&
         aborts_from(effects, function, 0, depth);
}

/* The parameter that a function tests before all else, and aborts for if it is zero; or NO_ID. */
static uint32_t asserted_parameter(const Effects *effects, const Function *function) {
  BlockId block = 0;
  if (function->blocks.items[0].edge_count == 1)
    block = function->edges.items[function->blocks.items[0].first_edge].to;
  const Instruction *branch = block_terminator(function, block);
  bool zero_takes_first = branch->op == CMP_EQ;
  VariableId tested = branch->a;
  for (const Instruction *test = branch; test;
       test = variable_definition(function, tested = test->a)) {
    bool compares = test == branch ? test->opcode == DO_BRANCH : test->opcode == DO_COMPARE;
    bool negates = test->opcode == DO_ARITHMETIC && test->op == OP_NOT &&
                   function->variables.items[test->a].type.integer.width == 1;
    if (compares
            ? test->op > CMP_NE || function->variables.items[test->b].kind != VARIABLE_CONSTANT ||
                  function->variables.items[test->b].value
            : !negates && test->opcode != DO_CONVERT)
      return NO_ID;
    zero_takes_first ^= test != branch && (negates || (compares && test->op == CMP_EQ));
  }
  const Edge *edges = &function->edges.items[function->blocks.items[block].first_edge];
  const Variable *parameter = &function->variables.items[tested];
  return parameter->kind == VARIABLE_PARAMETER && parameter->type.kind == TYPE_INTEGER &&
                 aborts_from(effects, function, edges[!zero_takes_first].to, 0)
             ? parameter->ref
             : NO_ID;
}

Assertion assertion_at(const Effects *effects, const Instruction *call, FunctionId callee,
                       uint8_t *argument) {
  const Model *model = effects->functions[callee].model;
  if (model)
    return model->flags & MODEL_ASSERT_FAIL ? ASSERTS_BY_LIBRARY : ASSERTS_NOTHING;
  if (!effects->program->positions.items[call->position].in_macro)
    return ASSERTS_NOTHING;
  if (always_aborts(effects, callee, 0))
    return ASSERTS_BY_MACRO;
  uint32_t parameter = may_be_handler(effects, callee)
                           ? asserted_parameter(effects, &effects->program->functions.items[callee])
                           : NO_ID;
  *argument = (uint8_t)parameter;
  return parameter < call->list_count && parameter + 1 < MAX_OPERANDS ? ASSERTS_ARGUMENT
                                                                      : ASSERTS_NOTHING;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/cfg/loops.h"

enum { LONGEST_CHAIN = 8, LARGEST_STEP = 1 << 30 };

/* Reads a constant as signed, which is how unsigned arithmetic counts down. */
static bool small_constant(const Function *function, VariableId id, int64_t *value) {
  const Variable *variable = &function->variables.items[id];
  if (variable->kind != VARIABLE_CONSTANT)
    return false;
  IntType type = {variable->type.integer.width, true};
  *value = machine_clamp(type, machine_wrap(type, variable->value));
  return *value >= -LARGEST_STEP && *value <= LARGEST_STEP;
}

static bool added_constant(const Function *function, const Instruction *instruction,
                           int64_t *added) {
  *added = 0;
  if (instruction->opcode == DO_CONVERT)
    return true;
  if (instruction->opcode == DO_OFFSET) {
    if (llabs(instruction->offset) > LARGEST_STEP || llabs(instruction->size) > LARGEST_STEP ||
        (instruction->b != NO_ID && !small_constant(function, instruction->b, added)))
      return false;
    *added = *added * instruction->size + instruction->offset;
    return llabs(*added) <= LARGEST_STEP;
  }
  if (instruction->opcode != DO_ARITHMETIC ||
      (instruction->op != OP_ADD && instruction->op != OP_SUB) ||
      !small_constant(function, instruction->b, added))
    return false;
  *added = instruction->op == OP_SUB ? -*added : *added;
  return true;
}

/* The variable from which `id` is made by adding the constant `*sum`. */
static VariableId strip_constants(const Function *function, VariableId id, int64_t *sum) {
  *sum = 0;
  for (int i = 0; i < LONGEST_CHAIN; i++) {
    const Instruction *definition = variable_definition(function, id);
    int64_t added;
    if (!definition || !added_constant(function, definition, &added))
      break;
    *sum += added;
    id = definition->a;
  }
  return id;
}

int64_t induction_step(const Function *function, const Shape *shape, const Instruction *phi) {
  BlockId head = shape->block_of[phi - function->instructions.items];
  const BlockShape *info = &shape->blocks[head];
  int64_t step = 0;
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    const Edge *edge = &function->edges.items[shape->incoming[info->first_incoming + i]];
    if (!loop_contains(shape, head, edge->from))
      continue;
    int64_t sum;
    if (strip_constants(function, instruction_list(function, phi)[i], &sum) != phi->result ||
        sum == 0 || (step && sum != step))
      return 0;
    step = sum;
  }
  return step;
}

const Instruction *made_in_loop(const Function *function, const Shape *shape, BlockId head,
                                VariableId variable) {
  const Instruction *definition = variable_definition(function, variable);
  return definition && loop_contains(shape, head,
                                     shape->block_of[definition - function->instructions.items])
             ? definition
             : NULL;
}

VariableId induction_addend(const Function *function, const Shape *shape, const Instruction *phi) {
  BlockId head = shape->block_of[phi - function->instructions.items];
  const BlockShape *info = &shape->blocks[head];
  VariableId addend = NO_ID;
  for (uint32_t i = 0; i < info->incoming_count; i++) {
    if (!loop_contains(shape, head,
                       function->edges.items[shape->incoming[info->first_incoming + i]].from))
      continue;
    const Instruction *sum = variable_definition(function, instruction_list(function, phi)[i]);
    if (!sum || sum->opcode != DO_ARITHMETIC || sum->op != OP_ADD ||
        (sum->a != phi->result && sum->b != phi->result))
      return NO_ID;
    VariableId other = sum->a == phi->result ? sum->b : sum->a;
    if (made_in_loop(function, shape, head, other) || (addend != NO_ID && other != addend))
      return NO_ID;
    addend = other;
  }
  return addend;
}

static bool match_counter(const Function *function, const Shape *shape, BlockId head,
                          CountedLoop *loop) {
  loop->counter = strip_constants(function, loop->tested, &loop->lead);
  const Instruction *phi = variable_definition(function, loop->counter);
  if (!phi || phi->opcode != DO_PHI || shape->block_of[phi - function->instructions.items] != head)
    return false;
  loop->step = induction_step(function, shape, phi);
  return loop->step != 0;
}

static bool match_test(const Function *function, const Shape *shape, BlockId head, BlockId test,
                       CountedLoop *loop) {
  const Instruction *branch = block_terminator(function, test);
  if (branch->opcode != DO_BRANCH)
    return false;
  const Edge *edges = &function->edges.items[function->blocks.items[test].first_edge];
  bool stays_if_true = loop_contains(shape, head, edges[0].to);
  if (stays_if_true == loop_contains(shape, head, edges[1].to))
    return false;
  Comparison stays = stays_if_true ? branch->op : comparison_negate(branch->op);
  *loop = (CountedLoop){.test = test, .tested = branch->a, .bound = branch->b, .stays = stays};
  if (match_counter(function, shape, head, loop))
    return true;
  *loop = (CountedLoop){
      .test = test, .tested = branch->b, .bound = branch->a, .stays = comparison_swap(stays)};
  return match_counter(function, shape, head, loop);
}

static bool is_sole_exit(const Function *function, const Shape *shape, BlockId head, BlockId test) {
  uint32_t test_rank = shape->blocks[test].rank;
  for (uint32_t rank = shape->blocks[head].rank; rank < shape->blocks[head].loop_end; rank++) {
    const Block *block = &function->blocks.items[shape->order[rank]];
    for (uint32_t e = 0; e < block->edge_count && rank != test_rank; e++) {
      const Edge *edge = &function->edges.items[block->first_edge + e];
      if (edge->abnormal)
        continue;
      bool skips_test =
          rank < test_rank && (edge->to == head || shape->blocks[edge->to].rank > test_rank);
      if (skips_test || !loop_contains(shape, head, edge->to))
        return false;
    }
  }
  return true;
}

bool counted_loop(const Function *function, const Shape *shape, BlockId head, CountedLoop *loop) {
  for (uint32_t rank = shape->blocks[head].rank; rank < shape->blocks[head].loop_end; rank++)
    if (match_test(function, shape, head, shape->order[rank], loop)) {
      loop->sole_exit = is_sole_exit(function, shape, head, loop->test);
      return true;
    }
  return false;
}

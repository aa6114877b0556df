/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/cfg/dominance.h"
#include "plugin/validate/rules.h"

typedef struct {
  const Function *function;
  RuleSubject *subject;
  uint32_t *incoming; /* for each block, how many edges lead to it */
  uint32_t *slot;     /* for each edge, its place among them */
  BlockId *block_of;  /* for each instruction */
  const Dominion *dominions;
} Control;

static const Variable *case_bound(const Function *function, VariableId id, Type type) {
  if (id >= function->variables.count)
    return NULL;
  const Variable *bound = &function->variables.items[id];
  return bound->kind == VARIABLE_CONSTANT && type_equal(bound->type, type) ? bound : NULL;
}

static const char *case_rules(const Function *function, const Edge *edge, Type type) {
  const Variable *low = case_bound(function, edge->low, type);
  const Variable *high = case_bound(function, edge->high, type);
  REQUIRE(low && high, "a case's bounds are not constants of the switch's type");
  REQUIRE(machine_compare(CMP_LE, type.integer, low->value, high->value), "an empty case");
  return NULL;
}

static const char *edge_rules(Control *control, BlockId from) {
  const Function *function = control->function;
  const Block *block = &function->blocks.items[from];
  const Instruction *last = block_terminator(function, from);
  REQUIRE(last->opcode != DO_BRANCH || block->edge_count == 2, "a branch needs two edges");
  REQUIRE(last->opcode != DO_SWITCH || block->edge_count > 0, "a switch needs a default edge");
  REQUIRE(last->opcode != DO_RETURN || block->edge_count == 0, "an edge leaves a return");
  for (uint32_t i = 0; i < block->edge_count; i++) {
    const Edge *edge = &function->edges.items[block->first_edge + i];
    REQUIRE(edge->from == from, "an edge starts elsewhere");
    REQUIRE(edge->to < function->blocks.count, "an edge leads nowhere");
    REQUIRE(edge->to != 0, "an edge leads to the entry");
    REQUIRE(!edge->abnormal || last->opcode == DO_JUMP, "an abnormal edge needs a jump");
    if (last->opcode == DO_SWITCH && i > 0)
      REQUIRE_ALL(case_rules(function, edge, function->variables.items[last->a].type));
    else
      REQUIRE(edge->low == NO_ID && edge->high == NO_ID, "bounds on an edge that is no case");
    control->slot[block->first_edge + i] = control->incoming[edge->to]++;
  }
  return NULL;
}

static const char *layout_rules(Control *control) {
  const Function *function = control->function;
  InstructionId next = 0;
  uint32_t next_edge = 0;
  for (BlockId b = 0; b < function->blocks.count; b++) {
    const Block *block = &function->blocks.items[b];
    *control->subject = (RuleSubject){"block", b};
    REQUIRE(block->first == next && block->count > 0 &&
                block->count <= function->instructions.count - next,
            "its instructions do not follow the previous block's");
    REQUIRE((block->first_edge == next_edge || !block->edge_count) &&
                block->edge_count <= function->edges.count - next_edge,
            "its edges do not follow the previous block's");
    for (uint32_t left = block->count; left > 0; left--, next++) {
      REQUIRE((function->instructions.items[next].opcode >= DO_JUMP &&
               function->instructions.items[next].opcode <= DO_RETURN) == (left == 1),
              "exactly one terminator must end it");
      control->block_of[next] = b;
    }
    REQUIRE_ALL(edge_rules(control, b));
    next_edge += block->edge_count;
  }
  REQUIRE(next == function->instructions.count && next_edge == function->edges.count,
          "instructions or edges follow the last block");
  return NULL;
}

/* Whether the variable has its value just before an instruction. Where no path leads, earlier
   instructions stand in for dominating ones, which still rules out circular definitions. */
static bool is_available(const Control *control, VariableId id, InstructionId use) {
  if (id == NO_ID || control->function->variables.items[id].kind != VARIABLE_RESULT)
    return true;
  InstructionId definition = control->function->variables.items[id].ref;
  if (control->block_of[definition] == control->block_of[use])
    return definition < use;
  Dominion defined = control->dominions[control->block_of[definition]];
  Dominion used = control->dominions[control->block_of[use]];
  return used.count ? dominion_covers(defined, used) : defined.count || definition < use;
}

static const char *use_rules(const Control *control, InstructionId id) {
  const Function *function = control->function;
  const Instruction *in = &function->instructions.items[id];
  BlockId block = control->block_of[id];
  if (in->opcode == DO_PHI) {
    REQUIRE(id == function->blocks.items[block].first || in[-1].opcode == DO_PHI,
            "a phi follows another instruction");
    REQUIRE(block != 0, "a phi in the entry");
    REQUIRE(in->list_count == control->incoming[block], "a phi needs one operand for each edge");
    return NULL;
  }
  bool available = is_available(control, in->a, id) && is_available(control, in->b, id) &&
                   is_available(control, in->c, id);
  for (uint32_t i = 0; i < in->list_count; i++)
    available = available && is_available(control, instruction_list(function, in)[i], id);
  REQUIRE(available, "an operand's definition does not dominate it");
  return NULL;
}

static const char *phi_operand_rules(const Control *control, uint32_t edge_id) {
  const Function *function = control->function;
  const Edge *edge = &function->edges.items[edge_id];
  const Block *from = &function->blocks.items[edge->from];
  if (!control->dominions[edge->from].count)
    return NULL;
  const Instruction *phi = &function->instructions.items[function->blocks.items[edge->to].first];
  for (; phi->opcode == DO_PHI; phi++)
    REQUIRE(is_available(control, instruction_list(function, phi)[control->slot[edge_id]],
                         from->first + from->count - 1),
            "a phi operand's definition does not dominate it");
  return NULL;
}

const char *control_rules(Arena *arena, const Function *function, RuleSubject *subject) {
  Control control = {.function = function,
                     .subject = subject,
                     .incoming = ARENA_NEW(arena, uint32_t, function->blocks.count),
                     .slot = ARENA_NEW(arena, uint32_t, function->edges.count),
                     .block_of = ARENA_NEW(arena, BlockId, function->instructions.count)};
  REQUIRE_ALL(layout_rules(&control));
  control.dominions = dominions_of(arena, function);
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    *subject = (RuleSubject){"instruction", i};
    REQUIRE_ALL(use_rules(&control, i));
  }
  for (uint32_t e = 0; e < function->edges.count; e++) {
    *subject = (RuleSubject){"edge", e};
    REQUIRE_ALL(phi_operand_rules(&control, e));
  }
  return NULL;
}

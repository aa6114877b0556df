/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/sign_states/lifetimes.h"

typedef struct {
  const Function *function;
  const Shape *shape;
  Lifetimes times;
} Walk;

static Moment block_end(const Walk *walk, BlockId block) {
  return walk->times.block_start[block] + walk->function->blocks.items[block].count - 1;
}

/* A value that a loop reads but does not define is needed again in the next iteration. */
static void note_use(const Walk *walk, VariableId variable, BlockId block, Moment moment) {
  if (variable == NO_ID || walk->times.death[variable] >= moment)
    return;
  const Shape *shape = walk->shape;
  for (BlockId head = loop_around(shape, block);
       head != NO_ID && walk->times.block_start[head] > walk->times.birth[variable];
       head = shape->blocks[head].loop)
    moment = block_end(walk, shape->order[shape->blocks[head].loop_end - 1]);
  walk->times.death[variable] = moment;
}

static void note_phi_uses(const Walk *walk, const Edge *edge, uint32_t slot) {
  const Function *function = walk->function;
  for (const Instruction *phi =
           &function->instructions.items[function->blocks.items[edge->to].first];
       phi->opcode == DO_PHI; phi++)
    note_use(walk, instruction_list(function, phi)[slot], edge->from, block_end(walk, edge->from));
}

static void walk_block(const Walk *walk, BlockId id) {
  const Function *function = walk->function;
  const Block *block = &function->blocks.items[id];
  for (uint32_t i = 0; i < block->count; i++) {
    const Instruction *instruction = &function->instructions.items[block->first + i];
    Moment now = walk->times.block_start[id] + i;
    if (instruction->result != NO_ID)
      walk->times.birth[instruction->result] = now;
    if (instruction->opcode == DO_PHI)
      continue;
    note_use(walk, instruction->a, id, now);
    note_use(walk, instruction->b, id, now);
    note_use(walk, instruction->c, id, now);
    for (uint32_t k = 0; k < instruction->list_count; k++)
      note_use(walk, instruction_list(function, instruction)[k], id, now);
  }
  for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++)
    note_phi_uses(walk, &function->edges.items[e], walk->shape->slot[e]);
}

Lifetimes lifetimes_of(Arena *arena, const Function *function, const Shape *shape) {
  Walk walk = {function,
               shape,
               {ARENA_NEW(arena, Moment, function->blocks.count),
                ARENA_NEW(arena, Moment, function->variables.count),
                ARENA_NEW(arena, Moment, function->variables.count)}};
  Moment next = 1;
  for (uint32_t rank = 0; rank < shape->order_count; rank++) {
    walk.times.block_start[shape->order[rank]] = next;
    next += function->blocks.items[shape->order[rank]].count;
  }
  for (uint32_t rank = 0; rank < shape->order_count; rank++)
    walk_block(&walk, shape->order[rank]);
  return walk.times;
}

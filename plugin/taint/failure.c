/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which edges mean that the program has found something wrong. A parser stores a value first and
   checks it afterwards, so what a field holds on such a path says nothing about its later uses.
   C has no one convention for failure, so each function's is guessed from its returns. */
#include "plugin/taint/outline.h"

enum {
  MAX_PHI_DEPTH = 4,
  MAX_EXITS = 512,         /* beyond these, a merge counts as one */
  MAX_COMPLAINT_SIZE = 24, /* instructions in a block that only reports an error */
  MAX_REPORTER_SIZE = 48,  /* and in a function that does */
};

/* One way to the function's return. */
typedef struct {
  uint32_t edge;
  VariableId value; /* NO_ID in a function without a result */
  uint32_t line;
  bool is_constant;
  int64_t constant;
} Exit;

typedef struct {
  const Effects *effects;
  Outline *outline;
  VECTOR(Exit) exits;
} Exits;

static const Edge *edge_at(const Outline *outline, uint32_t edge) {
  return &outline->function->edges.items[edge];
}

static uint32_t last_line(const Exits *exits, BlockId id) {
  const Function *function = exits->outline->function;
  const Block *block = &function->blocks.items[id];
  PositionId position = function->instructions.items[block->first + block->count - 1].position;
  return exits->effects->program->positions.items[position].line;
}

static void add_exit(Exits *exits, uint32_t edge, VariableId value) {
  Exit exit = {edge, value, last_line(exits, edge_at(exits->outline, edge)->from), false, 0};
  const Variable *variable =
      value == NO_ID ? NULL : &exits->outline->function->variables.items[value];
  if (variable && variable->kind == VARIABLE_CONSTANT) {
    IntType as_signed = {variable->type.integer.width, variable->type.integer.width >= 32};
    exit.is_constant = true;
    exit.constant = machine_clamp(as_signed, machine_wrap(as_signed, variable->value));
  }
  VECTOR_PUSH(exits->exits, exit);
}

/* Returns whether the value is a merge of others. Recursive, to a depth of MAX_PHI_DEPTH. */
static bool add_merged_exits(Exits *exits, VariableId value, int depth) {
  const Function *function = exits->outline->function;
  const Shape *shape = exits->outline->shape;
  const Instruction *phi = variable_definition(function, value);
  if (!phi || phi->opcode != DO_PHI || depth == MAX_PHI_DEPTH)
    return false;
  BlockId block = shape->block_of[phi - function->instructions.items];
  if (loop_around(shape, block) != NO_ID)
    return false;
  for (uint32_t i = 0; i < phi->list_count; i++) {
    uint32_t edge = shape->incoming[shape->blocks[block].first_incoming + i];
    VariableId operand = unconverted(function, instruction_list(function, phi)[i]);
    if (exits->exits.count >= MAX_EXITS || !add_merged_exits(exits, operand, depth + 1))
      add_exit(exits, edge, operand);
  }
  return true;
}

static void find_exits(Exits *exits) {
  const Function *function = exits->outline->function;
  const Shape *shape = exits->outline->shape;
  for (uint32_t rank = 0; rank < shape->order_count; rank++) {
    const BlockShape *block = &shape->blocks[shape->order[rank]];
    const Instruction *end = block_terminator(function, shape->order[rank]);
    if (end->opcode != DO_RETURN)
      continue;
    if (end->a != NO_ID)
      add_merged_exits(exits, unconverted(function, end->a), 0);
    else if (function->blocks.items[shape->order[rank]].count == 1)
      for (uint32_t i = 0; i < block->incoming_count; i++)
        add_exit(exits, shape->incoming[block->first_incoming + i], NO_ID);
  }
}

typedef enum { FAILS_NEGATIVE, FAILS_ZERO, FAILS_NONZERO } Convention;

/* Programs have many ways to fail and few to succeed, and they write the success last. */
static Convention convention_of(const Exits *exits, const Exit *last) {
  uint32_t zeros = 0, ones = 0, others = 0, negatives = 0;
  for (uint32_t i = 0; i < exits->exits.count; i++) {
    const Exit *exit = &exits->exits.items[i];
    uint32_t ways =
        exits->outline->shape->blocks[edge_at(exits->outline, exit->edge)->from].incoming_count;
    uint32_t *count = exit->constant < 0    ? &negatives
                      : exit->constant == 0 ? &zeros
                      : exit->constant == 1 ? &ones
                                            : &others;
    *count += !exit->is_constant ? 0 : ways > 2 ? ways : 1;
  }
  if (exits->outline->function->result_type.kind == TYPE_POINTER)
    return FAILS_ZERO;
  if (negatives)
    return FAILS_NEGATIVE;
  if (others || !zeros)
    return zeros || !last->is_constant ? FAILS_NONZERO : FAILS_NEGATIVE;
  if (ones && zeros != ones)
    return zeros > ones ? FAILS_ZERO : FAILS_NONZERO;
  return last->is_constant && !last->constant ? FAILS_NONZERO : FAILS_ZERO;
}

/* Whether it is short, and only makes calls and stores constants. */
static bool does_no_work(const Exits *exits, BlockId id) {
  const Function *function = exits->outline->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    FunctionId callee = in->opcode == DO_CALL ? direct_callee(function, in) : NO_ID;
    if (in->opcode == DO_STORE && function->variables.items[in->b].kind == VARIABLE_RESULT)
      return false;
    if (callee != NO_ID &&
        !(exits->effects->program->functions.items[callee].flags & FUNCTION_VARIADIC) &&
        exits->effects->program->functions.items[callee].instructions.count > MAX_REPORTER_SIZE)
      return false;
  }
  return block->count <= MAX_COMPLAINT_SIZE;
}

static bool exit_fails(const Exits *exits, const Exit *exit, const Exit *last,
                       Convention convention) {
  if (exit->is_constant && convention == FAILS_NEGATIVE && last->is_constant && last->constant >= 0)
    return exit->constant != last->constant;
  if (exit->is_constant)
    return convention == FAILS_NEGATIVE ? exit->constant < 0
                                        : (exit->constant == 0) == (convention == FAILS_ZERO);
  /* As in `return status`, `return report(...)` or a plain `return`, ahead of the real work. */
  BlockId from = edge_at(exits->outline, exit->edge)->from;
  return exit != last && (block_terminator(exits->outline->function, from)->opcode == DO_BRANCH ||
                          does_no_work(exits, from));
}

static void mark_failing_exits(Exits *exits) {
  find_exits(exits);
  const Exit *last = exits->exits.items;
  for (uint32_t i = 0; i < exits->exits.count; i++)
    last = exits->exits.items[i].line >= last->line ? &exits->exits.items[i] : last;
  exits->outline->returns_status = last;
  for (uint32_t i = 0; i < exits->exits.count; i++)
    exits->outline->returns_status &= exits->exits.items[i].is_constant;
  Convention convention = last ? convention_of(exits, last) : FAILS_NEGATIVE;
  /* In `if (error) { free(p); p = NULL; } return p;` the failure is written last. */
  bool any_succeeds = false;
  for (uint32_t i = 0; i < exits->exits.count; i++)
    any_succeeds |= !exit_fails(exits, &exits->exits.items[i], last, convention);
  for (uint32_t i = 0; i < exits->exits.count; i++) {
    const Exit *exit = &exits->exits.items[i];
    if (exit_fails(exits, exit, last, convention) && (any_succeeds || exit->is_constant))
      exits->outline->failing[exit->edge] = true;
  }
}

static bool may_not_return(const Effects *effects, const Function *caller,
                           const Instruction *call) {
  FunctionId callee = direct_callee(caller, call);
  if (callee == NO_ID)
    return true;
  const FunctionEffects *info = &effects->functions[callee];
  if (function_has_body(&effects->program->functions.items[callee]))
    return info->may_stop || info->flags & EFFECT_UNKNOWN_CODE;
  return !info->model;
}

/* `if (bad) die("why");`, where nothing says that `die` does not return. */
static bool is_complaint(const Exits *exits, BlockId id) {
  const Function *function = exits->outline->function;
  const Block *block = &function->blocks.items[id];
  if (block->count < 2 || block->edge_count != 1 || block->count > MAX_COMPLAINT_SIZE)
    return false;
  const Instruction *call = &function->instructions.items[block->first + block->count - 2];
  if (call->opcode != DO_CALL || call->result != NO_ID ||
      !may_not_return(exits->effects, function, call))
    return false;
  /* An error handler behind a pointer gets its details through memory. */
  if (direct_callee(function, call) != NO_ID && !does_no_work(exits, id))
    return false;
  const BlockShape *shape = &exits->outline->shape->blocks[id];
  BlockId next = edge_at(exits->outline, block->first_edge)->to;
  for (uint32_t i = 0; i < shape->incoming_count; i++) {
    BlockId test =
        edge_at(exits->outline, exits->outline->shape->incoming[shape->first_incoming + i])->from;
    const Edge *arms = edge_at(exits->outline, function->blocks.items[test].first_edge);
    if (block_terminator(function, test)->opcode == DO_BRANCH &&
        (arms[0].to == next || arms[1].to == next))
      return true;
  }
  return false;
}

static void spread_back(const Exits *exits, BlockId id) {
  Outline *outline = exits->outline;
  const Block *block = &outline->function->blocks.items[id];
  bool *failing = &outline->failing[block->first_edge];
  bool all = block_terminator(outline->function, id)->opcode != DO_RETURN;
  for (uint32_t e = 0; e < block->edge_count; e++) {
    const Edge *edge = edge_at(outline, block->first_edge + e);
    failing[e] |= outline->blocks[edge->to].gives_up;
    all &= failing[e] || edge->abnormal;
  }
  outline->blocks[id].gives_up = all;
  /* Only the edge that decides it counts. */
  for (uint32_t e = 0; e < block->edge_count; e++) {
    BlockId to = edge_at(outline, block->first_edge + e)->to;
    outline->blocks[to].complains |= block->edge_count == 2 && is_complaint(exits, to);
    failing[e] = !all && (failing[e] || outline->blocks[to].complains);
  }
}

void outline_find_failures(const Outliner *outliner, Outline *outline) {
  Exits exits = {outliner->effects, outline, {0}};
  mark_failing_exits(&exits);
  for (uint32_t rank = outline->shape->order_count; rank-- > 0;)
    spread_back(&exits, outline->shape->order[rank]);
  VECTOR_FREE(exits.exits);
}

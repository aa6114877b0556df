/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     node = node_new();                 node_new(): if (!(node = malloc(...))) return NULL;
       node->next = list;
   A function that tests its allocation and passes the failure on expects its callers to look. */
#include "plugin/taint/conventions.h"

enum { MAX_MERGES = 2 };

/* Whether every way out of the function that is no failure lies behind the block. A table that only
   grows at times may well have been given its room beforehand. */
static bool precedes_success(const Outline *outline, BlockId block) {
  const Function *function = outline->function;
  for (uint32_t e = 0; e < function->edges.count; e++) {
    const Edge *edge = &function->edges.items[e];
    if (block_terminator(function, edge->to)->opcode == DO_RETURN && !outline->failing[e] &&
        !outline->blocks[edge->from].gives_up &&
        !dominion_covers(outline->dominions[block], outline->dominions[edge->from]))
      return false;
  }
  return true;
}

/* Recursive, to a depth of MAX_MERGES. */
static bool may_be_written_null(const Function *function, VariableId variable, int depth) {
  variable = unconverted(function, variable);
  const Instruction *phi = variable_definition(function, variable);
  for (uint32_t i = 0; phi && phi->opcode == DO_PHI && i < phi->list_count && depth < MAX_MERGES;
       i++)
    if (may_be_written_null(function, instruction_list(function, phi)[i], depth + 1))
      return true;
  const Variable *constant = variable_constant(function, variable);
  return constant && !constant->value;
}

static bool returns_null(const Function *function) {
  for (BlockId b = 0; b < function->blocks.count && function->result_type.kind == TYPE_POINTER;
       b++) {
    const Instruction *end = block_terminator(function, b);
    if (end->opcode == DO_RETURN && end->a != NO_ID && may_be_written_null(function, end->a, 0))
      return true;
  }
  return false;
}

/* The call whose result the block's branch compares with null; or null. The result may have gone
   into a member on the way. */
static const Instruction *tested_call(const Function *function, BlockId id) {
  const Instruction *test = block_terminator(function, id);
  if (test->opcode != DO_BRANCH || test->op > CMP_NE || !variable_constant(function, test->b) ||
      function->variables.items[test->a].type.kind != TYPE_POINTER)
    return NULL;
  const Instruction *made = maker_of(function, test->a);
  const Instruction *first = &function->instructions.items[function->blocks.items[id].first];
  for (const Instruction *in = first; made && made->opcode == DO_LOAD && in < made && in < test;
       in++)
    if (in->opcode == DO_STORE && in->a == made->a && in->offset == made->offset)
      made = maker_of(function, in->b);
  return made && made->opcode == DO_CALL ? made : NULL;
}

/* The test after which the function returns null for want of memory, or 0. */
static TraceId failure_of(Taint *taint, const Outline *outline, const TraceId *failures) {
  const Function *function = outline->function;
  for (BlockId b = 0; b < function->blocks.count; b++) {
    const Instruction *call = tested_call(function, b);
    FunctionId callee = call ? direct_callee(function, call) : NO_ID;
    if (callee == NO_ID || !(failures[callee] || (!taint->outlines[callee].function &&
                                                  is_allocator(taint->effects, callee))))
      continue;
    const Instruction *test = block_terminator(function, b);
    uint32_t edge = function->blocks.items[b].first_edge + (test->op == CMP_NE);
    BlockId arm = function->edges.items[edge].to;
    if (outline->failing[edge] && !outline->blocks[arm].complains &&
        !block_is_dead_end(function, arm) && precedes_success(outline, b))
      return trace_add(&taint->traces,
                       (TraceStep){TRACE_BELIEF, outline->id,
                                   (InstructionId)(test - function->instructions.items), edge, 0});
  }
  return 0;
}

static void expect_in(Taint *taint, const Outline *outline, const TraceId *failures) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    FunctionId callee = in->opcode == DO_CALL ? direct_callee(function, in) : NO_ID;
    if (callee != NO_ID && failures[callee] && in->result != NO_ID &&
        function->variables.items[in->result].type.kind == TYPE_POINTER)
      taint_expect(taint, outline, in->result, OWN_UNMADE, 0,
                   (TraceStep){TRACE_RETURN, outline->id, i, 0, failures[callee]});
  }
}

void expect_failed_constructors(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  TraceId *failures = HEAP_NEW(TraceId, taint->effects->program->functions.count);
  /* Callees come first. */
  for (uint32_t i = 0; i < order->count; i++) {
    const Outline *outline = &taint->outlines[order->items[i]];
    expect_in(taint, outline, failures);
    if (returns_null(outline->function))
      failures[outline->id] = failure_of(taint, outline, failures);
  }
  free(failures);
}

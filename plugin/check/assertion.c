/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/check/assertion.h"

#include <string.h>

enum { MAX_ASSERTION_BLOCKS = 32, LONGEST_QUOTE = 120 };

bool belongs_to_assertion(const Site *failure, const Instruction *branch) {
  const Position *call =
      &failure->effects->program->positions.items[failure->instruction->position];
  const Position *test = &failure->effects->program->positions.items[branch->position];
  /* Preprocessed source has lost the macro, and keeps only the line. */
  return branch->opcode == DO_BRANCH && call->file == test->file && call->line == test->line &&
         (!call->in_macro || call->column == test->column);
}

static bool contains(const IdVector *blocks, BlockId block) {
  for (uint32_t i = 0; i < blocks->count; i++)
    if (blocks->items[i] == block)
      return true;
  return false;
}

/* The failing block, then the assertion's branches that lead to it. */
static void collect_blocks(const Site *failure, const Shape *shape, IdVector *blocks) {
  const Function *function = failure->function;
  VECTOR_PUSH(*blocks, shape->block_of[failure->instruction - function->instructions.items]);
  for (uint32_t next = 0; next < blocks->count && next < MAX_ASSERTION_BLOCKS; next++) {
    const BlockShape *info = &shape->blocks[blocks->items[next]];
    for (uint32_t i = 0; i < info->incoming_count && i < MAX_ASSERTION_BLOCKS; i++) {
      BlockId from = function->edges.items[shape->incoming[info->first_incoming + i]].from;
      if (belongs_to_assertion(failure, block_terminator(function, from)))
        id_vector_add(blocks, from);
    }
  }
}

/* Which argument of a program's own handler quotes the condition is not known. */
static const Global *condition_text(const Site *failure) {
  if (failure->operand_count < 2 || failure->assertion != ASSERTS_BY_LIBRARY)
    return NULL;
  const Variable *text =
      &failure->function->variables
           .items[pointer_base(failure->function, failure->operands[1].variable)];
  if (text->kind != VARIABLE_GLOBAL)
    return NULL;
  const Global *global = &failure->effects->program->globals.items[text->ref];
  return global->bytes.count && global->bytes.count <= LONGEST_QUOTE ? global : NULL;
}

/* A macro may put its own test around `assert(0)`, which then shares the assertion's position. */
static bool is_literally_false(const Site *failure) {
  static const char *const openings[] = {"0", "false", "!\""};
  const Global *text = condition_text(failure);
  for (size_t i = 0; text && i < COUNT_OF(openings); i++) {
    size_t length = strlen(openings[i]);
    if (text->bytes.count <= length || memcmp(text->bytes.items, openings[i], length) != 0)
      continue;
    const char *rest = (const char *)text->bytes.items + length;
    size_t left = text->bytes.count - length;
    return openings[i][0] == '!' || !*rest || (left > 3 && memcmp(rest, " &&", 3) == 0);
  }
  return false;
}

Verdict judge_assertion(const Site *failure, const Instance *instance) {
  const Function *function = failure->function;
  IdVector blocks = {0};
  collect_blocks(failure, instance->plan->shape, &blocks);
  bool entered = false;
  bool passes = false;
  for (uint32_t i = 1; i < blocks.count; i++) {
    const Block *block = &function->blocks.items[blocks.items[i]];
    for (uint32_t e = block->first_edge; e < block->first_edge + block->edge_count; e++) {
      entered |= instance->edge_taken[e];
      passes |= instance->edge_taken[e] && !contains(&blocks, function->edges.items[e].to);
    }
  }
  bool fails = instance->reached[blocks.items[0]] > 0;
  VECTOR_FREE(blocks);
  if (!entered || is_literally_false(failure))
    return VERDICT_NOT_CHECKED;
  return !fails ? VERDICT_SAFE : passes ? VERDICT_UNPROVED : VERDICT_FAILS;
}

Verdict judge_asserted_argument(const Site *site) {
  const Operand *condition = &site->operands[site_argument(site, site->asserted)];
  const Variable *variable = &site->function->variables.items[condition->variable];
  if (variable->kind == VARIABLE_CONSTANT || variable->type.kind != TYPE_INTEGER)
    return VERDICT_NOT_CHECKED;
  Truth holds = number_outside(condition->number, 0, 0);
  return holds == TRUTH_ALWAYS  ? VERDICT_SAFE
         : holds == TRUTH_NEVER ? VERDICT_FAILS
                                : VERDICT_UNPROVED;
}

const char *describe_assertion(Arena *arena, const Site *failure, Verdict verdict,
                               const char *values) {
  const Global *text = condition_text(failure);
  const char *condition =
      text ? arena_printf(arena, " '%.*s'", (int)text->bytes.count, (const char *)text->bytes.items)
           : "";
  return arena_printf(arena, "assertion%s %s%s%s", condition,
                      verdict == VERDICT_FAILS ? "fails" : "may fail", values ? ": " : "",
                      values ? values : "");
}

const Check assert_check = {
    .info = {.name = "assert",
             .cwe = 617,
             .summary = "Assertion that fails",
             .help = "The values that reach this assertion make it fail, which aborts the program. "
                     "Mend the caller, or the assertion if it asks too much."},
    .applies_to = {.opcodes = BIT_OF(DO_CALL)},
    .confidence = GUARDED_BY_ANYTHING,
    .search = SEEK_LAST,
    .poisons = true,
};

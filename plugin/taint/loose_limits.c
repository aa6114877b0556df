/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     if (i > sizeof name) break;        for (k = 0; k < sizeof table; k++)
       name[i] = c;                         if (table[k] == key) ...
   A limit that is taken from an array's size, but lets its subscript go past the end. */
#include "plugin/cfg/loops.h"
#include "plugin/taint/reviewer.h"

enum { MAX_BLOCKS = 400 };

/* The greatest value that the counter's one test against a constant lets come to the block. */
static bool sole_limit(const Reviewer *reviewer, BlockId block, VariableId counter, Guard *guard,
                       int64_t *most) {
  const Function *function = reviewer->function;
  uint32_t found = 0;
  for (BlockId b = 0; b < function->blocks.count && function->blocks.count <= MAX_BLOCKS; b++) {
    const Instruction *test = block_terminator(function, b);
    if (test->opcode != DO_BRANCH || !variable_constant(function, test->b) ||
        affine_form(function, test->a).base != counter)
      continue;
    if (found++ || unconverted(function, test->a) != counter ||
        !guard_of(reviewer->outline, b, block, guard) || guard->asserts ||
        (guard->op != CMP_LT && guard->op != CMP_LE))
      return false;
    *most = affine_form(function, test->b).shift - (guard->op == CMP_LT);
  }
  return found;
}

static bool counts_up(const Outline *outline, VariableId variable) {
  const Instruction *phi = variable_definition(outline->function, variable);
  return outline_marks(outline, variable, MARK_COUNTER) && phi->opcode == DO_PHI &&
         induction_step(outline->function, outline->shape, phi) == 1;
}

/* The bytes in an element of the array that a DO_INDEX subscripts; 0 if the block does not say. */
static int64_t element_size(const Instruction *index) {
  for (const Instruction *in = index + 1; in->opcode < DO_CALL && in->opcode != DO_INDEX; in++)
    if (in->opcode == DO_OFFSET && in->b != NO_ID)
      return in->size % INT32_MAX;
  return 0;
}

void review_loose_limits(const Reviewer *reviewer, BlockId id) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode != DO_INDEX || !reviewer_doubts(reviewer, i, CHECK_BOUNDS) || in->size <= 0 ||
        in->size > INT32_MAX || in->flags & INSTRUCTION_ONE_PAST)
      continue;
    VariableId counter = unconverted(function, in->a);
    Guard guard;
    int64_t most = 0;
    if (!counts_up(reviewer->outline, counter) || !sole_limit(reviewer, id, counter, &guard, &most))
      continue;
    bool is_in_bytes = most >= in->size && most + 1 == in->size * element_size(in);
    if ((most != in->size && !is_in_bytes) || !reviewer_blames_first(reviewer, guard.test))
      continue;
    Arena *arena = &reviewer->findings->arena;
    const char *name = reviewer_spell(reviewer, counter);
    reviewer_report(reviewer, CHECK_BOUNDS, in, guard.test,
                    arena_printf(arena,
                                 "index out of bounds: '%s' is %lld, but the array has %lld "
                                 "elements, when its loop runs to the end",
                                 name ? name : "the counter", (long long)most, (long long)in->size),
                    is_in_bytes
                        ? "this limit is the array's size in bytes"
                        : "this lets through the number of elements, which is one too many");
  }
}

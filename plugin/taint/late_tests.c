/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     int n = list->count;              while (name[i] && i < length)
       if (!list) return -1;                 i++;
   A test that comes just after the use that it guards shows a value that the use cannot bear. */
#include "plugin/cfg/loops.h"
#include "plugin/taint/reviewer.h"

enum { MAX_BLOCKS_BACK = 3, MAX_INSTRUCTIONS_BACK = 400 };

/* Whether they are one variable, or two loads of a member with no call or other store between. */
static bool is_same_pointer(const Function *function, VariableId used, VariableId tested) {
  const Instruction *first = variable_definition(function, used);
  const Instruction *second = variable_definition(function, tested);
  if (used == tested || !first || !second || first->opcode != DO_LOAD ||
      second->opcode != DO_LOAD || first->a != second->a || first->offset != second->offset)
    return used == tested;
  for (const Instruction *in = first; in < second; in++)
    if (in->opcode >= DO_CALL || (in->opcode == DO_STORE && in->member == first->member))
      return false;
  return first < second;
}

/* Whether the function puts the result of a call into that member. */
static bool holds_result(const Function *function, const Instruction *load) {
  for (const Instruction *in = function->instructions.items; load->member && in < load; in++) {
    const Instruction *made =
        in->opcode == DO_STORE && in->member == load->member ? maker_of(function, in->b) : NULL;
    if (made && made->opcode == DO_CALL)
      return true;
  }
  return false;
}

/* The first access through the pointer in the block that is not proved safe, or null. */
static const Instruction *dereference_in(const Reviewer *reviewer, BlockId id, VariableId pointer) {
  const Block *block = &reviewer->function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &reviewer->function->instructions.items[i];
    if ((in->opcode == DO_LOAD || in->opcode == DO_STORE) &&
        reviewer_doubts(reviewer, i, CHECK_NULL) &&
        is_same_pointer(reviewer->function, pointer_base(reviewer->function, in->a), pointer))
      return in;
  }
  return NULL;
}

/* Whether null can come from anywhere. A test of what the graph's own callers pass is mere caution.
 */
static bool comes_from_outside(const Reviewer *reviewer, VariableId pointer) {
  const FunctionEffects *effects = &reviewer->taint->effects->functions[reviewer->outline->id];
  const Instruction *made = variable_definition(reviewer->function, pointer);
  if (made)
    return made->opcode == DO_CALL ||
           (made->opcode == DO_LOAD && holds_result(reviewer->function, made));
  return reviewer->function->variables.items[pointer].kind == VARIABLE_PARAMETER && effects->root &&
         !effects->address_taken && !effects->callers.count;
}

static bool share_an_arm(const Reviewer *reviewer, BlockId first, BlockId second) {
  const Function *function = reviewer->function;
  const Edge *a = &function->edges.items[function->blocks.items[first].first_edge];
  const Edge *b = &function->edges.items[function->blocks.items[second].first_edge];
  BlockId other = a[a[0].to == second].to;
  return block_terminator(function, first)->opcode == DO_BRANCH &&
         (b[0].to == other || b[1].to == other);
}

/* As in `if (*text == '-' || !text)`. */
static const Instruction *use_in_same_condition(const Reviewer *reviewer, BlockId block,
                                                VariableId pointer) {
  const Function *function = reviewer->function;
  const Edge *entry = outline_sole_entry(reviewer->outline, block);
  if (!entry || function->blocks.items[block].count > 1 ||
      !share_an_arm(reviewer, entry->from, block))
    return NULL;
  const Instruction *tested = maker_of(function, block_terminator(function, entry->from)->a);
  const Instruction *use = dereference_in(reviewer, entry->from, pointer);
  const Position *positions = reviewer->taint->effects->program->positions.items;
  return use == tested && use &&
                 positions[use->position].line ==
                     positions[block_terminator(function, block)->position].line
             ? use
             : NULL;
}

static const Instruction *use_just_before(const Reviewer *reviewer, BlockId block,
                                          VariableId pointer) {
  const Instruction *use = dereference_in(reviewer, block, pointer);
  for (int back = 1; back < MAX_BLOCKS_BACK && !use; back++) {
    const Edge *entry = outline_sole_entry(reviewer->outline, block);
    if (!entry)
      break;
    block = entry->from;
    use = dereference_in(reviewer, block, pointer);
  }
  return use;
}

static void review_null_test(const Reviewer *reviewer, BlockId block, const Instruction *test) {
  VariableId pointer = unconverted(reviewer->function, test->a);
  uint32_t null_edge = reviewer->function->blocks.items[block].first_edge + (test->op == CMP_NE);
  /* An assertion says that there is no null. */
  if (block_is_dead_end(reviewer->function, reviewer->function->edges.items[null_edge].to))
    return;
  const Instruction *use = use_in_same_condition(reviewer, block, pointer);
  /* A test that only decides whether to clean up says less than one that gives up. */
  if (!use && reviewer->outline->failing[null_edge] && comes_from_outside(reviewer, pointer))
    use = use_just_before(reviewer, block, pointer);
  const char *name = use ? reviewer_spell(reviewer, pointer) : NULL;
  Arena *arena = &reviewer->findings->arena;
  if (name)
    reviewer_report(
        reviewer, CHECK_NULL, use, test,
        arena_printf(arena, "null dereference: '%s' is null, as a later test expects", name),
        arena_printf(arena, "'%s' is tested for null only after it is used", name));
}

/* The first operation in the block that the check leaves unproved and whose second operand is the
   variable; or null. */
static const Instruction *unproved_use(const Reviewer *reviewer, BlockId id, CheckId check,
                                       VariableId operand) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (reviewer_doubts(reviewer, i, check) && unconverted(function, in->b) == operand)
      return in;
  }
  return NULL;
}

/* A division stops the program, so a test for zero right after it can have been meant only for it.
 */
static void review_zero_test(const Reviewer *reviewer, BlockId id, const Instruction *test) {
  VariableId divisor = unconverted(reviewer->function, test->a);
  const Instruction *use = unproved_use(reviewer, id, CHECK_DIV_BY_ZERO, divisor);
  const char *name = use ? reviewer_spell(reviewer, divisor) : NULL;
  Arena *arena = &reviewer->findings->arena;
  if (name)
    reviewer_report(
        reviewer, CHECK_DIV_BY_ZERO, use, test,
        arena_printf(arena, "division by zero: '%s' is 0, as a later test expects", name),
        arena_printf(arena, "'%s' is tested for zero only after it is used", name));
}

/* A count that has to be refused may be any number, so the shift has to wait for that test. */
static void review_count_test(const Reviewer *reviewer, BlockId id, const Instruction *test) {
  uint32_t too_large = reviewer->function->blocks.items[id].first_edge + (test->op < CMP_GT);
  if (!reviewer->outline->failing[too_large])
    return;
  VariableId count = unconverted(reviewer->function, test->a);
  const Instruction *use = unproved_use(reviewer, id, CHECK_SHIFT, count);
  const char *name = use ? reviewer_spell(reviewer, count) : NULL;
  Arena *arena = &reviewer->findings->arena;
  if (name)
    reviewer_report(
        reviewer, CHECK_SHIFT, use, test,
        arena_printf(arena, "shift past the width: '%s' is too large, as a later test expects",
                     name),
        arena_printf(arena, "'%s' is compared with its limit only after it is used", name));
}

/* Whether the count is bad for the value nearest to the limit in one arm, and for all beyond. */
static bool spoils_arm(const Function *function, const Instruction *shift, AffineForm count,
                       const Instruction *test, int64_t *value) {
  int64_t width = variable_type(function, shift->a).integer.width;
  int64_t above = affine_form(function, test->b).shift + (test->op == CMP_LE || test->op == CMP_GT);
  int64_t at_above = count.factor * above + count.shift, at_below = at_above - count.factor;
  bool is_above = count.factor > 0 ? at_above >= width : at_above < 0;
  *value = above - !is_above;
  return is_above || (*value >= 0 && (count.factor > 0 ? at_below < 0 : at_below >= width));
}

/* As in `1 << (5 - q)` on every way to `if (q >= 6)`. */
static void review_arms(const Reviewer *reviewer, BlockId id, const Instruction *test) {
  const Function *function = reviewer->function;
  const Outline *outline = reviewer->outline;
  VariableId tested = unconverted(function, test->a);
  const Edge *arms = &function->edges.items[function->blocks.items[id].first_edge];
  if (!outline_marks(outline, tested, MARK_CRITICAL) ||
      outline_marks(outline, tested, MARK_COUNTER) ||
      affine_form(function, test->b).base != NO_ID || block_is_dead_end(function, arms[0].to) ||
      block_is_dead_end(function, arms[1].to))
    return;
  InstructionId at = (InstructionId)(test - function->instructions.items);
  for (InstructionId i = at > MAX_INSTRUCTIONS_BACK ? at - MAX_INSTRUCTIONS_BACK : 0; i < at; i++) {
    const Instruction *shift = &function->instructions.items[i];
    if (!reviewer_doubts(reviewer, i, CHECK_SHIFT) ||
        !dominion_covers(outline->dominions[outline->shape->block_of[i]], outline->dominions[id]))
      continue;
    AffineForm count = affine_form(function, shift->b);
    int64_t value = 0;
    const char *name = count.base == tested && spoils_arm(function, shift, count, test, &value)
                           ? reviewer_spell(reviewer, tested)
                           : NULL;
    int64_t bad_count = count.factor * value + count.shift;
    Arena *arena = &reviewer->findings->arena;
    if (name && reviewer_blames_first(reviewer, test))
      reviewer_report(
          reviewer, CHECK_SHIFT, shift, test,
          arena_printf(arena, "shift by a count of %lld: '%s' is %lld, as a later test expects",
                       (long long)bad_count, name, (long long)value),
          arena_printf(arena, "'%s' is compared with its limit only after it is used", name));
  }
}

/* Whether the bound is the length of the array, going by where the two are kept. */
static bool is_length_of(const Reviewer *reviewer, VariableId bound, VariableId array) {
  const Function *function = reviewer->function;
  const Variable *length = &function->variables.items[bound];
  const Variable *start = &function->variables.items[array];
  const Instruction *loads[] = {variable_definition(function, bound),
                                variable_definition(function, array)};
  if (length->kind == VARIABLE_PARAMETER && start->kind == VARIABLE_PARAMETER)
    return length->ref == start->ref + 1;
  return loads[0] && loads[1] && loads[0]->opcode == DO_LOAD && loads[1]->opcode == DO_LOAD &&
         loads[0]->member && loads[0]->a == loads[1]->a &&
         llabs(loads[0]->offset - loads[1]->offset) <= 2 * loads[1]->size;
}

/* Whether the instruction subscripts by `index` an array that `bound` is the length of. */
static bool is_bounded_use(const Reviewer *reviewer, const Instruction *in, VariableId index,
                           VariableId bound, bool inclusive) {
  const Function *function = reviewer->function;
  const Variable *limit = &function->variables.items[bound];
  if (in->opcode == DO_INDEX)
    return unconverted(function, in->a) == index && limit->kind == VARIABLE_CONSTANT &&
           in->size > 0 && limit->value + inclusive == (Bits)in->size &&
           !(in->flags & INSTRUCTION_ONE_PAST);
  const Instruction *address = in->opcode == DO_LOAD ? variable_definition(function, in->a) : NULL;
  if (!address || address->opcode != DO_OFFSET || address->b == NO_ID || inclusive)
    return false;
  VariableId subscript = unconverted(function, address->b);
  const Instruction *scaled = variable_definition(function, subscript);
  if (subscript != index && scaled && scaled->opcode == DO_ARITHMETIC && scaled->op == OP_MUL)
    subscript = unconverted(function, scaled->a);
  return subscript == index && is_length_of(reviewer, bound, unconverted(function, address->a));
}

/* The use and the test are two parts of one condition, in the wrong order. */
static void review_bound_test(const Reviewer *reviewer, BlockId block, const Instruction *test,
                              bool swapped) {
  const Function *function = reviewer->function;
  const Edge *entry = outline_sole_entry(reviewer->outline, block);
  VariableId index = unconverted(function, swapped ? test->b : test->a);
  VariableId bound = unconverted(function, swapped ? test->a : test->b);
  Comparison comparison = swapped ? comparison_swap(test->op) : test->op;
  if (!entry || block_terminator(function, entry->from)->opcode != DO_BRANCH ||
      !share_an_arm(reviewer, entry->from, block))
    return;
  const Block *before = &function->blocks.items[entry->from];
  for (InstructionId i = before->first; i < before->first + before->count; i++) {
    const Instruction *use = &function->instructions.items[i];
    if (!is_bounded_use(reviewer, use, index, bound,
                        comparison == CMP_LE || comparison == CMP_GT) ||
        !reviewer_spell(reviewer, index) ||
        (use->opcode == DO_INDEX && !reviewer_doubts(reviewer, i, CHECK_BOUNDS)))
      continue;
    Arena *arena = &reviewer->findings->arena;
    reviewer_report(
        reviewer, CHECK_BOUNDS, use, test,
        arena_printf(arena,
                     "index out of bounds: '%s' may be past the end, as a later test expects",
                     reviewer_spell(reviewer, index)),
        arena_printf(arena, "'%s' is compared with its bound only after it is used",
                     reviewer_spell(reviewer, index)));
    return;
  }
}

/* The first load of what the pointer points to in the block; or null. */
static const Instruction *load_in(const Function *function, BlockId id, VariableId pointer) {
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_LOAD && in->a == pointer && !in->offset)
      return in;
  }
  return NULL;
}

/* Likewise for a cursor, as in `while (*at == ' ' && at < end)`. */
static void review_end_test(const Reviewer *reviewer, BlockId block, const Instruction *test) {
  const Function *function = reviewer->function;
  const Edge *entry = outline_sole_entry(reviewer->outline, block);
  VariableId cursor = test->op == CMP_LT || test->op == CMP_GE ? test->a : test->b;
  const Shape *shape = reviewer->outline->shape;
  const Instruction *made = variable_definition(function, cursor);
  if (!entry || !share_an_arm(reviewer, entry->from, block) || !made || made->opcode != DO_PHI ||
      !reviewer_spell(reviewer, cursor) ||
      !shape->blocks[shape->block_of[made - function->instructions.items]].loop_end ||
      induction_step(function, shape, made) <= 0)
    return;
  const Instruction *use = load_in(function, entry->from, cursor);
  Arena *arena = &reviewer->findings->arena;
  const Variable *sought = variable_constant(function, block_terminator(function, entry->from)->b);
  /* A text may have its terminator at the end. */
  if (use && !(sought && !sought->value))
    reviewer_report(
        reviewer, CHECK_BOUNDS, use, test,
        arena_printf(arena, "access out of bounds: '%s' may be at the end, as a later test expects",
                     reviewer_spell(reviewer, cursor)),
        arena_printf(arena, "'%s' is compared with the end only after it is read",
                     reviewer_spell(reviewer, cursor)));
}

void review_late_test(const Reviewer *reviewer, BlockId block) {
  const Instruction *test = block_terminator(reviewer->function, block);
  if (test->opcode != DO_BRANCH ||
      is_from_macro(reviewer->taint->effects->program, reviewer->function, test))
    return;
  const Variable *other = &reviewer->function->variables.items[test->b];
  bool is_equality = test->op == CMP_EQ || test->op == CMP_NE;
  if (is_equality && other->kind == VARIABLE_CONSTANT && !other->value)
    (other->type.kind == TYPE_POINTER ? review_null_test : review_zero_test)(reviewer, block, test);
  if (!is_equality && other->kind == VARIABLE_CONSTANT && other->type.kind == TYPE_INTEGER) {
    review_count_test(reviewer, block, test);
    review_arms(reviewer, block, test);
  }
  if (!is_equality && other->type.kind == TYPE_POINTER)
    review_end_test(reviewer, block, test);
  for (int swapped = 0; swapped < 2 && other->type.kind == TYPE_INTEGER && !is_equality; swapped++)
    review_bound_test(reviewer, block, test, swapped);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     text = malloc(length);            if (index > list->count) return -1;
       text[length] = 0;                 return list->items[index];
   No range shows these faults, since they happen whatever the length is. */
#include "plugin/cfg/loops.h"
#include "plugin/taint/reviewer.h"

enum { MAX_BLOCKS = 400 };

/* An access that ends `end` bytes after `start`. */
typedef struct {
  const Reviewer *reviewer;
  const Instruction *use;
  BlockId block;
  VariableId start;
  AffineForm end;
} Reach;

/* `subscript <= most` holds at the access. */
typedef struct {
  Guard guard;
  AffineForm most;
} Limit;

/* The members of the function's own records may change, as in `s->items[s->count++]`. */
static bool is_stored_between(const Instruction *first, const Instruction *second) {
  for (const Instruction *in = first < second ? first : second; in < first || in < second; in++)
    if (in->opcode == DO_STORE && in->member == first->member && in->offset == first->offset &&
        in->size == first->size)
      return true;
  return false;
}

static bool are_equal(const Reviewer *reviewer, VariableId a, VariableId b) {
  const Function *function = reviewer->function;
  if (a == NO_ID || b == NO_ID || a == b)
    return a == b && a != NO_ID;
  const Instruction *left = maker_of(function, a), *right = maker_of(function, b);
  if (reviewer_is_measure(reviewer, left) && reviewer_is_measure(reviewer, right))
    return are_alike(function, *instruction_list(function, left),
                     *instruction_list(function, right));
  return left && right && left->opcode == DO_LOAD && are_alike(function, a, b) &&
         !is_stored_between(left, right);
}

/* A counter that skips values need not come to the last one that its test allows. */
static bool takes_strides(const Outline *outline, VariableId subscript) {
  const Instruction *phi = variable_definition(outline->function, subscript);
  const Shape *shape = outline->shape;
  return phi && phi->opcode == DO_PHI &&
         shape->blocks[shape->block_of[phi - outline->function->instructions.items]].loop_end &&
         induction_step(outline->function, shape, phi) != 1;
}

/* Whether the test that ends the block, with the subscript on the given side, limits it. */
static bool read_limit(const Reach *reach, BlockId from, bool is_right, Limit *limit) {
  const Function *function = reach->reviewer->function;
  const Instruction *test = block_terminator(function, from);
  AffineForm tested = affine_form(function, is_right ? test->b : test->a);
  if (tested.factor != 1 || !are_equal(reach->reviewer, tested.base, reach->end.base) ||
      !guard_of(reach->reviewer->outline, from, reach->block, &limit->guard))
    return false;
  Comparison op = is_right ? comparison_swap(limit->guard.op) : limit->guard.op;
  limit->most = affine_form(function, is_right ? test->a : test->b);
  limit->most.shift -= tested.shift + (op == CMP_LT);
  return (op == CMP_LT || op == CMP_LE) && !limit->guard.asserts;
}

/* The one test in the function that can limit the subscript from above. With more, which of them
   is meant for this access is anyone's guess. */
static bool find_limit(const Reach *reach, Limit *limit) {
  const Function *function = reach->reviewer->function;
  uint32_t found = 0;
  for (BlockId b = 0; b < function->blocks.count && function->blocks.count <= MAX_BLOCKS; b++) {
    const Instruction *test = block_terminator(function, b);
    VariableId sides[] = {test->a, test->b};
    for (int side = 0; side < 2 && test->opcode == DO_BRANCH; side++) {
      if (!are_alike(function, affine_form(function, sides[side]).base, reach->end.base))
        continue;
      AffineForm bound = affine_form(function, sides[!side]);
      bool tests_sign = bound.base == NO_ID && bound.shift <= 0;
      if (!tests_sign && (found++ || !read_limit(reach, b, side, limit)))
        return false;
    }
  }
  return found && limit->most.base != NO_ID &&
         !takes_strides(reach->reviewer->outline, reach->end.base);
}

static bool exceeds(AffineForm end, AffineForm size) {
  return size.factor > 0 &&
         (end.factor == size.factor ? end.shift > size.shift : end.factor > size.factor);
}

static void report(const Reach *reach, const Instruction *cause, const char *why,
                   const char *note) {
  const Reviewer *reviewer = reach->reviewer;
  const char *name = reviewer_spell(reviewer, reach->start);
  Arena *arena = &reviewer->findings->arena;
  if (reviewer_blames_first(reviewer, cause))
    reviewer_report(reviewer, CHECK_BOUNDS, reach->use, cause,
                    arena_printf(arena, "access out of bounds: it goes past the end of %s%s%s, %s",
                                 name ? "'" : "", name ? name : "its block", name ? "'" : "", why),
                    note);
}

static void review_allocated(const Reach *reach, const Instruction *allocation) {
  const Reviewer *reviewer = reach->reviewer;
  AffineForm size = allocated_size(reviewer->taint->effects, reviewer->function, allocation);
  AffineForm end = reach->end;
  Limit limit;
  if (!are_equal(reviewer, end.base, size.base) && find_limit(reach, &limit))
    end = affine_substitute(end, limit.most);
  if (are_equal(reviewer, end.base, size.base) && exceeds(end, size))
    report(reach, allocation, "whatever its size",
           end.factor == size.factor ? "the block is allocated without room for that last element"
                                     : "the block is allocated for smaller elements");
}

/* Where the record says how long its array is, a test may let that very number through. */
static void review_counted(const Reach *reach, const Instruction *load) {
  const Reviewer *reviewer = reach->reviewer;
  const Function *function = reviewer->function;
  CountedMember member = reviewer->counted[load->member];
  Limit limit;
  if (!member.count || member.is_unclear || reach->end.factor != member.unit ||
      !find_limit(reach, &limit) || limit.most.factor != 1)
    return;
  const Instruction *count = maker_of(function, limit.most.base);
  if (count && count->opcode == DO_LOAD && count->member == member.count &&
      are_alike(function, count->a, load->a) && !is_stored_between(count, reach->use) &&
      exceeds(affine_substitute(reach->end, limit.most), (AffineForm){NO_ID, member.unit, 0}))
    report(reach, limit.guard.test, "for the last value that its guard lets through",
           "this lets through the number of elements, which is one too many");
}

static void review_reach(const Reach *reach) {
  const Reviewer *reviewer = reach->reviewer;
  if (reach->end.base == NO_ID || reach->end.factor <= 0)
    return;
  const Instruction *allocation =
      allocation_of(reviewer->taint->effects, reviewer->outline, reach->start);
  const Instruction *made = maker_of(reviewer->function, reach->start);
  if (allocation)
    review_allocated(reach, allocation);
  else if (made && made->opcode == DO_LOAD && made->member)
    review_counted(reach, made);
}

/* A copy of a text takes its length and one more. The length is the one that sized the block. */
static AffineForm copied_text(const Reach *reach, VariableId text) {
  const Reviewer *reviewer = reach->reviewer;
  const Function *function = reviewer->function;
  const Effects *effects = reviewer->taint->effects;
  VariableId length =
      allocated_size(effects, function, allocation_of(effects, reviewer->outline, reach->start))
          .base;
  const Instruction *measure = maker_of(function, length);
  bool is_same = reviewer_is_measure(reviewer, measure) &&
                 are_alike(function, *instruction_list(function, measure), text);
  return (AffineForm){is_same ? length : NO_ID, 1, 1};
}

static void review_library_call(Reach *reach) {
  const Function *function = reach->reviewer->function;
  const Instruction *call = reach->use;
  const VariableId *arguments = instruction_list(function, call);
  const LibcEffects *effects =
      &reach->reviewer->taint->effects->functions[direct_callee(function, call)].libc;
  for (const LibcEffect *effect = effects->items; effect < effects->items + effects->count;
       effect++) {
    if (!libc_writes(effect) || effect->unit != 1 || effect->target >= call->list_count ||
        effect->factor != NO_ARGUMENT)
      continue;
    PointerForm target = pointer_form(function, arguments[effect->target]);
    reach->start = target.start;
    if (effect->extent == EXTENT_COUNTED && effect->exact && effect->count < call->list_count)
      reach->end = affine_form(function, arguments[effect->count]);
    else if (effect->kind == LIBC_COPY && effect->extent == EXTENT_STRING &&
             effect->count == NO_ARGUMENT && effect->source < call->list_count)
      reach->end = copied_text(reach, arguments[effect->source]);
    else
      continue;
    reach->end.shift += target.bytes.shift;
    if (target.bytes.base == NO_ID)
      review_reach(reach);
  }
}

void review_overruns(const Reviewer *reviewer, BlockId id) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count; i++) {
    const Instruction *in = &function->instructions.items[i];
    Reach reach = {reviewer, in, id, NO_ID, {NO_ID, 0, 0}};
    if (in->flags & INSTRUCTION_UNCHECKED)
      continue;
    if (reviewer_model(reviewer, in))
      review_library_call(&reach);
    if ((in->opcode != DO_LOAD && in->opcode != DO_STORE) || in->size == UNKNOWN_SIZE)
      continue;
    PointerForm address = pointer_form(function, in->a);
    reach.start = address.start;
    reach.end = address.bytes;
    reach.end.shift += (in->offset + in->size + 7) / 8 % INT32_MAX;
    review_reach(&reach);
  }
}

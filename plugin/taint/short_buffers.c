/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     if (length < 2) return -1;
       return data[0] << 16 | data[1] << 8 | data[2];
   A function that checks its buffer's length does not trust it, so the check has to be enough. */
#include <string.h>

#include "plugin/taint/reviewer.h"

enum { MAX_INSTRUCTIONS = 2000 };

/* The parameter after a pointer to bytes, if it is named like their number; or NO_ID. */
static VariableId length_beside(const Reviewer *reviewer, VariableId buffer) {
  const Function *function = reviewer->function;
  const Variable *start = &function->variables.items[buffer];
  PointeeKind kind = outline_pointee(reviewer->outline, buffer)->kind;
  if (start->kind != VARIABLE_PARAMETER || start->ref + 1 >= function->parameters.count ||
      (kind != POINTEE_BYTE && kind != POINTEE_VOID))
    return NO_ID;
  VariableId length = function->parameters.items[start->ref + 1];
  const char *name =
      program_string(reviewer->taint->effects->program, function->variables.items[length].name);
  return variable_type(function, length).kind == TYPE_INTEGER && start->name &&
                 (strcasestr(name, "len") || strcasestr(name, "size"))
             ? length
             : NO_ID;
}

static bool takes(const Function *function, const Instruction *in, VariableId length) {
  for (uint32_t i = 0; i < in->list_count; i++)
    if (unconverted(function, instruction_list(function, in)[i]) == length)
      return true;
  return (in->a != NO_ID && unconverted(function, in->a) == length) ||
         (in->b != NO_ID && unconverted(function, in->b) == length);
}

/* The check that asks for the most bytes ahead of the load. Null if there is none, or if anything
   else that is done with the length may be a further one. */
static const Instruction *strictest_check(const Reviewer *reviewer, const Instruction *load,
                                          VariableId length, Bits *least) {
  const Function *function = reviewer->function;
  const Instruction *first = function->instructions.items;
  const BlockId *block_of = reviewer->outline->shape->block_of;
  const Instruction *check = NULL;
  *least = 0;
  for (const Instruction *in = first; in < load; in++) {
    if (in->opcode == DO_CONVERT || !takes(function, in, length))
      continue;
    const Variable *bound = in->opcode == DO_BRANCH ? variable_constant(function, in->b) : NULL;
    if (!bound)
      return NULL;
    Bits asked = bound->value + (in->op == CMP_LE || in->op == CMP_GT);
    Guard guard;
    bool guards = guard_of(reviewer->outline, block_of[in - first], block_of[load - first], &guard);
    if (asked < *least || (guards && (guard.op == CMP_LT || guard.op == CMP_LE)))
      continue;
    *least = asked;
    check = guards && guard.validates && guard.op != CMP_NE ? in : NULL;
  }
  return check;
}

void review_short_buffers(const Reviewer *reviewer, BlockId id) {
  const Function *function = reviewer->function;
  const Block *block = &function->blocks.items[id];
  for (InstructionId i = block->first; i < block->first + block->count && i < MAX_INSTRUCTIONS;
       i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode != DO_LOAD || in->size == UNKNOWN_SIZE)
      continue;
    PointerForm address = pointer_form(function, in->a);
    VariableId length =
        address.bytes.base == NO_ID ? length_beside(reviewer, address.start) : NO_ID;
    int64_t end = address.bytes.shift + (in->offset + in->size + 7) / 8;
    Bits least = 0;
    const Instruction *check =
        length == NO_ID ? NULL : strictest_check(reviewer, in, length, &least);
    if (!check || end <= 0 || (Bits)end <= least || !reviewer_blames_first(reviewer, check))
      continue;
    Arena *arena = &reviewer->findings->arena;
    reviewer_report(reviewer, CHECK_BOUNDS, in, check,
                    arena_printf(arena,
                                 "access out of bounds: it needs %lld bytes of '%s', but '%s' may "
                                 "be %lld, as an earlier test expects",
                                 (long long)end, reviewer_spell(reviewer, address.start),
                                 reviewer_spell(reviewer, length), (long long)least),
                    "the length is checked, but not enough");
  }
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/lengths.h"

#include <string.h>

enum { MAX_INSTRUCTIONS_BACK = 200 };

static const AffineForm NO_FORM = {NO_ID, 0, 0};

static AffineForm product_of(const Function *function, VariableId a, VariableId b) {
  AffineForm left = affine_form(function, a);
  AffineForm right = b == NO_ID ? (AffineForm){NO_ID, 0, 1} : affine_form(function, b);
  if (left.base != NO_ID && right.base != NO_ID)
    return NO_FORM;
  return left.base == NO_ID ? affine_substitute((AffineForm){NO_ID, left.shift, 0}, right)
                            : affine_substitute((AffineForm){NO_ID, right.shift, 0}, left);
}

AffineForm allocated_size(const Effects *effects, const Function *function,
                          const Instruction *call) {
  FunctionId id = call && call->opcode == DO_CALL ? direct_callee(function, call) : NO_ID;
  if (id == NO_ID || !is_allocator(effects, id))
    return NO_FORM;
  VariableId factors[] = {NO_ID, NO_ID};
  uint32_t count = 0;
  for (uint32_t i = 0; i < call->list_count; i++) {
    VariableId argument = instruction_list(function, call)[i];
    if (variable_type(function, argument).kind != TYPE_INTEGER ||
        !is_allocation_size(effects, function, call, i))
      continue;
    if (count == COUNT_OF(factors))
      return NO_FORM;
    factors[count++] = argument;
  }
  /* A wrapper's second number may be flags or a line, and its only one a count of elements. */
  const Function *callee = &effects->program->functions.items[id];
  const char *name = program_string(effects->program, callee->symbol.name);
  bool is_declared = effects->functions[id].model || callee->alloc_size[0] != NO_ARGUMENT;
  bool is_plain = count == 2 ? strcasestr(name, "calloc") != NULL
                             : strcasestr(name, "malloc") || strcasestr(name, "realloc");
  return count && (is_declared || is_plain) ? product_of(function, factors[0], factors[1])
                                            : NO_FORM;
}

const Instruction *allocation_of(const Effects *effects, const Outline *outline,
                                 VariableId pointer) {
  const Function *function = outline->function;
  const Instruction *first = function->instructions.items;
  const Instruction *made = maker_of(function, pointer);
  const Instruction *load = made && made->opcode == DO_LOAD ? made : NULL;
  for (int back = 1; load && back <= MAX_INSTRUCTIONS_BACK && back <= load - first; back++) {
    const Instruction *store = load - back;
    if (store->opcode != DO_STORE || store->offset != load->offset ||
        !are_alike(function, store->a, load->a))
      continue;
    const BlockId *block_of = outline->shape->block_of;
    bool dominates = dominion_covers(outline->dominions[block_of[store - first]],
                                     outline->dominions[block_of[load - first]]);
    made = dominates ? maker_of(function, store->b) : NULL;
    break;
  }
  return allocated_size(effects, function, made).base == NO_ID ? NULL : made;
}

/* The member of the store's record that the value is loaded from, or is stored in; or 0. */
static StringId member_holding(const Function *function, VariableId value,
                               const Instruction *store) {
  const Instruction *load = maker_of(function, value);
  if (load && load->opcode == DO_LOAD && are_alike(function, load->a, store->a))
    return load->member;
  const Instruction *first = function->instructions.items;
  const Instruction *in =
      store - first > MAX_INSTRUCTIONS_BACK ? store - MAX_INSTRUCTIONS_BACK : first;
  for (; in < first + function->instructions.count && in - store < MAX_INSTRUCTIONS_BACK; in++)
    if (in->opcode == DO_STORE && unconverted(function, in->b) == value &&
        are_alike(function, in->a, store->a))
      return in->member;
  return 0;
}

static void note_store(const Effects *effects, const Function *function, const Instruction *store,
                       CountedMember *member) {
  AffineForm size = allocated_size(effects, function, maker_of(function, store->b));
  StringId count =
      size.base == NO_ID || size.shift ? 0 : member_holding(function, size.base, store);
  member->is_unclear |=
      !count || (member->count && (member->count != count || member->unit != size.factor));
  member->count = count;
  member->unit = size.factor;
}

CountedMember *find_counted_members(const Effects *effects, const Outline *outlines) {
  CountedMember *members = HEAP_NEW(CountedMember, effects->program->strings.keys.count);
  for (uint32_t f = 0; f < effects->order.count; f++) {
    const Function *function = outlines[effects->order.items[f]].function;
    for (InstructionId i = 0; i < function->instructions.count; i++) {
      const Instruction *in = &function->instructions.items[i];
      if (in->opcode == DO_STORE && in->member &&
          variable_type(function, in->b).kind == TYPE_POINTER &&
          !variable_constant(function, in->b) && !members[in->member].is_unclear)
        note_store(effects, function, in, &members[in->member]);
    }
  }
  return members;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/forms.h"

enum { MAX_DEPTH = 4, MAX_STEPS = 6, LARGEST_CONSTANT = 1 << 24 };

/* Recursive, to MAX_DEPTH. */
static bool alike_below(const Function *function, VariableId a, VariableId b, int depth) {
  if (a == NO_ID || b == NO_ID || unconverted(function, a) == unconverted(function, b))
    return (a == NO_ID) == (b == NO_ID);
  const Instruction *left = maker_of(function, a), *right = maker_of(function, b);
  return left && right && depth < MAX_DEPTH && left->opcode == right->opcode &&
         (left->opcode == DO_LOAD || left->opcode == DO_OFFSET || left->opcode == DO_ARITHMETIC) &&
         left->op == right->op && left->offset == right->offset &&
         alike_below(function, left->a, right->a, depth + 1) &&
         alike_below(function, left->b, right->b, depth + 1);
}

bool are_alike(const Function *function, VariableId a, VariableId b) {
  return alike_below(function, a, b, 0);
}

static bool is_small(int64_t value) {
  return value >= -LARGEST_CONSTANT && value <= LARGEST_CONSTANT;
}

/* An unsigned constant with its highest bit set stands for a negative one. */
static bool small_constant(const Function *function, VariableId id, int64_t *value) {
  const Variable *constant = variable_constant(function, id);
  if (!constant || constant->type.kind != TYPE_INTEGER)
    return false;
  IntType as_signed = {constant->type.integer.width,
                       constant->type.integer.is_signed || constant->type.integer.width >= 32};
  *value = machine_clamp(as_signed, machine_wrap(as_signed, constant->value));
  return is_small(*value);
}

AffineForm affine_substitute(AffineForm outer, AffineForm inner) {
  AffineForm form = {inner.base, outer.factor * inner.factor,
                     outer.factor * inner.shift + outer.shift};
  return is_small(form.factor) && is_small(form.shift) ? form : (AffineForm){NO_ID, 0, 0};
}

/* The instruction as a form of its one variable operand; a factor of 0 if it is none. */
static AffineForm step_of(const Function *function, const Instruction *in) {
  int64_t constant = 0;
  if (in && in->opcode == DO_ARITHMETIC && in->op == OP_SUB &&
      small_constant(function, in->a, &constant))
    return (AffineForm){unconverted(function, in->b), -1, constant};
  if (!in || in->opcode != DO_ARITHMETIC || !small_constant(function, in->b, &constant))
    return (AffineForm){NO_ID, 0, 0};
  VariableId base = unconverted(function, in->a);
  switch (in->op) {
  case OP_ADD: return (AffineForm){base, 1, constant};
  case OP_SUB: return (AffineForm){base, 1, -constant};
  case OP_MUL: return (AffineForm){base, constant, 0};
  case OP_SHL: return (AffineForm){base, constant >= 0 && constant < 16 ? 1 << constant : 0, 0};
  default: return (AffineForm){NO_ID, 0, 0};
  }
}

AffineForm affine_form(const Function *function, VariableId id) {
  AffineForm form = {unconverted(function, id), 1, 0};
  int64_t constant = 0;
  if (small_constant(function, form.base, &constant))
    return (AffineForm){NO_ID, 0, constant};
  for (int steps = 0; steps < MAX_STEPS; steps++) {
    AffineForm next =
        affine_substitute(form, step_of(function, variable_definition(function, form.base)));
    if (!next.factor)
      break;
    form = next;
  }
  return form;
}

PointerForm pointer_form(const Function *function, VariableId pointer) {
  PointerForm form = {unconverted(function, pointer), {NO_ID, 0, 0}};
  for (int steps = 0; steps < MAX_STEPS; steps++) {
    const Instruction *in = variable_definition(function, form.start);
    if (!in || in->opcode != DO_OFFSET || !is_small(in->offset) || !is_small(in->size))
      break;
    AffineForm index = in->b == NO_ID ? (AffineForm){NO_ID, 0, 0} : affine_form(function, in->b);
    bool is_first = form.bytes.base == NO_ID;
    AffineForm bytes = {is_first ? index.base : form.bytes.base,
                        form.bytes.factor + in->size * index.factor,
                        form.bytes.shift + in->size * index.shift + in->offset};
    if ((!is_first && index.base != NO_ID) || !is_small(bytes.factor) || !is_small(bytes.shift))
      break;
    form.bytes = bytes;
    form.start = unconverted(function, in->a);
  }
  return form;
}

bool guard_of(const Outline *outline, BlockId from, BlockId block, Guard *guard) {
  const Function *function = outline->function;
  const Instruction *test = block_terminator(function, from);
  uint32_t first = function->blocks.items[from].first_edge;
  for (uint32_t arm = 0; arm < 2 && test->opcode == DO_BRANCH; arm++) {
    BlockId to = function->edges.items[first + arm].to;
    if (!outline_sole_entry(outline, to) ||
        !dominion_covers(outline->dominions[to], outline->dominions[block]))
      continue;
    *guard = (Guard){test, arm ? comparison_negate(test->op) : (Comparison)test->op,
                     outline->failing[first + !arm],
                     block_is_dead_end(function, function->edges.items[first + !arm].to)};
    return true;
  }
  return false;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     list->items[list->count++] = item;
   An array of fixed size that is appended to gets full, unless some test stops that. */
#include "plugin/taint/conventions.h"

/* A smaller array has a place for each of some cases, and a larger one for all that there can be.
 */
enum { LEAST_CAPACITY = 8, MOST_CAPACITY = 4096 };

typedef enum { COUNT_RISES = 1 << 0, COUNT_RESTRAINED = 1 << 1 } CountUse;

/* The load that a value comes from, give or take a term; or null. */
static const Instruction *load_behind(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  if (made && made->opcode == DO_ARITHMETIC && made->op <= OP_SUB)
    made = variable_definition(function, unconverted(function, made->a));
  return made && made->opcode == DO_LOAD ? made : NULL;
}

/* Neither a loop over the items nor a test for emptiness is one. */
static bool is_limit(const Outline *outline, VariableId bound) {
  const Variable *constant = variable_constant(outline->function, bound);
  return constant ? constant->value != 0 : !outline_marks(outline, bound, MARK_COUNTER);
}

static CountUse use_in_store(const Function *function, const Instruction *store) {
  if (variable_constant(function, store->b))
    return 0;
  return store_counts_up(function, store) ? COUNT_RISES : COUNT_RESTRAINED;
}

static void note_uses(Taint *taint, const Outline *outline, uint8_t *uses) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_STORE)
      uses[outline_field(outline, &taint->fields, in)] |= use_in_store(function, in);
    for (int k = 0; k < 2 && (in->opcode == DO_BRANCH || in->opcode == DO_COMPARE); k++) {
      const Instruction *load = load_behind(function, k ? in->b : in->a);
      if (load && is_limit(outline, k ? in->a : in->b))
        uses[outline_field(outline, &taint->fields, load)] |= COUNT_RESTRAINED;
    }
  }
}

static bool is_raised_in(Taint *taint, const Outline *outline, FieldId count) {
  for (InstructionId i = 0; i < outline->function->instructions.count; i++) {
    const Instruction *in = &outline->function->instructions.items[i];
    if (in->opcode == DO_STORE && outline_field(outline, &taint->fields, in) == count &&
        use_in_store(outline->function, in) == COUNT_RISES)
      return true;
  }
  return false;
}

static void expect_in(Taint *taint, const Outline *outline, const uint8_t *uses) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    const Instruction *load =
        in->opcode == DO_INDEX && in->size >= LEAST_CAPACITY && in->size <= MOST_CAPACITY
            ? variable_definition(function, unconverted(function, in->a))
            : NULL;
    bool lasts = load && load->opcode == DO_LOAD &&
                 (load->member || function->variables.items[load->a].kind == VARIABLE_GLOBAL);
    FieldId count = lasts ? outline_field(outline, &taint->fields, load) : 0;
    if (count && uses[count] == COUNT_RISES && is_raised_in(taint, outline, count))
      taint_expect_grown(taint, outline, load, OWN_APPENDED, in->size);
  }
}

void expect_full_arrays(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  uint8_t *uses = HEAP_NEW(uint8_t, fields_most(&taint->fields));
  for (uint32_t i = 0; i < order->count; i++)
    note_uses(taint, &taint->outlines[order->items[i]], uses);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], uses);
  free(uses);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A member or global that goes up each time a function runs reaches any value, unless some test
   stops it. */
#include "plugin/cfg/loops.h"
#include "plugin/taint/conventions.h"

static bool is_constant(const Function *function, VariableId variable) {
  return variable != NO_ID && function->variables.items[variable].kind == VARIABLE_CONSTANT;
}

/* The load that a value comes from, give or take a constant; or null. */
static const Instruction *load_behind(const Function *function, VariableId variable) {
  const Instruction *made = variable_definition(function, unconverted(function, variable));
  if (made && made->opcode == DO_ARITHMETIC && made->op == OP_ADD)
    made = variable_definition(function, unconverted(function, made->a));
  return made && made->opcode == DO_LOAD ? made : NULL;
}

static FieldId field_behind_value(Taint *taint, const Outline *outline, VariableId variable) {
  const Instruction *load = load_behind(outline->function, variable);
  return load ? outline_field(outline, &taint->fields, load) : 0;
}

/* A loop over the elements, a test for "none" and a comparison of two counts set no limit. */
static bool is_limit(const Outline *outline, const Instruction *test, VariableId bound) {
  const Function *function = outline->function;
  const Instruction *made = variable_definition(function, unconverted(function, bound));
  if (is_constant(function, bound))
    return function->variables.items[bound].value + 1 > 2;
  if (test->op <= CMP_NE && test->opcode == DO_BRANCH) {
    BlockId block = outline->shape->block_of[test - function->instructions.items];
    return outline->failing[function->blocks.items[block].first_edge + (test->op == CMP_NE)];
  }
  return !outline_marks(outline, bound, MARK_COUNTER) && !(made && made->opcode == DO_PHI);
}

typedef enum { LIMITED = 1, LIMITED_BY_CONSTANT = 2 } Limit;

static void note_test(Taint *taint, const Outline *outline, const Instruction *test,
                      VariableId tested, VariableId bound, uint8_t *limits) {
  const Function *function = outline->function;
  const Instruction *computed = variable_definition(function, unconverted(function, bound));
  const Instruction *sum = variable_definition(function, unconverted(function, tested));
  if (!is_limit(outline, test, bound))
    return;
  bool is_fixed = is_constant(function, bound) || (computed && computed->opcode == DO_ARITHMETIC);
  uint8_t limit = LIMITED | (is_fixed ? LIMITED_BY_CONSTANT : 0);
  limits[field_behind_value(taint, outline, tested)] |= limit;
  if (sum && sum->opcode == DO_ARITHMETIC && sum->b != NO_ID) {
    limits[field_behind_value(taint, outline, sum->a)] |= limit;
    limits[field_behind_value(taint, outline, sum->b)] |= limit;
  }
}

static void note_limits(Taint *taint, const Outline *outline, uint8_t *limits) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_BRANCH || in->opcode == DO_COMPARE) {
      note_test(taint, outline, in, in->a, in->b, limits);
      note_test(taint, outline, in, in->b, in->a, limits);
    }
    const Instruction *stored =
        in->opcode == DO_STORE ? variable_definition(function, unconverted(function, in->b)) : NULL;
    if (stored && stored->opcode == DO_ARITHMETIC && (stored->op == OP_AND || stored->op == OP_REM))
      limits[outline_field(outline, &taint->fields, in)] |= LIMITED;
  }
}

/* A scalar that outlives the call, in an object that the function did not make. */
static bool persists(const Outline *outline, const Instruction *load) {
  const Function *function = outline->function;
  const Instruction *address = variable_definition(function, load->a);
  VariableKind base = function->variables.items[pointer_base(function, load->a)].kind;
  if (address && address->opcode == DO_OFFSET && address->b != NO_ID)
    return false;
  return base == VARIABLE_GLOBAL || (load->member && base != VARIABLE_LOCAL);
}

/* Its count says how far the member gets. */
static bool is_in_counted_loop(const Outline *outline, InstructionId at) {
  BlockId head = loop_around(outline->shape, outline->shape->block_of[at]);
  CountedLoop counted;
  return head != NO_ID && counted_loop(outline->function, outline->shape, head, &counted);
}

static bool is_stored_to(Taint *taint, const Outline *outline, const Instruction *from,
                         FieldId field, bool by_step) {
  const Function *function = outline->function;
  const Block *block =
      &function->blocks.items[outline->shape->block_of[from - function->instructions.items]];
  for (const Instruction *in = &function->instructions.items[block->first];
       in < &function->instructions.items[block->first + block->count]; in++)
    if (in->opcode == DO_STORE && outline_field(outline, &taint->fields, in) == field &&
        (!by_step ||
         (store_steps(function, in) &&
          !subtracts(function, variable_definition(function, unconverted(function, in->b))))))
      return true;
  return false;
}

static void expect_in(Taint *taint, const Outline *outline, const uint8_t *limits) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    bool appends = in->opcode == DO_INDEX && in->size > 1 && !is_in_counted_loop(outline, i);
    bool doubles = in->opcode == DO_ARITHMETIC && (in->op == OP_MUL || in->op == OP_SHL) &&
                   is_constant(function, in->b) &&
                   function->variables.items[in->b].value == (in->op == OP_MUL ? 2 : 1) &&
                   function->variables.items[in->a].type.integer.is_signed &&
                   function->variables.items[in->a].type.integer.width == 32 &&
                   outline_marks(outline, in->result, MARK_SIZE);
    const Instruction *load = appends || doubles ? load_behind(function, in->a) : NULL;
    FieldId field =
        load && persists(outline, load) ? outline_field(outline, &taint->fields, load) : 0;
    if (!field || limits[field] & (appends ? LIMITED : LIMITED_BY_CONSTANT) ||
        !is_stored_to(taint, outline, in, field, appends))
      continue;
    taint_expect(taint, outline, load->result, OWN_GROWTH, appends ? in->size : INT64_C(1) << 30,
                 (TraceStep){TRACE_GROWS, outline->id,
                             (InstructionId)(load - function->instructions.items), 0, 0});
  }
}

void expect_unbounded_growth(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  uint8_t *limits = HEAP_NEW(uint8_t, fields_most(&taint->fields));
  for (uint32_t i = 0; i < order->count; i++)
    note_limits(taint, &taint->outlines[order->items[i]], limits);
  for (uint32_t i = 0; i < order->count; i++)
    expect_in(taint, &taint->outlines[order->items[i]], limits);
  free(limits);
}

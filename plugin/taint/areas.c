/* SPDX-License-Identifier: GPL-3.0-or-later */
/*     pixels = malloc(image->width * image->height);
   Two dimensions that each fit an int with ease have a product that does not. */
#include "plugin/taint/conventions.h"
#include "plugin/taint/subjects.h"

enum { INT_BITS = 32, LEAST_LIMIT = 3 };

static bool is_limit(const Outline *outline, VariableId bound) {
  const Variable *variable = &outline->function->variables.items[bound];
  return variable->kind == VARIABLE_CONSTANT ? variable->value + 1 > LEAST_LIMIT
                                             : !outline_marks(outline, bound, MARK_COUNTER);
}

static void note_limits(Taint *taint, const Outline *outline, Interner *limited) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    bool orders = (in->opcode == DO_BRANCH || in->opcode == DO_COMPARE) && in->op > CMP_NE;
    bool checks = in->opcode == DO_OVERFLOWS || (in->opcode == DO_ARITHMETIC && in->op == OP_MIN);
    for (int k = 0; k < 2 && (orders || checks); k++) {
      Subject subject = subject_of(taint, outline, k ? in->b : in->a);
      if (is_limit(outline, k ? in->a : in->b))
        intern(limited, &subject, sizeof subject);
    }
  }
}

static bool is_open_dimension(Taint *taint, const Outline *outline, const Interner *limited,
                              VariableId variable) {
  Subject subject = subject_of(taint, outline, variable);
  return is_plain(outline->function, variable) &&
         intern_find(limited, &subject, sizeof subject) == NO_ID;
}

static void doubt_products(Taint *taint, const Outline *outline, const Interner *limited) {
  const Function *function = outline->function;
  for (InstructionId i = 0; i < function->instructions.count; i++) {
    const Instruction *in = &function->instructions.items[i];
    if (in->opcode == DO_ARITHMETIC && in->op == OP_MUL &&
        outline_marks(outline, in->result, MARK_SIZE) &&
        !outline_marks(outline, in->result, MARK_ON_STACK) &&
        int_type_equal(function->variables.items[in->a].type.integer, (IntType){INT_BITS, true}) &&
        is_open_dimension(taint, outline, limited, in->a) &&
        is_open_dimension(taint, outline, limited, in->b))
      outline->variables[in->result].doubt =
          trace_add(&taint->traces, (TraceStep){TRACE_AREA, outline->id, i, 0, 0});
  }
}

void expect_large_areas(Taint *taint) {
  const IdVector *order = &taint->effects->order;
  Interner limited = {0};
  for (uint32_t i = 0; i < order->count; i++)
    note_limits(taint, &taint->outlines[order->items[i]], &limited);
  for (uint32_t i = 0; i < order->count; i++)
    doubt_products(taint, &taint->outlines[order->items[i]], &limited);
  interner_free(&limited);
}

void taint_doubt_factors(TaintFrame *frame, const Instruction *product) {
  TaintValue factors[] = {taint_value(frame, product->a), taint_value(frame, product->b)};
  ValueId large = range_constant(frame->store, taint_type(frame, product->a).integer, UINT16_MAX);
  for (int i = 0; i < 2; i++)
    if (factors[i].input_source > INPUT_OUTSIDE || !range_meet(frame->store, factors[i].all, large))
      return;
  for (int i = 0; i < 2; i++) {
    factors[i].own = (Evidence){large, frame->outline->variables[product->result].doubt};
    factors[i].own_source = OWN_AREA;
    taint_put_fact(frame, i ? product->b : product->a, factors[i]);
  }
}

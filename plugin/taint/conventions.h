/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Evidence that the unit gives as a whole, by what it tests in some places and nowhere else. The
   variables that these pick carry it as the program's own value. */
#ifndef IPA_TAINT_CONVENTIONS_H
#define IPA_TAINT_CONVENTIONS_H

#include "plugin/taint/frame.h"

static inline void taint_expect(Taint *taint, const Outline *outline, VariableId variable,
                                OwnSource source, int64_t value, TraceStep why) {
  IntType type = outline->function->variables.items[variable].type.integer;
  outline->variables[variable].expected =
      (Evidence){range_between(&taint->store, type, value, value), trace_add(&taint->traces, why)};
  outline->variables[variable].expected_by = (uint8_t)source;
}

/* For a load of a field that nothing limits. */
static inline void taint_expect_grown(Taint *taint, const Outline *outline, const Instruction *load,
                                      OwnSource source, int64_t value) {
  InstructionId at = (InstructionId)(load - outline->function->instructions.items);
  taint_expect(taint, outline, load->result, source, value,
               (TraceStep){TRACE_GROWS, outline->id, at, 0, 0});
}

/* These set VariableOutline.expected. */
/* differences.c: `x / (rows - 1)` and `x / (size / 8)`, where nothing compares the operands. */
void expect_vanishing_divisors(Taint *taint);
/* null_results.c: a result that the other callers of the function test for null. */
void expect_null_results(Taint *taint);
/* constructors.c: the result of a function that returns null if it gets no memory. */
void expect_failed_constructors(Taint *taint);
/* growth.c: `s->room *= 2`, where nothing limits the member. */
void expect_unbounded_growth(Taint *taint);
/* appends.c: `s->items[s->count++]`, likewise. */
void expect_full_arrays(Taint *taint);

/* divisors.c: sets FieldInfo.unchecked. */
void expect_outside_divisors(Taint *taint);
/* evaluators.c: sets VariableOutline.operand_of. */
void expect_any_operands(Taint *taint);

/* ratios.c and areas.c go by the operation, so they set VariableOutline.doubt on its result. The
   second of each pair then gives the operands their evidence, just before the operation. */
void expect_empty_ratios(Taint *taint);
void taint_doubt_divisor(TaintFrame *frame, const Instruction *division);
void expect_large_areas(Taint *taint);
void taint_doubt_factors(TaintFrame *frame, const Instruction *product);

#endif

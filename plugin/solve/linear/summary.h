/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Linear constant propagation: each function's outputs as a * x + b of one of its inputs. */
#ifndef IPA_SOLVE_LINEAR_SUMMARY_H
#define IPA_SOLVE_LINEAR_SUMMARY_H

#include "lattice/linear.h"
#include "plugin/modref/effects.h"

typedef enum { PORT_NONE, PORT_RESULT, PORT_PARAMETER, PORT_GLOBAL } PortKind;

/* Where an integer enters or leaves a function. A global is meant whole, as a load of `type`. */
typedef struct {
  uint32_t ref; /* the parameter's number, or the GlobalId */
  uint8_t kind; /* PortKind */
  IntType type;
} Port;

/* Holds whenever the function returns, but not when an exception or longjmp leaves it. */
typedef struct {
  LinearForm form; /* a FORM_LINE */
  Port output;     /* the result, or a global that the function may write */
  Port input;      /* none, a parameter, or a global as it was on entry */
} LinearOutput;

typedef struct LinearSummaries LinearSummaries;

/* Takes time linear in the size of the program. */
LinearSummaries *linear_summarize(const Effects *effects);
void linear_free(LinearSummaries *summaries);

/* The outputs that have a form. There are none unless the function is live and trusted. */
const LinearOutput *linear_outputs(const LinearSummaries *summaries, FunctionId function,
                                   uint32_t *count);

/* Covers the output for each member of `input`, and is exact for a constant. An input whose type is
   not the port's, as in a call without a prototype, counts as unknown. PORT_NONE ignores it. */
Number linear_apply(const LinearOutput *output, Number input);

/* Such as "x = -2*a + 5" or "result = 3 if n == 1". */
char *linear_format(Arena *arena, const Program *program, FunctionId function,
                    const LinearOutput *output);

#endif

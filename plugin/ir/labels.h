/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The flow graph in the textbook's terms: labels, the flow between them, and the interflow.

   Labels count from 1 through the whole program. A function with a body has an entry label, one for
   each instruction, a second one (the return label) for each call, and an exit label. */
#ifndef IPA_IR_LABELS_H
#define IPA_IR_LABELS_H

#include "plugin/ir/graph.h"

typedef uint32_t Label;

typedef struct {
  Label entry, exit;
  Label *of_instruction;
} FunctionLabels;

/* One for each function; blank for those without a body. */
const FunctionLabels *labels_of(Arena *arena, const Program *program);

static inline Label return_label(const FunctionLabels *caller, InstructionId call) {
  return caller->of_instruction[call] + 1;
}

/* A call and the return that matches it. A path is valid if it pairs them only so. */
typedef struct {
  Label call, entry, exit, back;
} Interflow;

static inline Interflow interflow_of(const FunctionLabels *labels, FunctionId caller,
                                     InstructionId call, FunctionId callee) {
  return (Interflow){labels[caller].of_instruction[call], labels[callee].entry, labels[callee].exit,
                     return_label(&labels[caller], call)};
}

#endif

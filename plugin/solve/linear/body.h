/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The summary of one function, given those of its callees. */
#ifndef IPA_SOLVE_LINEAR_BODY_H
#define IPA_SOLVE_LINEAR_BODY_H

#include "plugin/solve/linear/terms.h"

/* The most globals followed through one component of the call graph. Others are unknown there. */
enum { TRACKED_LIMIT = 16 };

typedef struct {
  Port globals[TRACKED_LIMIT];
  uint32_t count;
} Tracked;

/* Zeroed, it is the bottom from which recursion starts: no call returns. */
typedef struct {
  LinearOutput *outputs;
  uint32_t count;
  bool returns;
} Summary;

/* `summaries` is indexed by FunctionId. The result's outputs are put in `room`. */
Summary linear_summarize_body(const Effects *effects, const Summary *summaries, FunctionId function,
                              const Tracked *tracked, LinearOutput room[TRACKED_LIMIT + 1]);

/* The global that the instruction loads or stores whole as an integer, or a PORT_NONE. */
Port linear_accessed_global(const Program *program, const Function *function,
                            const Instruction *instruction);

/* The global's place in `tracked`, or NO_ID. */
static inline uint32_t tracked_find(const Tracked *tracked, GlobalId global) {
  for (uint32_t i = 0; i < tracked->count; i++)
    if (tracked->globals[i].ref == global)
      return i;
  return NO_ID;
}

#endif

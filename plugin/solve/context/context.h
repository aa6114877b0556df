/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The context policies: which instance of a function serves a call. */
#ifndef IPA_SOLVE_CONTEXT_CONTEXT_H
#define IPA_SOLVE_CONTEXT_CONTEXT_H

#include "plugin/solve/solution.h"

typedef struct {
  InstanceId instance;
  /* The instance knows nothing of the caller's memory, and sees its pointers as unknown ones. */
  bool blind;
} Choice;

/* Interns the input in Solution.words: the function, the memory, then the arguments. */
InputId input_finish(Solution *solution);
/* `old_id` may be NO_ID. */
InputId input_join(Solution *solution, InputId old_id, InputId next_id, bool widen);

/* The instance's input covers `input`. It may need solving. */
Choice context_choose(Solution *solution, const Instance *caller, CallSite site, InputId input);
/* The textbook's call strings: one instance for each string, whose input grows. */
Choice context_by_string(Solution *solution, InputId input, CallStringId string);
/* The instance for a call by unknown code. */
InstanceId context_root(Solution *solution, FunctionId function, MemoryId memory);

/* solve.c */
InstanceId instance_new(Solution *solution, InputId input, CallStringId string);
const Plan *solution_plan(Solution *solution, FunctionId function);
void instance_mark_dirty(Solution *solution, InstanceId id);

#endif

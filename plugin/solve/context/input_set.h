/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In the sign-states domain an input stands for a set of inputs, one for each state at the call.
   The AbstractInput itself is their join, and their ids follow its arguments. So the context
   policies need not know of sets: they compare and join inputs as in any other domain. */
#ifndef IPA_SOLVE_CONTEXT_INPUT_SET_H
#define IPA_SOLVE_CONTEXT_INPUT_SET_H

#include "plugin/solve/solution.h"

typedef struct {
  const InputId *items; /* ascending */
  uint32_t count;
  bool merged; /* there were too many, and the join is the only one left */
} InputMembers;

/* An ordinary input is its own only member, so the result may point to `*id`. */
InputMembers input_members(const Solution *solution, const InputId *id);

/* Appends the members of both to the input that is being built in Solution.words. */
void input_append_members(Solution *solution, InputId a, InputId b);

/* The set of these inputs of one function, of which there is at least one. Reorders them. */
InputId input_of_members(Solution *solution, IdVector *members);

/* Sets may use up half of a function's budget, which leaves the rest for single states. */
static inline bool can_afford_sets(const FunctionSolution *account) {
  return account->steps < account->allowance / 2;
}

#endif

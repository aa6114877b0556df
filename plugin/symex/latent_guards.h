/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Guards that no control dependence shows. In `if (!p) fatal(); use(*p);` the arms meet again, but
   only if `fatal` returns. In `if (!valid(n)) abort();` the path never had another arm to take. */
#ifndef IPA_SYMEX_LATENT_GUARDS_H
#define IPA_SYMEX_LATENT_GUARDS_H

#include "plugin/symex/executor.h"

/* Of a call that is not entered or modelled; `callee` is NO_ID for an unknown one. */
bool call_may_not_return(const Effects *effects, FunctionId callee);
/* The path takes this edge of a branch or switch on `a` and `b`, either of which may be blank. */
void guards_open_test(Executor *executor, uint32_t edge, SVal condition, SVal a, SVal b);
/* The path arrives at a block; NO_ID for leaving the function. */
void guards_close_tests(Executor *executor, BlockId block);
/* The current instruction runs code that may not return. */
void guards_meet_possible_exit(Executor *executor);
/* The same code is given the result of a comparison, as an assertion function is. */
void guards_pass_condition(Executor *executor, SVal condition);
/* All other arms of the current branch stop the program, and its condition is opaque. */
void guards_pass_sole_arm(Executor *executor, SVal condition);
/* Whether the path is still inside the arm that the guard's test led into. */
bool guard_is_open(const Executor *executor, const LatentGuard *guard);

#endif

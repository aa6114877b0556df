/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Looks for values of the unknowns that make an unproved operation fail, and leaves the terms
   narrowed to them. Those that return a rule return RULE_NONE if they find some. */
#ifndef IPA_TRIAGE_CHOICES_H
#define IPA_TRIAGE_CHOICES_H

#include "plugin/triage/operation.h"

/* Among the values that unchecked input can take. */
RuleId fail_by_input(Executor *executor, Operation *operation, CheckId check, const Blame *blame);
/* The last value that the program's own guard lets through, if its neighbour is safe. */
RuleId fail_at_bound(Executor *executor, Operation *operation, CheckId check, const Blame *blame);
/* An access that grows with the same unknown as its object's size, and at least as fast, fails
   for any moderate value, as `p[n]` does after `malloc(n * sizeof *p)`. */
bool fail_in_proportion(Executor *executor, Operation *operation, const Blame *blame);

#endif

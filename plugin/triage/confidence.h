/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Applies the rules to a path on which an operation fails. */
#ifndef IPA_TRIAGE_CONFIDENCE_H
#define IPA_TRIAGE_CONFIDENCE_H

#include "plugin/triage/operation.h"

/* All the rules that need no concrete values. `proved` is the solution's verdict in this instance.
 */
Confidence confidence_of_failure(Executor *executor, const Site *site, CheckId check,
                                 const Blame *blame, Verdict proved);
/* Those about the branches since `fixed_at`, any of which may keep the value from the operation.
   `sure` says that it always fails in this instance. */
Confidence confidence_behind_guards(const Executor *executor, const Site *site, CheckId check,
                                    uint32_t fixed_at, bool sure);
/* Those about how the path came by the value. */
void lower_for_shortcuts(Confidence *confidence, const Blame *blame);
/* Those about tests of the value whose arms have met again, or that had no other arm. */
void lower_for_latent_guards(Executor *executor, Confidence *confidence, const Blame *blame);
/* plausibility.c. Looks for concrete values that take this path, and narrows the terms to them.
   Returns the rule that rejects the path, or RULE_NONE. */
RuleId find_witness(Executor *executor, const Blame *blame, int level);
/* Whether only a longer path can show that the branches on the way here can be taken. */
bool needs_longer_path(const Executor *executor);
bool is_part_of_assertion(const Executor *executor, const Site *site, const ControlDep *dep);

#endif

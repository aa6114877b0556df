/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much a path that ends in a failure is worth as evidence. */
#ifndef IPA_TRIAGE_CONFIDENCE_H
#define IPA_TRIAGE_CONFIDENCE_H

#include "plugin/triage/finding_set.h"
#include "plugin/triage/operation.h"

enum { NO_EVIDENCE = 3 };

/* The lowest level for which it counts. `proved` is the solution's verdict in this instance. */
int evidence_level(Executor *executor, const Site *site, CheckId check, const Blame *blame,
                   Verdict proved);
/* The same, going only by the branches since `born` that may be what keeps the value from the
 * operation. `sure` says that it always fails in this instance. */
int level_behind_guards(const Executor *executor, const Site *site, CheckId check,
                        uint32_t fixed_at, bool sure);
/* Whether only a longer path can show that the branches on the way here can be taken. */
bool needs_longer_path(const Executor *executor);
bool is_part_of_assertion(const Executor *executor, const Site *site, const ControlDep *dep);

#endif

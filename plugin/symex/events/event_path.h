/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells the current path as events: where the values were made, the branches that mattered, and
   the calls and returns between. */
#ifndef IPA_SYMEX_EVENTS_EVENT_PATH_H
#define IPA_SYMEX_EVENTS_EVENT_PATH_H

#include "plugin/symex/executor.h"

/* Sets the finding's events, which end with its message at the current instruction. */
void event_path_build(Executor *executor, Arena *arena, const SVal *blamed, uint32_t count,
                      Finding *finding);

/* event_text.c. The texts are null where there is nothing worth reading. */
PositionId provenance_position(const Executor *executor, ProvenanceId id);
PositionId call_position(const Executor *executor, const Activation *callee);
const char *provenance_value(Executor *executor, Arena *arena, const Provenance *provenance);
const char *provenance_text(Executor *executor, Arena *arena, const Provenance *provenance);
/* ", where 'at' is 4": the variable that an offset or a length comes from. Empty if none. */
const char *subscript_clause(Executor *executor, Arena *arena, VariableId operand);
const char *branch_text(const Executor *executor, Arena *arena, const ControlDep *dep);

#endif

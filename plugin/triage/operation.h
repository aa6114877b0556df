/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One operation as the current path finds it. */
#ifndef IPA_TRIAGE_OPERATION_H
#define IPA_TRIAGE_OPERATION_H

#include "plugin/check/results.h"
#include "plugin/symex/libc/library_call.h"
#include "plugin/triage/rules.h"

typedef struct {
  Site site;
  SVal svals[MAX_OPERANDS];
  SVal string_length;
  Overrun overruns[MAX_OPERANDS];
  Number numbers[MAX_OPERANDS], sizes[MAX_OPERANDS], length;
} Operation;

void operation_init(Executor *executor, Operation *operation, const Instruction *instruction);
/* Takes the string that a library call leaves to be as long as its count and its source allow.
   False if there is no such string, or no constant count. */
bool operation_fill_string(Executor *executor, Operation *operation);
/* Takes each array member that a pointer was made from to be its whole object. False if there is
   none, or the operation is one that programs aim at several members on purpose. */
bool operation_narrow_to_members(Executor *executor, Operation *operation);
/* Brings the site's operands up to date with the terms' ranges. */
void operation_refresh(Executor *executor, Operation *operation);

/* The values on which a verdict rests. */
typedef struct {
  SVal svals[2];
  TermId terms[4];
  uint32_t term_count;
  TermId size; /* of the object, for the bounds check; one of `terms`, or 0 */
  SourceSet sources;
  uint8_t implicit, speculative; /* as in SVal, of all of them */
  uint32_t fixed_at, narrowed_at;
  ProvenanceId origin;
} Blame;

Blame blame_values(const Executor *executor, SVal culprit, SVal accomplice);
Blame operation_blame(const Executor *executor, const Operation *operation, CheckId check,
                      Judgement judgement);

/* The unknowns in some terms, left in Executor.scratch. */
const IdVector *unknowns_in(Executor *executor, const TermId *roots, uint32_t count);
bool tests_any(Terms *terms, TermId condition, const IdVector *unknowns);

#endif

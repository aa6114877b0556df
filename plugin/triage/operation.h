/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One operation as the current path finds it. */
#ifndef IPA_TRIAGE_OPERATION_H
#define IPA_TRIAGE_OPERATION_H

#include "plugin/symex/memory/region.h"

typedef struct {
  Site site;
  SVal svals[MAX_OPERANDS];
  SVal string_length;
  Number numbers[MAX_OPERANDS], sizes[MAX_OPERANDS], length;
} Operation;

void operation_init(Executor *executor, Operation *operation, const Instruction *instruction);
/* Brings the site's operands up to date with the terms' ranges. */
void operation_refresh(Executor *executor, Operation *operation);

/* The values on which a verdict rests. */
typedef struct {
  SVal svals[2];
  TermId terms[4];
  uint32_t term_count;
  TermId size; /* of the object, for the bounds check; one of `terms`, or 0 */
  uint8_t sources, implicit;
  bool speculative;
  uint32_t fixed_at, narrowed_at;
  ProvenanceId origin;
} Blame;

Blame blame_values(const Executor *executor, SVal culprit, SVal accomplice);
Blame operation_blame(const Executor *executor, const Operation *operation, CheckId check,
                      Judgement judgement);

/* Whether concrete values take this path; if so, the terms are narrowed to them. */
bool path_has_witness(Executor *executor, const Blame *blame, int level);

/* choices.c. These look for values of the unknowns that make an unproved operation fail, and leave
   the terms narrowed to them. */
bool fail_by_input(Executor *executor, Operation *operation, CheckId check, const Blame *blame);
/* The access grows with the one unknown that its object's size does, and at least as fast, so it
 * fails whatever that is. */
bool fail_in_proportion(Executor *executor, Operation *operation, const Blame *blame);
bool fail_at_bound(Executor *executor, Operation *operation, CheckId check, const Blame *blame);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The assert check. An assertion is the branches, written at the same place as a call that reports
   its failure, that lead to that call. One without says "cannot happen" and is not checked. */
#ifndef IPA_CHECK_ASSERTION_H
#define IPA_CHECK_ASSERTION_H

#include "plugin/check/check.h"
#include "plugin/solve/solution.h"

static inline bool reports_failed_assertion(const Site *site) {
  return site->assertion == ASSERTS_BY_LIBRARY || site->assertion == ASSERTS_BY_MACRO;
}

bool belongs_to_assertion(const Site *failure, const Instruction *branch);
Verdict judge_assertion(const Site *failure, const Instance *instance);
/* For ASSERTS_ARGUMENT, by what is known of the operands. */
Verdict judge_asserted_argument(const Site *site);
/* `values` says what makes it fail, or is null. */
const char *describe_assertion(Arena *arena, const Site *failure, Verdict verdict,
                               const char *values);

#endif

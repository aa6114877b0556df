/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Faults that the form of one function shows, without following any value. */
#ifndef IPA_TAINT_REVIEWER_H
#define IPA_TAINT_REVIEWER_H

#include "plugin/taint/instance.h"
#include "plugin/taint/lengths.h"
#include "plugin/triage/finding_set.h"

typedef struct {
  const Taint *taint;
  const Outline *outline;
  const Function *function;
  FindingSet *findings;
  const CountedMember *counted;
  IdVector *blamed; /* instructions of this function */
} Reviewer;

void review_functions(const Taint *taint, FindingSet *findings);

/* Whether the solution leaves the check unproved there. */
static inline bool reviewer_doubts(const Reviewer *reviewer, InstructionId at, CheckId check) {
  const CheckSet *unproved = reviewer->taint->functions[reviewer->outline->id].unproved;
  return unproved && unproved[at] & check_bit(check);
}

/* Whether it is a call of strlen or its kin. */
bool reviewer_is_measure(const Reviewer *reviewer, const Instruction *in);
/* Null if the source has no name for it. */
const char *reviewer_spell(const Reviewer *reviewer, VariableId variable);
/* The model of what it calls; null also for any other instruction, and for none. */
const Model *reviewer_model(const Reviewer *reviewer, const Instruction *in);
/* Whether nothing was yet laid to this cause, which is to give only one warning. */
bool reviewer_blames_first(const Reviewer *reviewer, const Instruction *cause);
/* A finding at `use`, whose path has one more event: `note`, at `cause`. */
void reviewer_report(const Reviewer *reviewer, CheckId check, const Instruction *use,
                     const Instruction *cause, const char *message, const char *note);

/* These look at one block, and each has a file of its own. */
void review_late_test(const Reviewer *reviewer, BlockId block);
void review_last_characters(const Reviewer *reviewer, BlockId id);
void review_overruns(const Reviewer *reviewer, BlockId id);
void review_short_buffers(const Reviewer *reviewer, BlockId id);
void review_loose_limits(const Reviewer *reviewer, BlockId id);
void review_masks(const Reviewer *reviewer, BlockId id);

#endif

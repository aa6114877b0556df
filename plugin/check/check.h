/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A check looks at one operation and what is known of its operands. It is asked about the
   solver's invariants, and again about the values on a replayed path. */
#ifndef IPA_CHECK_CHECK_H
#define IPA_CHECK_CHECK_H

#include "plugin/check/finding.h"
#include "plugin/modref/effects.h"

/* Ordered so that the worse of two is the greater. */
typedef enum { VERDICT_NOT_CHECKED, VERDICT_SAFE, VERDICT_UNPROVED, VERDICT_FAILS } Verdict;

typedef struct {
  VariableId variable;
  const Number *number; /* an integer, or a pointer's offset in its object; null if not known */
  const Number *size;   /* of a pointer's object; null if not known */
  Truth null;           /* whether a pointer is null, or null plus an offset */
  const char *object;   /* the name of a pointer's object, for messages; or null */
} Operand;

enum { MAX_OPERANDS = 9 };

/* Operands are a and b; for a call they are the callee, then the first arguments. */
typedef struct {
  const Effects *effects;
  const Function *function;
  const Instruction *instruction;
  const Function *callee; /* of a direct call, or null */
  const Model *model;
  const Number *text_length; /* of the string that the model leaves at its target; or null */
  uint32_t operand_count;
  Operand operands[MAX_OPERANDS];
} Site;

typedef struct {
  Verdict verdict;
  /* The operand most to blame, and another that shares the blame or the same again. */
  uint8_t culprit, accomplice;
} Judgement;

typedef struct {
  Judgement (*judge)(const Site *site);
  /* One line for a verdict of FAILS or UNPROVED. */
  const char *(*describe)(Arena *arena, const Site *site, Judgement judgement);
} Check;

extern const Check div_by_zero_check, shift_check, overflow_check, bounds_check,
    negative_size_check, null_check;

/* Null for CHECK_ASSERT, which looks at branches instead: see assertion.h. */
const Check *check_of(CheckId check);
/* The checks that can apply to an instruction. */
CheckSet checks_for(const Instruction *instruction);

/* Fills in all but what is known of the operands. */
void site_init(Site *site, const Effects *effects, const Function *function,
               const Instruction *instruction);
/* The operand for argument `index` of a call, or 0 if there is none. */
uint8_t site_argument(const Site *site, uint32_t index);

static inline Judgement judgement_of(Verdict verdict, uint8_t culprit, uint8_t accomplice) {
  return (Judgement){verdict, culprit, accomplice};
}

static inline Judgement worse(Judgement a, Judgement b) {
  return b.verdict > a.verdict ? b : a;
}

static inline Verdict verdict_if(Truth fails) {
  return fails == TRUTH_NEVER    ? VERDICT_SAFE
         : fails == TRUTH_ALWAYS ? VERDICT_FAILS
                                 : VERDICT_UNPROVED;
}

/* Whether a number lies outside [low, high]. */
Truth number_outside(const Number *number, int64_t low, int64_t high);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A check looks at one operation and what is known of its operands. It is asked about the
   solver's invariants, and again about the values on a symbolic path. */
#ifndef IPA_CHECK_CHECK_H
#define IPA_CHECK_CHECK_H

#include "plugin/check/finding.h"
#include "plugin/ir/filter.h"
#include "plugin/libc/accesses.h"
#include "plugin/modref/effects.h"

/* Ordered so that the worse of two is the greater. */
typedef enum { VERDICT_NOT_CHECKED, VERDICT_SAFE, VERDICT_UNPROVED, VERDICT_FAILS } Verdict;

typedef struct {
  VariableId variable;
  const Number *number; /* an integer, or a pointer's offset in its object; null if not known */
  const Number *size;   /* of a pointer's object; null if not known */
  Truth null;           /* whether a pointer is null, or null plus an offset */
  const char *object;   /* the name of a pointer's object, for messages; or null */
  bool from_library;    /* it is null because a library call failed */
  /* Whether a string that the library reads or scans at a pointer runs on where it must not. */
  Truth overruns;
  bool allocated; /* a pointer's object was seen being made, whether or not its size is known */
} Operand;

/* What is unproved only because too little is known to look for a fault. No search is aimed at such
   an operation, so the checks pass over it unless they are asked. */
typedef enum {
  DOUBT_STRINGS = 1 << 0, /* where a string ends */
  DOUBT_OBJECTS = 1 << 1, /* how large an object is */
} Doubts;

enum { MAX_OPERANDS = 13 };

typedef enum {
  ASSERTS_NOTHING,
  ASSERTS_BY_LIBRARY, /* the call reports that the C library's `assert` has failed */
  ASSERTS_BY_MACRO,   /* a macro of the program's own makes the call, which aborts */
  ASSERTS_ARGUMENT,   /* likewise, but it aborts only if argument `asserted` is zero */
} Assertion;

/* Operands are a and b; for a call they are the callee, then the first arguments. Unsigned
   arithmetic has more: see unfolding.h. */
typedef struct {
  const Effects *effects;
  const Function *function;
  const Instruction *instruction;
  const Function *callee; /* of a direct call, or null */
  const Model *model;
  const LibcEffects *libc;     /* with a model */
  LibcAccesses accesses;       /* of the model */
  const Number *text_length;   /* of the string that the model leaves at its target; or null */
  uint8_t assertion, asserted; /* Assertion */
  uint8_t doubts;              /* Doubts */
  uint32_t operand_count;
  Operand operands[MAX_OPERANDS];
} Site;

typedef struct {
  Verdict verdict;
  /* The operand most to blame, and another that shares the blame or the same again. */
  uint8_t culprit, accomplice;
} Judgement;

/* How likely a branch that the analysis cannot read is to be what keeps a bad value away. */
typedef enum {
  GUARDED_DIRECTLY,    /* programs test the value itself, as they do a divisor */
  GUARDED_BY_STATE,    /* or keep a flag beside it, as beside an index of -1 */
  GUARDED_BY_ANYTHING, /* the bad value is a usual way to say "none", as null is */
} ConfidenceClass;

/* Which of its alarms level 2 aims a search at, and when. */
typedef enum {
  SEEK_FIRST,         /* all: the operation is rare */
  SEEK_LAST,          /* all, with the steps that are left */
  SEEK_WITH_INPUT,    /* likewise, but only where input may arrive */
  SEEK_WRITTEN_NULLS, /* likewise, but only where the program itself wrote a null */
} SearchPolicy;

typedef struct Uses Uses; /* see uses.h */

/* All that the rest of the plugin knows of a check. */
typedef struct {
  CheckInfo info;
  InstructionFilter applies_to;
  ConfidenceClass confidence;
  SearchPolicy search;
  /* After its fault the result means nothing, so that what follows from it is not reported. False
     for an operation that C defines. */
  bool poisons;
  /* For an operation that C defines: whether the program means it so, whatever the values. */
  bool (*is_idiom)(const Uses *uses, const Site *site);
  /* Null for the assert check, which looks at branches instead: see assertion.h. */
  Judgement (*judge)(const Site *site);
  /* One line for a verdict of FAILS or UNPROVED. */
  const char *(*describe)(Arena *arena, const Site *site, Judgement judgement);
} Check;

#define DECLARE_DESCRIPTOR(id, descriptor) extern const Check descriptor;
FOR_EACH_CHECK(DECLARE_DESCRIPTOR)
#undef DECLARE_DESCRIPTOR

const Check *check_of(CheckId check);
/* The checks that can apply to an instruction. */
CheckSet checks_for(const Function *function, const Instruction *instruction);
/* The instructions whose operands the solver must record for these checks. */
InstructionFilter checked_instructions(CheckSet checks);

/* Fills in all but what is known of the operands. */
void site_init(Site *site, const Effects *effects, const Function *function,
               const Instruction *instruction);
/* The operand for argument `index` of a call, or 0 if there is none. */
uint8_t site_argument(const Site *site, uint32_t index);

/* Whether the access is made at all, in this call of a model. */
Truth site_makes_access(const Site *site, const LibcAccess *access);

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
/* Whether a number does not fit the type. */
Truth number_misses(Number number, IntType type);

#endif

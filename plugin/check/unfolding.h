/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The arithmetic that the source has, from what GCC folded it into. For a short, `s += n` becomes
   `(short)((unsigned short)s + (unsigned short)n)`, whose parts all wrap where the sum fits. */
#ifndef IPA_CHECK_UNFOLDING_H
#define IPA_CHECK_UNFOLDING_H

#include "plugin/check/check.h"

enum { INT_BITS = 32 }; /* C promotes whatever is narrower */

/* In a Site, the variables of an unfolded expression follow the operands a and b. */
enum { FIRST_LEAF = 2, MAX_LEAVES = MAX_OPERANDS - FIRST_LEAF, MAX_NODES = 16 };

typedef struct {
  const Instruction *operation; /* null for a variable or a constant */
  VariableId variable;
  uint8_t a, b; /* earlier nodes */
} UnfoldedNode;

typedef struct {
  UnfoldedNode nodes[MAX_NODES]; /* the last is the whole */
  uint32_t count;                /* 0 if the instruction ends no such expression */
  VariableId leaves[MAX_LEAVES];
  uint32_t leaf_count;
  IntType target; /* that the exact value has to fit */
  bool narrowed;  /* the source computes in a wider type, and converts the result */
} Unfolding;

/* For unsigned `+`, `-` or `*`, or the conversion that takes narrowed arithmetic back to signed. */
Unfolding unfold(const Function *function, const Instruction *instruction);

/* Whether the exact value misses the target type. */
Judgement judge_unfolded(const Site *site, const Unfolding *unfolding);
/* As in " in 'a + b': 'a' is 200 and 'b' is 100". */
const char *describe_unfolded(Arena *arena, const Site *site, const Unfolding *unfolding);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The main limits of symbolic execution and its searches. Reaching one can only lose a finding. */
#ifndef IPA_SYMEX_LIMITS_H
#define IPA_SYMEX_LIMITS_H

enum {
  /* One path. */
  MAX_SLICE = 48,          /* terms that one branch refines */
  MAX_WITNESS_SLICE = 600, /* terms in all the conditions of a path */
  MAX_WITNESS_TRIES = 400,
  MAX_WRITES_SCANNED = 400,
  MAX_CLOBBERS_SCANNED = 48,
  MAX_CONTROL_DEPS_SCANNED = 24,
  MAX_TESTS_BEFORE_EXIT = 4, /* enclosing branches that a call of unknown code may serve */
  MAX_CASES_EXCLUDED = 64,
  MAX_TABLE_CHOICES = 16,
  MAX_TEXT_SCANNED = 256,
  MAX_TEXT_PRINTED = 40, /* that is stored byte by byte */
  LONGEST_INPUT_TEXT = 1 << 20,
  PLAUSIBLE_ARGUMENT = 1 << 24, /* the largest that level 2 picks for an exported function */

  LARGEST_OBJECT_BITS = 48, /* a hidden size with more is absurd */
  MAX_CHOSEN_UNKNOWNS = 4,  /* in one operation that input is to make fail */

  /* Loops. */
  SHORT_LOOP = 16,          /* iterations that are always run one by one */
  LONG_LOOP = 300,          /* the same, when more than counters changes */
  LONGEST_LOOP = 2100,      /* the same, in a second search if steps are left over */
  UNDECIDED_ITERATIONS = 2, /* before a loop whose exit is not known is summed up */

  /* Calls. */
  MAX_CALL_DEPTH = 48,
  MAX_ENTERED_SIZE = 400, /* instructions in a callee that is followed, not summed up */

  /* One search. */
  FORKS_PER_PLACE = 4,
  MAX_SEARCH_STEPS = 40000,
  MAX_KEPT_TERMS = 2000,       /* from earlier searches, which save making the common ones again */
  OPAQUE_FORKS_AT_LEVEL_1 = 4, /* on values that nothing is known of, in a search with no target */
  OPAQUE_FORKS_AT_LEVEL_2 = 8,
  OPAQUE_FORKS_WITH_INPUT = 48,
  STEPS_PER_SYMBOLIC_TERM = 4, /* a run that makes fewer such terms is one on known values */

  /* All searches. The pools that they share are in search/pool.h. */
  SEARCH_STEPS_PER_INSTRUCTION = 2, /* a function's own, at each level */
  LEAST_SEARCH_STEPS = 600,
  MAX_CAUSES = 4,  /* findings for one operation */
  MAX_CALLERS = 6, /* of one instance, that a directed search tries */
  MAX_CHAINS = 24,
  MAX_INNER_START = 32,   /* dominators before a call from which a path may start */
  MAX_REFUTING_DEPTH = 6, /* callers that are asked whether a fault lies in dead code */
  SMALL_SLICE = 64,       /* if no values are found for so few terms, there are none */
  MAX_CHAIN_LENGTH = 4096,

  /* Event paths. */
  MAX_PROVENANCE_FOLLOWED = 20000,
  MAX_MILESTONES = 24,
  MAX_BRANCHES_TOLD = 6,
};

#endif

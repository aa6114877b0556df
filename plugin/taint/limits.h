/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The limits of the input analysis. Those of a single rule stand beside it. */
#ifndef IPA_TAINT_LIMITS_H
#define IPA_TAINT_LIMITS_H

enum {
  /* One function. */
  TAINT_MAX_ENTRIES = 80, /* in a state; the least useful make way */
  TAINT_KEY_FILTER_BITS = 4096,
  TAINT_MAX_EXPR_DEPTH = 8,    /* of an expression that is recognised when it comes again */
  TAINT_MAX_REFINE_DEPTH = 5,  /* definitions through which a guard refines backward */
  TAINT_MAX_REFRESH_DEPTH = 4, /* and through which a later guard reaches forward */
  TAINT_BLOCKS_ON_A_LINE = 10, /* more than a person writes */
  TAINT_FEW_VALUES = 32,       /* a guard that leaves no more expects them all */
  TAINT_VERY_FEW_VALUES = 8,   /* the same, if it is only an upper limit */

  /* Loops. */
  TAINT_MAX_UNROLLED = 32,       /* iterations that are run one by one while constants decide */
  TAINT_MAX_UNROLLED_SIZE = 48,  /* instructions in such a loop */
  TAINT_SHORT_LOOP = 16,         /* blocks in one that only checks an array, or parses a number */
  TAINT_MAX_NEST = 3,            /* loops around a deeper nest take one coarse pass */
  TAINT_ENDLESS_TRIPS = 1 << 16, /* stands for "as many iterations as input likes" */

  /* Calls. */
  TAINT_MAX_CALL_DEPTH = 40,
  TAINT_NEAR_CALLS = 2,       /* further down, input in memory is left to the summaries */
  TAINT_MAX_PASSED_LOADS = 2, /* on the way to an entry that crosses a call, as in `p->a->b` */
  TAINT_MAX_ARGUMENTS = 16,
  TAINT_MAX_PASSED = 32, /* entries that a call takes in, and again that it hands back */
  TAINT_MAX_CONTEXT = TAINT_MAX_ARGUMENTS + 1 + TAINT_MAX_PASSED,
  TAINT_SMALL_FUNCTION = 100, /* instructions; a larger one gets a context only for evidence */
  TAINT_MIN_CONTEXTS = 4,
  TAINT_CONTEXT_INSTRUCTIONS = 2400, /* in all the contexts of one function */
  TAINT_CONTEXT_STEPS = 500,         /* one that takes more counts as several */
  TAINT_MAX_TRACE = 24,

  /* The whole analysis. */
  TAINT_MAX_ROUNDS = 3,            /* each takes input through one more field */
  TAINT_STEPS_PER_INSTRUCTION = 2, /* in a round; beyond it, calls share one context */
  TAINT_LEAST_POOL = 5000,
  TAINT_POOL_PER_INSTRUCTION = 4,
  TAINT_LARGEST_POOL = 90000,
  TAINT_LARGEST_FIRST_POOL = 45000,
  TAINT_FRAME_STEPS_PER_INSTRUCTION = 16, /* in one instance; beyond it, loops are coarse */
  TAINT_MAX_CONFIRMED_CALLERS = 5,
  TAINT_FORMULA_SIZE = 16,         /* instructions */
  TAINT_MAX_TRIALS = 3,            /* alarms that are tried for one operation */
  TAINT_TRIAL_CALLEE_STEPS = 1000, /* for the callees of one function on trial */
  TAINT_MAX_PINS = 12,
};

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The solver's main limits. Passing any of them loses precision, not soundness. */
#ifndef IPA_SOLVE_LIMITS_H
#define IPA_SOLVE_LIMITS_H

enum {
  /* Memory. */
  MAX_TRACKED_LOCALS = 96, /* of a function; later ones count as escaped */
  MAX_MEMORY_ENTRIES = 64, /* a fuller state takes no further global, view or heap block */
  MAX_CELLS = 32,          /* known stretches of one writable object */
  MAX_HEAP_DEPTH = 8,      /* returns through which a heap block keeps its identity */
  MAX_STRING_SCAN = 256,
  MOST_PLACES_READ = 4096,   /* by one load with an uncertain offset */
  MOST_SEPARATE_PLACES = 8,  /* likewise written, each by itself */
  MAX_REFINED_ARGUMENTS = 8, /* also the parameters that get an OBJECT_VIEW */

  /* Within a function. */
  MAX_ASSUME_DEPTH = 6,        /* definitions through which a branch refines backward */
  MAX_JOINED_REFINEMENTS = 24, /* kept where paths meet, besides those that all paths share */
  MAX_ITERATED_NEST = 3,       /* loops around a deeper nest take one coarse iteration */
  MAX_RETURN_DEPTH = 4,        /* phis through which a return is split by sign */
  MAX_THRESHOLDS = 8,
  JOIN_ITERATIONS = 1,
  THRESHOLD_ITERATIONS = 4,
  MAX_ITERATIONS = 24,

  /* Across calls. */
  MAX_STRING_LENGTH = 64,   /* a larger k is solved as k=inf */
  MAX_RECURSION_DEPTH = 48, /* unfinished instances of one function before inputs are merged */
  EXACT_INPUTS = 4,         /* for one call string, before its inputs are merged */
  JOINS_BEFORE_WIDENING = 2,
  NONRECURSIVE_JOINS_BEFORE_WIDENING = 12, /* of the inputs of a function outside any cycle */
  NONRECURSIVE_SUMMARY_JOINS = 24,         /* of its summaries, before they are widened */
  MAX_ITERATED_CYCLE = 8, /* in a larger cycle of functions, a recursive result is unknown */
  MAX_GROWTHS = 64,       /* of one instance's summaries, before they are given up */

  /* The sign-states domain. */
  MAX_STATES = 1024,     /* in one set; more are merged into one */
  MAX_MEMBERS = 1 << 18, /* made while solving one instance, before it falls back to one state */
  WORDS_PER_STEP = 16,   /* of a member that is built */
  STATES_BUDGET_FACTOR = 8,

  /* The automatic budget of a function, in steps. */
  STEPS_PER_INSTRUCTION = 48,
  STEPS_PER_CALLER = 400,
  STEPS_PER_FUNCTION = 2000,
  STEPS_PER_PROGRAM = 400000, /* shared out evenly, so that small programs are solved in full */
  /* A large recursive function has endless contexts, and each is solved several times. */
  SMALL_RECURSIVE_FUNCTION = 120, /* instructions */
  RECURSIVE_STEPS_PER_INSTRUCTION = 24,
  /* Shared out by size. Past its part, a large function merges the calls that are not suspect. */
  SMALL_FUNCTION = 60, /* instructions */
  LARGE_FUNCTION_STEPS_PER_PROGRAM = 300000,
  /* The part of it within which calls pass on what they know of memory. */
  MEMORY_STEPS_PER_INSTRUCTION = 2,
  MEMORY_STEPS_PER_CALLER = 20,
  MEMORY_STEPS_PER_FUNCTION = 150,
  MEMORY_STEPS_PER_PROGRAM = 40000,
  /* Real programs have about five instances for each function. In one that has far more, each
     function is held to a few for each of its callers. */
  INSTANCES_PER_PROGRAM = 10000,
  INSTANCES_PER_FUNCTION = 6,
  CROWDED_INSTANCES_PER_CALLER = 2,
};

#endif

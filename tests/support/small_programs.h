/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Seeded flow graphs, small enough for valid_paths.h to walk. Each has a main and up to three
   static functions, all over 32-bit ints.

   Globals are named `a` and `b`, parameters `p` and `q`, and locals `x` and `y`. An arithmetic
   instruction on globals, parameters and constants alone has its spelling as its `name`. Every
   function has a path to its exit that makes no recursive call. */
#ifndef IPA_TESTS_SMALL_PROGRAMS_H
#define IPA_TESTS_SMALL_PROGRAMS_H

#include "plugin/ir/graph.h"

#define GLOBAL_NAMES "ab"
#define PARAMETER_NAMES "pq"

typedef enum {
  ASSIGN_COPIES, /* constants and copies */
  ASSIGN_LINEAR, /* also c * v + d, where c is not 0 */
  ASSIGN_ANY,    /* also other operators on two variables, comparisons and unknown values */
} Assignments;

typedef struct {
  Assignments assignments;
  bool globals, loops, recursion;
  bool comparisons;   /* in branches; otherwise every branch is on an unknown value */
  bool related_signs; /* values often share one unknown sign, and probes show their products */
  bool input;         /* calls of getchar */
  bool unknown_code;  /* calls of a function without a body; global `a` is then exported */
} ProgramFeatures;

Program *small_program(uint64_t seed, ProgramFeatures features);
/* Prints the seed and the listing, for a test that is about to fail. */
void small_program_print(const Program *program, uint64_t seed);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Enumerates the valid paths of a program from small_programs.h, shortest first, on a machine with
   a real call stack. It shares no code with the solvers that it judges. Paths are merged only when
   their whole states are equal, so nothing is ever joined or approximated. */
#ifndef IPA_TESTS_VALID_PATHS_H
#define IPA_TESTS_VALID_PATHS_H

#include "plugin/ir/graph.h"

enum { MACHINE_GLOBALS = 2, MACHINE_VARIABLES = 160 };

typedef struct {
  uint64_t note, frame_note; /* for the semantics: one for the run, one that each call zeroes */
  int32_t globals[MACHINE_GLOBALS];
  uint32_t caller; /* the suspended frames, or NO_ID */
  FunctionId function;
  InstructionId at;
  int32_t values[MACHINE_VARIABLES];
} Machine;

/* The walk itself moves values: copies, phis, loads, stores, arguments and results. */
typedef struct {
  /* If set, unknown values take a few samples and branches compare. If not, constants and unknown
     values are 0, and branches go both ways. */
  bool concrete;
  /* Sees each instruction but phis before it runs, and sets the results of arithmetic, comparisons
     and calls without a body. False ends the path. */
  bool (*execute)(void *client, Machine *machine, const Instruction *instruction);
  /* Optional: carries notes from a finished call to its caller. */
  void (*returned)(void *client, Machine *caller, const Machine *callee);
  void *client;
} Semantics;

/* Walks from function 0. True if every path was followed within `most_states`. */
bool walk_valid_paths(const Program *program, Semantics semantics, uint32_t most_states);

typedef struct {
  bool has[MACHINE_VARIABLES];
} VariableSet;

/* For each instruction, the variables that may yet be read from there on. */
VariableSet *find_live(Arena *arena, const Function *function);
BlockId block_holding(const Function *function, InstructionId i);

typedef VECTOR(int32_t) ValueSet;

typedef struct {
  ValueSet *at; /* by the PositionId of a probe */
  uint32_t count;
  bool complete;
} ProbedValues;

/* Runs the program as C would, on every path. A fault or an overflow ends its path. */
ProbedValues probe_valid_paths(const Program *program, uint32_t most_states);
void probed_values_free(ProbedValues *values);

#endif

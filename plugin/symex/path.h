/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The control state of a path: its calls, its loops and the branches that it depends on. */
#ifndef IPA_SYMEX_PATH_H
#define IPA_SYMEX_PATH_H

#include "plugin/check/finding.h"
#include "plugin/solve/solution.h"
#include "plugin/symex/value.h"

/* A control dependence: from a branch that could have gone another way to its post-dominator. */
typedef struct {
  ControlDepId enclosing;
  ActivationId activation;
  uint32_t edge, time;
  BlockId merge;
  TermId condition;
  uint8_t implicit;    /* ImplicitFlow, into the values that it decides */
  SourceSet sources;   /* of its condition */
  bool involves_known; /* as in SVal; or its condition has no sources, or an uninterpreted one */
  bool path_dependent; /* other paths bring other values to its condition */
  uint8_t worst;       /* ImplicitFlow, among it and those of its activation that enclose it */
} ControlDep;

typedef struct {
  const Instance *instance;
  const Function *function;
  ActivationId caller; /* NO_ID for the first */
  InstructionId call;  /* in the caller */
  uint32_t depth, time;
  uint32_t link;                   /* its place in Search.chain, or NO_ID */
  uint32_t path_hash;              /* of the call stack */
  uint32_t first_sval, first_loop; /* its variables, then its locals; a LoopRun for each block */
} Activation;

typedef enum { LOOP_TRIAL_NONE, LOOP_TRIAL_RUNNING, LOOP_TRIAL_CAME_ROUND } LoopTrialState;

typedef struct {
  uint32_t iterations;
  WriteId first_write;
  uint32_t first_input_read, first_condition, entered_at;
  uint8_t implicit; /* ImplicitFlow, from its exits so far */
  bool bounded;     /* it is known how many iterations it has at most */
  bool tests_known; /* an exit was decided by known values */
  bool summarized;
  WriteId iteration_first_write; /* of its latest iteration */
  uint32_t next_trial;           /* the iteration before which no trial is made */
  uint8_t trials;                /* made so far */
  uint8_t trial;                 /* LoopTrialState */
} LoopRun;

/* A branch whose arms have not met again, whether or not the path had a choice at it. */
typedef struct {
  uint32_t enclosing; /* in Executor.tests, counting from 1; or 0 */
  ActivationId activation;
  BlockId merge;
  bool has_no_else; /* its other arm goes straight to `merge` */
  PositionId position;
  TermId condition;
  ProvenanceId origins[2]; /* of its operands */
} OpenTest;

typedef enum {
  LATENT_EXIT,   /* the test led into code that may not return */
  LATENT_UNREAD, /* the other arm stops the program, and the condition is not understood */
} LatentKind;

/* A test of some value that leaves no control dependence, and may still have been its guard. */
typedef struct {
  uint8_t kind;  /* LatentKind */
  uint32_t test; /* the OpenTest, counting from 1; or 0 */
  PositionId position;
  TermId condition;
  ProvenanceId origins[2];
} LatentGuard;

/* Of a fault on this path. A later fault that shares one of the first three is its consequence. */
typedef struct {
  ProvenanceId origin; /* where its value was made, or 0 */
  TermId unknown;      /* the value, if it is no constant */
  uint32_t path_hash;
  InstructionId instruction; /* the operation, in this chain of calls */
  CheckSet hides;            /* the checks whose consequences are not reported */
} Cause;

/* The part of the state that a fork copies; the trail restores the rest. Time counts steps. */
typedef struct {
  ActivationId activation;
  InstructionId at;
  uint32_t time, unknowns;
  ControlDepId dep;                        /* the innermost open one */
  uint32_t merged_at[IMPLICIT_OPAQUE + 1]; /* when a control dependence of each kind last ended */
  uint32_t skipped_writes_at; /* when iterations of a loop that may write were last skipped */
  uint32_t safe_alarm_at;     /* when an alarm was last safe with the values of this path */
  uint32_t open_test;         /* the innermost, counting from 1; or 0 */
  uint32_t lost_guard_at; /* when a test of a lost value last had an arm that stops the program */
  PositionId lost_guard;
  uint32_t unknown_code_at; /* when unknown code last ran */
  bool sets_environment;    /* the program has put text of its own there */
  bool rereads;             /* the next read of a stream may give what was read before */
  TermId errno_value;       /* as last loaded */
  SVal tested[2];           /* by the last branch */
  InstructionId test;
  bool test_is_settled;   /* its result is the same for all values of the unknowns */
  RegionId errno_region;  /* until a call may have set it; or 0 */
  bool errno_was_written; /* by the program */
  bool has_sized_block;   /* a block was allocated whose size the solution may not know */
  bool has_member;        /* some pointer has SVal.member */
  bool has_wrapped;       /* some Provenance has `wrapped` */
  uint8_t trial_depth;    /* loops that are running an iteration on trial */
} PathState;

#endif

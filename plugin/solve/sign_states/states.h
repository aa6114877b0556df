/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The sign-states domain: at each point a set of states, each of which gives every live variable
   and every known cell of memory a sign.

   The ordinary transfer functions do the work, on one member at a time. A member may hold several
   signs for a variable, and then stands for one state for each; it is split only when the variable
   is read, so values that nothing relates never multiply the set. */
#ifndef IPA_SOLVE_SIGN_STATES_STATES_H
#define IPA_SOLVE_SIGN_STATES_STATES_H

#include "plugin/solve/frame.h"
#include "plugin/solve/sign_states/exits.h"
#include "plugin/solve/sign_states/lifetimes.h"

/* As frame_run, to which it falls back at the budget and where there are abnormal edges. */
InstanceId states_run(Frame *frame);
/* Stands in for the call of a body while it is the frame's driver. */
void states_call_body(Frame *frame, const Instruction *call, FunctionId id,
                      ReturnSummaries *summaries);

/* The rest is for the domain's own files. */

typedef uint32_t MemberId;

typedef struct {
  VariableId variable;
  ValueId value;
} Binding;

typedef struct {
  InputId origin; /* its small assumption: the state on entry that led here; or NO_ID for any */
  MemoryId memory;
  Binding bindings[]; /* by birth */
} Member;

typedef struct {
  IdVector members;
  bool merged; /* it was full, so one member covers all that came and all that comes */
  bool grew;
} StateSet;

/* A body that the current call enters. */
typedef struct {
  FunctionId function;
  IdVector inputs;
  const Instance *instance;
  bool blind;
} Callee;

typedef struct {
  Driver driver; /* first, so that Frame.driver leads here */
  Frame *frame;
  FunctionSolution *account;
  Arena arena;
  Lifetimes times;

  Interner members;
  StateSet *entries;          /* of each block, after its phis */
  Interner memberships;       /* the (block, member) pairs in `entries` */
  IdVector current;           /* the set before the instruction Frame.at */
  StateSet next;              /* and after it */
  uint32_t generation;        /* of `next` */
  IdVector last_generation;   /* that each member was in */
  MemberId loaded;            /* the member that is in the frame */
  IdVector words;             /* the member being built */
  ValueId *other;             /* scratch for each variable, all VALUE_NONE between uses */
  uint32_t visit, *last_read; /* counts instructions run; for each variable, the last to read it */

  Callee callees[MAX_TARGETS];
  uint32_t callee_count;
  bool gathering; /* the inputs of the callees, before they are solved */

  /* The instance's own arrays hold one member. These join them all, and replace those at last. */
  ValueId *values;
  uint32_t *records;
  bool *edge_taken;
  ReturnSummary summary;
  VECTOR(Exit) exits;
} States;

static inline States *states_of(const Frame *frame) {
  return (States *)frame->driver;
}

static inline const Member *member_at(const States *states, MemberId id) {
  return interned(&states->members, id);
}

static inline uint32_t binding_count(const States *states, MemberId id) {
  return (states->members.keys.items[id].size - sizeof(Member)) / sizeof(Binding);
}

static inline Moment current_moment(const States *states) {
  const Frame *frame = states->frame;
  BlockId block = frame->plan->shape->block_of[frame->at];
  return states->times.block_start[block] + frame->at - frame->function->blocks.items[block].first;
}

/* state_set.c */
void set_add(States *states, StateSet *set, MemberId member);
/* Makes `next` the current set, and empties it. */
void set_advance(States *states);
/* Puts a member into the frame, in place of the one before. */
void member_load(States *states, MemberId id);
/* Building: start, bind by birth, finish with the frame's memory. */
void member_start(States *states, InputId origin);
void member_bind(States *states, VariableId variable, ValueId value);
/* Binds the loaded member's variables that are born before this moment and live at it. */
void member_bind_live(States *states, Moment moment);
MemberId member_finish(States *states);

/* step.c */
/* Gives each member of the current set one sign for the variable. */
void states_split(States *states, VariableId variable);
/* Takes the current set through one instruction, as `transfer` takes one state. */
Step states_transfer(States *states, const Instruction *instruction);
/* Adds one member's value to a result of the instance. */
void states_join(States *states, ValueId *joined, ValueId value);
/* Adds the frame's state after the current instruction to the next set. */
void states_go_on(States *states, const Instruction *instruction, ValueId result);

/* call.c */
/* Chooses an instance for each body that the call enters. False if one must be solved first. */
bool states_prepare_call(States *states, const Instruction *call);
bool uses_small_assumptions(const Solution *solution);

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The working state of one instance while it is being solved. A frame stops at a call whose
   callee must be solved first, and is resumed there, so the solver needs no C recursion. */
#ifndef IPA_SOLVE_FRAME_H
#define IPA_SOLVE_FRAME_H

#include "plugin/ir/semantics.h"
#include "plugin/solve/refinement.h"
#include "plugin/solve/solution.h"

typedef struct {
  MemoryId memory;
  /* Names the last place at which memory may have changed. While it stays the same, what is learnt
     about a loaded value or a call's result still holds of memory. */
  uint32_t epoch;
  RefinementId refinement;
} State;

typedef enum { LOOP_ASCENDING, LOOP_DESCENDING, LOOP_DONE } LoopPhase;

typedef struct {
  BlockId head;
  LoopPhase phase;
  uint32_t iteration;
  bool entered;
  State state; /* at the head, whose phis hold their values */
} OpenLoop;

typedef struct Frame Frame;

/* Runs the transfer functions on several states at each point, one at a time. It keeps paths apart
   itself, and so takes over the calls of bodies. */
typedef struct {
  void (*call_body)(Frame *frame, const Instruction *call, FunctionId id,
                    ReturnSummaries *summaries);
} Driver;

struct Frame {
  Solution *solution;
  Store *store;
  const Plan *plan;
  const Function *function;
  InstanceId id;
  Instance *instance;

  /* The position: a block by rank, and an instruction in it or NO_ID before it is entered. */
  uint32_t rank;
  InstructionId at;
  MemoryId memory;
  uint32_t epoch;
  Refinements refinements;
  VECTOR(OpenLoop) loops;
  InstanceId awaited;

  State *edges;                  /* where Instance.edge_taken */
  State *entries;                /* of each block */
  ValueId *phi_inputs;           /* parallel to Function.operands */
  uint32_t *epochs;              /* of each load and call, just after it */
  ReturnSummaries *call_results; /* by Plan.call_number, in this function's terms */
  IdVector scratch;

  ReturnSummaries summaries;
  InstanceId (*run)(Frame *frame); /* frame_run, or what the domain has in its place */
  Driver *driver;                  /* null while there is one state at each point */
  bool callers_are_stale; /* the instance has changed in a way that `summaries` do not show */
  bool finished;
  uint32_t dirty_mark; /* Solution.dirty.count when it began */
};

typedef enum { STEP_NEXT, STEP_PATH_ENDS, STEP_WAITS } Step;

static inline const Variable *frame_variable(const Frame *frame, VariableId variable) {
  return &frame->function->variables.items[variable];
}

static inline ValueId frame_value(const Frame *frame, VariableId variable) {
  ValueId refined = frame->refinements.refined[variable];
  return refined ? refined : frame->instance->values[variable];
}

static inline State frame_state(const Frame *frame) {
  return (State){frame->memory, frame->epoch, frame->refinements.current};
}

static inline void frame_restore(Frame *frame, State state) {
  frame->memory = state.memory;
  frame->epoch = state.epoch;
  if (frame->refinements.current != state.refinement)
    refinements_move(&frame->refinements, state.refinement);
}

/* Records that the current instruction may have changed memory. */
static inline void frame_set_memory(Frame *frame, MemoryId memory) {
  frame->memory = memory;
  frame->epoch = frame->at;
}

static inline uint32_t block_epoch(const Frame *frame, BlockId block) {
  return frame->function->instructions.count + block;
}

/* frame.c */
Frame *frame_new(Solution *solution, InstanceId id);
/* Gives the parameters and memory their values on entry. */
void frame_take_input(Frame *frame, InputId id);
void frame_free(Frame *frame);
/* Memory after any part of this function may have run. */
MemoryId frame_forget_everything(Frame *frame, MemoryId memory);

/* iterate.c. Returns the instance that must be solved before it can go on, or NO_ID at the end. */
InstanceId frame_run(Frame *frame);

/* edges.c */
void frame_leave_block(Frame *frame, BlockId block_id);
void frame_take_abnormal_edges(Frame *frame, BlockId block_id);
/* Joins the taken edges into the frame's state, and the phis' values into `frame->scratch`.
   False if no edge is taken. */
bool frame_merge_edges(Frame *frame, BlockId block);

/* loop.c. These leave the state at the head in the OpenLoop. */
void loop_open(Frame *frame, BlockId head);
bool loop_needs_iteration(Frame *frame, OpenLoop *loop);
/* Blocks allocated in the last iteration give their ids up to the next, in memory and in the
 * values. */
void loop_age_blocks(Frame *frame, BlockId head, ValueId *values, uint32_t count);

/* transfer.c: every instruction but phis and terminators. */
Step transfer(Frame *frame, const Instruction *instruction);

/* assume.c. These return false if the path cannot be taken. */
bool assume_value(Frame *frame, VariableId variable, ValueId value);
bool assume_comparison(Frame *frame, Comparison comparison, VariableId a, VariableId b);
bool assume_arguments(Frame *frame, const Instruction *call, const ReturnSummary *summary);

/* return_summary.c */
void frame_return(Frame *frame, BlockId block);
void return_summary_join(Store *store, ReturnSummary *into, const ReturnSummary *other, bool widen);
/* A summary that says nothing about the arguments. */
ReturnSummary return_summary_of(ValueId result, MemoryId memory);

/* call.c */
Step transfer_call(Frame *frame, const Instruction *call);
/* All that is known of a call without its callee's solution. */
ReturnSummary call_by_effects(Frame *frame, const Instruction *call, FunctionId callee);
/* Has this frame's instance solved again if the callee's summaries grow. */
void call_add_user(Frame *frame, Instance *callee);

/* external.c: a call of a function without a trusted body, or of an unknown one (NO_ID). */
ReturnSummary call_external(Frame *frame, const Instruction *instruction, FunctionId callee);

#endif

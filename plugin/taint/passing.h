/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Translates expressions between a caller and its callee. The result is 0 where the other side has
   no name for something. */
#ifndef IPA_TAINT_PASSING_H
#define IPA_TAINT_PASSING_H

#include "plugin/taint/frame.h"

typedef struct {
  TaintFrame *frame; /* the caller's */
  const Instruction *call;
  const Outline *callee;
  const VariableId *arguments;
  uint32_t count; /* of the arguments that have a parameter and are followed */
} Passing;

Passing passing_of(TaintFrame *frame, const Instruction *call, const Outline *callee);
/* What the expression stands for as the call starts. */
ExprId passing_out(const Passing *passing, ExprId id);
/* For an EXPR_LOAD: the caller's name for the place, and not for what it holds. */
ExprId passing_place_out(const Passing *passing, ExprId place);

typedef struct {
  TaintEntry entries[TAINT_MAX_CONTEXT];
  TraceId traces[2 * TAINT_MAX_CONTEXT];
  TaintState state;
  bool has_evidence;
  bool passes_input; /* some argument points to input */
} CallContext;

/* What the callee needs to know of the arguments and of memory. */
void passing_context(const Passing *passing, CallContext *context);
/* Drops all but the constant arguments, and returns whether there are any. */
bool passing_keep_constants(const TaintFrame *frame, CallContext *context);

#endif

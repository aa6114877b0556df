/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/trace.h"

#include "plugin/taint/limits.h"

TraceId trace_add(Traces *traces, TraceStep step) {
  /* A loop passes the same step again and again, and a long way explains no more than its start. */
  uint32_t length = 0;
  for (TraceId id = step.parent; id; id = trace_at(traces, id)->parent, length++) {
    const TraceStep *old = trace_at(traces, id);
    if (old->kind == step.kind && old->function == step.function && old->at == step.at)
      return id;
  }
  if (length >= TAINT_MAX_TRACE)
    step.parent = trace_at(traces, step.parent)->parent;
  uint32_t index = id_table_add(&traces->ids, KEYS_OF(traces->steps, TraceStep), &step);
  if (index == traces->steps.count)
    VECTOR_PUSH(traces->steps, step);
  return index + 1;
}

void traces_free(Traces *traces) {
  id_table_free(&traces->ids);
  VECTOR_FREE(traces->steps);
}

const TraceStep *trace_root(const Traces *traces, TraceId id) {
  const TraceStep *step = trace_at(traces, id);
  while (step->parent)
    step = trace_at(traces, step->parent);
  return step;
}

/* Recursive, to a depth of TAINT_MAX_TRACE. */
TraceId trace_graft(Traces *traces, TraceId id, TraceId start) {
  TraceStep step = *trace_at(traces, id);
  if (!step.parent)
    return start;
  step.parent = trace_graft(traces, step.parent, start);
  return trace_add(traces, step);
}

TraceId trace_cause(const Traces *traces, TraceId id) {
  for (;; id = trace_at(traces, id)->parent) {
    const TraceStep *step = trace_at(traces, id);
    if (!step->parent ||
        (step->kind != TRACE_GUARD && step->kind != TRACE_CALL && step->kind != TRACE_LOOP))
      return id;
  }
}

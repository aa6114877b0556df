/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Summarises callees before callers, and each cycle of calls until it settles. */
#include "plugin/solve/linear/summary.h"

#include "plugin/solve/linear/body.h"

/* A recursive function whose callees keep changing is given up after this many visits. */
enum { VISIT_LIMIT = 16 };

struct LinearSummaries {
  Summary *functions;
  uint32_t count;
};

typedef struct {
  uint8_t visits;
  bool queued;
} Progress;

typedef struct {
  const Effects *effects;
  Summary *summaries;
  Progress *progress; /* for each function */
  IdVector queue;
  Tracked tracked; /* in the current component */
} Summarizer;

static void track(Summarizer *summarizer, Port port) {
  Tracked *tracked = &summarizer->tracked;
  if (port.kind == PORT_GLOBAL && tracked->count < TRACKED_LIMIT &&
      !summarizer->effects->globals[port.ref].constant && tracked_find(tracked, port.ref) == NO_ID)
    tracked->globals[tracked->count++] = port;
}

static void track_own_globals(Summarizer *summarizer, FunctionId f) {
  const Program *program = summarizer->effects->program;
  const Function *function = &program->functions.items[f];
  for (InstructionId i = 0; i < function->instructions.count; i++)
    track(summarizer, linear_accessed_global(program, function, &function->instructions.items[i]));
}

static void track_globals_of_callees(Summarizer *summarizer, FunctionId f) {
  const IdVector *callees = &summarizer->effects->functions[f].callees;
  for (uint32_t i = 0; i < callees->count; i++) {
    const Summary *summary = &summarizer->summaries[callees->items[i]];
    for (uint32_t k = 0; k < summary->count; k++) {
      track(summarizer, summary->outputs[k].input);
      track(summarizer, summary->outputs[k].output);
    }
  }
}

static bool summary_equal(const Summary *a, const Summary *b) {
  if (a->returns != b->returns || a->count != b->count)
    return false;
  for (uint32_t i = 0; i < a->count; i++)
    if (!port_equal(a->outputs[i].output, b->outputs[i].output) ||
        !port_equal(a->outputs[i].input, b->outputs[i].input) ||
        !form_equal(a->outputs[i].form, b->outputs[i].form))
      return false;
  return true;
}

/* Whether the summary changed. */
static bool visit(Summarizer *summarizer, FunctionId f) {
  LinearOutput room[TRACKED_LIMIT + 1];
  Summary next = {.outputs = room, .returns = true};
  if (++summarizer->progress[f].visits < VISIT_LIMIT)
    next = linear_summarize_body(summarizer->effects, summarizer->summaries, f,
                                 &summarizer->tracked, room);
  Summary *summary = &summarizer->summaries[f];
  if (summary_equal(summary, &next))
    return false;
  if (next.count > summary->count)
    summary->outputs = checked_realloc(summary->outputs, next.count * sizeof(LinearOutput));
  for (uint32_t i = 0; i < next.count; i++)
    summary->outputs[i] = room[i];
  summary->count = next.count;
  summary->returns = next.returns;
  return true;
}

static void enqueue(Summarizer *summarizer, FunctionId f) {
  const Summary *summary = &summarizer->summaries[f];
  bool says_nothing = summary->returns && summary->count == 0;
  if (summarizer->progress[f].queued || says_nothing || !summarizer->effects->functions[f].trusted)
    return;
  summarizer->progress[f].queued = true;
  VECTOR_PUSH(summarizer->queue, f);
}

static void summarize_component(Summarizer *summarizer, const FunctionId *members, uint32_t count) {
  const FunctionEffects *functions = summarizer->effects->functions;
  summarizer->tracked.count = summarizer->queue.count = 0;
  for (uint32_t i = 0; i < count; i++)
    track_own_globals(summarizer, members[i]);
  for (uint32_t i = 0; i < count; i++) {
    track_globals_of_callees(summarizer, members[i]);
    enqueue(summarizer, members[i]);
  }
  for (uint32_t next = 0; next < summarizer->queue.count; next++) {
    FunctionId f = summarizer->queue.items[next];
    summarizer->progress[f].queued = false;
    if (!visit(summarizer, f) || !functions[f].recursive)
      continue;
    for (uint32_t i = 0; i < functions[f].callers.count; i++) {
      FunctionId caller = functions[f].callers.items[i].caller;
      if (functions[caller].component == functions[f].component)
        enqueue(summarizer, caller);
    }
  }
}

LinearSummaries *linear_summarize(const Effects *effects) {
  uint32_t count = effects->program->functions.count;
  LinearSummaries *summaries = HEAP_NEW(LinearSummaries, 1);
  *summaries = (LinearSummaries){HEAP_NEW(Summary, count), count};
  Summarizer summarizer = {
      .effects = effects, .summaries = summaries->functions, .progress = HEAP_NEW(Progress, count)};
  for (uint32_t start = 0; start < effects->order.count;) {
    uint32_t size = effects->functions[effects->order.items[start]].component_size;
    summarize_component(&summarizer, &effects->order.items[start], size);
    start += size;
  }
  free(summarizer.progress);
  VECTOR_FREE(summarizer.queue);
  return summaries;
}

void linear_free(LinearSummaries *summaries) {
  if (!summaries)
    return;
  for (FunctionId f = 0; f < summaries->count; f++)
    free(summaries->functions[f].outputs);
  free(summaries->functions);
  free(summaries);
}

const LinearOutput *linear_outputs(const LinearSummaries *summaries, FunctionId function,
                                   uint32_t *count) {
  *count = summaries->functions[function].count;
  return summaries->functions[function].outputs;
}

Number linear_apply(const LinearOutput *output, Number input) {
  if (output->input.kind != PORT_NONE && !int_type_equal(input.type, output->input.type))
    input = number_top(output->input.type);
  return form_evaluate(output->form, input);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the result of a modelled call is worth: input, hidden state, or a value that was lost. */
#include "plugin/symex/libc/library_call.h"
#include "plugin/symex/memory/input_reads.h"

/* Whether a scanf format is known to let each value be anything: no width, no set and no %n. */
static bool scans_freely(const LibraryCall *call) {
  KnownString format;
  if (!string_read(call->executor, call_argument(call, call->model->source, TYPE_POINTER), 1,
                   INT64_MAX, UP_TO_NUL, &format))
    return false;
  for (const char *at = strchr(format.bytes, '%'); at; at = strchr(at, '%')) {
    at += 1 + strspn(at + 1, "'hlLqjzt");
    if (!*at || strchr("0123456789nm[", *at))
      return false;
    at++;
  }
  return true;
}

bool reads_input(const LibraryCall *call) {
  Executor *executor = call->executor;
  if (call->model->flags & MODEL_SCANS && !scans_freely(call))
    return false;
  if (call->model->flags & MODEL_WAITS)
    return !executor->path.rereads;
  if (!call->instruction->list_count)
    return true;
  SVal text = call_argument(call, 0, TYPE_POINTER);
  return !region_at(executor, text.region)->own_text && !may_repeat_parse(executor, text) &&
         !term_is_constant(&executor->terms, string_byte(executor, text, 0).term);
}

bool result_is_lost(const LibraryCall *call) {
  Executor *executor = call->executor;
  if (call->model->flags & MODEL_WAITS)
    return executor->path.rereads && call->model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT);
  if (call->model->write != WRITE_NOTHING &&
      !(call->model->flags & (MODEL_INPUT | MODEL_INPUT_RESULT)))
    return true;
  if (call->model->count != NO_ARGUMENT &&
      number_min(term_refresh(&executor->terms,
                              call_argument(call, call->model->count, TYPE_INTEGER).term)) <= 0)
    return true; /* it may have looked at nothing */
  for (uint32_t i = 0; i < call->instruction->list_count; i++) {
    RegionId region =
        sval_of(executor, instruction_list(current(executor)->function, call->instruction)[i])
            .region;
    if (region && region_is_foreign(executor, region))
      return false;
  }
  return true;
}

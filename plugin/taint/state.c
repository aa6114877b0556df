/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/state.h"

#include <string.h>

static uint32_t lower_bound(const TaintState *state, uint64_t key) {
  const TaintEntry *low = state->items;
  if (!state->count)
    return 0;
  /* In this form it compiles to conditional moves, where a branch would be wrong half the time. */
  for (uint32_t count = state->count; count > 1; count -= count / 2)
    low = entry_key(&low[count / 2]) < key ? &low[count / 2] : low;
  return (uint32_t)(low - state->items) + (entry_key(low) < key);
}

TaintEntry *state_find(const TaintState *state, ExprId expr, uint32_t kind) {
  uint64_t key = (uint64_t)expr << 1 | kind;
  uint32_t at = lower_bound(state, key);
  return at < state->count && entry_key(&state->items[at]) == key ? &state->items[at] : NULL;
}

void state_put(TaintState *state, TaintEntry entry) {
  uint32_t at = lower_bound(state, entry_key(&entry));
  if (at == state->count || entry_key(&state->items[at]) != entry_key(&entry))
    memmove(&state->items[at + 1], &state->items[at], (state->count++ - at) * sizeof entry);
  state->items[at] = entry;
}

void state_remove(TaintState *state, uint32_t index) {
  memmove(&state->items[index], &state->items[index + 1],
          (--state->count - index) * sizeof *state->items);
}

TaintState state_copy(Scratch *scratch, const TaintState *state) {
  TaintState copy = *state;
  copy.items = scratch_copy(scratch, state->items, state->count * sizeof *state->items);
  return copy;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/taint/state.h"

#include <string.h>

static uint32_t lower_bound(const TaintState *state, uint64_t key) {
  uint32_t low = 0;
  for (uint32_t high = state->count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (entry_key(&state->items[middle]) < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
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

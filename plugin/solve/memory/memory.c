/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/solve/memory/memory.h"

#include <string.h>

#include "plugin/solve/limits.h"

/* The interned form is the entries followed by one more, whose `object` holds the flags. */
Memory memory_at(const Store *store, MemoryId id) {
  InternedKey key = store->memories.keys.items[id];
  const MemoryEntry *entries = key.data;
  uint32_t count = key.size / (uint32_t)sizeof *entries - 1;
  return (Memory){entries[count].object, entries, count};
}

static uint32_t place_of(const MemoryEntry *entries, uint32_t count, ObjectId object) {
  uint32_t low = 0;
  while (low < count) {
    uint32_t middle = (low + count) / 2;
    if (entries[middle].object < object)
      low = middle + 1;
    else
      count = middle;
  }
  return low;
}

static bool can_be_private(const Store *store, ObjectId object) {
  ObjectKind kind = object_at(store, object)->kind;
  return kind == OBJECT_LOCAL || kind == OBJECT_HEAP;
}

static MemoryEntry find(const Store *store, const MemoryEntry *entries, uint32_t count,
                        ObjectId object) {
  uint32_t at = place_of(entries, count, object);
  if (at < count && entries[at].object == object)
    return entries[at];
  return (MemoryEntry){object, CONTENTS_UNKNOWN, !can_be_private(store, object)};
}

MemoryEntry memory_entry(const Store *store, MemoryId memory, ObjectId object) {
  Memory state = memory_at(store, memory);
  return find(store, state.entries, state.count, object);
}

MemoryEntry draft_entry(const Store *store, ObjectId object) {
  return find(store, store->draft.items, store->draft.count, object);
}

ContentsId memory_contents(Store *store, MemoryId memory, ObjectId object) {
  if (!object_is_constant(store, object))
    return memory_entry(store, memory, object).contents;
  const Object *constant = object_at(store, object);
  return constant->kind == OBJECT_GLOBAL ? contents_initial(store, constant->index)
                                         : CONTENTS_UNKNOWN;
}

void draft_start(Store *store) {
  store->draft.count = 0;
  store->draft_flags = 0;
  store->draft_origin = NO_ID;
}

void draft_open(Store *store, MemoryId memory) {
  Memory state = memory_at(store, memory);
  VECTOR_RESERVE(store->draft, state.count + 1);
  memcpy(store->draft.items, state.entries, state.count * sizeof *state.entries);
  store->draft.count = state.count;
  store->draft_flags = (uint8_t)state.flags;
  store->draft_origin = memory;
}

static bool is_implied(const Store *store, MemoryEntry entry) {
  ObjectKind kind = object_at(store, entry.object)->kind;
  return entry.contents == CONTENTS_UNKNOWN && kind != OBJECT_HEAP &&
         (kind != OBJECT_LOCAL || !entry.escaped);
}

static void draft_settle(Store *store) {
  while (store->lost.count) {
    MemoryEntry entry = draft_entry(store, VECTOR_POP(store->lost));
    if (!entry.escaped) {
      entry.escaped = true;
      draft_put(store, entry);
    }
  }
}

MemoryId draft_close(Store *store) {
  draft_settle(store);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < store->draft.count; i++)
    if (!is_implied(store, store->draft.items[i]))
      store->draft.items[kept++] = store->draft.items[i];
  store->draft.count = kept;
  VECTOR_PUSH(store->draft, (MemoryEntry){.object = store->draft_flags});
  size_t size = store->draft.count * sizeof(MemoryEntry);
  if (store->draft_origin != NO_ID &&
      interned_equals(&store->memories, store->draft_origin, store->draft.items, size))
    return store->draft_origin;
  return intern(&store->memories, store->draft.items, size);
}

void draft_put(Store *store, MemoryEntry entry) {
  uint32_t count = store->draft.count;
  uint32_t at = place_of(store->draft.items, count, entry.object);
  if (entry.escaped)
    contents_lose(store, entry.contents);
  if (at == count || store->draft.items[at].object != entry.object) {
    if (count >= MAX_MEMORY_ENTRIES && !can_be_private(store, entry.object))
      return;
    VECTOR_PUSH(store->draft, entry);
    memmove(&store->draft.items[at + 1], &store->draft.items[at], (count - at) * sizeof entry);
  }
  store->draft.items[at] = entry;
}

static bool is_disturbed(const Store *store, MemoryEntry entry, uint8_t flags) {
  if (entry.contents == CONTENTS_UNKNOWN || !entry.escaped)
    return false;
  const Object *object = object_at(store, entry.object);
  if (object->kind == OBJECT_GLOBAL)
    return effects_flags_may_write(store->effects, flags, object->index);
  return object->kind == OBJECT_VIEW || flags & (EFFECT_UNKNOWN_CODE | EFFECT_INDIRECT_WRITE) ||
         (flags & EFFECT_HANDLERS && store->effects->trust == TRUST_NOTHING);
}

void draft_clobber(Store *store, uint8_t flags) {
  if (!flags)
    return;
  draft_settle(store);
  store->draft_flags |= flags;
  for (uint32_t i = 0; i < store->draft.count; i++)
    if (is_disturbed(store, store->draft.items[i], flags))
      store->draft.items[i].contents = CONTENTS_UNKNOWN;
}

void draft_write(Store *store, ObjectId object, ContentsId contents) {
  const Object *written = object_at(store, object);
  if (written->kind == OBJECT_VIEW)
    draft_clobber(store, EFFECT_INDIRECT_WRITE);
  else if (draft_entry(store, object).escaped &&
           (written->kind != OBJECT_GLOBAL || store->effects->globals[written->index].shared))
    draft_clobber(store, EFFECT_SHARED_WRITE);
  if (object_keeps_contents(store, object))
    draft_put(store, (MemoryEntry){object, contents, draft_entry(store, object).escaped});
  else
    contents_lose(store, contents);
}

MemoryId memory_settle(Store *store, MemoryId memory) {
  if (!store->lost.count)
    return memory;
  draft_open(store, memory);
  return draft_close(store);
}

/* Null while there are losses to settle, which are part of no key. */
static CacheLine *find_cached(Store *store, uint32_t operation, MemoryId memory, uint32_t other) {
  return store->lost.count ? NULL : cache_find(&store->memory_cache, operation, memory, other, 0);
}

static MemoryId close_cached(Store *store, CacheLine *line) {
  MemoryId memory = draft_close(store);
  if (line)
    line->result = memory;
  return memory;
}

MemoryId memory_clobber(Store *store, MemoryId memory, uint8_t flags) {
  Memory state = memory_at(store, memory);
  bool changes = store->lost.count || (state.flags & flags) != flags;
  for (uint32_t i = 0; i < state.count && flags && !changes; i++)
    changes = is_disturbed(store, state.entries[i], flags);
  if (!changes)
    return memory;
  CacheLine *line = find_cached(store, CACHED_CLOBBER, memory, flags);
  if (line && line->result != NO_ID)
    return line->result;
  draft_open(store, memory);
  draft_clobber(store, flags);
  return close_cached(store, line);
}

static MemoryEntry join_entries(Store *store, MemoryEntry a, MemoryEntry b, bool widen) {
  a.contents = contents_join(store, a.contents, b.contents, widen);
  if (a.escaped != b.escaped)
    contents_lose(store, a.contents);
  a.escaped |= b.escaped;
  return a;
}

/* Joins an entry with the absence of one. */
static MemoryEntry join_alone(Store *store, MemoryEntry entry) {
  if (object_at(store, entry.object)->kind != OBJECT_HEAP) {
    contents_lose(store, entry.contents);
    entry.contents = CONTENTS_UNKNOWN;
  }
  return entry;
}

MemoryId memory_join(Store *store, MemoryId a, MemoryId b, bool widen) {
  if (a == b)
    return memory_settle(store, a);
  CacheLine *line = find_cached(store, CACHED_JOIN | widen, a, b);
  if (line && line->result != NO_ID)
    return line->result;
  Memory left = memory_at(store, a);
  Memory right = memory_at(store, b);
  draft_start(store);
  store->draft_flags = (uint8_t)(left.flags | right.flags);
  for (uint32_t i = 0, k = 0; i < left.count || k < right.count;) {
    ObjectId next_left = i < left.count ? left.entries[i].object : NO_ID;
    ObjectId next_right = k < right.count ? right.entries[k].object : NO_ID;
    MemoryEntry entry;
    if (next_left == next_right)
      entry = join_entries(store, left.entries[i++], right.entries[k++], widen);
    else
      entry = join_alone(store, next_left < next_right ? left.entries[i++] : right.entries[k++]);
    VECTOR_PUSH(store->draft, entry);
  }
  return close_cached(store, line);
}

MemoryId memory_rename(Store *store, MemoryId memory, const Renaming *renaming) {
  Memory state = memory_at(store, memory);
  if (!state.count)
    return memory_settle(store, memory);
  draft_start(store);
  store->draft_flags = (uint8_t)state.flags;
  store->draft_origin = memory;
  for (uint32_t i = 0; i < state.count; i++) {
    MemoryEntry entry = state.entries[i];
    entry.object = renaming->rename(store, entry.object, renaming);
    entry.contents = contents_rename(store, entry.contents, renaming);
    if (entry.object == NO_ID)
      contents_lose(store, entry.contents);
    else
      draft_put(store, entry);
  }
  return draft_close(store);
}

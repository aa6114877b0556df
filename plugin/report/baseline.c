/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/report/baseline.h"

#include <string.h>

#include "plugin/report/sarif_reader.h"
#include "plugin/support/hash.h"

struct Baseline {
  FingerprintList old;
};

/* The baseline's entries by some key, as linked lists from which they can be taken. */
typedef struct {
  Interner keys;
  uint32_t *first, *next;
} Chains;

typedef struct {
  const Fingerprint *old;
  bool *taken;
  Chains by_line, by_site;
} Matcher;

Baseline *baseline_load(const char *path, char **error) {
  Baseline *baseline = HEAP_NEW(Baseline, 1);
  *error = sarif_read_fingerprints(path, &baseline->old);
  if (!*error)
    return baseline;
  baseline_free(baseline);
  return NULL;
}

void baseline_free(Baseline *baseline) {
  if (!baseline)
    return;
  arena_free(&baseline->old.arena);
  VECTOR_FREE(baseline->old.prints);
  free(baseline);
}

static Chains chains_new(Arena *arena, uint32_t count) {
  return (Chains){.first = ARENA_NEW(arena, uint32_t, count),
                  .next = ARENA_NEW(arena, uint32_t, count)};
}

static void chains_add(Chains *chains, const char *key, uint32_t entry) {
  uint32_t known_keys = chains->keys.keys.count;
  uint32_t id = intern(&chains->keys, key, strlen(key));
  chains->next[entry] = id < known_keys ? chains->first[id] : NO_ID;
  chains->first[id] = entry;
}

/* Takes an entry with this key and an agreeing path, if one is left. */
static bool take(Matcher *matcher, Chains *chains, const char *key, const char *path) {
  uint32_t id = intern_find(&chains->keys, key, strlen(key));
  if (id == NO_ID)
    return false;
  for (uint32_t *link = &chains->first[id]; *link != NO_ID;) {
    uint32_t entry = *link;
    if (matcher->taken[entry])
      *link = chains->next[entry];
    else if (fingerprint_paths_agree(matcher->old[entry].path, path))
      return matcher->taken[entry] = true;
    else
      link = &chains->next[entry];
  }
  return false;
}

static Matcher matcher_new(Arena *arena, const Baseline *baseline) {
  uint32_t count = baseline->old.prints.count;
  Matcher matcher = {baseline->old.prints.items, ARENA_NEW(arena, bool, count),
                     chains_new(arena, count), chains_new(arena, count)};
  /* A finding in a header is in the log of every unit that includes it, yet it is only one. */
  Interner distinct = {0};
  for (uint32_t entry = 0; entry < count; entry++) {
    const Fingerprint *print = &matcher.old[entry];
    uint64_t hash = stable_hash(stable_hash(STABLE_HASH_START, print->line), print->path);
    uint32_t seen = distinct.keys.count;
    if (intern(&distinct, &hash, sizeof hash) < seen)
      continue;
    chains_add(&matcher.by_line, print->line, entry);
    chains_add(&matcher.by_site, print->site, entry);
  }
  interner_free(&distinct);
  return matcher;
}

bool *baseline_match(const Baseline *baseline, const Program *program,
                     const FindingList *findings) {
  Sources sources = {.program = program};
  const Fingerprint *prints = fingerprints_of(&sources, findings);
  Matcher matcher = matcher_new(&sources.arena, baseline);
  bool *known = HEAP_NEW(bool, findings->count);
  for (uint32_t i = 0; i < findings->count; i++)
    known[i] = take(&matcher, &matcher.by_line, prints[i].line, prints[i].path);
  /* An old finding whose line is gone stands for one of its site whose line was edited. */
  for (uint32_t i = 0; i < findings->count; i++)
    known[i] = known[i] || take(&matcher, &matcher.by_site, prints[i].site, prints[i].path);
  interner_free(&matcher.by_line.keys);
  interner_free(&matcher.by_site.keys);
  sources_free(&sources);
  return known;
}

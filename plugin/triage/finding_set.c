/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/triage/finding_set.h"

#include <string.h>

#include "plugin/check/muting.h"
#include "plugin/symex/limits.h"

/* By place in the source, since copies of an inline function or a template share those. */
typedef struct {
  uint32_t file, line, column, check;
  uint32_t cause_file, cause_line, cause_column;
} Key;

#define OPERATION_KEY_SIZE offsetof(Key, cause_file)

static Key key_of(const FindingSet *set, PositionId position, CheckId check, PositionId cause) {
  const Position *at = &set->program->positions.items[position];
  const Position *from = &set->program->positions.items[cause];
  return (Key){at->file, at->line, at->column, check, from->file, from->line, from->column};
}

bool finding_set_has(const FindingSet *set, PositionId position, CheckId check) {
  Key key = key_of(set, position, check, 0);
  return intern_find(&set->operations, &key, OPERATION_KEY_SIZE) != NO_ID;
}

bool finding_set_wants(const FindingSet *set, PositionId position, CheckId check, int level,
                       PositionId cause) {
  const Position *at = &set->program->positions.items[position];
  if ((muted_checks(at) | at->reported) >> check & 1)
    return false;
  Key key = key_of(set, position, check, cause);
  uint32_t operation = intern_find(&set->operations, &key, OPERATION_KEY_SIZE);
  if (operation == NO_ID || level < set->reported.items[operation].level)
    return true;
  Key general = key_of(set, position, check, 0);
  return level == 1 && cause && set->reported.items[operation].findings < MAX_CAUSES &&
         intern_find(&set->causes, &general, sizeof general) == NO_ID &&
         intern_find(&set->causes, &key, sizeof key) == NO_ID;
}

void finding_set_add(FindingSet *set, Finding finding, PositionId cause) {
  Key key = key_of(set, finding.position, finding.check, cause);
  uint32_t operation = intern(&set->operations, &key, OPERATION_KEY_SIZE);
  if (operation == set->reported.count)
    VECTOR_PUSH(set->reported, (Reported){0});
  set->reported.items[operation].findings++;
  set->reported.items[operation].level = finding.level;
  intern(&set->causes, &key, sizeof key);
  VECTOR_PUSH(set->list, finding);
}

bool finding_set_has_root(const FindingSet *set, RootCause root, int level) {
  uint32_t id = intern_find(&set->roots, &root, sizeof root);
  return id != NO_ID && set->root_levels.items[id] <= (uint32_t)level;
}

void finding_set_add_root(FindingSet *set, RootCause root, int level) {
  if (!root.made || finding_set_has_root(set, root, level))
    return;
  uint32_t id = intern(&set->roots, &root, sizeof root);
  if (id == set->root_levels.count)
    VECTOR_PUSH(set->root_levels, 0);
  set->root_levels.items[id] = (uint32_t)level;
}

static int compare_numbers(uint32_t a, uint32_t b) {
  return (a > b) - (a < b);
}

int compare_positions(const Program *program, PositionId a, PositionId b) {
  const Position *left = &program->positions.items[a];
  const Position *right = &program->positions.items[b];
  int order = strcmp(program_string(program, left->file), program_string(program, right->file));
  order = order ? order : compare_numbers(left->line, right->line);
  return order ? order : compare_numbers(left->column, right->column);
}

static int compare_findings(const void *a, const void *b, void *program) {
  const Finding *left = a;
  const Finding *right = b;
  int order = compare_positions(program, left->position, right->position);
  order = order ? order : compare_numbers(left->check, right->check);
  for (uint32_t i = 0; !order && i < left->event_count && i < right->event_count; i++)
    order = compare_positions(program, left->events[i].position, right->events[i].position);
  return order ? order : strcmp(left->message, right->message);
}

void finding_set_finish(FindingSet *set) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < set->list.count; i++) {
    Finding finding = set->list.items[i];
    Key key = key_of(set, finding.position, finding.check, 0);
    if (finding.level ==
        set->reported.items[intern_find(&set->operations, &key, OPERATION_KEY_SIZE)].level)
      set->list.items[kept++] = finding;
  }
  set->list.count = kept;
  if (kept)
    qsort_r(set->list.items, kept, sizeof(Finding), compare_findings, (void *)set->program);
}

void finding_set_free(FindingSet *set) {
  VECTOR_FREE(set->list);
  VECTOR_FREE(set->reported);
  interner_free(&set->operations);
  interner_free(&set->causes);
  interner_free(&set->roots);
  VECTOR_FREE(set->root_levels);
  reasons_free(&set->reasons);
  arena_free(&set->arena);
}

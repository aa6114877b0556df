/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arrays of fixed size that are appended to. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
struct shelf { int books[32], count; };
struct crate { int items[32], count; };
struct stack { int values[32], depth; };
struct cell { int neighbours[4], count; };
struct queue { int jobs[32], count; };

void bug_member(struct shelf *shelf, int book) {
  shelf->books[shelf->count++] = book; /* { dg-warning "is 32, but 'shelf->books' has 32 elements, once the array is full" } */
}
void ok_same_cause(struct shelf *shelf) { shelf->books[shelf->count++] = 0; }
void shelf_clear(struct shelf *shelf) { shelf->count = 0; }
int shelf_weight(const struct shelf *shelf) {
  unsigned weight = 0;
  for (int i = 0; i < shelf->count; i++)
    weight += shelf->books[i];
  return weight;
}

static const char *paths[16];
static unsigned path_count;
void bug_global(const char *path) {
  paths[path_count] = path; /* { dg-warning "once the array is full" } */
  path_count++;
}
const char *first_path(void) { return path_count ? paths[0] : 0; }

int crate_is_full(const struct crate *crate) { return crate->count == 32; }
void ok_tested_elsewhere(struct crate *crate, int item) { crate->items[crate->count++] = item; }

void ok_also_popped(struct stack *stack, int value) { stack->values[stack->depth++] = value; }
void stack_drop(struct stack *stack) { stack->depth--; }

void ok_one_for_each_side(struct cell *cell, int other) { cell->neighbours[cell->count++] = other; }

int ok_variable_limit(struct queue *queue, int job, int limit) {
  if (queue->count + 1 > limit)
    return -1;
  queue->jobs[queue->count++] = job;
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Overruns that happen whatever the length is. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct note { char *text; short *levels; int length; };
struct list { int *items; unsigned count; };
struct index { int *starts; unsigned count; };
void *xmalloc(size_t size);
void *pool_alloc(size_t count);
void grow(struct list *list);

void bug_no_room_for_terminator(struct note *note, const char *from) {
  note->text = xmalloc(note->length);
  memcpy(note->text, from, note->length);
  note->text[note->length] = 0; /* { dg-warning "end of 'note->text', whatever its size" } */
}

void ok_room_for_terminator(struct note *note, const char *from) {
  note->text = xmalloc(note->length + 1);
  note->text[note->length] = 0;
}

void ok_length_has_changed(struct note *note) {
  note->text = xmalloc(note->length);
  note->length /= 2;
  note->text[note->length] = 0;
}

void ok_block_is_replaced(struct note *note, char *larger) {
  note->text = xmalloc(note->length);
  if (larger)
    note->text = larger;
  note->text[note->length] = 0;
}

void ok_wrapper_may_count_elements(struct note *note) {
  note->levels = pool_alloc(note->length);
  note->levels[note->length - 1] = 0;
}

void bug_copies_terminator(struct note *note, const char *from) {
  note->text = xmalloc(strlen(from));
  strcpy(note->text, from); /* { dg-warning "whatever its size" } */
}

void ok_copies_another_text(struct note *note, const char *from, const char *longer) {
  note->text = xmalloc(strlen(longer));
  strcpy(note->text, from);
}

void bug_loops_one_further(struct note *note) {
  note->levels = xmalloc(note->length * sizeof(short));
  for (int i = 0; i <= note->length; i++) {
    note->levels[i] = 0; /* { dg-warning "whatever its size" } */
    note->levels[i] += 1;
  }
}

void bug_forgets_element_size(struct note *note) {
  note->levels = xmalloc(note->length);
  for (int i = 0; i < note->length; i++)
    note->levels[i] = 0; /* { dg-warning "whatever its size" } */
}

void ok_loops_in_strides(struct note *note) {
  note->text = xmalloc(note->length);
  for (int i = 0; i < note->length; i += 2)
    note->text[i + 1] = 0;
}

void ok_loop_stops_short(struct note *note) {
  note->text = xmalloc(note->length);
  for (int i = 0; i <= note->length; i++)
    if (i != note->length)
      note->text[i] = 0;
}

void list_init(struct list *list, unsigned count) {
  list->count = count;
  list->items = calloc(count, sizeof(int));
}

int bug_guard_admits_count(const struct list *list, unsigned at) {
  if (at > list->count)
    return -1;
  return list->items[at]; /* { dg-warning "'list->items', for the last value that its guard" } */
}

int ok_guard_is_strict(const struct list *list, unsigned at) {
  if (at >= list->count)
    return -1;
  return list->items[at];
}

int ok_counts_from_one(const struct list *list, unsigned at) {
  if (at == 0 || at > list->count)
    return -1;
  return list->items[at - 1];
}

int ok_count_of_another_list(const struct list *list, const struct list *shorter, unsigned at) {
  if (at > shorter->count)
    return -1;
  return list->items[at];
}

int ok_assertion_is_only_loose(const struct list *list, unsigned at) {
  assert(at <= list->count);
  return list->items[at];
}

void index_init(struct index *index, unsigned count) {
  index->count = count;
  index->starts = calloc(count + 1, sizeof(int));
}

int ok_array_has_one_more(const struct index *index, unsigned at) {
  if (at > index->count)
    return -1;
  return index->starts[at];
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arrays whose length another member holds. */
/* { dg-require gcc>=15 } */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdlib.h>
#include <string.h>

struct list {
  short count;
  int items[] __attribute__((counted_by(count)));
};

static struct list *make(int count, int room) {
  struct list *list = malloc(sizeof *list + room * sizeof(int));
  if (!list)
    abort();
  list->count = count;
  return list;
}

void bug_block(void) { make(4, 4)->items[4] = 0; } /* { dg-warning "CWE-119" } */
void bug_count(void) { make(4, 8)->items[4] = 0; } /* { dg-warning "has 16 bytes.*CWE-119" } */
void ok_count(void) { make(4, 8)->items[3] = 0; }
int bug_past_last(struct list *list) { return list->items[list->count]; } /* { dg-warning "CWE-119" } */
int ok_last(struct list *list) { return list->items[list->count - 1]; }
int ok_first(struct list *list) { return list->items[0]; }

void bug_loop(struct list *list) {
  list->count = 3;
  for (int i = 0; i <= 3; i++)
    list->items[i] = 0; /* { dg-warning "CWE-119" } */
}
int ok_loop(const struct list *list) {
  int any = 0;
  for (int i = 0; i < list->count; i++)
    any |= list->items[i];
  return any;
}
void ok_appended(struct list *list, int item) {
  int at = list->count++;
  list->items[at] = item;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Objects that are changed through another pointer than the one they are read by. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#define _GNU_SOURCE 1
#include <stdlib.h>
#include <string.h>

char *without_extension(char *name) {
  char *dot = strrchr(name, '.');
  char *copy = dot ? malloc(strlen(name)) : NULL;
  if (!copy)
    return NULL;
  *dot = 0;
  return strcpy(copy, name);
}

extern char title[32];
void cut_title_to_seven(void);
int shortened_elsewhere(void) {
  char label[8];
  if (strlen(title) < sizeof label)
    return 0;
  cut_title_to_seven();
  return *strcpy(label, title);
}

int behind_a_cursor(void) {
  unsigned char record[16] = {0};
  unsigned char *cursor = mempcpy(record, "id", 2);
  *cursor = 3;
  return 9 / record[2];
}

struct link { struct link *next; int value; };
struct queue { int length; struct link *head, **tail; };
int first_after_append(struct queue *queue, struct link *added) {
  if (queue->head)
    return 0;
  *queue->tail = added;
  return queue->head->value;
}

static struct { int errors, warnings; } counts;
static int *selected;
void select_warnings(void) { selected = &counts.warnings; }
int through_a_member(void) {
  if (!selected)
    return 0;
  counts.warnings = 0;
  ++*selected;
  return 10 / counts.warnings;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A block of unknown size, and an access that grows with the same unknown. */
#include <stdlib.h>
#include <string.h>

static int *cells(int count) {
  int *block = malloc(count * sizeof *block);
  if (!block)
    abort();
  return block;
}

int *mark_past_the_last(int count) {
  int *block = cells(count);
  block[count] = 1; /* { dg-warning "larger sizes.*CWE-119" } */
  return block;
}

int *mark_the_last(int count) {
  int *block = cells(count);
  block[count - 1] = 1;
  return block;
}

static void clear_through(int *block, int last) {
  for (int i = 0; i <= last; i++)
    block[i] = 0; /* { dg-warning "CWE-119" } */
}

int *clear_one_too_many(int count) {
  int *block = cells(count);
  clear_through(block, count);
  return block;
}

int *clear_all(int count) {
  int *block = cells(count + 1);
  for (int i = 0; i <= count; i++)
    block[i] = 0;
  return block;
}

char *copy_without_terminator(const char *text) {
  char *copy = malloc(strlen(text));
  return copy ? strcpy(copy, text) : NULL; /* { dg-warning "'strcpy' needs.*CWE-119" } */
}

char *copy_with_terminator(const char *text) {
  char *copy = malloc(strlen(text) + 1);
  return copy ? strcpy(copy, text) : NULL;
}

int *unrelated_index(int count, int at) {
  int *block = cells(count);
  block[at] = 1;
  return block;
}

static void append(char *to, const char *text) {
  strcat(to, text); /* { dg-warning "'strcat' needs 7 bytes.*CWE-119" } */
}

int append_too_much(void) {
  char text[6] = "abc";
  append(text, "def");
  return text[0];
}

int append_what_fits(void) {
  char text[6] = "abc";
  append(text, "de");
  return text[0];
}

int *count_taken_for_bytes(int count) {
  int *block = malloc(count);
  if (!block)
    return NULL;
  for (int i = 0; i < count; i++)
    block[i] = 0; /* { dg-warning "CWE-119" } */
  return block;
}

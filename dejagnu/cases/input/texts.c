/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Texts that are empty, lack a separator, or end too soon. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void die(const char *why);

int bug_last_of_empty(const char *path) {
  return path[strlen(path) - 1] == '/'; /* { dg-warning "'path' has no last character" } */
}

void bug_once_for_each_text(char *size) {
  if (size[strlen(size) - 1] == 'k') /* { dg-warning "no last character" } */
    size[strlen(size) - 1] = 0;
}

int bug_all_was_trimmed(const char *line) {
  int length = strlen(line);
  while (length > 0 && line[length - 1] == ' ')
    length--;
  return line[length - 1] == '&'; /* { dg-warning "no last character" } */
}

int ok_length_is_tested(const char *path) {
  size_t length = strlen(path);
  return length && path[length - 1] == '/';
}

int ok_first_is_tested(const char *path) { return *path == '[' && path[strlen(path) - 1] == ']'; }

int ok_dies_if_empty(const char *path) {
  if (strlen(path) == 0)
    die("empty path");
  return path[strlen(path) - 1] == '/';
}

void ok_written_here(char *list, int last) {
  sprintf(list, "%d,", last);
  list[strlen(list) - 1] = 0;
}

static int ok_callers_are_known(const char *path) { return path[strlen(path) - 1] == '/'; }
int is_folder(const char *path) { return *path && ok_callers_are_known(path); }

void bug_no_separator(FILE *file) {
  char line[80];
  if (!fgets(line, sizeof line, file))
    return;
  char *colon = strchr(line, ':');
  *colon = 0; /* { dg-warning "'colon' is null" } */
  puts(line);
}

void ok_separator_is_tested(FILE *file) {
  char line[80];
  char *colon = fgets(line, sizeof line, file) ? strchr(line, ':') : NULL;
  if (colon)
    *colon = 0;
}

void ok_sought_twice(FILE *file) {
  char line[80];
  if (fgets(line, sizeof line, file) && strchr(line, ':'))
    *strchr(line, ':') = 0;
}

void ok_prefix_holds_it(FILE *file) {
  char line[80];
  if (fgets(line, sizeof line, file) && strncmp(line, "size:", 5) == 0)
    *strchr(line, ':') = 0;
}

int bug_read_before_the_end_test(const char *at, const char *end) {
  while (*at == ' ' && at < end) /* { dg-warning "'at' may be at the end" } */
    at++;
  return end - at;
}

int ok_terminator_may_be_at_the_end(const char *at, const char *end) {
  while (*at && at < end)
    at++;
  return end - at;
}

int ok_falls_to_the_start(const char *start, const char *at) {
  while (*at == ' ' && start < at)
    at--;
  return at - start;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The length of what sprintf and snprintf put out. */
/* { dg-options "-Wno-format-overflow -Wno-format-truncation -Wno-stringop-overflow" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void label(char *out, const char *name) {
  sprintf(out, "name=%s", name); /* { dg-warning "'sprintf' needs 9 bytes.*CWE-119" } */
}
static void label_ok(char *out, const char *name) { sprintf(out, "name=%.2s", name); }
int labels(void) {
  char text[8];
  label_ok(text, "abcdef");
  label(text, "ab");
  label(text, "abc");
  return text[0];
}

static void number(char *out, int value) { sprintf(out, "%d%%", value); } /* { dg-warning "needs 6 bytes.*CWE-119" } */
static void number_ok(char *out, int value) { sprintf(out, "%+d%c", value, '%'); }
int numbers(int n) {
  char text[5];
  number_ok(text, -10);
  number_ok(text, n % 10);
  number(text, -100);
  return text[0];
}

static void padded(char *out, unsigned value) { sprintf(out, "%08x", value); } /* { dg-warning "needs 9 bytes.*CWE-119" } */
static void padded_ok(char *out, unsigned char value) { sprintf(out, "%02hhx%*d", value, 1, 2); }
int padding(unsigned n) {
  char text[8];
  padded_ok(text, n);
  padded(text, n);
  return text[0];
}

static void bounded(char *out, size_t size, const char *name) {
  snprintf(out, size, "<%s>", name); /* { dg-warning "needs 10 bytes.*CWE-119" } */
}
static void bounded_ok(char *out, size_t size, const char *name) { snprintf(out, size, "<%s>", name); }
int counts(void) {
  char text[8];
  bounded_ok(text, sizeof text, "much too long");
  bounded_ok(text + 8, 0, "much too long");
  bounded(text, 10, "much too long");
  return text[0];
}

static int title(char *out, size_t size, const char *name) { return snprintf(out, size, "[%s]", name); }
int bug_result_is_not_cut(void) {
  char text[8];
  text[title(text, sizeof text, "general")] = '\n'; /* { dg-warning "is 9, .*CWE-119" } */
  return text[0];
}
int ok_result_fits(void) {
  char text[8];
  text[title(text, sizeof text, "main")] = '\n';
  return text[0];
}

static void extend(char *out) { strcat(out, ".tmp"); } /* { dg-warning "CWE-119" } */
int bug_appended_to_printed(void) {
  char text[8];
  sprintf(text, "f%03d", 7);
  extend(text);
  return text[0];
}

static int reread(int value, int digits) {
  char text[16];
  snprintf(text, digits + 1, "%0*d", 3, value);
  return atoi(text);
}
int bug_cut_to_its_padding(int n) { return n / reread(7, 2); } /* { dg-warning "CWE-369" } */
int ok_printed_whole(int n) { return n / reread(7, 3); }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* String literals and the string functions. */
/* GCC 11 repeats some findings after inlining: see diagnostics/no-repeats-inlined.c. */
/* { dg-prune-output "-Wstringop-over|note: destination object" } */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static char hex_digit(int v) { return "0123456789abcdef"[v]; } /* { dg-warning "CWE-119" } */
int bug_literal_index(int n) { return hex_digit(17); }

static char hex_digit_ok(int v) { return "0123456789abcdef"[v]; }
int ok_literal_index(int n) { return hex_digit_ok(15); }

static int digit_at(const char *text, int at) { return text[at] - '0'; }
int bug_literal_content(int n) { return n / digit_at("1204", 2); } /* { dg-warning "CWE-369" } */

static int digit_at_ok(const char *text, int at) { return text[at] - '0'; }
int ok_literal_content(int n) { return n / digit_at_ok("1204", 3); }

static int per_letter(int width, const char *text) { return width / (int)strlen(text); } /* { dg-warning "CWE-369" } */
int bug_empty_length(int n) { return per_letter(n, ""); }

static int per_letter_ok(int width, const char *text) { return width / (int)strlen(text); }
int ok_empty_length(int n) { return per_letter_ok(n, "x"); }

static void set_name(char *to, const char *name) { strcpy(to, name); } /* { dg-warning "CWE-119" } */
int bug_copy_without_room(int n) {
  char name[5];
  set_name(name, "alice");
  return name[0];
}

static void set_name_ok(char *to, const char *name) { strcpy(to, name); }
int ok_copy_without_room(int n) {
  char name[6];
  set_name_ok(name, "alice");
  return name[0];
}

static void set_label(char *to, const char *label, size_t room) { strncpy(to, label, room); } /* { dg-warning "CWE-119" } */
int bug_padding_copy(int n) {
  char label[8];
  set_label(label, "ab", 16);
  return label[0];
}

static void set_label_ok(char *to, const char *label, size_t room) { strncpy(to, label, room); }
int ok_padding_copy(int n) {
  char label[8];
  set_label_ok(label, "ab", sizeof label);
  return label[0];
}

static char *duplicate(const char *text) {
  char *copy = malloc(strlen(text));
  if (copy)
    strcpy(copy, text); /* { dg-warning "CWE-119" } */
  return copy;
}
int bug_duplicate(int n) {
  free(duplicate("config"));
  return 0;
}

static char *duplicate_ok(const char *text) {
  char *copy = malloc(strlen(text) + 1);
  if (copy)
    strcpy(copy, text);
  return copy;
}
int ok_duplicate(int n) {
  free(duplicate_ok("config"));
  return 0;
}

static int has_magic(const char *data, size_t size) { return memcmp(data, "GIF8", size) == 0; } /* { dg-warning "CWE-119" } */
int bug_compare_past_literal(int n) {
  char data[16] = "GIF8";
  return has_magic(data, 12);
}

static int has_magic_ok(const char *data, size_t size) { return memcmp(data, "GIF8", size) == 0; }
int ok_compare_past_literal(int n) {
  char data[16] = "GIF8";
  return has_magic_ok(data, 4);
}

static void load(char *to, const char *from, size_t size) { memcpy(to, from, size); } /* { dg-warning "CWE-119" } */
int bug_short_source(int n) {
  char from[4] = "abc", to[32];
  load(to, from, sizeof to);
  return to[0];
}

static void load_ok(char *to, const char *from, size_t size) { memcpy(to, from, size); }
int ok_short_source(int n) {
  char from[4] = "abc", to[32];
  load_ok(to, from, sizeof from);
  return to[0];
}

static void open_gap(char *text, size_t size, size_t gap) { memmove(text + gap, text, size); } /* { dg-warning "CWE-119" } */
int bug_move_with_offset(int n) {
  char text[10] = "abc";
  open_gap(text, 10, 2);
  return text[2];
}

static void open_gap_ok(char *text, size_t size, size_t gap) { memmove(text + gap, text, size); }
int ok_move_with_offset(int n) {
  char text[10] = "abc";
  open_gap_ok(text, 8, 2);
  return text[2];
}

static char last_letter(const char *text) { return text[(int)strlen(text) - 1]; } /* { dg-warning "CWE-119" } */
int bug_last_of_empty(int n) {
  char text[4] = "";
  return last_letter(text);
}

static char last_letter_ok(const char *text) { return text[(int)strlen(text) - 1]; }
int ok_last_of_empty(int n) {
  char text[4] = "ab";
  return last_letter_ok(text);
}

static size_t length_of(const char *text) { return strlen(text); } /* { dg-warning "CWE-476" } */
int bug_length_of_null(int n) { return length_of(NULL); }

static size_t length_of_ok(const char *text) { return strlen(text); }
int ok_length_of_null(int n) { return length_of_ok("a"); }

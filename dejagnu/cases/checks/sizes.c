/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Negative values used as sizes. */
/* { dg-prune-output "-Wstringop-overflow|note: destination object" } */
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static int payload(int length) { return length - 14; }

static void copy_payload(char *to, const char *from, int length) { memcpy(to, from, payload(length)); } /* { dg-warning "CWE-195" } */
int bug_copy(int n) {
  char to[64], from[64] = "";
  copy_payload(to, from, 10);
  return to[0];
}

static void copy_payload_ok(char *to, const char *from, int length) { memcpy(to, from, payload(length)); }
int ok_copy(int n) {
  char to[64], from[64] = "";
  copy_payload_ok(to, from, 30);
  return to[0];
}

static void pad(char *line, int width, int used) {
  memset(line, ' ', width - used); /* { dg-warning "CWE-195" } */
}
int bug_padding(int n) {
  char line[16] = "";
  pad(line, 8, 11);
  return line[0];
}

static void pad_ok(char *line, int width, int used) {
  if (used < width)
    memset(line, ' ', width - used);
}
int ok_padding(int n) {
  char line[16] = "";
  pad_ok(line, 8, 11);
  return line[0];
}

static void drop(char *text, int length, int count) { memmove(text, text + count, length - count); } /* { dg-warning "CWE-195" } */
int bug_move(int n) {
  char text[16] = "abc";
  drop(text, 3, 5);
  return text[0];
}

static void drop_ok(char *text, int length, int count) { memmove(text, text + count, length - count); }
int ok_move(int n) {
  char text[16] = "abc";
  drop_ok(text, 3, 2);
  return text[0];
}

static void prefix(char *to, const char *from, int count) { strncpy(to, from, count); } /* { dg-warning "CWE-195" } */
int bug_bounded_copy(int n) {
  char to[8] = "";
  prefix(to, "abcdef", -1);
  return to[0];
}

static void prefix_ok(char *to, const char *from, int count) { strncpy(to, from, count); }
int ok_bounded_copy(int n) {
  char to[8] = "";
  prefix_ok(to, "abcdef", 3);
  return to[0];
}

static int *zeroed(int count) { return calloc(count, sizeof(int)); } /* { dg-warning "CWE-195" } */
int bug_element_count(int n) {
  free(zeroed(payload(4)));
  return 0;
}

static int *zeroed_ok(int count) { return calloc(count, sizeof(int)); }
int ok_element_count(int n) {
  free(zeroed_ok(payload(24)));
  return 0;
}

static void *resize(void *p, long size) { return realloc(p, size); } /* { dg-warning "CWE-195" } */
int bug_reallocation(int n) {
  free(resize(NULL, -4096));
  return 0;
}

static void *resize_ok(void *p, long size) { return realloc(p, size); }
int ok_reallocation(int n) {
  free(resize_ok(NULL, 4096));
  return 0;
}

static int scratch(int count) {
  char room[count]; /* { dg-warning "CWE-195" } */
  room[0] = 1;
  return room[0];
}
int bug_variable_length_array(int n) { return scratch(payload(6)); }

static int scratch_ok(int count) {
  char room[count];
  room[0] = 1;
  return room[0];
}
int ok_variable_length_array(int n) { return scratch_ok(payload(20)); }

static int last_cell(int count) {
  int cells[count];
  memset(cells, 0, sizeof cells);
  return cells[count]; /* { dg-warning "CWE-119" } */
}
int bug_past_variable_length_array(int n) { return last_cell(6); }

static int last_cell_ok(int count) {
  int cells[count];
  memset(cells, 0, sizeof cells);
  return cells[count - 1];
}
int ok_past_variable_length_array(int n) { return last_cell_ok(6); }

static void *from_length_byte(signed char length) { return malloc(length); } /* { dg-warning "CWE-195" } */
int bug_sign_extended(int n) {
  free(from_length_byte(200));
  return 0;
}

static void *from_length_byte_ok(unsigned char length) { return malloc(length); }
int ok_sign_extended(int n) {
  free(from_length_byte_ok(200));
  return 0;
}

struct slice {
  int begin, end;
};
static char *slice_room(struct slice s) { return malloc(s.end - s.begin); } /* { dg-warning "CWE-195" } */
int bug_reversed_slice(int n) {
  free(slice_room((struct slice){9, 2}));
  return 0;
}

static char *slice_room_ok(struct slice s) { return malloc(s.end - s.begin); }
int ok_reversed_slice(int n) {
  free(slice_room_ok((struct slice){2, 9}));
  return 0;
}

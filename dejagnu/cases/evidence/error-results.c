/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Error results that are used without a test. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

struct user {
  int id, quota;
};

static struct user users[3] = {{1, 5}, {2, 6}, {3, 7}};
static struct user *find_user(int id) {
  for (int i = 0; i < 3; i++)
    if (users[i].id == id)
      return &users[i];
  return NULL;
}
int bug_lookup(int n) {
  struct user *u = find_user(n);
  return u->quota; /* { dg-warning "CWE-476" } */
}

static struct user users_ok[3] = {{1, 5}, {2, 6}, {3, 7}};
static struct user *find_user_ok(int id) {
  for (int i = 0; i < 3; i++)
    if (users_ok[i].id == id)
      return &users_ok[i];
  return NULL;
}
int ok_lookup(int n) {
  struct user *u = find_user_ok(n);
  if (!u)
    return 0;
  return u->quota;
}

static int hex_value(int c) { return c >= 0 && c <= 9 ? c : -1; }
static int histogram[10];
int bug_minus_one_as_index(int n) {
  int v = hex_value(n);
  if (v < 10)
    histogram[v] = 1; /* { dg-warning "CWE-119" } */
  return v;
}

static int hex_value_ok(int c) { return c >= 0 && c <= 9 ? c : -1; }
static int histogram_ok[10];
int ok_minus_one_as_index(int n) {
  int v = hex_value_ok(n);
  if (v >= 0)
    histogram_ok[v] = 1;
  return v;
}

static int encoded_size(int kind) {
  if (kind < 0)
    return -EINVAL;
  return 16;
}
int bug_error_code_as_size(int n) {
  int size = encoded_size(n);
  if (size == -1)
    return 0;
  free(malloc(size)); /* { dg-warning "CWE-195" } */
  return 1;
}

static int encoded_size_ok(int kind) {
  if (kind < 0)
    return -EINVAL;
  return 16;
}
int ok_error_code_as_size(int n) {
  int size = encoded_size_ok(n);
  if (size < 0)
    return 0;
  free(malloc(size));
  return 1;
}

static int lowest_bit(unsigned v) {
  for (int i = 0; i < 32; i++)
    if (v >> i & 1)
      return i;
  return -1;
}
int bug_minus_one_as_count(int n) {
  int at = lowest_bit(n);
  return 1u << at; /* { dg-warning "CWE-1335" } */
}

static int lowest_bit_ok(unsigned v) {
  for (int i = 0; i < 32; i++)
    if (v >> i & 1)
      return i;
  return -1;
}
int ok_minus_one_as_count(int n) {
  int at = lowest_bit_ok(n);
  return at < 0 ? 0 : 1u << at;
}

static int depth_of(int format) {
  switch (format) {
  case 1:
    return 8;
  case 2:
    return 16;
  default:
    return 0;
  }
}
int bug_switch_default(int n) { return 640 / depth_of(n); } /* { dg-warning "CWE-369" } */

static int depth_of_ok(int format) {
  switch (format) {
  case 1:
    return 8;
  case 2:
    return 16;
  default:
    return 32;
  }
}
int ok_switch_default(int n) { return 640 / depth_of_ok(n); }

static int cost(int node) { return node > 5 ? INT_MAX : 10; }
int bug_infinity_plus_one(int n) {
  int c = cost(n);
  return c + 1; /* { dg-warning "CWE-190" } */
}

static int cost_ok(int node) { return node > 5 ? INT_MAX : 10; }
int ok_infinity_plus_one(int n) {
  int c = cost_ok(n);
  if (c == INT_MAX)
    return c;
  return c + 1;
}

static int read_count(int source, int *count) {
  *count = 0;
  if (source < 1)
    return -1;
  *count = source;
  return 0;
}
int bug_status_ignored(int n) {
  int count;
  read_count(n, &count);
  return 100 / count; /* { dg-warning "CWE-369" } */
}

static int read_count_ok(int source, int *count) {
  *count = 0;
  if (source < 1)
    return -1;
  *count = source;
  return 0;
}
int ok_status_ignored(int n) {
  int count;
  if (read_count_ok(n, &count))
    return 0;
  return 100 / count;
}

static const char *colour_name(int c) { return c == 1 ? "red" : c == 2 ? "green"
                                                                       : NULL; }
static int initial(const char *name) { return *name; } /* { dg-warning "CWE-476" } */
int bug_passed_on(int n) { return initial(colour_name(n)); }

static const char *colour_name_ok(int c) { return c == 1 ? "red" : c == 2 ? "green"
                                                                          : "?"; }
static int initial_ok(const char *name) { return *name; }
int ok_passed_on(int n) { return initial_ok(colour_name_ok(n)); }

static int open_slot(int id) { return id > 3 ? -1 : 2; }
static int open_default(int id) { return open_slot(id); }
static int open_any(int id) { return open_default(id); }
static char in_use[4];
int bug_through_wrappers(int n) {
  int slot = open_any(n);
  return in_use[slot]; /* { dg-warning "CWE-119" } */
}

static int open_slot_ok(int id) { return id > 3 ? -1 : 2; }
static int open_default_ok(int id) { return open_slot_ok(id); }
static int open_any_ok(int id) { return open_default_ok(id); }
static char in_use_ok[4];
int ok_through_wrappers(int n) {
  int slot = open_any_ok(n);
  if (slot == -1)
    return 0;
  return in_use_ok[slot];
}

struct span {
  const char *text;
  int length;
};
static struct span token(int kind) { return kind == 3 ? (struct span){"if", 2} : (struct span){NULL, 0}; }
int bug_inside_a_struct(int n) {
  struct span s = token(n);
  return s.text[0]; /* { dg-warning "CWE-476" } */
}

static struct span token_ok(int kind) { return kind == 3 ? (struct span){"if", 2} : (struct span){NULL, 0}; }
int ok_inside_a_struct(int n) {
  struct span s = token_ok(n);
  return s.length == 0 ? 0 : s.text[0];
}

enum colour { RED,
              GREEN,
              BLUE,
              NO_COLOUR };
static enum colour colour_of(int code) { return code == 1 ? RED : code == 2 ? BLUE
                                                                            : NO_COLOUR; }
static int shades[NO_COLOUR];
int bug_sentinel_enumerator(int n) { return shades[colour_of(n)]; } /* { dg-warning "CWE-119" } */

static enum colour colour_of_ok(int code) { return code == 1 ? RED : code == 2 ? BLUE
                                                                               : NO_COLOUR; }
static int shades_ok[NO_COLOUR + 1];
int ok_sentinel_enumerator(int n) { return shades_ok[colour_of_ok(n)]; }

static int weight(int id) { return id < 0 ? 0 : 3; }
int bug_logged_but_not_handled(int n) {
  int w = weight(n);
  if (w == 0) {
    fputs("no weight\n", stderr);
  }
  return 30 / w; /* { dg-warning "CWE-369" } */
}

static int weight_ok(int id) { return id < 0 ? 0 : 3; }
int ok_logged_but_not_handled(int n) {
  int w = weight_ok(n);
  if (w == 0) {
    fputs("no weight_ok\n", stderr);
    return -1;
  }
  return 30 / w;
}

static int handle_of(int id) { return id == 7 ? -1 : 5; }
static void use_handle(int handle) { assert(handle >= 0); } /* { dg-warning "CWE-617" } */
int bug_asserted(int n) {
  int handle = handle_of(n);
  use_handle(handle);
  return 0;
}

static int handle_of_ok(int id) { return id == 7 ? -1 : 5; }
static void use_handle_ok(int handle) { assert(handle >= 0); }
int ok_asserted(int n) {
  int handle = handle_of_ok(n);
  if (handle != -1)
    use_handle_ok(handle);
  return 0;
}

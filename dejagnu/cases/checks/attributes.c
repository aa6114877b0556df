/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What attributes say of functions that have no body here. */
/* GCC 11 repeats some findings after inlining: see diagnostics/no-repeats-inlined.c. */
/* { dg-prune-output "-Wstringop-over|note: destination object|note: in a call to" } */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

void needs_name(int id, const char *name) __attribute__((nonnull(2)));
void *grab(size_t count, size_t size) __attribute__((malloc, alloc_size(1, 2), returns_nonnull));
void *grab_signed(int size) __attribute__((alloc_size(1)));
void fill(int *cells, int count) __attribute__((access(write_only, 1, 2)));
void print(const int *cell) __attribute__((access(read_only, 1)));
int hash(const int *cell) __attribute__((pure));
int mix(int value) __attribute__((const));
void change(int *cell);
void give_up(void) __attribute__((noreturn));

static void name(const char *text) {
  needs_name(1, text); /* { dg-warning "null pointer passed to 'needs_name'.*CWE-476" } */
}
void name_nothing(void) { name(NULL); }
void name_something(void) { name("x"); }

static void set(int *cells, int at) {
  cells[at] = 1; /* { dg-warning "offset 16, but the object has 16 bytes.*CWE-119" } */
}
void set_past_the_end(void) { set(grab(4, sizeof(int)), 4); }
void set_the_last(void) { set(grab(4, sizeof(int)), 3); }

static int ratio(int by) { return 8 / by; }
int never_null(void) { return grab(1, 1) ? 1 : ratio(0); }

static void *take(int size) {
  return grab_signed(size); /* { dg-warning "'size' is -2.*CWE-195" } */
}
void *take_too_little(void) { return take(-2); }

static void fill_some(int *cells, int count) {
  fill(cells, count); /* { dg-warning "'fill' needs 20 bytes.*CWE-119" } */
}
void fill_too_many(void) {
  int cells[4];
  fill_some(cells, 4);
  fill_some(cells, 5);
}

int kept_by_readers(void) {
  int by = 0;
  print(&by);
  int salt = hash(&by) ^ mix(by);
  return salt / by; /* { dg-warning "CWE-369" } */
}

int forgotten_by_a_writer(void) {
  int by = 0;
  change(&by);
  return 8 / by;
}

int not_reached(void) {
  give_up();
  return ratio(0);
}

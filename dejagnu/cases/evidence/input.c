/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unchecked input, with guards that do and do not suffice. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static char digits[16];
static const char *typed(int n) {
  snprintf(digits, sizeof digits, "%d", n);
  return digits;
}
static int number(int n) { return atoi(typed(n)); }
static int piped(int n) {
  int ends[2];
  if (pipe(ends) || write(ends[1], &n, sizeof n) < 0)
    exit(0);
  return ends[0];
}

int bug_not_zero(int n) {
  int v = number(n);
  return v >= 0 ? 100 / v : 0; /* { dg-warning "CWE-369" } */
}

int ok_not_zero(int n) {
  int v = number(n);
  return v != 0 ? 100 / v : 0;
}

static int table[8];
int bug_no_lower_bound(int n) {
  int v = number(n);
  return v < 8 ? table[v] : 0; /* { dg-warning "CWE-119" } */
}

static int table_ok[8];
int ok_no_lower_bound(int n) {
  int v = number(n);
  return v < 8 && v >= 0 ? table_ok[v] : 0;
}

static int row[8];
int bug_no_upper_bound(int n) {
  int v = number(n);
  return v >= 0 ? row[v] : 0; /* { dg-warning "CWE-119" } */
}

static int row_ok[8];
int ok_no_upper_bound(int n) {
  int v = number(n);
  return (unsigned)v < 8 ? row_ok[v] : 0;
}

static int column[9];
int bug_bound_off_by_one(int n) {
  int v = number(n);
  return v >= 0 && v <= 9 ? column[v] : 0; /* { dg-warning "CWE-119" } */
}

static int column_ok[9];
int ok_bound_off_by_one(int n) {
  int v = number(n);
  return v >= 0 && v < 9 ? column_ok[v] : 0;
}

static int ring[8];
int bug_signed_remainder(int n) { return ring[number(n) % 8]; } /* { dg-warning "CWE-119" } */

static int ring_ok[8];
int ok_signed_remainder(int n) { return ring_ok[number(n) & 7]; }

static unsigned bit(long index) { return 1u << index; } /* { dg-warning "CWE-1335" } */
int bug_strtol_as_count(int n) {
  long v = strtol(typed(n), NULL, 10);
  return v >= 0 && v < 128 ? bit(v) : 0;
}

static unsigned bit_ok(long index) { return 1u << index; }
int ok_strtol_as_count(int n) {
  long v = strtol(typed(n), NULL, 10);
  return v >= 0 && v < 32 ? bit_ok(v) : 0;
}

int bug_sscanf_as_divisor(int n) {
  int v;
  if (sscanf(typed(n), "%d", &v) != 1)
    return 0;
  return 100 % v; /* { dg-warning "CWE-369" } */
}

int ok_sscanf_as_divisor(int n) {
  int v;
  if (sscanf(typed(n), "%d", &v) != 1 || v < 1)
    return 0;
  return 100 % v;
}

static void *reserve(int size) { return malloc(size); } /* { dg-warning "CWE-195" } */
int bug_size_with_upper_bound_only(int n) {
  int size = number(n);
  if (size > 4096)
    return 0;
  free(reserve(size));
  return 1;
}

static void *reserve_ok(int size) { return malloc(size); }
int ok_size_with_upper_bound_only(int n) {
  int size = number(n);
  if (size > 4096 || size < 0)
    return 0;
  free(reserve_ok(size));
  return 1;
}

static int to_nanos(int seconds) { return seconds * 1000000000; } /* { dg-warning "CWE-190" } */
int bug_product(int n) {
  int v = number(n);
  return v >= 0 ? to_nanos(v) : 0;
}

static int to_nanos_ok(int seconds) { return seconds * 1000000000; }
int ok_product(int n) {
  int v = number(n);
  return v >= 0 && v <= 2 ? to_nanos_ok(v) : 0;
}

static int setting(const char *name) {
  const char *text = getenv(name);
  return text ? atoi(text) : 1;
}
int bug_environment(int n) {
  setenv("JOBS", typed(n), 1);
  int jobs = setting("JOBS");
  return 64 / jobs; /* { dg-warning "CWE-369" } */
}

static int setting_ok(const char *name) {
  const char *text = getenv(name);
  return text ? atoi(text) : 1;
}
int ok_environment(int n) {
  setenv("JOBS", typed(n), 1);
  int jobs = setting_ok("JOBS");
  if (jobs <= 0)
    jobs = 1;
  return 64 / jobs;
}

struct header {
  int length;
};
static void copy_body(char *to, const char *from, const struct header *h) { memcpy(to, from, h->length); } /* { dg-warning "CWE-119" } */
int bug_length_from_read(int n) {
  struct header h;
  char from[256] = "", to[16] = "";
  if (read(piped(n), &h, sizeof h) != sizeof h || h.length < 0 || h.length > (int)sizeof from)
    return 0;
  copy_body(to, from, &h);
  return to[0];
}

static void copy_body_ok(char *to, const char *from, const struct header *h) { memcpy(to, from, h->length); }
int ok_length_from_read(int n) {
  struct header h;
  char from[256] = "", to[16] = "";
  if (read(piped(n), &h, sizeof h) != sizeof h || h.length < 0 || h.length > (int)sizeof to)
    return 0;
  copy_body_ok(to, from, &h);
  return to[0];
}

static int handlers[16];
int bug_byte_from_read(int n) {
  unsigned char packet[4];
  if (read(piped(n), packet, sizeof packet) < 1)
    return 0;
  return handlers[packet[0]]; /* { dg-warning "CWE-119" } */
}

static int handlers_ok[256];
int ok_byte_from_read(int n) {
  unsigned char packet[4];
  if (read(piped(n), packet, sizeof packet) < 1)
    return 0;
  return handlers_ok[packet[0]];
}

int bug_received(int n) {
  int ends[2], window;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) || send(ends[0], &n, sizeof n, 0) < 0)
    return 0;
  if (recv(ends[1], &window, sizeof window, 0) != sizeof window)
    return 0;
  return 1000 / window; /* { dg-warning "CWE-369" } */
}

int ok_received(int n) {
  int ends[2], window;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) || send(ends[0], &n, sizeof n, 0) < 0)
    return 0;
  if (recv(ends[1], &window, sizeof window, 0) != sizeof window)
    return 0;
  return !window ? 0 : 1000 / window;
}

static int roll(int sides) { return rand() % sides; }
int bug_random_divisor(int n) {
  srand(n);
  return 60 / roll(2); /* { dg-warning "CWE-369" } */
}

static int roll_ok(int sides) { return rand() % sides; }
int ok_random_divisor(int n) {
  srand(n);
  return 60 / (roll_ok(2) + 1);
}

static int faces[4];
int bug_random_index(int n) {
  srand(n);
  return faces[rand() % 40]; /* { dg-warning "CWE-119" } */
}

static int faces_ok[4];
int ok_random_index(int n) {
  srand(n);
  return faces_ok[rand() % 4];
}

static int is_valid(int v) { return v >= 0 && v <= 100; }
int bug_validator(int n) {
  int v = number(n);
  return is_valid(v) ? 100 / v : 0; /* { dg-warning "CWE-369" } */
}

static int is_valid_ok(int v) { return v >= 1 && v <= 100; }
int ok_validator(int n) {
  int v = number(n);
  return is_valid_ok(v) ? 100 / v : 0;
}

int bug_guard_on_other_value(int n) {
  int rows = number(n + 1), columns = number(n);
  return rows > 0 ? 80 / columns : rows; /* { dg-warning "CWE-369" } */
}

int ok_guard_on_other_value(int n) {
  int rows = number(n + 1), columns = number(n);
  return columns > 0 ? 80 / columns : rows;
}

int bug_changed_after_guard(int n) {
  int v = number(n);
  return v > 0 ? 100 / (v - 1) : 0; /* { dg-warning "CWE-369" } */
}

int ok_changed_after_guard(int n) {
  int v = number(n);
  return v > 1 ? 100 / (v - 1) : 0;
}

static int interval;
static void load_interval(int n) { interval = number(n); }
static int rate(void) { return 1000 / interval; } /* { dg-warning "CWE-369" } */
int bug_through_a_global(int n) {
  load_interval(n);
  return rate();
}

static int interval_ok;
static void load_interval_ok(int n) { interval_ok = number(n); }
static int rate_ok(void) { return interval_ok < 1 ? 0 : 1000 / interval_ok; }
int ok_through_a_global(int n) {
  load_interval_ok(n);
  return rate_ok();
}

static void fill(char *v, int count) {
  for (int i = 0; i < count; i++)
    v[i] = 0; /* { dg-warning "CWE-119" } */
}
int bug_loop_bound(int n) {
  char v[32] = "";
  int count = number(n);
  fill(v, count);
  return v[0];
}

static void fill_ok(char *v, int count) {
  for (int i = 0; i < count; i++)
    v[i] = 0;
}
int ok_loop_bound(int n) {
  char v[32] = "";
  int count = number(n);
  fill_ok(v, count > 32 ? 32 : count);
  return v[0];
}

int bug_array_length(int n) {
  int count = number(n);
  if (count == 0 || count > 200)
    return 0;
  char room[count]; /* { dg-warning "CWE-195" } */
  return sizeof room;
}

int ok_array_length(int n) {
  int count = number(n);
  if (count == 0 || count > 200 || count < 0)
    return 0;
  char room[count];
  return sizeof room;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counted loops that are sure to reach the failing value. */
/* { dg-additional-options "-Wno-aggressive-loop-optimizations" } */
#include <stddef.h>
#include <string.h>

static int sum(const int *v, int count) {
  int total = 0;
  for (int i = 0; i <= count; i++)
    total |= v[i]; /* { dg-warning "CWE-119" } */
  return total;
}
int bug_short_upwards(int n) {
  int v[3] = {1, 2, 3};
  return sum(v, 3);
}

static int sum_ok(const int *v, int count) {
  int total = 0;
  for (int i = 0; i < count; i++)
    total |= v[i];
  return total;
}
int ok_short_upwards(int n) {
  int v[3] = {1, 2, 3};
  return sum_ok(v, 3);
}

static char sieve[1000000];
static void mark_all(int limit) {
  for (int i = 2; i <= limit; i++)
    sieve[i] = 1; /* { dg-warning "CWE-119" } */
}
int bug_very_long(int n) {
  mark_all(1000000);
  return sieve[2];
}

static char sieve_ok[1000000];
static void mark_all_ok(int limit) {
  for (int i = 2; i <= limit; i++)
    sieve_ok[i] = 1;
}
int ok_very_long(int n) {
  mark_all_ok(999999);
  return sieve_ok[2];
}

static void clear_down(int *v, int count) {
  for (int i = count - 1; i >= -1; i--)
    v[i] = 0; /* { dg-warning "CWE-119" } */
}
int bug_downwards(int n) {
  int v[300];
  clear_down(v, 300);
  return v[0];
}

static void clear_down_ok(int *v, int count) {
  for (int i = count - 1; i >= 0; i--)
    v[i] = 0;
}
int ok_downwards(int n) {
  int v[300];
  clear_down_ok(v, 300);
  return v[0];
}

static void reverse_fill(char *v, int count) {
  for (int i = count; i >= 0; i--)
    v[i] = 0; /* { dg-warning "CWE-119" } */
}
int bug_first_iteration(int n) {
  char v[50];
  reverse_fill(v, 50);
  return v[0];
}

static void reverse_fill_ok(char *v, int count) {
  for (int i = count - 1; i >= 0; i--)
    v[i] = 0;
}
int ok_first_iteration(int n) {
  char v[50];
  reverse_fill_ok(v, 50);
  return v[0];
}

static int harmonic(int from) {
  int total = 0;
  for (int i = from; i >= 0; i--)
    total ^= 1000 / i; /* { dg-warning "CWE-369" } */
  return total;
}
int bug_counts_down_to_zero(int n) { return harmonic(50000); }

static int harmonic_ok(int from) {
  int total = 0;
  for (int i = from; i > 0; i--)
    total ^= 1000 / i;
  return total;
}
int ok_counts_down_to_zero(int n) { return harmonic_ok(50000); }

static int across(int from, int to) {
  int total = 0;
  for (int x = from; x <= to; x += 2)
    total ^= 1000 / x; /* { dg-warning "CWE-369" } */
  return total;
}
int bug_steps_through_zero(int n) { return across(-100, 100); }

static int across_ok(int from, int to) {
  int total = 0;
  for (int x = from; x <= to; x += 2)
    total ^= 1000 / x;
  return total;
}
int ok_steps_through_zero(int n) { return across_ok(-101, 100); }

static int count_bits(unsigned v, int width) {
  int count = 0;
  for (int i = 0; i < width; i++)
    count += v >> i & 1; /* { dg-warning "CWE-1335" } */
  return count;
}
int bug_shift_count(int n) { return count_bits(n, 64); }

static int count_bits_ok(unsigned v, int width) {
  int count = 0;
  for (int i = 0; i < width; i++)
    count += v >> i & 1;
  return count;
}
int ok_shift_count(int n) { return count_bits_ok(n, 32); }

static void zero_range(long *p, long *end) {
  while (p <= end)
    *p++ = 0; /* { dg-warning "CWE-119" } */
}
int bug_walking_pointer(int n) {
  long v[100];
  zero_range(v, v + 100);
  return v[0];
}

static void zero_range_ok(long *p, long *end) {
  while (p < end)
    *p++ = 0;
}
int ok_walking_pointer(int n) {
  long v[100];
  zero_range_ok(v, v + 100);
  return v[0];
}

static void copy_bytes(char *to, const char *from, size_t count) {
  while (count--)
    *to++ = *from++; /* { dg-warning "CWE-119" } */
}
int bug_counted_pointer(int n) {
  char to[20], from[24] = "";
  copy_bytes(to, from, sizeof from);
  return to[0];
}

static void copy_bytes_ok(char *to, const char *from, size_t count) {
  while (count--)
    *to++ = *from++;
}
int ok_counted_pointer(int n) {
  char to[24], from[24] = "";
  copy_bytes_ok(to, from, sizeof from);
  return to[0];
}

static int is_sorted(const int *v, int count) {
  int sorted = 1;
  for (int i = 0; i < count; i++)
    sorted &= v[i] <= v[i + 1]; /* { dg-warning "CWE-119" } */
  return sorted;
}
int bug_looks_ahead(int n) {
  int v[64] = {0};
  return is_sorted(v, 64);
}

static int is_sorted_ok(const int *v, int count) {
  int sorted = 1;
  for (int i = 0; i + 1 < count; i++)
    sorted &= v[i] <= v[i + 1];
  return sorted;
}
int ok_looks_ahead(int n) {
  int v[64] = {0};
  return is_sorted_ok(v, 64);
}

static void paint(char *image, int width, int height) {
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      image[y * width + x] = 1; /* { dg-warning "CWE-119" } */
}
int bug_nested(int n) {
  char image[40 * 30];
  paint(image, 40, 31);
  return image[0];
}

static void paint_ok(char *image, int width, int height) {
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      image[y * width + x] = 1;
}
int ok_nested(int n) {
  char image[40 * 30];
  paint_ok(image, 40, 30);
  return image[0];
}

static int factorial(int v) {
  int product = 1;
  for (int i = 2; i <= v; i++)
    product *= i; /* { dg-warning "CWE-190" } */
  return product;
}
int bug_product(int n) { return factorial(13); }

static int factorial_ok(int v) {
  int product = 1;
  for (int i = 2; i <= v; i++)
    product *= i;
  return product;
}
int ok_product(int n) { return factorial_ok(12); }

static int last_offset(int records) {
  int offset = 0;
  for (int i = 0; i < records; i++)
    offset = i * 65536; /* { dg-warning "CWE-190" } */
  return offset;
}
int bug_scaled_counter(int n) { return last_offset(40000); }

static int last_offset_ok(int records) {
  int offset = 0;
  for (int i = 0; i < records; i++)
    offset = i * 65536;
  return offset;
}
int ok_scaled_counter(int n) { return last_offset_ok(30000); }

static int ports[16];
static void open_port(int i) { ports[i] = 1; } /* { dg-warning "CWE-119" } */
int bug_call_in_loop(int n) {
  for (int i = 1; i <= 16; i++)
    open_port(i);
  return ports[1];
}

static int ports_ok[16];
static void open_port_ok(int i) { ports_ok[i] = 1; }
int ok_call_in_loop(int n) {
  for (int i = 0; i < 16; i++)
    open_port_ok(i);
  return ports_ok[1];
}

static void stripe(short *v, unsigned count) {
  unsigned i = 0;
  do {
    v[i] = 1; /* { dg-warning "CWE-119" } */
    i += 4;
  } while (i != count);
}
int bug_not_equal_bound(int n) {
  short v[400];
  stripe(v, 404);
  return v[0];
}

static void stripe_ok(short *v, unsigned count) {
  unsigned i = 0;
  do {
    v[i] = 1;
    i += 4;
  } while (i != count);
}
int ok_not_equal_bound(int n) {
  short v[400];
  stripe_ok(v, 400);
  return v[0];
}

static int levels[10];
static int first_free(void) {
  int i = 0;
  while (i < 10)
    i++;
  return i;
}
int bug_counter_after_loop(int n) { return levels[first_free()]; } /* { dg-warning "CWE-119" } */

static int levels_ok[10];
static int first_free_ok(void) {
  int i = 0;
  while (i < 10)
    i++;
  return i;
}
int ok_counter_after_loop(int n) { return levels_ok[first_free_ok() - 1]; }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code whose safety rests on relations between variables. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <limits.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static int extent(int low, int high) { return high - low; }
static int cells[16];

int ok_ordered(int n) {
  int a = n & 15, b = n >> 1 & 15;
  return a < b ? 100 / extent(a, b) : 0;
}

int ok_different(int n) {
  int a = n & 7, b = n >> 2 & 7;
  return a != b ? 100 / extent(a, b) : 0;
}

int ok_successor(int n) {
  int a = n & 255;
  return 100 / extent(a, a + 1);
}

int ok_remaining_room(int n) {
  char line[32] = "";
  int used = n & 31;
  memset(line + used, '-', sizeof line - used);
  return line[31];
}

int ok_offset_plus_length(int n) {
  int at = n & 31, length = n >> 1 & 31;
  char from[32] = "", to[20] = "";
  if (at + length > 20)
    return 0;
  memcpy(to + at, from, length);
  return to[0];
}

int ok_two_counters(int n) {
  int kept = 0;
  for (int i = 0; i < 16; i++)
    if (n >> i & 1)
      cells[kept++] = i;
  return kept;
}

int ok_meeting_in_the_middle(int n) {
  for (int i = 0, j = 15; i < j; i++, j--)
    cells[i] = 64 / extent(i, j);
  return 0;
}

int ok_binary_search(int n) {
  int low = 0, high = 16;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (cells[middle] < n)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int ok_triangle(int n) {
  int total = 0;
  for (int i = 0; i < 16; i++)
    for (int j = 0; j < i; j++)
      total ^= cells[i - j - 1] ^ 9 / extent(j, i);
  return total;
}

static int *new_row(int count) { return calloc(count, sizeof(int)); }
int ok_size_and_bound_agree(int n) {
  int count = n > 3 ? 100 : 2, *row = new_row(count);
  if (!row)
    return 0;
  for (int i = 0; i < count; i++)
    row[i] = i;
  free(row);
  return 0;
}

int ok_buffer_and_length_agree(int n) {
  char small[4], large[64], *p = n > 3 ? large : small;
  size_t size = n > 3 ? sizeof large : sizeof small;
  memset(p, 0, size);
  return p[size - 1];
}

struct vector {
  int *items;
  int length, capacity;
};
static void append(struct vector *v, int item) {
  if (v->length == v->capacity) {
    v->capacity = v->capacity ? 2 * v->capacity : 2;
    v->items = realloc(v->items, v->capacity * sizeof *v->items);
    if (!v->items)
      abort();
  }
  v->items[v->length++] = item;
}
int ok_growing_vector(int n) {
  struct vector v = {NULL, 0, 0};
  for (int i = 0; i < n; i++)
    append(&v, i);
  int last = v.length ? v.items[v.length - 1] : 0;
  free(v.items);
  return last;
}

int ok_small_buffer_or_heap(int n) {
  char local[8], *p = local;
  int size = (n & 127) + 1;
  if (size > 8 && !(p = malloc(size)))
    return 0;
  p[size - 1] = 0;
  if (p != local)
    free(p);
  return 0;
}

static int saturating_add(int a, int b) { return b > 0 && a > INT_MAX - b ? INT_MAX : a + b; }
int ok_overflow_tested_first(int n) { return saturating_add(INT_MAX, n & 7) == saturating_add(INT_MAX - 3, 9); }

int ok_count_implies_sum(int n) {
  int count = 0, sum = 0;
  for (int i = 0; i < (n & 7); i++) {
    count++;
    sum += 5;
  }
  return sum > 0 ? sum / count : 0;
}

/* A guard against a count that is zero on one path only does not force the index below zero. */
struct captures { int count, lengths[8], spare; };
static int capture_length(const struct captures *found, int at) {
  return at >= found->count ? 0 : found->lengths[at];
}
int referenced_length(const char *pattern, const char *reference) {
  struct captures found = {0};
  if (*pattern == '(')
    found.count = 1;
  return capture_length(&found, *reference - '1');
}

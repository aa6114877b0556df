/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct loops that come close to a failing value. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>
#include <stdlib.h>

static int cells[10];

static int length_within(const char *text, int limit) {
  int i = 0;
  while (i < limit && text[i])
    i++;
  return i;
}
int ok_stops_at_terminator(int n) {
  char text[4] = "abc";
  return length_within(text, 1000);
}

static int find_sentinel(const int *v) {
  for (int i = 0; i < 100; i++)
    if (v[i] < 0)
      return i;
  return 0;
}
int ok_leaves_before_bound(int n) {
  int v[3] = {n & 1, 2, -1};
  return find_sentinel(v);
}

int ok_unsigned_countdown(int n) {
  for (size_t i = 10; i-- > 0;)
    cells[i] = 1;
  return 0;
}

int ok_unsigned_wraps_to_stop(int n) {
  for (unsigned i = 9; i < 10; i--)
    cells[i] = 2;
  return 0;
}

int ok_step_skips_the_bound(int n) {
  for (int i = 0; i <= 10; i += 3)
    cells[i] = 3;
  return 0;
}

int ok_last_iteration_is_special(int n) {
  int total = 0;
  for (int i = 0; i <= 10; i++)
    total ^= i == 10 ? 1 : cells[i];
  return total;
}

int ok_skips_zero(int n) {
  int total = 0;
  for (int i = -5; i <= 5; i++) {
    if (!i)
      continue;
    total += 60 / i;
  }
  return total;
}

int ok_index_wraps(int n) {
  int at = 0;
  for (int i = 0; i < 5000; i++) {
    cells[at] = i;
    if (++at == 10)
      at = 0;
  }
  return at;
}

static void flush(int *used) { *used = 0; }
int ok_flushed_when_full(int n) {
  int used = 0;
  for (int i = 0; i < 999; i++) {
    if (used == 10)
      flush(&used);
    cells[used++] = i;
  }
  return used;
}

int ok_digits_backwards(int n) {
  char text[11], *p = text + sizeof text;
  unsigned v = n;
  *--p = 0;
  do
    *--p = '0' + v % 10;
  while (v /= 10);
  return *p;
}

int ok_variable_length_integer(int n) {
  unsigned char bytes[5];
  unsigned v = n, used = 0, back = 0;
  for (; v >= 128; v >>= 7)
    bytes[used++] = v | 128;
  bytes[used++] = v;
  for (unsigned i = 0, shift = 0; i < used; i++, shift += 7)
    back |= (bytes[i] & 127u) << shift;
  return back;
}

int ok_insertion_sort(int n) {
  for (int i = 1; i < 10; i++) {
    int v = cells[i], j = i - 1;
    while (j >= 0 && cells[j] > v) {
      cells[j + 1] = cells[j];
      j--;
    }
    cells[j + 1] = v;
  }
  return 0;
}

static void stop_at(int i, int limit) {
  if (i == limit)
    exit(0);
}
int ok_callee_ends_the_loop(int n) {
  for (int i = 0; i < 20; i++) {
    stop_at(i, 10);
    cells[i] = 0;
  }
  return 0;
}

int ok_counter_changed_in_body(int n) {
  for (int i = 0; i < 20; i++) {
    cells[i] = 0;
    if (i == 9)
      i = 20;
  }
  return 0;
}

int ok_unrolled_with_tail(int n) {
  int i = 0;
  for (; i + 4 <= 10; i += 4)
    cells[i] = cells[i + 3];
  for (; i < 10; i++)
    cells[i] = 0;
  return i;
}

int ok_euclid(int n) {
  unsigned a = 84, b = n;
  while (b) {
    unsigned r = a % b;
    a = b;
    b = r;
  }
  return 84 / a;
}

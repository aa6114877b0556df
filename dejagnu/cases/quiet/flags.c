/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code whose safety rests on correlated conditions. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

static int divide(int v, int by) { return v / by; }
static int get(const int *p) { return *p; }

int ok_flag_guards_pointer(int n) {
  int cell = 4, *p = NULL, have = 0;
  if (n & 1) {
    p = &cell;
    have = 1;
  }
  puts("");
  return have ? get(p) : 0;
}

int ok_mask_tested_twice(int n) {
  int by = 0;
  if (n & 4)
    by = 3;
  puts("");
  return n & 4 ? divide(9, by) : 0;
}

int ok_stronger_second_test(int n) {
  int by = 0;
  if (n > 2)
    by = 5;
  return n > 6 ? divide(10, by) : 0;
}

int ok_complementary_tests(int n) {
  int a = 0, b = 0;
  if (n < 3)
    a = 2;
  else
    b = 2;
  return n >= 3 ? divide(8, b) : divide(8, a);
}

int ok_condition_kept_in_variable(int n) {
  bool large = n > 3 && n < 50;
  int by = large ? n : 0;
  return !large ? 0 : divide(100, by);
}

int ok_error_code_chain(int n) {
  int error = 0, cell = 1, *p = NULL;
  if (n < 0)
    error = -1;
  if (!error)
    p = &cell;
  if (!error && n == 4)
    error = -2;
  return error ? error : get(p);
}

int ok_two_switches(int n) {
  int by = 0;
  switch (n) {
  case 1:
  case 2:
    by = 4;
    break;
  case 7:
    by = 9;
    break;
  }
  switch (n) {
  case 2:
  case 7:
    return divide(36, by);
  default:
    return 0;
  }
}

int ok_first_iteration_flag(int n) {
  int v[4] = {1, 2, 3, 4}, total = 0;
  const int *previous = NULL;
  for (int i = 0; i < 4; i++) {
    if (i > 0)
      total += get(previous);
    previous = &v[i];
  }
  return total;
}

struct job {
  int mode;
  int *output;
};
static void prepare(struct job *j, int *room) { j->output = j->mode == 2 ? room : NULL; }
static void complete(struct job *j) {
  if (j->mode == 2)
    *j->output = 1;
}
int ok_mode_in_field(int n) {
  int room = 0;
  struct job j = {n, NULL};
  prepare(&j, &room);
  complete(&j);
  return room;
}

static int wants_detail(int level) { return level % 3 == 1; }
int ok_predicate_called_twice(int n) {
  int by = 0;
  if (wants_detail(n))
    by = 2;
  return wants_detail(n) ? divide(4, by) : 0;
}

int ok_found_flag(int n) {
  static const int v[5] = {3, 1, 4, 1, 9};
  int at = -1, found = 0;
  for (int i = 0; i < 5 && !found; i++)
    if (v[i] == n) {
      at = i;
      found = 1;
    }
  return found ? v[at] : 0;
}

static int total_of(const int *v, int count) {
  int t = 0;
  for (int i = 0; i < count; i++)
    t |= v[i];
  return t;
}
int ok_null_with_zero_length(int n) {
  int v[2] = {1, 2};
  return total_of(NULL, 0) + total_of(n > 0 ? v : NULL, n > 0 ? 2 : 0);
}

int ok_state_machine(int n) {
  int state = 0, by = 0, total = 0;
  for (int i = 0; i < (n & 15); i++) {
    if (state == 0) {
      by = i + 1;
      state = 1;
    } else {
      total += divide(50, by);
      by = 0;
      state = 0;
    }
  }
  return total;
}

int ok_floating_condition(int n) {
  double level = n / 4.0;
  int by = 0;
  if (level > 0.5)
    by = 2;
  return level > 0.5 ? divide(6, by) : 0;
}

int ok_one_of_two_is_set(int n) {
  int x = 1, *a = n & 1 ? &x : NULL, *b = n & 2 ? &x : NULL;
  if (!a && !b)
    return 0;
  return a ? get(a) : get(b);
}

static int verbose;
int ok_global_tested_twice(int n) {
  int by = 0;
  verbose = n;
  if (verbose)
    by = 7;
  return verbose ? divide(7, by) : 0;
}

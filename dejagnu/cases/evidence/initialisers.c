/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Initial values and bounds that survive on some path. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <stddef.h>

static int ratio(int total, int count) { return total / count; } /* { dg-warning "CWE-369" } */
int bug_set_on_one_branch(int n) {
  int count = 0;
  if (n > 2)
    count = n;
  return ratio(100, count);
}

static int ratio_ok(int total, int count) { return total / count; }
int ok_set_on_one_branch(int n) {
  int count = 1;
  if (n > 2)
    count = n;
  return ratio_ok(100, count);
}

static int count_multiples(int limit) {
  int count = 0;
  for (int i = 1; i < limit; i++)
    if (i % 3 == 0)
      count++;
  return count;
}
int bug_loop_may_not_run(int n) {
  int count = count_multiples(n);
  return 100 / count; /* { dg-warning "CWE-369" } */
}

static int count_multiples_ok(int limit) {
  int count = 0;
  for (int i = 1; i < limit; i++)
    if (i % 3 == 0)
      count++;
  return count;
}
int ok_loop_may_not_run(int n) {
  int count = count_multiples_ok(n);
  return count == 0 ? 0 : 100 / count;
}

static int scale(int v, int by, int enabled) { return enabled ? v / by : v; } /* { dg-warning "CWE-369" } */
int bug_flag_out_of_step(int n) {
  int by = 0, enabled = 0;
  if (n > 3)
    by = n;
  if (n > 1)
    enabled = 1;
  return scale(100, by, enabled);
}

static int scale_ok(int v, int by, int enabled) { return enabled ? v / by : v; }
int ok_flag_out_of_step(int n) {
  int by = 0, enabled = 0;
  if (n > 3)
    by = n;
  if (n > 3)
    enabled = 1;
  return scale_ok(100, by, enabled);
}

static void store(int *p) { *p = 1; } /* { dg-warning "CWE-476" } */
int bug_tests_differ(int n) {
  int cell = 0, *p = NULL;
  if (n > 4)
    p = &cell;
  if (n >= 4)
    store(p);
  return cell;
}

static void store_ok(int *p) { *p = 1; }
int ok_tests_differ(int n) {
  int cell = 0, *p = NULL;
  if (n > 4)
    p = &cell;
  if (n > 4)
    store_ok(p);
  return cell;
}

static int best_of(const int *v, int above) {
  int best = -1;
  for (int i = 0; i < 4; i++)
    if (v[i] > above)
      best = i;
  return best;
}
static const int scores[4] = {3, 8, 2, 5};
int bug_nothing_chosen(int n) { return scores[best_of(scores, n)]; } /* { dg-warning "CWE-119" } */

static int best_of_ok(const int *v, int above) {
  int best = 0;
  for (int i = 0; i < 4; i++)
    if (v[i] > above)
      best = i;
  return best;
}
static const int scores_ok[4] = {3, 8, 2, 5};
int ok_nothing_chosen(int n) { return scores_ok[best_of_ok(scores_ok, n)]; }

struct config {
  int threads;
};
static void configure(struct config *c, int wanted) {
  if (wanted > 0)
    c->threads = wanted;
}
int bug_field_left_alone(int n) {
  struct config c = {0};
  configure(&c, n);
  return 64 / c.threads; /* { dg-warning "CWE-369" } */
}

static void configure_ok(struct config *c, int wanted) {
  if (wanted > 0)
    c->threads = wanted;
}
int ok_field_left_alone(int n) {
  struct config c = {1};
  configure_ok(&c, n);
  return 64 / c.threads;
}

static int clamp(int v, int low, int high) {
  if (v < low)
    return low;
  if (v > high)
    return high;
  return v;
}
static int gains[8];
int bug_clamped_to_the_length(int n) { return gains[clamp(n, 0, 8)]; } /* { dg-warning "CWE-119" } */

static int clamp_ok(int v, int low, int high) {
  if (v < low)
    return low;
  if (v > high)
    return high;
  return v;
}
static int gains_ok[8];
int ok_clamped_to_the_length(int n) { return gains_ok[clamp_ok(n, 0, 7)]; }

static int at_most(int v, int limit) {
  if (v > limit)
    return limit;
  return v;
}
int bug_clamped_to_the_width(int n) { return n < 0 ? 0 : 1u << at_most(n, 32); } /* { dg-warning "CWE-1335" } */

static int at_most_ok(int v, int limit) {
  if (v > limit)
    return limit;
  return v;
}
int ok_clamped_to_the_width(int n) { return n < 0 ? 0 : 1u << at_most_ok(n, 31); }

static int prices[4];
static int price(int item) {
  if (item < 0 || item > 4)
    return 0;
  return prices[item]; /* { dg-warning "CWE-119" } */
}
int bug_guard_off_by_one(int n) { return price(n); }

static int prices_ok[4];
static int price_ok(int item) {
  if (item < 0 || item >= 4)
    return 0;
  return prices_ok[item];
}
int ok_guard_off_by_one(int n) { return price_ok(n); }

static int keys[6];
static int position(int key) {
  int i;
  for (i = 0; i < 6; i++)
    if (keys[i] == key)
      break;
  return i;
}
int bug_search_runs_out(int n) {
  int at = position(n);
  keys[at] = 0; /* { dg-warning "CWE-119" } */
  return at;
}

static int keys_ok[6];
static int position_ok(int key) {
  int i;
  for (i = 0; i < 6; i++)
    if (keys_ok[i] == key)
      break;
  return i;
}
int ok_search_runs_out(int n) {
  int at = position_ok(n);
  if (at == 6)
    return 0;
  keys_ok[at] = 0;
  return at;
}

struct file {
  int descriptor;
};
static int finish(struct file *f) { return f->descriptor; } /* { dg-warning "CWE-476" } */
int bug_cleanup_path(int n) {
  struct file storage = {3}, *f = NULL;
  if (n < 0)
    goto out;
  f = &storage;
out:
  return finish(f);
}

static int finish_ok(struct file *f) { return f->descriptor; }
int ok_cleanup_path(int n) {
  struct file storage = {3}, *f = NULL;
  if (n < 0)
    goto out;
  f = &storage;
out:
  return !f ? -1 : finish_ok(f);
}

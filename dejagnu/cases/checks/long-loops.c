/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Long counted loops that fail neither in their first round nor in their last. */
/* { dg-options "-Wno-aggressive-loop-optimizations" } */
static int slope(int x) { return 1000 / (x - 300); } /* { dg-warning "CWE-369" } */
static int slope_ok(int x) { return 1000 / (2 * x - 301); }
int slopes(void) {
  int mixed = 0;
  for (int i = 0; i < 600; i++)
    mixed ^= slope(i) ^ slope_ok(i);
  return mixed;
}

static int total(int each, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += each; /* { dg-warning "CWE-190" } */
  return sum;
}
int bug_a_century(void) { return total(86400, 36500); }

static int total_ok(int each, int count) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    sum += each;
  return sum;
}
int ok_just_fits(void) { return total_ok(86400, 24855) / total_ok(-86400, 24855); }

static int registry[1000], registered;
static void enrol(int id) { registry[registered++] = id; } /* { dg-warning "CWE-119" } */
int bug_one_too_many(void) {
  registered = 0;
  for (int i = 0; i <= 1000; i++)
    enrol(i);
  return registry[0];
}

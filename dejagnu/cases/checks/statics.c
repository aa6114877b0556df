/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values that are left in static variables. */
#include <stddef.h>

static int baud;
static int bit_time(void) { return 1000000 / baud; } /* { dg-warning "CWE-369" } */
int bug_never_written(int n) {
  return bit_time();
}

static int baud_ok;
static int bit_time_ok(void) { return 1000000 / baud_ok; }
int ok_never_written(int n) {
  baud_ok = 9600;
  return bit_time_ok();
}

static int voters;
static void reset_poll(void) { voters = 0; }
static void vote(void) { voters++; }
int bug_reset_then_used(int n) {
  vote();
  reset_poll();
  return 100 / voters; /* { dg-warning "CWE-369" } */
}

static int voters_ok;
static void reset_poll_ok(void) { voters_ok = 0; }
static void vote_ok(void) { voters_ok++; }
int ok_reset_then_used(int n) {
  reset_poll_ok();
  vote_ok();
  return 100 / voters_ok;
}

struct screen {
  int width, height;
};
static struct screen display;
static void resize(int width, int height) {
  display.width = width;
  display.height = height;
}
static int aspect(void) { return display.width / display.height; } /* { dg-warning "CWE-369" } */
int bug_global_field(int n) {
  resize(80, 0);
  return aspect();
}

static struct screen display_ok;
static void resize_ok(int width, int height) {
  display_ok.width = width;
  display_ok.height = height;
}
static int aspect_ok(void) { return display_ok.width / display_ok.height; }
int ok_global_field(int n) {
  resize_ok(0, 25);
  return aspect_ok();
}

static int depth;
static int frames[3];
static void enter(int id) { frames[depth++] = id; } /* { dg-warning "CWE-119" } */
int bug_stack_overrun(int n) {
  depth = 0;
  enter(1);
  enter(2);
  enter(3);
  enter(4);
  return frames[0];
}

static int depth_ok;
static int frames_ok[3];
static void enter_ok(int id) { frames_ok[depth_ok++] = id; }
int ok_stack_overrun(int n) {
  depth_ok = 0;
  enter_ok(1);
  enter_ok(2);
  enter_ok(3);
  return frames_ok[0];
}

static const char *program_name;
static void forget_name(void) { program_name = NULL; }
static char initial(void) { return program_name[0]; } /* { dg-warning "CWE-476" } */
int bug_global_pointer(int n) {
  forget_name();
  return initial();
}

static const char *program_name_ok;
static void forget_name_ok(void) { program_name_ok = ""; }
static char initial_ok(void) { return program_name_ok[0]; }
int ok_global_pointer(int n) {
  forget_name_ok();
  return initial_ok();
}

static int precision;
static unsigned unit(void) { return 1u << precision; } /* { dg-warning "CWE-1335" } */
static void refine(void) { precision *= 2; }
int bug_doubled_twice(int n) {
  precision = 8;
  refine();
  refine();
  return unit() > 1;
}

static int precision_ok;
static unsigned unit_ok(void) { return 1u << precision_ok; }
static void refine_ok(void) { precision_ok *= 2; }
int ok_doubled_twice(int n) {
  precision_ok = 4;
  refine_ok();
  refine_ok();
  return unit_ok() > 1;
}

static int stride;
static int calls;
static void count_call(void) { calls = 1; }
int bug_kept_across_other_store(int n) {
  stride = 0;
  count_call();
  return n / stride + calls; /* { dg-warning "CWE-369" } */
}

static int stride_ok;
static int calls_ok;
static void count_call_ok(void) { calls_ok = 1; }
int ok_kept_across_other_store(int n) {
  stride_ok = 3;
  count_call_ok();
  return n / stride_ok + calls_ok;
}

static int next_share(int total) {
  static int shares = 0;
  return total / shares; /* { dg-warning "CWE-369" } */
}
int bug_local_never_written(int n) { return next_share(n); }

static int next_share_ok(int total) {
  static int shares = 5;
  return total / shares;
}
int ok_local_never_written(int n) { return next_share_ok(n); }

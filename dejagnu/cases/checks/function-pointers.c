/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Calls through pointers and tables of operations. */
#include <stddef.h>

struct driver {
  int (*sector_size)(void);
  int (*transfer)(int);
};

static int no_medium(void) { return 0; }
static int disk_sector(void) { return 512; }
static const struct driver empty_drive = {no_medium, NULL};
static const struct driver disk_drive = {disk_sector, NULL};
static int sectors(const struct driver *d, int bytes) { return bytes / d->sector_size(); } /* { dg-warning "CWE-369" } */
int bug_result_of_operation(int n) { return sectors(&disk_drive, n) + sectors(&empty_drive, n); }

static int no_medium_ok(void) { return 0; }
static int disk_sector_ok(void) { return 512; }
static const struct driver empty_drive_ok = {no_medium_ok, NULL};
static const struct driver disk_drive_ok = {disk_sector_ok, NULL};
static int sectors_ok(const struct driver *d, int bytes) { return bytes / d->sector_size(); }
int ok_result_of_operation(int n) { return sectors_ok(&disk_drive_ok, n) + sectors_ok(&disk_drive_ok, n); }

static int add(int a, int b) { return a + b; }
static int modulo(int a, int b) { return a % b; } /* { dg-warning "CWE-369" } */
static int (*const operators[])(int, int) = {add, modulo};
static int evaluate(int op, int a, int b) { return operators[op](a, b); }
int bug_dispatch_table(int n) { return evaluate(1, 9, 0) + evaluate(1, 9, 2); }

static int add_ok(int a, int b) { return a + b; }
static int modulo_ok(int a, int b) { return a % b; }
static int (*const operators_ok[])(int, int) = {add_ok, modulo_ok};
static int evaluate_ok(int op, int a, int b) { return operators_ok[op](a, b); }
int ok_dispatch_table(int n) { return evaluate_ok(0, 9, 0) + evaluate_ok(1, 9, 2); }

static int echo(int v) { return v; }
static int start(const struct driver *d) { return d->transfer(1); } /* { dg-warning "CWE-476" } */
int bug_missing_operation(int n) {
  struct driver d = {.transfer = NULL};
  return start(&d);
}

static int echo_ok(int v) { return v; }
static int start_ok(const struct driver *d) { return d->transfer(1); }
int ok_missing_operation(int n) {
  struct driver d = {.transfer = echo_ok};
  return start_ok(&d);
}

static int (*hook)(int);
static int bit(int index) { return 1 << index; } /* { dg-warning "CWE-1335" } */
static void install(int (*f)(int)) { hook = f; }
int bug_registered(int n) {
  install(bit);
  return hook(33);
}

static int (*hook_ok)(int);
static int bit_ok(int index) { return 1 << index; }
static void install_ok(int (*f)(int)) { hook_ok = f; }
int ok_registered(int n) {
  install_ok(bit_ok);
  return hook_ok(3);
}

static int scale(void *data, int v) { return v / *(int *)data; } /* { dg-warning "CWE-369" } */
static int visit(int (*f)(void *, int), void *data) { return f(data, 10); }
int bug_callback_with_data(int n) {
  int by = 0;
  return visit(scale, &by);
}

static int scale_ok(void *data, int v) { return v / *(int *)data; }
static int visit_ok(int (*f)(void *, int), void *data) { return f(data, 10); }
int ok_callback_with_data(int n) {
  int by = 2;
  return visit_ok(scale_ok, &by);
}

typedef int (*getter)(int);
static int narrow[2];
static int wide[20];
static int get_narrow(int i) { return narrow[i]; } /* { dg-warning "CWE-119" } */
static int get_wide(int i) { return wide[i]; }
static getter choose(int is_wide) { return is_wide ? get_wide : get_narrow; }
int bug_returned_pointer(int n) { return choose(0)(10) + choose(0)(1); }

static int narrow_ok[2];
static int wide_ok[20];
static int get_narrow_ok(int i) { return narrow_ok[i]; }
static int get_wide_ok(int i) { return wide_ok[i]; }
static getter choose_ok(int is_wide) { return is_wide ? get_wide_ok : get_narrow_ok; }
int ok_returned_pointer(int n) { return choose_ok(1)(10) + choose_ok(0)(1); }

struct shape {
  const struct shape_class *type;
  int sides;
};
struct shape_class {
  int (*angle)(const struct shape *);
};
static int polygon_angle(const struct shape *s) { return 360 / s->sides; } /* { dg-warning "CWE-369" } */
static const struct shape_class polygon = {polygon_angle};
int bug_virtual_call(int n) {
  struct shape s = {&polygon, 0};
  return s.type->angle(&s);
}

static int polygon_angle_ok(const struct shape *s) { return 360 / s->sides; }
static const struct shape_class polygon_ok = {polygon_angle_ok};
int ok_virtual_call(int n) {
  struct shape s = {&polygon_ok, 6};
  return s.type->angle(&s);
}

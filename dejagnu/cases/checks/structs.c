/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values inside nested, copied and returned structs. */
#include <string.h>

struct point {
  int x, y;
};
struct rect {
  struct point low, high;
};
struct fraction {
  int numerator, denominator;
};

static int height(const struct rect *r) { return r->high.y - r->low.y; }
int bug_nested(int n) {
  struct rect r = {{0, 10}, {50, 10}};
  return n / height(&r); /* { dg-warning "CWE-369" } */
}

static int height_ok(const struct rect *r) { return r->high.y - r->low.y; }
int ok_nested(int n) {
  struct rect r = {{0, 10}, {50, 30}};
  return n / height_ok(&r);
}

static struct fraction make_fraction(int top, int bottom) {
  struct fraction f = {top, bottom};
  return f;
}
int bug_returned(int n) {
  struct fraction f = make_fraction(n, 0);
  return f.numerator / f.denominator; /* { dg-warning "CWE-369" } */
}

static struct fraction make_fraction_ok(int top, int bottom) {
  struct fraction f = {top, bottom};
  return f;
}
int ok_returned(int n) {
  struct fraction f = make_fraction_ok(n, 3);
  return f.numerator / f.denominator;
}

static struct fraction inverse(struct fraction f) { return (struct fraction){f.denominator, f.numerator}; }
static int whole_part(struct fraction f) { return f.numerator / f.denominator; } /* { dg-warning "CWE-369" } */
int bug_by_value(int n) { return whole_part(inverse((struct fraction){0, 5})); }

static struct fraction inverse_ok(struct fraction f) { return (struct fraction){f.denominator, f.numerator}; }
static int whole_part_ok(struct fraction f) { return f.numerator / f.denominator; }
int ok_by_value(int n) { return whole_part_ok(inverse_ok((struct fraction){5, 0})); }

static void assign(struct rect *to, const struct rect *from) { *to = *from; }
int bug_assigned(int n) {
  struct rect a = {{1, 1}, {2, 2}}, b = {{1, 1}, {0, 2}};
  assign(&a, &b);
  return n / a.high.x; /* { dg-warning "CWE-369" } */
}

static void assign_ok(struct rect *to, const struct rect *from) { *to = *from; }
int ok_assigned(int n) {
  struct rect a = {{1, 1}, {2, 2}}, b = {{1, 1}, {4, 2}};
  assign_ok(&a, &b);
  return n / a.high.x;
}

static void clone_point(struct point *to, const struct point *from) { memcpy(to, from, sizeof *to); }
int bug_copied_as_bytes(int n) {
  struct point a = {3, 0}, b;
  clone_point(&b, &a);
  return n % b.y; /* { dg-warning "CWE-369" } */
}

static void clone_point_ok(struct point *to, const struct point *from) { memcpy(to, from, sizeof *to); }
int ok_copied_as_bytes(int n) {
  struct point a = {0, 3}, b;
  clone_point_ok(&b, &a);
  return n % b.y;
}

static int along(const struct point *p, int distance) { return distance / p->x; } /* { dg-warning "CWE-369" } */
int bug_inner_address(int n) {
  struct rect r = {{0, 5}, {9, 5}};
  return along(&r.low, n);
}

static int along_ok(const struct point *p, int distance) { return distance / p->x; }
int ok_inner_address(int n) {
  struct rect r = {{0, 5}, {9, 5}};
  return along_ok(&r.high, n);
}

struct options {
  int verbose;
  int jobs;
  const char *name;
};
static int per_job(const struct options *o, int files) { return files / o->jobs; } /* { dg-warning "CWE-369" } */
int bug_omitted_initialiser(int n) {
  struct options o = {.verbose = 1, .name = "all"};
  return per_job(&o, n);
}

static int per_job_ok(const struct options *o, int files) { return files / o->jobs; }
int ok_omitted_initialiser(int n) {
  struct options o = {.verbose = 1, .jobs = 2};
  return per_job_ok(&o, n);
}

static void set_denominator(struct fraction f) { f.denominator = 4; }
int bug_callee_changes_its_copy(int n) {
  struct fraction f = {n, 0};
  set_denominator(f);
  return f.numerator / f.denominator; /* { dg-warning "CWE-369" } */
}

static void set_denominator_ok(struct fraction *f) { f->denominator = 4; }
int ok_callee_changes_its_copy(int n) {
  struct fraction f = {n, 0};
  set_denominator_ok(&f);
  return f.numerator / f.denominator;
}

struct layout {
  int columns;
};
struct window {
  const struct layout *layout;
  int cells;
};
static int rows(const struct window *w) { return w->cells / w->layout->columns; } /* { dg-warning "CWE-369" } */
int bug_pointer_chain(int n) {
  struct layout l = {0};
  struct window w = {&l, n};
  return rows(&w);
}

static int rows_ok(const struct window *w) { return w->cells / w->layout->columns; }
int ok_pointer_chain(int n) {
  struct layout l = {80};
  struct window w = {&l, n};
  return rows_ok(&w);
}

struct queue {
  int slots[4];
  int used;
};
static void push(struct queue *q, int v) { q->slots[q->used++] = v; } /* { dg-warning "CWE-119" } */
int bug_member_array(int n) {
  struct queue q = {.used = 4};
  push(&q, n);
  return q.used;
}

static void push_ok(struct queue *q, int v) { q->slots[q->used++] = v; }
int ok_member_array(int n) {
  struct queue q = {.used = 3};
  push_ok(&q, n);
  return q.used;
}

static int gradient(const struct point *line) { return (line[1].y - line[0].y) / (line[1].x - line[0].x); } /* { dg-warning "CWE-369" } */
int bug_array_of_structs(int n) {
  struct point line[2] = {{4, 1}, {4, 9}};
  return gradient(line);
}

static int gradient_ok(const struct point *line) { return (line[1].y - line[0].y) / (line[1].x - line[0].x); }
int ok_array_of_structs(int n) {
  struct point line[2] = {{4, 1}, {6, 9}};
  return gradient_ok(line);
}

static int run_task(void *context) {
  struct fraction *f = context;
  return f->numerator / f->denominator; /* { dg-warning "CWE-369" } */
}
int bug_void_pointer(int n) {
  struct fraction f = {n, 0};
  return run_task(&f);
}

static int run_task_ok(void *context) {
  struct fraction *f = context;
  return f->numerator / f->denominator;
}
int ok_void_pointer(int n) {
  struct fraction f = {n, 7};
  return run_task_ok(&f);
}

struct pile { int top, cells[4]; };
static int take(struct pile *pile) { return pile->cells[--pile->top]; } /* { dg-warning "is -1, but 'pile->cells' starts at 0" } */
int bug_before_a_trailing_array(void) {
  struct pile pile = {0};
  return take(&pile);
}

static int take_ok(struct pile *pile) { return pile->cells[--pile->top]; }
int ok_start_of_a_trailing_array(void) {
  struct pile pile = {1};
  return take_ok(&pile);
}

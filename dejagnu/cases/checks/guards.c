/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Branches on state that is not known, between a bad value and its use. */
struct device { int enabled, width; };
extern int verbose;
int is_usable(int by);

static int if_verbose(int by) {
  return verbose ? 8 / by : 0; /* { dg-warning "CWE-369" } */
}
int behind_a_global(void) { return if_verbose(0); }

static int if_enabled(const struct device *device, int by) {
  return device->enabled ? 8 / by : 0; /* { dg-warning "CWE-369" } */
}
int behind_a_field(const struct device *device) { return if_enabled(device, 0); }

/* These branches look at the value itself, so they may well be its guard. */
static int if_approved(int by) { return is_usable(by) ? 8 / by : 0; }
int asked_about(void) { return if_approved(0); }

static unsigned if_narrow(const struct device *device, int bits) {
  return bits <= device->width ? 1u << bits : 0;
}
unsigned compared(const struct device *device) { return if_narrow(device, 32); }

/* Too many ways lead to this call to search them all, and none matters. */
int step(int);
#define TWICE(x) x x
static int ratio(int by) {
  return 8 / by; /* { dg-warning "CWE-369" } */
}
int after_a_maze(struct device *device) {
  TWICE(TWICE(TWICE(TWICE(TWICE(TWICE(TWICE(TWICE(while (step(device->width)) device->width ^= step(1);))))))))
  return device->enabled == 77 ? ratio(0) : 0;
}

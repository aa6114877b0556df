/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Signed overflow. */
#include <limits.h>
#include <stdint.h>

static int midpoint(int low, int high) { return (low + high) / 2; } /* { dg-warning "CWE-190" } */
int bug_midpoint(int n) { return midpoint(1500000000, 2000000000); }

static int midpoint_ok(int low, int high) { return low + (high - low) / 2; }
int ok_midpoint(int n) { return midpoint_ok(1500000000, 2000000000); }

static long image_bytes(int width, int height) { return width * height * 4; } /* { dg-warning "CWE-190" } */
int bug_widened_too_late(int n) { return image_bytes(30000, 30000) > 0; }

static long image_bytes_ok(int width, int height) { return (long)width * height * 4; }
int ok_widened_too_late(int n) { return image_bytes_ok(30000, 30000) > 0; }

static int compare(int a, int b) { return a - b; } /* { dg-warning "CWE-190" } */
int bug_subtracting_comparison(int n) { return compare(INT_MIN, 1); }

static int compare_ok(int a, int b) { return (a > b) - (a < b); }
int ok_subtracting_comparison(int n) { return compare_ok(INT_MIN, 1); }

static int quotient(int a, int b) { return a / b; } /* { dg-warning "CWE-190" } */
int bug_minimum_over_minus_one(int n) { return quotient(INT_MIN, -1); }

static int quotient_ok(int a, int b) { return a / b; }
int ok_minimum_over_minus_one(int n) { return quotient_ok(INT_MIN + 1, -1); }

static int rest(int a, int b) { return a % b; } /* { dg-warning "CWE-190" } */
int bug_minimum_modulo_minus_one(int n) { return rest(INT_MIN, -1); }

static int rest_ok(int a, int b) { return a % b; }
int ok_minimum_modulo_minus_one(int n) { return rest_ok(INT_MIN, -2); }

static int forever(void) { return INT_MAX; }
int bug_deadline(int n) { return forever() + (n & 7) + 1; } /* { dg-warning "CWE-190" } */

static int forever_ok(void) { return INT_MAX / 2; }
int ok_deadline(int n) { return forever_ok() + (n & 7) + 1; }

static int64_t nanoseconds(int64_t days) { return days * 86400 * 1000000000; } /* { dg-warning "CWE-190" } */
int bug_sixty_four_bits(int n) { return nanoseconds(200000) > 0; }

static int64_t nanoseconds_ok(int64_t days) { return days * 86400 * 1000000000; }
int ok_sixty_four_bits(int n) { return nanoseconds_ok(100000) > 0; }

static int square(uint16_t v) { return v * v; } /* { dg-warning "CWE-190" } */
int bug_promoted_to_signed(int n) { return square(65535); }

static int square_ok(uint16_t v) { return (unsigned)v * v; }
int ok_promoted_to_signed(int n) { return square_ok(65535); }

struct counter {
  int value;
};
static void bump(struct counter *c) { c->value++; } /* { dg-warning "CWE-190" } */
int bug_increment(int n) {
  struct counter c = {INT_MAX - 1};
  bump(&c);
  bump(&c);
  return c.value;
}

static void bump_ok(struct counter *c) { c->value++; }
int ok_increment(int n) {
  struct counter c = {INT_MAX - 1};
  bump_ok(&c);
  return c.value;
}

static long opposite(long v) { return -v; } /* { dg-warning "CWE-190" } */
int bug_negated_minimum(int n) { return opposite(LONG_MIN) > 0; }

static long opposite_ok(long v) { return -v; }
int ok_negated_minimum(int n) { return opposite_ok(LONG_MAX) > 0; }

static int below(int v) { return v - 1; } /* { dg-warning "CWE-190" } */
static int lowest(void) { return -INT_MAX - 1; }
int bug_downwards(int n) { return below(lowest()); }

static int below_ok(int v) { return v - 1; }
static int lowest_ok(void) { return -INT_MAX; }
int ok_downwards(int n) { return below_ok(lowest_ok()); }

static int doubled(int capacity) { return capacity * 2; } /* { dg-warning "CWE-190" } */
int bug_growth(int n) { return doubled(doubled(1 << 29)); }

static int doubled_ok(int capacity) { return capacity > INT_MAX / 2 ? INT_MAX : capacity * 2; }
int ok_growth(int n) { return doubled_ok(doubled_ok(1 << 29)); }

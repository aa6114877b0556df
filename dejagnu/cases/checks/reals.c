/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Known values and ranges that pass through floating point. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int share(int votes) { return votes * 0.1; }
int bug_truncated(int n) { return n / share(9); } /* { dg-warning "CWE-369" } */
int ok_truncated(int n) { return n / share(10); }
static int percent(float rate) { return rate * 100; }
int bug_argument(int n) { return n % percent(0.004f); } /* { dg-warning "CWE-369" } */
int ok_argument(int n) { return n % percent(0.04f); }
static double half(double x) { return x / 2; }
int bug_returned(int n) { return n / (int)half(1); } /* { dg-warning "CWE-369" } */
struct view { float zoom; int width; };
static int columns(const struct view *v) { return v->width * v->zoom; }
int bug_member(int n) { struct view v = {0.01f, 80}; return n / columns(&v); } /* { dg-warning "CWE-369" } */
int ok_member(int n) { struct view v = {0.5f, 80}; return n / columns(&v); }
static void set_rate(double *rate) { *rate = -0.5; }
int bug_out_parameter(int n) { double rate; set_rate(&rate); return n / (int)rate; } /* { dg-warning "CWE-369" } */
static const double weights[] = {2.5, 0.25};
int bug_table(int n) { return n / (int)weights[n * 0 + 1]; } /* { dg-warning "CWE-369" } */
static int weight(int i) { return weights[i]; }
int bug_table_entry(int n) { return n / weight(1); } /* { dg-warning "CWE-369" } */
int ok_table_entry(int n) { return n / weight(0); }

int slots[10];
static int slot(double fraction) { return slots[(int)(fraction * 10)]; } /* { dg-warning "CWE-119" } */
int bug_index(void) { return slot(1.0); }
static int slot_ok(double fraction) {
  if (fraction > 0.95)
    fraction = 0.95;
  return slots[(int)(fraction * 10)];
}
int ok_index(void) { return slot_ok(1.0); }
int bug_range(int n) { return slots[(int)((n & 3) * 1.5 + 10)]; } /* { dg-warning "CWE-119" } */
int bug_range_zero(int n) { return n / (int)((n & 7) * 0.1); } /* { dg-warning "CWE-369" } */
int ok_range(int n) { return slots[(int)((n & 3) * 1.5)]; }
int bug_rounded(void) { double x = 9.5; return slots[lround(x)]; } /* { dg-warning "CWE-119" } */
int bug_ceiling(void) { double x = 9.01; return slots[(int)ceil(x)]; } /* { dg-warning "CWE-119" } */
int ok_floor(void) { double x = 9.99; return slots[(int)floor(x)]; }
int bug_root(void) { int n = 100; return slots[(int)sqrt(n)]; } /* { dg-warning "CWE-119" } */
void *bug_size(void) { double x = -2.5; return malloc((int)x); } /* { dg-warning "CWE-195" } */
unsigned bug_count(void) { float x = 16.5f; return 1u << (int)(x * 2); } /* { dg-warning "CWE-1335" } */
int bug_loop(void) {
  int sum = 0;
  for (double x = 0; x <= 10; x += 0.5)
    sum += slots[(int)x]; /* { dg-warning "CWE-119" } */
  return sum;
}
int ok_branch(int n) { double x = 0.3; int d = x > 0.25 ? 1 : 0; return n / d; }
int ok_precision(int n) { float x = 16777216; return n / (int)(x + 2 - x); }
int bug_precision(int n) { float x = 16777216, y = x + 1; return n / (int)(y - x); } /* { dg-warning "CWE-369" } */
int ok_bits(int n) { union { float f; int i; } u; u.f = -1; return n / (u.i == (int)0xbf800000); }
int ok_minus_zero(int n) { double z = 0; long long b; z = -z; memcpy(&b, &z, 8); return n / (b != 0); }
int ok_not_a_number(int n) { double z = 0, x = z / z; return n / (x != x); }

static int millis(double seconds) { return seconds * 1000; } /* { dg-warning "CWE-190" } */
int bug_too_large(void) { return millis(3e6); }
static int millis_ok(double seconds) { return seconds * 1000; }
int ok_large(void) { return millis_ok(2e6); }
int bug_limit(void) { double x = 2147483648.0; return x; } /* { dg-warning "CWE-190" } */
int ok_limit(void) { double x = 2147483647.9; return x; }
int ok_lower_limit(void) { double x = -2147483648.9; return x; }
int bug_rounded_up(void) { int most = 2147483647; float x = most; return x; } /* { dg-warning "CWE-190" } */
unsigned bug_negative(void) { double x = -1; return x; } /* { dg-warning "CWE-190" } */
unsigned ok_negative(void) { double x = -0.9; return x; }
unsigned char bug_byte(void) { float level = 1.2f; return level * 255; } /* { dg-warning "CWE-190" } */
long long bug_wide(void) { double x = 1e19; return x; } /* { dg-warning "CWE-190" } */
unsigned long long ok_wide(void) { double x = 1e19; return x; }
int bug_power(void) { int digits = 10; return pow(10, digits); } /* { dg-warning "CWE-190" } */
int ok_power(void) { int digits = 9; return pow(10, digits); }
static int mean(double sum, int count) { return sum / count; } /* { dg-warning "CWE-190" } */
int bug_infinite(void) { return mean(5, 0); }
int bug_not_a_number(void) { double z = 0; return z / z; } /* { dg-warning "CWE-190" } */
static int saturate(double x) { return x > 1e9 ? 1000000000 : x < -1e9 ? -1000000000 : (int)x; }
int ok_saturated(void) { return saturate(1e30) + saturate(-1e30); }
int ok_unknown(double x) { return x; }
int bug_one_path(int far) { double x = far ? 1e12 : 1; return x; } /* { dg-warning "CWE-190" } */

int bug_input_index(void) { return slots[(int)((getchar() & 255) / 25.5)]; } /* { dg-warning "CWE-119" } */
int ok_input_index(void) { return slots[(int)((getchar() & 255) / 25.6)]; }
int bug_input_divisor(int n) { return n / (int)((getchar() & 255) * 0.5); } /* { dg-warning "CWE-369" } */
int bug_input_large(void) { return (getchar() & 255) * 1e8; } /* { dg-warning "CWE-190" } */
int ok_input_tested(void) { double x = (getchar() & 255) * 1e8; return x < 1e9 ? x : 0; }
int ok_input_tested_before(void) { int c = getchar() & 255; return c < 20 ? c * 1e8 : 0; }
int bug_parsed(void) { const char *s = getenv("N"); return s ? (int)atof(s) : 0; } /* { dg-warning "CWE-190" } */
int ok_parsed(void) {
  const char *s = getenv("N");
  double x = s ? strtod(s, NULL) : 0;
  return x >= 0 && x <= 100 ? (int)x : 0;
}

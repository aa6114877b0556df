/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Known values that a conversion changes, and the idioms that mean it to. */
/* { dg-additional-options "-fplugin-arg-ipa-enable=conversion,wrap" } */
#include <ctype.h>
#include <stddef.h>
#include <stdint.h>

static uint8_t level(int percent) { return percent; } /* { dg-warning "unsigned 8-bit type: 'percent' is 300.*CWE-197" } */
int bug_truncated(int n) { return level(300) + n; }

static uint8_t level_ok(int percent) { return percent; }
int ok_fits(int n) { return level_ok(255) + n; }

static short port_of(long number) { return (short)number; } /* { dg-warning "CWE-197" } */
int bug_cast(int n) { return port_of(40000) > n; }

static unsigned length(int from, int to) { return to - from; } /* { dg-warning "'to - from' is -5.*CWE-197" } */
int bug_negative(int n) { return length(9, 4) > 100; }

static int as_int(unsigned long bytes) { return bytes; } /* { dg-warning "CWE-197" } */
int bug_large(int n) { return as_int(3000000000u) > n; }

static unsigned all_ones(int value) { return value; }
int ok_all_ones(int n) { return all_ones(-1) == (unsigned)n; }

struct flags { unsigned depth : 3; signed char gain; short total; unsigned char count; };
static void set_depth(struct flags *f, int depth) { f->depth = depth; } /* { dg-warning "3-bit.*CWE-197" } */
void bug_bit_field(struct flags *f) { set_depth(f, 8); }

static short add(short total, int amount) {
  total += amount; /* { dg-warning "signed 16-bit type in .*30000.*CWE-197" } */
  return total;
}
int bug_short_sum(int n) { return add(30000, 10000) + n; }

static short add_ok(short total, int amount) {
  total += amount;
  return total;
}
int ok_short_sum(int n) { return add_ok(30000, -10000) + add_ok(-5, -7) + add_ok(-30000, 60000) + n; }

static signed char next(signed char c) { return ++c; } /* { dg-warning "CWE-197" } */
int bug_char_step(int n) { return next(127) + n; }

static signed char back(signed char c) { return c - 100; }
int ok_char_step(int n) { return back(-28) + back(127) + n; }

static uint8_t brighter(uint8_t shade) { return shade + 200; } /* { dg-warning "CWE-197" } */
int bug_large_addend(int n) { return brighter(100) + n; }

static uint8_t darker(uint8_t shade) { return shade - 56; }
int ok_large_subtrahend(int n) { return darker(100) + n; }

static uint8_t darkest(uint8_t shade) { return shade - 56; } /* { dg-warning "CWE-197" } */
int bug_below_zero(int n) { return darkest(10) + n; }

static uint8_t blend(uint8_t a, uint8_t b, uint8_t c) { return a + b - c; }
int ok_only_the_whole_counts(int n) { return blend(200, 200, 180) + n; }

static int span(long from, long to) { return to - from; }
int ok_difference_of_large_values(int n) { return span(5000000000, 5000000007) + n; }

int bug_counted_in_a_member(void) {
  struct flags f = {0};
  f.count = 250;
  for (int i = 0; i < 10; i++)
    f.count++; /* { dg-warning "CWE-197" } */
  return f.count;
}

static uint8_t low_byte(int word) { return word & 0xff; }
static uint8_t modulo(unsigned word) { return word % 256; }
#define LOW(word) ((word) & 255)
static uint8_t by_macro(int word) { return LOW(word); }
static uint8_t masked_sum(uint8_t a, uint8_t b) { return (a + b) & 0xff; }
int ok_masks(int n) { return low_byte(0x1234) + modulo(999) + by_macro(777) + masked_sum(200, 200) + n; }

static void put(uint8_t *to, uint32_t word) {
  to[0] = word;
  to[1] = word >> 8;
  to[2] = word >> 16;
}
void ok_bytes(uint8_t *to) { put(to, 0x12345678); }

static uint8_t total_of(const uint8_t *bytes, int count) {
  uint8_t sum = 0;
  for (int i = 0; i < count; i++)
    sum += bytes[i];
  return sum;
}
int ok_checksum(void) { return total_of((const uint8_t[]){200, 201, 202}, 3); }

static int in_range(int i) { return (unsigned)i < 10; }
static int is_letter(char c) { return isalpha((unsigned char)c); }
static int fits(long value) { return (int)value == value; }
static int before(const int *p, int i) { return p[i]; }
int ok_tests(const int *p) { return in_range(-4) + is_letter(-23) + fits(1L << 30) + before(p + 9, -3); }

static int16_t word_at(const uint8_t *p) { return p[0] * 256 + p[1]; }
static uint16_t swapped(const uint8_t *p) { return p[1] << 8 | p[0]; }
static size_t as_error(long code) { return (size_t)-code; }
static uint64_t magnitude(int64_t z) { return 0 - (uint64_t)z; }
int ok_meant(void) {
  static const uint8_t bytes[] = {200, 201};
  return word_at(bytes) + swapped(bytes) + (as_error(21) > 9) + (magnitude(-5) > 9);
}

static short packed(int k, int run, int size, int extra) { return (k * 16 + run) * 16 + (size + extra); }
int ok_long_expression(void) { return packed(-1, 3, 2, 1); }

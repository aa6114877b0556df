/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Unsigned arithmetic that wraps on known values, and the idioms that mean it to. */
/* { dg-additional-options "-fplugin-arg-ipa-enable=wrap,conversion" } */
#include <stddef.h>
#include <stdint.h>

static unsigned room(unsigned size, unsigned used) { return size - used; } /* { dg-warning "32-bit value in 'size - used': 'size' is 3 and 'used' is 5.*CWE-190" } */
int bug_negative_room(int n) { return room(3, 5) > 10; }

static unsigned room_ok(unsigned size, unsigned used) { return size - used; }
int ok_room(int n) { return room_ok(5, 5) > 10; }

static size_t last(size_t length) { return length - 1; } /* { dg-warning "'length' is 0.*CWE-190" } */
int bug_empty(int n) { return last(0) > 3; }

static uint32_t micros(uint32_t seconds) { return seconds * 1000000; } /* { dg-warning "CWE-190" } */
int bug_product(int n) { return micros(5000) > 3; }

static uint32_t later(uint32_t start) { return start + 4000000000u; } /* { dg-warning "CWE-190" } */
int bug_large_addend(int n) { return later(500000000) > 3; }

static uint32_t later_ok(uint32_t start) { return start + 4000000000u; }
int ok_large_addend(int n) { return later_ok(1) > 3; }

static int is_inside(size_t at, size_t length) { return at < length - 4; } /* { dg-warning "CWE-190" } */
int bug_bound(int n) { return is_inside(n, 2); }

static size_t moved(size_t at, int step) { return at + step; }
int ok_negative_step(int n) { return moved(10, -3) > 3; }

static size_t moved_too_far(size_t at, int step) { return at + step; } /* { dg-warning "CWE-190" } */
int bug_negative_step(int n) { return moved_too_far(2, -3) > 3; }

static uint32_t step(uint32_t h, uint32_t c) { return h * 31 + c; }
static uint32_t spread(uint32_t h, uint32_t c) { return (h << 5) + h + c; }
static uint32_t draw(uint32_t state) { return state * 1103515245 + 12345; }
static uint32_t stir(uint32_t a, uint32_t b) { return (a + b) ^ b; }
static uint32_t add_to_checksum(uint32_t so_far, uint32_t word) { return so_far + word; }
uint32_t ok_hashes(void) {
  uint32_t big = 4000000000u;
  return step(big, 7) ^ spread(big, big) ^ draw(99) ^ stir(big, big) ^ add_to_checksum(big, big);
}

static unsigned slot(unsigned head) { return (head - 1) & 15; }
static int is_later(uint32_t a, uint32_t b) { return (int32_t)(a - b) > 0; }
static int is_digit(unsigned c) { return c - '0' < 10; }
static int would_wrap(uint32_t a, uint32_t b) { return a + b < a; }
int ok_meant(void) { return slot(0) + is_later(1, 2) + is_digit(' ') + would_wrap(4000000000u, 4000000000u); }

static int count_down(const int *cells, size_t count) {
  int sum = 0;
  while (count--)
    sum |= cells[count];
  return sum;
}
static int count_past_zero(const int *cells, size_t count) {
  int sum = 0;
  for (size_t i = count - 1; i != (size_t)-1; i--)
    sum |= cells[i];
  return sum;
}
int ok_loops(const int *cells) { return count_down(cells, 2) + count_past_zero(cells, 2); }

static unsigned skipped(unsigned at, unsigned used) { return at + (256 - used); }
int ok_reordered_by_gcc(void) { return skipped(0, 200) > 9; }

static int digit_of(unsigned c) {
  unsigned digit = c - '0';
  return digit <= 9 ? (int)digit : -1;
}
int ok_tested_after(void) { return digit_of(' '); }

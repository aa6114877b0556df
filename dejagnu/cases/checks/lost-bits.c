/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Signed left shifts that lose bits, and sizes that wrap on their way to an allocation. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static int scale(int kib) { return kib << 10; } /* { dg-warning "CWE-190" } */
int bug_value(void) { return scale(1 << 22); }
static int place(int value, int at) { return value << at; } /* { dg-warning "CWE-190" } */
int bug_count(void) { return place(5, 30); }
int bug_local(void) { int x = 0x40000000; return x << 2; } /* { dg-warning "CWE-190" } */
int bug_negative(void) { int x = -70000; return x << 16; } /* { dg-warning "CWE-190" } */
int ok_negative(void) { int x = -1; return x << 31; }
long long bug_wide(void) { long long x = 1LL << 40; return x << 30; } /* { dg-warning "CWE-190" } */
int bug_loop(void) { int x = 3; for (int i = 0; i < 40; i++) x <<= 1; return x; } /* { dg-warning "CWE-190" } */
int bug_member(void) { struct { int pages; } s = {1 << 21}; return s.pages << 12; } /* { dg-warning "CWE-190" } */
int bug_promoted(void) { unsigned short h = 0xffff; return h << 20; } /* { dg-warning "CWE-190" } */
unsigned ok_unsigned(void) { unsigned x = 0x40000000; return x << 2; }
int ok_fits(void) { int x = 0x1fffffff; return x << 2; }
int ok_extends_sign(void) { int x = 0x1fff; return (x << 20) >> 20; }

/* GCC makes a signed shift of each of these. */
#define WRAPPING(x) ((int)((unsigned)(x) << 4))
#define AS_BITS(x) ((uint32_t)(x))
#define SIXTEEN(x) ((x) << 4)
int ok_cast(void) { int x = 1 << 30; x = ((uint32_t) x) << 4; return x; }
int ok_cast_back(void) { int x = 1 << 30; return (int)((unsigned)x << 4); }
int ok_cast_wider(void) { int x = 1 << 30; return (int)((long long)x << 4); }
int ok_suffix(void) { int x = 1 << 30; return (x + 0u) << 4; }
int ok_macro(void) { int x = 1 << 30; return WRAPPING(x); }
int ok_cast_macro(void) { int x = 1 << 30; return AS_BITS(x) << 4; }
int ok_macro_argument(void) { int x = 1 << 30; return SIXTEEN((unsigned)x); }
int ok_two_lines(void) {
  int x = 1 << 30;
  return (int)((unsigned)x
               << 4);
}
long long bug_cast_after(void) { int x = 1 << 30; return (long long)(x << 4); } /* { dg-warning "CWE-190" } */
int bug_cast_to_int(void) { short x = 1 << 14; return (int)x << 20; } /* { dg-warning "CWE-190" } */
int bug_after_test(int big) { int x = 4096; if (big) x <<= 20; return x; } /* { dg-warning "CWE-190" } */
#define MEBI(x) ((x) << 20) /* { dg-warning "CWE-190" } */
int bug_macro(void) { int x = 4096; return MEBI(x); } /* { dg-note "in expansion of macro" } */

unsigned ok_sign_bit(void) { int n = 31; return 1 << n; }
uint32_t ok_top_byte(void) { unsigned char b = 0x80; return b << 24 | 1; }
uint64_t ok_masked(void) { unsigned char b = 0x80; return (uint64_t)(b << 24) & 0xffffffffu; }
uint64_t ok_through_unsigned(void) { int n = 31; return (uint32_t)(1 << n); }
uint64_t bug_sign_bit(void) { int n = 31; return 1 << n; } /* { dg-warning "CWE-190" } */
static uint64_t word(const unsigned char *b) { return b[0] | b[1] << 8 | b[3] << 24; } /* { dg-warning "CWE-190" } */
uint64_t bug_top_byte(void) { unsigned char b[4] = {0, 0, 0, 0x80}; return word(b); }
uint64_t bug_cleared(uint64_t set) { int n = 31; return set & ~(1 << n); } /* { dg-warning "CWE-190" } */
static int bit(int n) { return 1 << n; } /* { dg-warning "CWE-190" } */
uint64_t bug_returned(void) { return bit(31); }
static int bit_ok(int n) { return 1 << n; }
unsigned ok_returned(void) { return bit_ok(31); }
uint64_t ok_returned_small(void) { return bit_ok(3); }
static long long widen(int value) { return value; }
long long bug_passed(void) { int n = 31; return widen(1 << n); } /* { dg-warning "CWE-190" } */

static void *cells(unsigned count) { return malloc(count * 16u); } /* { dg-warning "CWE-190" } */
void *bug_product(void) { return cells(0x10000001); }
static void *cells_ok(unsigned count) { return malloc((size_t)count * 16); }
void *ok_product(void) { return cells_ok(0x1000001); }
void *bug_sum(void) { size_t length = SIZE_MAX; return malloc(length + 1); } /* { dg-warning "CWE-190" } */
void *bug_shifted(void) { uint32_t pages = 1 << 20; return calloc(1, pages << 12); } /* { dg-warning "CWE-190" } */
void *bug_rounded(void) { size_t n = SIZE_MAX - 3; return malloc((n + 7) & ~(size_t)7); } /* { dg-warning "CWE-190" } */
struct image { uint32_t width, height, bytes; };
static void measure(struct image *image) { image->bytes = image->width * image->height; } /* { dg-warning "CWE-190" } */
static void *must_allocate(size_t n) { void *p = malloc(n + 8); if (!p) abort(); return p; }
char *bug_kept(void) {
  struct image image = {65536, 65537, 0};
  measure(&image);
  return must_allocate(image.bytes);
}
void *own_allocate(size_t) __attribute__((alloc_size(1)));
void *bug_declared(void) { unsigned n = 1u << 31; return own_allocate(n + n); } /* { dg-warning "CWE-190" } */
void *bug_grown(void *p) { unsigned room = 1u << 31; room *= 2; return realloc(p, room + 4); } /* { dg-warning "CWE-190" } */
void *bug_one_path(int big) { unsigned n = big ? 1u << 30 : 4; return malloc(n * 8u + 8); } /* { dg-warning "CWE-190" } */
void *ok_tested_after(void) {
  unsigned count = 0x10000001, bytes = count * 16;
  return bytes / 16 == count ? malloc(bytes) : NULL;
}
void *ok_tested_before(void) { unsigned n = 0x10000001; return n > -1u / 16 ? NULL : malloc(n * 16); }
void *ok_less_one(void) { size_t n = 8; return malloc(n - 1); }
void *ok_negative_change(void) { size_t n = 8; int change = -4; return malloc(n + change); }
void *ok_difference(void) { size_t a = 4, b = 8, d = a - b; return malloc(100 + d); }
void *ok_hash(void) { unsigned seed = 12345; seed = seed * 1103515245 + 1; return malloc(seed % 64); }
void *ok_hash_bits(void) { unsigned seed = 12345; seed *= 1103515245; return malloc(seed >> 24); }

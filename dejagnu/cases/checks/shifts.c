/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Shift counts that are negative or too wide. */
/* { dg-require int128 } */
#include <stdint.h>

static uint32_t mask(int bits) { return (1u << bits) - 1; } /* { dg-warning "CWE-1335" } */
int bug_full_mask(int n) { return mask(8) == mask(32); }

static uint32_t mask_ok(int bits) { return (1ull << bits) - 1; }
int ok_full_mask(int n) { return mask_ok(8) == mask_ok(32); }

static uint64_t flag(int index) { return 1 << index; } /* { dg-warning "CWE-1335" } */
int bug_int_literal_for_wide_flag(int n) { return flag(40) != 0; }

static uint64_t flag_ok(int index) { return 1ull << index; }
int ok_int_literal_for_wide_flag(int n) { return flag_ok(40) != 0; }

static uint32_t top_bits(uint32_t v, int count) { return v >> (32 - count); } /* { dg-warning "CWE-1335" } */
int bug_no_bits(int n) { return top_bits(n, 0); }

static uint32_t top_bits_ok(uint32_t v, int count) { return v >> (32 - count); }
int ok_no_bits(int n) { return top_bits_ok(n, 1); }

static uint64_t byte_of(uint64_t v, int index) { return v >> (index * 8) & 255; } /* { dg-warning "CWE-1335" } */
int bug_ninth_byte(int n) { return byte_of(n, 8); }

static uint64_t byte_of_ok(uint64_t v, int index) { return v >> (index * 8) & 255; }
int ok_ninth_byte(int n) { return byte_of_ok(n, 7); }

static int log2_of(unsigned v) { return v == 0 ? -1 : 31 - __builtin_clz(v); }
int bug_logarithm_of_zero(int n) { return 1 << log2_of(0); } /* { dg-warning "CWE-1335" } */

static int log2_of_ok(unsigned v) { return v == 0 ? -1 : 31 - __builtin_clz(v); }
int ok_logarithm_of_zero(int n) { return 1 << log2_of_ok(9); }

struct reader {
  uint32_t bits;
  int count;
};
static unsigned take_bits(struct reader *r, int count) {
  r->count -= count;
  return r->bits >> r->count; /* { dg-warning "CWE-1335" } */
}
int bug_bit_reader_runs_dry(int n) {
  struct reader r = {n, 8};
  take_bits(&r, 5);
  return take_bits(&r, 5) & 1;
}

static unsigned take_bits_ok(struct reader *r, int count) {
  r->count -= count;
  return r->bits >> r->count;
}
int ok_bit_reader_runs_dry(int n) {
  struct reader r = {n, 8};
  take_bits_ok(&r, 5);
  return take_bits_ok(&r, 3) & 1;
}

static uint32_t netmask(int prefix) { return ~0u << (32 - prefix); } /* { dg-warning "CWE-1335" } */
int bug_default_route(int n) { return netmask(24) == netmask(0); }

static uint32_t netmask_ok(int prefix) { return prefix == 0 ? 0 : ~0u << (32 - prefix); }
int ok_default_route(int n) { return netmask_ok(24) == netmask_ok(0); }

static unsigned promoted(uint8_t v, int by) { return v >> by; } /* { dg-warning "CWE-1335" } */
int bug_promoted_operand(int n) { return promoted(n, 32); }

static unsigned promoted_ok(uint8_t v, int by) { return v >> by; }
int ok_promoted_operand(int n) { return promoted_ok(n, 20); }

static unsigned __int128 huge_bit(int index) { return (unsigned __int128)1 << index; } /* { dg-warning "CWE-1335" } */
int bug_widest(int n) { return huge_bit(128) != 0; }

static unsigned __int128 huge_bit_ok(int index) { return (unsigned __int128)1 << index; }
int ok_widest(int n) { return huge_bit_ok(127) != 0; }

static int high_half(int v) { return (v & 31) + 32; }
int bug_every_count_too_wide(int n) { return 77u >> high_half(n); } /* { dg-warning "CWE-1335" } */

static int high_half_ok(int v) { return (v & 31); }
int ok_every_count_too_wide(int n) { return 77u >> high_half_ok(n); }

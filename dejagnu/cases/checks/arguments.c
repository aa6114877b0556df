/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Zero divisors that arrive in arguments and results. */
#include <stdint.h>

static int pages(int items, int per_page) { return (items + per_page - 1) / per_page; } /* { dg-warning "CWE-369" } */
int bug_round_up(int n) { return pages(n & 255, 25) + pages(n & 255, 0); }

static int pages_ok(int items, int per_page) { return (items + per_page - 1) / per_page; }
int ok_round_up(int n) { return pages_ok(n & 255, 25) + pages_ok(n & 255, 1); }

static long align_down(long offset, long unit) { return offset - offset % unit; } /* { dg-warning "CWE-369" } */
static long block_start(long offset, int sectors) { return align_down(offset, sectors * 512L); }
int bug_product(int n) { return block_start(n, 0) > 0; }

static long align_down_ok(long offset, long unit) { return offset - offset % unit; }
static long block_start_ok(long offset, int sectors) { return align_down_ok(offset, sectors * 512L); }
int ok_product(int n) { return block_start_ok(n, 8) > 0; }

static int kibibytes(int bytes) { return bytes / 1024; }
int bug_truncated_quotient(int n) { return n / kibibytes(1000); } /* { dg-warning "CWE-369" } */

static int kibibytes_ok(int bytes) { return bytes / 1024; }
int ok_truncated_quotient(int n) { return n / kibibytes_ok(1024); }

static unsigned channels(unsigned format) { return (format >> 8) & 15; }
int bug_masked_out(int n) { return 4096 / channels(0x1020); } /* { dg-warning "CWE-369" } */

static unsigned channels_ok(unsigned format) { return (format >> 8) & 15; }
int ok_masked_out(int n) { return 4096 / channels_ok(0x1220); }

static int percent(int part, int whole) { return part * 100 / whole; } /* { dg-warning "CWE-369" } */
int bug_swapped(int n) { return percent(40, 0); }

static int percent_ok(int part, int whole) { return part * 100 / whole; }
int ok_swapped(int n) { return percent_ok(0, 40); }

static unsigned short to_port(unsigned value) { return value; }
int bug_narrowed_result(int n) { return n % to_port(65536); } /* { dg-warning "CWE-369" } */

static unsigned short to_port_ok(unsigned value) { return value; }
int ok_narrowed_result(int n) { return n % to_port_ok(65535); }

static int smaller(int a, int b) { return a < b ? a : b; }
int bug_minimum(int n) { return 900 / smaller(0, (n & 15) + 1); } /* { dg-warning "CWE-369" } */

static int smaller_ok(int a, int b) { return a < b ? a : b; }
int ok_minimum(int n) { return 900 / smaller_ok(1, (n & 15) + 1); }

static int spread(int load, int workers) { return load / (workers - 1); } /* { dg-warning "CWE-369" } */
int bug_one_worker(int n) { return n > 5 ? spread(n, 1) : spread(n, 4); }

static int spread_ok(int load, int workers) { return load / (workers - 1); }
int ok_one_worker(int n) { return n > 5 ? spread_ok(n, 2) : spread_ok(n, 4); }

static uint64_t bandwidth(uint64_t bytes, uint64_t start, uint64_t end) { return bytes / (end - start); } /* { dg-warning "CWE-369" } */
int bug_wide_difference(int n) { return bandwidth(n, 5000000000, 5000000000) > 9; }

static uint64_t bandwidth_ok(uint64_t bytes, uint64_t start, uint64_t end) { return bytes / (end - start); }
int ok_wide_difference(int n) { return bandwidth_ok(n, 5000000000, 5000000001) > 9; }

static int slope(int rise, int run) {
  if (rise == 0)
    return 0;
  return rise / run; /* { dg-warning "CWE-369" } */
}
int bug_wrong_guard(int n) { return slope(12, 0); }

static int slope_ok(int rise, int run) {
  if (run == 0)
    return 0;
  return rise / run;
}
int ok_wrong_guard(int n) { return slope_ok(12, 0); }

static int split(int amount, int ways) {
  if (ways < 0)
    return -1;
  amount /= ways; /* { dg-warning "CWE-369" } */
  return amount;
}
int bug_weak_guard(int n) { return split(n, 0); }

static int split_ok(int amount, int ways) {
  if (ways <= 0)
    return -1;
  amount /= ways;
  return amount;
}
int ok_weak_guard(int n) { return split_ok(n, 0); }

static int is_even(int v) { return v % 2 == 0; }
int bug_boolean_divisor(int n) { return n / is_even(7); } /* { dg-warning "CWE-369" } */

static int is_even_ok(int v) { return v % 2 == 0; }
int ok_boolean_divisor(int n) { return n / is_even_ok(8); }

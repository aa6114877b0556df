/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small arrays and constant tables. */
#include <stddef.h>

struct codec {
  const char *name;
  int frame, shift;
};
static const struct codec codecs[] = {{"pcm", 2, 1}, {"raw", 0, 0}, {"wide", 8, 35}, {NULL, 1, 0}};

static int frames(int codec, int bytes) { return bytes / codecs[codec].frame; } /* { dg-warning "CWE-369" } */
int bug_struct_table(int n) { return frames(0, n) + frames(1, n); }

static int frames_ok(int codec, int bytes) { return bytes / codecs[codec].frame; }
int ok_struct_table(int n) { return frames_ok(0, n) + frames_ok(2, n); }

static const struct codec *codec_at(int index) { return &codecs[index]; }
int bug_row_pointer(int n) { return n >> codec_at(2)->shift; } /* { dg-warning "CWE-1335" } */

static const struct codec *codec_at_ok(int index) { return &codecs[index]; }
int ok_row_pointer(int n) { return n >> codec_at_ok(0)->shift; }

static char letter(int codec) { return codecs[codec].name[0]; } /* { dg-warning "CWE-476" } */
int bug_sentinel_row(int n) { return letter(3); }

static char letter_ok(int codec) { return codecs[codec].name[0]; }
int ok_sentinel_row(int n) { return letter_ok(2); }

static const unsigned char bits[2][3] = {{1, 2, 4}, {8, 0, 24}};
static int pixels(int colour, int depth, int size) { return size / bits[colour][depth]; } /* { dg-warning "CWE-369" } */
int bug_two_dimensions(int n) { return pixels(1, 1, n); }

static const unsigned char bits_ok[2][3] = {{1, 2, 4}, {8, 0, 24}};
static int pixels_ok(int colour, int depth, int size) { return size / bits_ok[colour][depth]; }
int ok_two_dimensions(int n) { return pixels_ok(1, 2, n); }

static int board[8][8];
static int square(int rank, int file) { return board[rank][file]; } /* { dg-warning "CWE-119" } */
int bug_column_overrun(int n) { return square(2, 8); }

static int board_ok[8][8];
static int square_ok(int rank, int file) { return board_ok[rank][file]; }
int ok_column_overrun(int n) { return square_ok(2, 7); }

enum unit { BYTE,
            WORD,
            LINE,
            PAGE,
            UNIT_COUNT };
static const int unit_size[UNIT_COUNT] = {[BYTE] = 1, [WORD] = 8, [PAGE] = 4096};
static int in_units(int size, enum unit u) { return size / unit_size[u]; } /* { dg-warning "CWE-369" } */
int bug_hole_in_table(int n) { return in_units(n, LINE); }

static const int unit_size_ok[UNIT_COUNT] = {[BYTE] = 1, [WORD] = 8, [PAGE] = 4096};
static int in_units_ok(int size, enum unit u) { return size / unit_size_ok[u]; }
int ok_hole_in_table(int n) { return in_units_ok(n, PAGE); }

static const char *const weekdays[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun"};
static const char *weekday(int day) { return weekdays[day - 1]; } /* { dg-warning "CWE-119" } */
int bug_one_based(int n) { return *weekday(0); }

static const char *const weekdays_ok[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun"};
static const char *weekday_ok(int day) { return weekdays_ok[day - 1]; }
int ok_one_based(int n) { return *weekday_ok(7); }

static const int next_state[] = {1, 2, 5, 0};
static int entered[4];
static void advance(int state) { entered[next_state[state]] = 1; } /* { dg-warning "CWE-119" } */
int bug_index_from_table(int n) {
  advance(2);
  return entered[0];
}

static const int next_state_ok[] = {1, 2, 5, 0};
static int entered_ok[4];
static void advance_ok(int state) { entered_ok[next_state_ok[state]] = 1; }
int ok_index_from_table(int n) {
  advance_ok(3);
  return entered_ok[0];
}

static int last_ratio(const int *v, int count) { return v[0] / v[count - 1]; } /* { dg-warning "CWE-369" } */
int bug_partly_initialised(int n) {
  int v[4] = {9, 3, 1};
  return last_ratio(v, 4);
}

static int last_ratio_ok(const int *v, int count) { return v[0] / v[count - 1]; }
int ok_partly_initialised(int n) {
  int v[4] = {9, 3, 1};
  return last_ratio_ok(v, 3);
}

static void set_axis(int *size, int axis, int extent) { size[axis] = extent; }
int bug_element_overwritten(int n) {
  int size[3] = {4, 4, 4};
  set_axis(size, 1, 0);
  return n / size[1]; /* { dg-warning "CWE-369" } */
}

static void set_axis_ok(int *size, int axis, int extent) { size[axis] = extent; }
int ok_element_overwritten(int n) {
  int size[3] = {4, 4, 4};
  set_axis_ok(size, 2, 0);
  return n / size[1];
}

static int seen[128];
static void tally(signed char c) { seen[c] = 1; } /* { dg-warning "CWE-119" } */
int bug_signed_character(int n) {
  tally(0xe9);
  return seen[0];
}

static int seen_ok[128];
static void tally_ok(unsigned char c) { seen_ok[c & 127] = 1; }
int ok_signed_character(int n) {
  tally_ok(0xe9);
  return seen_ok[0];
}

static int buckets[10];
static int bucket(unsigned v) { return v % 10 + 10; }
int bug_whole_range_outside(int n) { return buckets[bucket(n)]; } /* { dg-warning "CWE-119" } */

static int buckets_ok[10];
static int bucket_ok(unsigned v) { return v % 10; }
int ok_whole_range_outside(int n) { return buckets_ok[bucket_ok(n)]; }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Divisors that arithmetic may make zero. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <sys/ioctl.h>

struct chart { int low, high, left, right, rows, bits, block; const int *values; unsigned count; };

void ok_ends_of_a_range(const struct chart *chart, int value) {
  int span = chart->high - chart->low;
  printf("%d\n", (value - chart->low) * 100 / span);
}

int is_drawable(const struct chart *chart) { return chart->right > 1; }
void ok_compared_elsewhere(const struct chart *chart, int x) {
  printf("%d\n", x / (chart->right - 1));
}

void ok_result_is_tested(const struct chart *chart, int value) {
  int gaps = chart->left - 1;
  printf("%d\n", gaps ? value / gaps : 0);
}

void bug_one_row(const struct chart *chart, int row) {
  if (chart->rows)
    printf("%d%%\n", row * 100 / (chart->rows - 1)); /* { dg-warning "'chart->rows - 1' is 0" } */
}

void bug_less_than_a_byte(const struct chart *chart, int size) {
  printf("%d samples\n", size / (chart->bits / 8)); /* { dg-warning "'chart->bits / 8' is 0" } */
}

void ok_sectors_in_a_block(const struct chart *chart, int size) {
  printf("%d blocks\n", size / (chart->block / 512));
}

void bug_average_of_none(const struct chart *chart) {
  unsigned sum = 0;
  for (unsigned i = 0; i < chart->count; i++)
    sum += chart->values[i];
  printf("%u\n", sum / chart->count); /* { dg-warning "'chart->count' is 0, as an earlier loop allows" } */
}

void ok_divided_in_the_loop(const struct chart *chart) {
  for (unsigned i = 0; i < chart->count; i++)
    printf("%u%%\n", 100 * i / chart->count);
}

static int columns(void) {
  struct winsize size;
  return ioctl(1, TIOCGWINSZ, &size) == 0 ? size.ws_col : 80;
}
void bug_terminal_without_a_size(int length) {
  if (length > 0)
    printf("%d characters in %d words\n", length, length / 6 + 1);
  printf("%d on the last line\n", length % columns()); /* { dg-warning "division by zero" } */
}

void ok_loop_is_the_guard(const struct chart *chart, int columns, int x) {
  for (int i = 1; i < chart->block; i++)
    printf("%d %d\n", columns, (x + i) % (chart->block - 1));
}

#include <string.h>
#include <time.h>

void bug_no_time_has_passed(long bytes, time_t start) {
  time_t elapsed = time(NULL) - start;
  printf("%ld a second\n", bytes / elapsed); /* { dg-warning "'elapsed' is 0" } */
}

unsigned board_ticks(void);
void bug_same_tick(unsigned frames, const unsigned *start) {
  printf("%u\n", frames / (board_ticks() - *start)); /* { dg-warning "division by zero" } */
}

void ok_elapsed_is_tested(long bytes, time_t start) {
  time_t elapsed = time(NULL) - start;
  printf("%ld a second\n", elapsed ? bytes / elapsed : bytes);
}

void ok_times_are_compared(long bytes, time_t start) {
  time_t now = time(NULL);
  if (now > start)
    printf("%ld a second\n", bytes / (now - start));
}

void bug_empty_key(const char *key, unsigned at) {
  putchar(key[at % strlen(key)]); /* { dg-warning "division by zero" } */
}

void ok_key_is_not_empty(const char *key, unsigned at) {
  if (*key)
    putchar(key[at % strlen(key)]);
}

void bug_product_wraps_to_zero(FILE *file) {
  unsigned tile[2];
  if (fread(tile, sizeof tile, 1, file) == 1 && tile[0] && tile[1])
    printf("%u tiles\n", 4096 / (tile[0] * tile[1])); /* { dg-warning "division by zero" } */
}

void ok_product_fits(FILE *file) {
  unsigned tile[2];
  if (fread(tile, sizeof tile, 1, file) == 1 && tile[0] && tile[1] && tile[0] < 999 && tile[1] < 999)
    printf("%u tiles\n", 4096 / (tile[0] * tile[1]));
}

struct meter { unsigned long last_time, total; unsigned rate, block; };

void bug_times_by_name(const struct meter *meter, unsigned long bytes, const struct meter *now) {
  printf("%lu\n", bytes / (now->last_time - meter->last_time)); /* { dg-warning "division by zero" } */
}

void bug_rate_below_one_block(const struct meter *meter) {
  if (!meter->rate || !meter->block)
    return;
  unsigned blocks = meter->rate * 1024 / meter->block;
  printf("%u microseconds\n", 1000000 / blocks); /* { dg-warning "'blocks' is 0" } */
}

void ok_rounded_up(const struct meter *meter) {
  if (!meter->rate || !meter->block)
    return;
  unsigned blocks = (meter->rate + meter->block - 1) / meter->block;
  printf("%u microseconds\n", 1000000 / blocks);
}

void bug_minimum_is_too_low(const struct meter *meter, unsigned long count) {
  if (meter->total < 5)
    return;
  printf("%lu ticks\n", count / (meter->total / 20)); /* { dg-warning "as an earlier test expects" } */
}

void ok_minimum_is_enough(const struct meter *meter, unsigned long count) {
  if (meter->total < 20)
    return;
  printf("%lu ticks\n", count / (meter->total / 20));
}

static const unsigned RATES[8] = {48000, 44100, 32000, 22050, 8000};

void bug_reserved_code(const struct meter *meter) {
  printf("%lu seconds\n", meter->total / RATES[meter->rate & 7]); /* { dg-warning "some entry of its table" } */
}

void ok_code_is_checked(const struct meter *meter) {
  if (meter->rate < 5)
    printf("%lu seconds\n", meter->total / RATES[meter->rate]);
}

int volume_range(const void *control, long *min, long *max);

void bug_control_with_one_value(const void *control, long volume) {
  long min, max;
  if (volume_range(control, &min, &max) == 0)
    printf("%ld\n", (volume - min) * 20 / (max - min)); /* { dg-warning "'max - min' is 0" } */
}

void ok_ends_are_compared(const void *control, long volume) {
  long min, max;
  if (volume_range(control, &min, &max) == 0 && max > min)
    printf("%ld\n", (volume - min) * 20 / (max - min));
}

static const unsigned char long_table[8192] = {[0 ... 8191] = 3, [1] = 7};
#define NO_ZEROS "\1\2\3\4\5\6\7\1\2\3\4\5\6\7\1\2\3\4\5\6\7\1\2\3\4\5\6\7\1\2\3\4"
#define FOUR_TIMES(text) text text text text
static const unsigned char long_text[8192] = FOUR_TIMES(FOUR_TIMES(FOUR_TIMES(FOUR_TIMES(NO_ZEROS))));

int ok_table_is_too_long_to_read(int x, unsigned at) {
  return x / long_table[at % 8192] ^ x / long_text[at % 8192];
}

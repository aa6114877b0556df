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

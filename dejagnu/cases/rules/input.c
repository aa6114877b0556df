/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each rule that holds back an alarm of the input analysis, seen from level 2. */
/* { dg-additional-options "-fplugin-arg-ipa-explain -fplugin-arg-ipa-level=2 -fplugin-arg-ipa-enable=conversion" } */
/* { dg-prune-output "note: (not reported|this is the branch)" } */
#include <stdio.h>
#include <stdlib.h>

struct sheet { int columns, rows; unsigned char order[8]; };
int shades[16];

void read_columns(struct sheet *sheet, FILE *in) { sheet->columns = getc(in) & 0xff; }
void read_rows(struct sheet *sheet, FILE *in) { sheet->rows = getc(in) & 0xff; }
void read_order(struct sheet *sheet, FILE *in, unsigned at) { sheet->order[at & 7] = getc(in); }

int row_height(const struct sheet *sheet) {
  int usable = 0;
  if (sheet->rows > 0)
    usable = 1;
  if (!usable)
    return 0;
  return 480 / sheet->rows; /* { dg-note {\[guarded-indirectly\]} } */
}

int column_width(const struct sheet *sheet) {
  return 640 / sheet->columns; /* { dg-warning "division by zero" } */
}
int column_slack(const struct sheet *sheet) {
  return 640 % sheet->columns; /* { dg-note {\[same-cause\]} } */
}

int first_shade(const struct sheet *sheet) {
  return shades[sheet->order[0]]; /* { dg-note {\[distant-input\]} } */
}

int difference(const int *samples, size_t count) {
  return count < 2 ? 0 : samples[1] * 3; /* { dg-note {\[remote-extreme\]} } */
}

void copy_byte(FILE *in, char *to) {
  int c = getc(in);
  *to = c; /* { dg-note {\[input-as-data\]} } */
}

unsigned char read_byte(FILE *in);
static int test_tune(FILE *in) {
  if (getc(in) != 'T')
    return -1;
  if (getc(in) > 15)
    return -1;
  return 0;
}
static int load_tune(FILE *in) {
  getc(in);
  return shades[read_byte(in)]; /* { dg-note {\[probed-input\]} } */
}
const struct { int (*test)(FILE *), (*load)(FILE *); } tune_format = {test_tune, load_tune};

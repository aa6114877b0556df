/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correct code in which a guard is tied to the value only indirectly, or the value is no input. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdarg.h>
#include <stdio.h>

struct codec { int fine, step[4], channels; const struct codec *parent; };
int table[12];
int read_some(int fd, char *to, unsigned long size);
int codec_open(int kind, int *block_size);
void put(int);

void ok_set_and_used_under_one_flag(const struct codec *codecs, int count) {
  int fine_step = 0;
  for (int i = 0; i < count; i++) {
    int is_fine = codecs[i].fine;
    if (is_fine)
      fine_step = codecs[i].step[1];
    put(i);
    if (is_fine)
      put(4096 / fine_step);
  }
}

static int step_of(const struct codec *codec) {
  if (!codec)
    return 0;
  return codec->step[0];
}
void ok_defensive_getter(const struct codec *codec) { put(4096 / step_of(codec->parent)); }

int ok_verdict_in_a_variable(FILE *f) {
  int bits = 0;
  if (getc(f) == 'C') {
    bits = getc(f) & 15;
    int ok = bits >= 1 && bits <= 11;
    if (!ok)
      return -1;
  }
  return table[bits];
}

void ok_loop_ends_with_the_bits(FILE *f) {
  int exponent = getc(f);
  for (int j = 0; exponent > 1; j++, exponent >>= 1)
    put(table[j]);
}

void ok_counter_wraps_round(const struct codec *codec, FILE *f) {
  int channel = 0;
  while (getc(f) != EOF) {
    put(table[channel]);
    if (++channel == codec->channels)
      channel = 0;
  }
}

void ok_count_is_no_input(int fd) {
  char line[64];
  for (unsigned long at = 0, got; (got = read_some(fd, line + at, sizeof line - 1 - at));) {
    at += got;
    line[at] = 0;
  }
}

void ok_width_in_a_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int width = 0;
  for (; *format >= '0' && *format <= '9'; format++)
    width = width * 10 + (*format - '0');
  put(width ^ va_arg(arguments, int));
  va_end(arguments);
}

void ok_callee_vouches(int kind, int length) {
  int block_size;
  if (codec_open(kind, &block_size) == 0)
    put(length / block_size);
  put(kind), put(length);
}

/* More members than a state has room for, each with its guard. */
#define TEN(F, p) F(p##0) F(p##1) F(p##2) F(p##3) F(p##4) F(p##5) F(p##6) F(p##7) F(p##8) F(p##9)
#define ALL(F) TEN(F, a) TEN(F, b) TEN(F, c) TEN(F, d) TEN(F, e) TEN(F, f) TEN(F, g) TEN(F, h) TEN(F, i) TEN(F, j)
#define DECLARE(m) int m;
#define READ(m) if ((header->m = getc(in)) < 1) return -1;
#define USE(m) put(4096 / header->m);
struct header { ALL(DECLARE) };
int header_read(struct header *header, FILE *in) {
  ALL(READ)
  return 0;
}
void ok_long_header(const struct header *header) { ALL(USE) }

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A loop whose count input chooses drives an index, a shift count or a sum too far. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

int entries[64];

void clear_entries(FILE *in) {
  int count = getc(in);
  for (int i = 0; i < count; i++)
    entries[i] = 0; /* { dg-warning "index out of bounds: 'i'" } */
}
void clear_checked_entries(FILE *in) {
  int count = getc(in);
  if (count > 64)
    return;
  for (int i = 0; i < count; i++)
    entries[i] = 0;
}

int read_word(FILE *in) {
  int length = 0;
  for (int c; (c = getc(in)) > ' ';)
    entries[length++] = c; /* { dg-warning "index out of bounds" } */
  return length;
}
int read_short_word(FILE *in) {
  int length = 0;
  for (int c; length < 64 && (c = getc(in)) > ' ';)
    entries[length++] = c;
  return length;
}

unsigned read_varint(FILE *in) {
  unsigned value = 0, shift = 0, byte;
  do {
    byte = getc(in);
    value |= (byte & 127) << shift; /* { dg-warning "shift past the width.*'shift'" } */
    shift += 7;
  } while (byte & 128);
  return value;
}
unsigned read_short_varint(FILE *in) {
  unsigned value = 0, shift = 0, byte;
  do {
    byte = getc(in);
    value |= (byte & 127) << shift;
    shift += 7;
  } while (byte & 128 && shift < 32);
  return value;
}

int total_length(FILE *in) {
  int total = 0;
  for (unsigned short length; fread(&length, sizeof length, 1, in) == 1;)
    total += length; /* { dg-warning "overflow of a signed 32-bit value" } */
  return total;
}
int bounded_total_length(FILE *in) {
  int total = 0;
  for (unsigned short length; total < 1000000 && fread(&length, sizeof length, 1, in) == 1;)
    total += length;
  return total;
}

int read_decimal(FILE *in) {
  int value = 0;
  for (int c; (c = getc(in)) >= '0' && c <= '9';)
    value = value * 10 + (c - '0'); /* { dg-warning "overflow of a signed 32-bit value" } */
  return value;
}
int read_small_decimal(FILE *in) {
  int value = 0;
  for (int c; (c = getc(in)) >= '0' && c <= '9';) {
    if (value > 99999)
      return -1;
    value = value * 10 + (c - '0');
  }
  return value;
}

void take_name(const char *name);
void ok_name_is_cut_short(FILE *in) {
  char name[7];
  unsigned char length = 0;
  for (int c; (c = getc(in)) != ':' && c != EOF;)
    if (length < 6)
      name[length++] = (char)c;
  name[length] = '\0';
  take_name(name);
}
void bug_no_room_for_the_terminator(FILE *in) {
  char name[7];
  unsigned char length = 0;
  for (int c; (c = getc(in)) != ':' && c != EOF;)
    if (length < 7)
      name[length++] = (char)c;
  name[length] = '\0'; /* { dg-warning "'length' is 7" } */
  take_name(name);
}

void ok_digits_of_a_variable_in_memory(FILE *in) {
  char digits[20];
  int at = sizeof digits;
  unsigned long value = 0;
  if (fscanf(in, "%lu", &value) != 1)
    return;
  for (digits[--at] = '\0'; value > 0; value /= 16)
    digits[--at] = (char)('a' + value % 16);
  take_name(digits + at);
}

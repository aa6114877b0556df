/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bytes that an exported function is given with a length are input. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

int opcodes[64];

int decode(const unsigned char *data, size_t size) {
  if (size < 2)
    return -1;
  return opcodes[data[1]]; /* { dg-warning "index out of bounds" } */
}
int checked_decode(const unsigned char *data, size_t size) {
  if (size < 2 || data[1] >= 64)
    return -1;
  return opcodes[data[1]];
}

unsigned records(const void *data, size_t size) {
  const unsigned char *bytes = data;
  return size < 1 ? 0 : 4096u / bytes[0]; /* { dg-warning "division by zero" } */
}

/* Without a length, it may as well be the program's own table. */
int look_up(const unsigned char *codes) { return opcodes[codes[1]]; }

const unsigned char *next_record(void);
static unsigned word_at(const void *place) {
  const unsigned char *bytes = place;
  return bytes[0] | bytes[1] << 8;
}
unsigned bug_byte_beside_a_number(void) {
  const unsigned char *record = next_record();
  return word_at(record + 2) >> record[1]; /* { dg-warning "'record.1.' is 255" } */
}
unsigned ok_byte_of_another_buffer(void) {
  const unsigned char *record = next_record(), *widths = next_record();
  return word_at(record + 2) >> widths[1];
}

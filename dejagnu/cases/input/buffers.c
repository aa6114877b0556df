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

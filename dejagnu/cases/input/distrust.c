/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values that a function's own checks show it does not trust, and counts that a read returns. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>
#include <stdio.h>

struct section { const unsigned char *start; unsigned size; };

int bug_width_has_no_minimum(const struct section *section) {
  const unsigned char *at = section->start;
  unsigned width = at[0];
  if (width > 8)
    return -1;
  return (int)(section->size / (2 * width)); /* { dg-warning "is 0, for some input" } */
}

int ok_byte_is_trusted(const struct section *section) {
  const unsigned char *at = section->start;
  return (int)(section->size / (2U * at[0]));
}

int bug_overflow_test_divides(int count, int size) {
  if (count > INT32_MAX / size) /* { dg-warning "'size' is 0" } */
    return -1;
  return 0;
}

size_t ok_formula_leaves_it_to_callers(size_t count, size_t size) {
  return count / size;
}

static void read_text(FILE *file, char *text, size_t size) {
  size_t count = fread(text, 1, size, file);
  if (ferror(file))
    return;
  text[count] = 0; /* { dg-warning "out of bounds" } */
}

int bug_text_fills_buffer(FILE *file) {
  char text[16];
  read_text(file, text, sizeof text);
  return puts(text);
}

int ok_text_leaves_room(FILE *file) {
  char text[16];
  text[fread(text, 1, sizeof text - 1, file)] = 0;
  return puts(text);
}

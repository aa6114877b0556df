/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tests that come too late, or let too much through. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <string.h>

struct format { unsigned channels, bits, lanes, width; };
void use(const void *data);
extern int keys[4];

int bug_shift_before_its_case(int value, unsigned step) {
  int rounding = 1 << (5 - step); /* { dg-warning "count of -1: 'step' is 6, as a later test" } */
  use(&value);
  if (step >= 6)
    return value;
  return value ^ rounding;
}

int ok_both_cases_bear_shift(int value, unsigned step) {
  int rounding = 1 << (5 - step);
  if (step >= 3)
    return value;
  return value ^ rounding;
}

int ok_shift_is_in_its_case(int value, unsigned step) {
  if (step >= 6)
    return value;
  return value ^ 1 << (5 - step);
}

int bug_null_tested_second(char **words) {
  const char *word = words[1];
  if (*word == '-' || !word) /* { dg-warning "'word' is null, as a later test expects" } */
    return 1;
  use(word);
  return 0;
}

int ok_null_tested_first(char **words) {
  const char *word = words[1];
  if (!word || *word == '-')
    return 1;
  use(word);
  return 0;
}

void bug_limit_admits_size(const struct format *format, const char *const *names) {
  char initials[40];
  for (int i = 0; i < (int)strlen(names[format->lanes]); i++) {
    if (i > (int)sizeof initials)
      break;
    initials[i] = names[0][i]; /* { dg-warning "'i' is 40, but .* has 40 elements" } */
  }
  use(initials);
}

void ok_limit_is_strict(const struct format *format, const char *const *names) {
  char initials[40];
  for (int i = 0; i < (int)strlen(names[format->lanes]); i++) {
    if (i >= (int)sizeof initials)
      break;
    initials[i] = names[0][i];
  }
  use(initials);
}

int bug_limit_counts_bytes(int key) {
  for (unsigned k = 0; k < sizeof keys; k++)
    if (keys[k] == key) /* { dg-warning "'k' is .* has 4 elements" } */
      return 1;
  return 0;
}

unsigned bug_frame_may_be_under_a_byte(const struct format *format, unsigned size) {
  unsigned frame = format->channels * format->bits / 8;
  use(format);
  return size / frame; /* { dg-warning "'frame' is 0, unless its operands rule that out" } */
}

unsigned ok_width_is_compared(const struct format *format, unsigned size) {
  if (format->width < 8)
    return 0;
  return size / (format->lanes * format->width / 8);
}

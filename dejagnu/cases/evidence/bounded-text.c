/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What is known of a text bounds the number that it spells. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int ok_few_digits(void) {
  const char *text = getenv("SECONDS");
  return text && strlen(text) <= 6 ? atoi(text) * 1000 : 0;
}
int bug_one_digit_too_many(void) {
  const char *text = getenv("SECONDS");
  return text && strlen(text) <= 7 ? atoi(text) * 1000 : 0; /* { dg-warning "CWE-190" } */
}

int ok_small_buffer(void) {
  char line[4];
  return fgets(line, sizeof line, stdin) ? atoi(line) * 60 : 0;
}

int tally[256];
int ok_two_hexadecimal_digits(const char *text) {
  char pair[3] = {0};
  long code = strtol(strncpy(pair, text, 2), NULL, 16);
  return code < 0 ? 0 : tally[code];
}

int ok_checked_by_another_parser(const char *text) {
  long parts = strtol(text, NULL, 10);
  return parts < 1 || parts > 100 ? 0 : 100 / atoi(text);
}

int ok_read_again_in_another_base(const char *text) {
  if (strtol(text, NULL, 10) != 0 || strcmp(text, "0x8") != 0)
    return 0;
  return 64 / strtol(text, NULL, 16);
}

int ok_measured_by_printing(int number) {
  char path[16], name[16];
  const char *given = getenv("NAME");
  int length = given ? snprintf(path, sizeof path, "%s.%d", given, number) : -1;
  return length < 0 || length >= 16 ? 0 : puts(strcpy(name, given));
}

int ok_scanned_from_a_set(void) {
  char choice[8];
  return scanf("%7[abc]", choice) == 1 ? tally[choice[0] - 'a'] : 0;
}

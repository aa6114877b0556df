/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tests that come with parsing a number, and say nothing of its value. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
/* { dg-option-sets "-O0" "-O2" } */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int well_formed(const char *text) {
  char *end;
  errno = 0;
  long value = strtol(text, &end, 10);
  if (end == text || *end || errno)
    return 0;
  return 100 / value; /* { dg-warning "unchecked input.*CWE-369" } */
}

int not_empty(void) {
  const char *text = getenv("PARTS");
  if (!text || !*text)
    return 0;
  return 100 / atoi(text); /* { dg-warning "CWE-369" } */
}

int without_newline(void) {
  char line[64];
  if (!fgets(line, sizeof line, stdin))
    return 0;
  line[strcspn(line, "\n")] = 0;
  return 100 / atoi(line); /* { dg-warning "CWE-369" } */
}

int main(int count, char **words) {
  if (count < 3 || strcmp(words[1], "-n") != 0)
    return 1;
  return 100 / atoi(words[2]); /* { dg-warning "CWE-369" } */
}

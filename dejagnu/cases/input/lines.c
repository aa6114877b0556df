/* SPDX-License-Identifier: GPL-3.0-or-later */
/* getline and getdelim put input in a buffer that they allocate. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>

int counts[128];

int tally_line(FILE *in) {
  char *line = NULL;
  size_t room = 0;
  if (getline(&line, &room, in) < 1)
    return 0;
  return counts[(unsigned char)line[0]]; /* { dg-warning "index out of bounds" } */
}
int tally_ascii(FILE *in) {
  char *line = NULL;
  size_t room = 0;
  if (getline(&line, &room, in) < 1)
    return 0;
  return counts[line[0] & 127];
}

int share_field(FILE *in) {
  char *field = NULL;
  size_t room = 0;
  if (getdelim(&field, &room, ':', in) < 1)
    return 0;
  return 100 / atoi(field); /* { dg-warning "division by zero" } */
}
int checked_share_field(FILE *in) {
  char *field = NULL;
  size_t room = 0;
  if (getdelim(&field, &room, ':', in) < 1)
    return 0;
  int ways = atoi(field);
  return ways > 0 ? 100 / ways : 0;
}

long ok_kernel_counts_pages(void) {
  long pages = 0;
  FILE *file = fopen("/proc/self/statm", "r");
  return file && fscanf(file, "%ld", &pages) == 1 ? pages * 4096 : -1;
}

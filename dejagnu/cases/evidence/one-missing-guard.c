/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One unchecked value gives one warning of each kind. */
/* { dg-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <stdlib.h>

int tally[10];

int divided_twice(void) {
  int parts = rand();
  int small = 100 / parts; /* { dg-warning "CWE-369" } */
  return small ^ 200 / parts;
}

void loaded_and_stored(void) {
  tally[getchar()] ^= 1; /* { dg-warning "CWE-119" } */
}

int two_kinds(void) {
  int count = getchar();
  int share = 100 / count; /* { dg-warning "CWE-369" } */
  return share >> count;   /* { dg-warning "CWE-1335" } */
}

int two_values(void) {
  unsigned char pair[2];
  if (fread(pair, 2, 1, stdin) != 1)
    return 0;
  int first = 100 / pair[0];    /* { dg-warning "CWE-369" } */
  return first + 100 / pair[1]; /* { dg-warning "CWE-369" } */
}

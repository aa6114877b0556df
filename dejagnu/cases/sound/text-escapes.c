/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Addresses that travel as text, or through string functions. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdio.h>
#include <string.h>
#include "expect.h"

static int printed = 1;

static void through_text(void) {
  char text[32];
  void *back;
  snprintf(text, sizeof text, "%p", (void *)&printed);
  sscanf(text, "%p", &back);
  *(int *)back = 2;
  EXPECT(printed, 2);
}

static void through_strncpy(void) {
  int cell = 1, *from = &cell, *to;
  for (volatile unsigned i = 0; i < sizeof to; i++)
    strncpy((char *)&to + i, (char *)&from + i, 1);
  *to = 2;
  EXPECT(cell, 2);
}

int main(void) {
  through_text();
  through_strncpy();
  return 0;
}

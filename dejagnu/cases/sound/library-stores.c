/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Library functions that write through their arguments or to errno. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "expect.h"

static volatile size_t too_much = -1;
static void *volatile sink;

int main(void) {
  int used = 0, first = -1, second = -1;
  char text[16] = "";
  snprintf(text, sizeof text, "12 x%n", &used);
  EXPECT(used, 4);
  EXPECT(text[1], 50);
  EXPECT(sscanf(text, "%d %d", &first, &second), 1);
  EXPECT(first, 12);
  EXPECT(second, -1);
  EXPECT(sscanf("", "%d", &first), -1);
  char *end = 0;
  strtol(text, &end, 10);
  *end = '!';
  EXPECT(text[2], 33);
  errno = 0;
  strtoll("99999999999999999999", 0, 10);
  EXPECT(errno == ERANGE, 1);
  int *error = &errno;
  *error = 0;
  sink = malloc(too_much / 2);
  EXPECT(*error == ENOMEM || sink, 1);
  int exponent = 0;
  frexp(48.0, &exponent);
  EXPECT(exponent, 6);
  char list[] = "a,b,c";
  strtok(list, ",");
  list[3] = ',';
  strtok(0, ",");
  EXPECT(list[3], 0);
  *strchr(text, 'x') = 'y';
  EXPECT(text[3], 121);
  return 0;
}

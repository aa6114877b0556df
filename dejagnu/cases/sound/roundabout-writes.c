/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A summary must see a write to a global through a pointer that was not plainly its address. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <string.h>

#include "expect.h"

static volatile int depth = 2;
static unsigned char found, walked;

static int by_search(int n) {
  if (n > 0)
    return by_search(n - 1);
  found = 5;
  unsigned char *place = memchr(&found, 5, 1);
  if (place)
    *place = 7;
  return found;
}

#define THRICE(steps) steps steps steps
static int by_steps(int n) {
  if (n > 0)
    return by_steps(n - 1);
  unsigned char *place = &walked;
  walked = 5;
  THRICE(THRICE(THRICE(place++; place--;)))
  *place = 7;
  return walked;
}

int main(void) {
  EXPECT(by_search(depth) == 7, 1);
  EXPECT(by_steps(depth) == 7, 1);
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC tests two members with one load, and does not copy the padding between them. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <string.h>

#include "expect.h"

struct __attribute__((aligned(4))) pair {
  char tag;
  short value;
};

static int matches(const struct pair *pair) { return pair->tag == 1 && pair->value == 2; }
static void make(struct pair *out, int tag) {
  struct pair made = {0};
  made.tag = tag;
  made.value = 2;
  *out = made;
}

int main(void) {
  struct pair pair, copy;
  memset(&pair, 0xff, sizeof pair);
  make(&pair, 1);
  EXPECT(matches(&pair), 1);
  memcpy(&copy, &pair, sizeof copy);
  EXPECT(matches(&copy), 1);
}

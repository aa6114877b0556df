/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Static functions that are called under another name, or by code that GCC makes. */
/* { dg-do run } */
/* { dg-options "-O0 -fno-builtin -fplugin-arg-ipa-verify" } */
#include "expect.h"

static int halve(int n) { return n / 2; }
int relabelled(int) __asm__("halve");

static void *memcpy(void *target, const void *source, __SIZE_TYPE__ size) {
  for (__SIZE_TYPE__ i = 0; i < size; i++)
    ((char *)target)[i] = ((const char *)source)[i];
  return target;
}

struct large {
  char bytes[20000];
} original, copy;

int main(void) {
  EXPECT(halve(2), 1);
  EXPECT(relabelled(10), 5);
  memcpy(original.bytes, "abc", 4);
  copy = original;
  EXPECT(copy.bytes[2], 'c');
}

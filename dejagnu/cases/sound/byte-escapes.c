/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Addresses that travel through unions and byte copies. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdint.h>
#include <string.h>
#include "expect.h"

union either {
  int *pointer;
  uintptr_t bits;
};

static __attribute__((noinline)) void copy_bytes(void *to, const void *from, size_t size) {
  for (size_t i = 0; i < size; i++)
    ((char *)to)[i] = ((const char *)from)[i];
}

static volatile size_t pointer_size = sizeof(int *);

int main(void) {
  int a = 1, b = 1, c = 1, d = 1, other = 1;
  union either u = {&a}, w;
  w.bits = u.bits;
  *w.pointer = 2;
  EXPECT(a, 2);
  int *from = &b, *to = &other;
  copy_bytes(&to, &from, sizeof to);
  *to = 3;
  EXPECT(b, 3);
  EXPECT(other, 1);
  char parcel[32];
  from = &c;
  memcpy(parcel + 3, &from, sizeof from);
  memcpy(&to, parcel + 3, sizeof to);
  *to = 4;
  EXPECT(c, 4);
  from = &d;
  memmove(&to, &from, pointer_size);
  *to = 5;
  EXPECT(d, 5);
  EXPECT(c, 4);
  return 0;
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Overlapping members, bit-fields and partial copies. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <string.h>
#include "expect.h"

static volatile int one = 1;

struct __attribute__((packed)) packed {
  char tag;
  int value;
  unsigned low : 3;
  signed high : 13;
  _Bool set : 1;
};

struct triple {
  int a, b, c;
};

typedef int lanes __attribute__((vector_size(16)));

static __attribute__((noinline)) struct triple rotated(const struct triple *t) {
  return (struct triple){t->b, t->c, t->a};
}

static __attribute__((noinline)) int changes_copy(struct triple t) {
  t.a = 99;
  return t.a;
}

int main(void) {
  struct packed p = {1, -1, 7, -1, 0};
  p.low += one;
  p.high = 4096 * one;
  EXPECT(p.low, 0);
  EXPECT(p.high, -4096);
  memset((char *)&p + 1, 0, 4);
  EXPECT(p.value, 0);

  union {
    float real;
    int bits;
    short halves[2];
  } u = {.bits = 0};

  u.real = 1.0f;
  EXPECT(u.bits, 1065353216);
  u.halves[0] = u.halves[1] = -2;
  EXPECT(u.bits, -65538);
  struct triple t = {1, 2, 3}, other = {7, 8, 9};
  t = rotated(&t);
  EXPECT(t.c, 1);
  changes_copy(t);
  EXPECT(t.a, 2);
  memcpy(&t.b, &other, sizeof(int));
  EXPECT(t.b * 10 + t.c, 71);

  union {
    lanes all;
    int each[4];
  } vector = {.each = {1, 2, 3, 4}};

  vector.all += vector.all;
  EXPECT(vector.each[2], 6);

  union {
    _Complex int whole;
    int parts[2];
  } z = {.parts = {1, 2}};

  __imag__ z.whole = 5;
  EXPECT(z.parts[1], 5);

  struct __attribute__((scalar_storage_order("big-endian"))) big {
    unsigned short v;
  } number;

  unsigned char bytes[2];
  number.v = 0x0102;
  memcpy(bytes, &number, sizeof bytes);
  EXPECT(bytes[0], 1);
  return 0;
}

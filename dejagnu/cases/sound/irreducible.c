/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops with several entries, and counters that wrap. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include "expect.h"

static volatile int coin = 1;

static __attribute__((noinline)) int two_entries(int start) {
  int i = 0, j = 100;
  if (start)
    goto second;
first:
  i += 3;
second:
  j -= 7;
  if (j > 0)
    goto first;
  return i * 1000 + j;
}

static __attribute__((noinline)) int unrolled(int count) {
  int rounds = (count + 2) / 3, done = 0;
  switch (count % 3) {
  case 0:
    do {
      done++;
    case 2:
      done++;
    case 1:
      done++;
    } while (--rounds > 0);
  }
  return done;
}

static __attribute__((noinline)) int wrapping(unsigned char from) {
  int steps = 0;
  for (unsigned char c = from; c != 4; c += 6)
    steps++;
  return steps;
}

static __attribute__((noinline)) int rotating(int rounds) {
  int a = 1, b = 2, c = 3;
  while (rounds--) {
    int t = a;
    a = b;
    b = c;
    c = t;
  }
  return a * 100 + b * 10 + c;
}

int main(void) {
  EXPECT(two_entries(coin), 41995);
  EXPECT(two_entries(0), 44995);
  EXPECT(unrolled(7), 7);
  EXPECT(wrapping(250), 87);
  EXPECT(rotating(2), 312);
  EXPECT(rotating(1000), 231);
  return 0;
}

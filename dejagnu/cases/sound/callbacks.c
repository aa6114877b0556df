/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Functions and objects reached through tables and the library. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdio.h>
#include <stdlib.h>
#include "expect.h"

static volatile int which = 1;
static int total = 1;

static __attribute__((noinline)) int add(int v) {
  return total += v;
}

static __attribute__((noinline)) int subtract(int v) {
  return total -= v;
}

static int (*table[])(int) = {add, add};
static int target = 1;
static int *const indirect[] = {0, &target};

static __attribute__((noinline)) int compare(const void *key, const void *item) {
  ++*(int *)key;
  return *(const int *)item - 5;
}

static __attribute__((noinline)) int next_id(void) {
  static int id = 7;
  return id++;
}

int main(void) {
  EXPECT(subtract(1), 0);
  table[which] = subtract;
  EXPECT(table[1](40), -40);
  EXPECT(table[0](2), -38);
  *indirect[which] = 2;
  EXPECT(target, 2);
  int key = 0, items[1] = {5};
  *(int *)bsearch(&key, items, 1, sizeof *items, compare) = 6;
  EXPECT(key, 1);
  EXPECT(items[0], 6);
  next_id();
  EXPECT(next_id(), 8);
  char memory[8] = "-------";
  FILE *stream = fmemopen(memory, sizeof memory, "w");
  if (!stream)
    return 1;
  memory[0] = '-';
  fputc('x', stream);
  fclose(stream);
  EXPECT(memory[0], 120);
  return 0;
}

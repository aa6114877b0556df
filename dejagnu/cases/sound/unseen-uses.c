/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Statics that are reached by a label, by a difference of pointers, or by a call that GCC adds. */
/* { dg-do run } */
/* { dg-option-sets "-O1 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-w" } */
#include "expect.h"

static int level __asm__("level_by_label") = 3;
extern int level_by_label;
static __attribute__((noipa)) void raise_level(void) { level_by_label = 4; }
static __attribute__((noinline)) int is_low(void) { return level == 3; }

static int slot = 5;
static char *volatile anchor;
static __attribute__((noinline)) int is_five(void) { return slot == 5; }

static volatile int printed;
static __attribute__((noinline)) int putchar(int c) {
  printed = c == 'a' ? 1 : 2;
  return c;
}

struct box { long sides[4]; };
__attribute__((const, weak)) struct box cube(long side) { return (struct box){{side, side, side, 0}}; }
struct crate { struct box box; int spare[20]; };
static __attribute__((noinline)) int is_flat(const struct crate *crate) { return !crate->box.sides[1]; }
static __attribute__((noinline)) int made_flat(struct box (*make)(long), long side) {
  struct crate crate = {make(side)};
  return is_flat(&crate);
}

int main(int count, char **words) {
  level = 3;
  raise_level();
  EXPECT(is_low(), 0);

  char *base = anchor;
  *(int *)(base + ((char *)&slot - base)) = 6;
  EXPECT(is_five(), 0);

  putchar('a');
  __builtin_printf("\n");
   /* becomes a second call, of which verify must not be surprised */

  EXPECT(made_flat(cube, count), 0);
  return 0;
}

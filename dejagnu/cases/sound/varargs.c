/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Values and addresses passed as variable arguments. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stdarg.h>
#include "expect.h"

struct holder {
  long pad;
  int *cell;
};

static __attribute__((noinline)) void set_from(va_list list) {
  *va_arg(list, int *) = 6;
}

static __attribute__((noinline)) void set(int unused, ...) {
  va_list list;
  va_start(list, unused);
  *va_arg(list, struct holder).cell = 5;
  void (*callback)(int) = va_arg(list, void (*)(int));
  callback(-7);
  set_from(list);
  va_end(list);
}

static int last;

static __attribute__((noinline)) void note(int v) {
  last = v;
}

int main(void) {
  int a = 0, b = 0;
  note(1);
  set(0, (struct holder){0, &a}, note, &b);
  EXPECT(a, 5);
  EXPECT(b, 6);
  EXPECT(last, -7);
  return 0;
}

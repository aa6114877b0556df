/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A registered conversion runs code of the program, and writes through its argument. */
/* { dg-do run } */
/* { dg-option-sets "-O1 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
/* { dg-additional-options "-w" } */
#include <printf.h>
#include <stdio.h>

#include "expect.h"

static int count_up(FILE *out, const struct printf_info *info, const void *const *arguments) {
  ++**(int *const *)arguments[0];
  return 0;
}
static int takes_pointer(const struct printf_info *info, size_t count, int *types, int *sizes) {
  if (count)
    types[0] = PA_POINTER;
  return 1;
}
static __attribute__((noinline)) int is_zero(const int *cell) { return *cell == 0; }

int main(void) {
  char text[4];
  int calls = 0;
  register_printf_specifier('W', count_up, takes_pointer);
  snprintf(text, sizeof text, "%W", &calls);
  EXPECT(is_zero(&calls), 0);
  return 0;
}

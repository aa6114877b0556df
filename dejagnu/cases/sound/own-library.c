/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC may drop calls of a library function even if the program defines it. */
/* { dg-do run } */
/* { dg-option-sets "-O0 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <stddef.h>

static int blocks, scans;
static _Alignas(16) char pool[1 << 16];
static size_t used;
static const char *volatile text = "text";

__attribute__((noinline)) void *malloc(size_t size) {
  blocks++;
  void *block = pool + used;
  used += (size + 15) & ~(size_t)15;
  return block;
}

__attribute__((noinline)) void free(void *block) {
  (void)block;
}

__attribute__((noinline)) size_t strlen(const char *start) {
  const volatile char *end = start;
  scans++;
  while (*end)
    end++;
  return (size_t)(end - start);
}

int main(void) {
  blocks = scans = 0;
  free(malloc(1));
  if (blocks != 0 && blocks != 1)
    return 1;
  return strlen(text) != 4 || scans > 1;
}

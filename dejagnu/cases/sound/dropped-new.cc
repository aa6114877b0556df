/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GCC may drop a pair of new and delete, whatever their bodies do. */
/* { dg-do run } */
/* { dg-option-sets "-O2 -fplugin-arg-ipa-verify" "-O2 -fplugin-arg-ipa-annotate" } */
#include <cstdlib>

static int made;
__attribute__((noinline)) void *operator new[](std::size_t size) {
  made = 1;
  void *block = std::malloc(size);
  return block ? block : (std::abort(), block);
}
__attribute__((noinline)) void operator delete[](void *block) noexcept { std::free(block); }

static volatile int seen;
int main() {
  made = 0;
  delete[] new char[8];
  seen = made > 0;
  return 0;
}

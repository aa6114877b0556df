/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Without strict-divisors, a member that other files set is trusted, and a foreign result is not. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>

struct disk { unsigned sector, size, used; const char *name; };
unsigned page_size(const struct disk *disk);

void show(const struct disk *disk) {
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  printf("%s: %u sectors\n", disk->name, disk->size / disk->sector);
  printf("%s: %u pages\n", disk->name, disk->size / page_size(disk)); /* { dg-warning "unless other code rules that out" } */
}

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A divisor that comes from outside the unit, and that nothing in it tests. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2 -fplugin-arg-ipa-strict-divisors" } */
#include <stdio.h>

struct disk { unsigned sector, cluster, size, used; const char *name; };
unsigned page_size(const struct disk *disk), line_size(const struct disk *disk);

void show_sectors(const struct disk *disk) {
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  printf("%s: %u sectors\n", disk->name, disk->size / disk->sector); /* { dg-warning "'disk->sector' is 0, unless other code rules that out" } */
  printf("%s: done with %u\n", disk->name, disk->size);
}
void show_clusters(const struct disk *disk) {
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  if (disk->cluster)
    printf("%s: %u clusters\n", disk->name, disk->size / disk->cluster);
  printf("%s: done with %u\n", disk->name, disk->size);
}

void show_pages(const struct disk *disk) {
  unsigned page = page_size(disk);
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  printf("%s: %u pages\n", disk->name, disk->size / page); /* { dg-warning "'page' is 0, unless other code rules that out" } */
  printf("%s: done with %u\n", disk->name, disk->size);
}
void show_lines(const struct disk *disk) {
  unsigned line = line_size(disk);
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  printf("%s: %u lines\n", disk->name, disk->size / (line ? line : 64));
  printf("%s: done with %u\n", disk->name, disk->size);
}

void show_parts(const struct disk *disk, unsigned parts) {
  printf("%s: %u bytes, %u of them used and %u free\n", disk->name, disk->size, disk->used,
         disk->size - disk->used);
  printf("%s: %u in each\n", disk->name, disk->size / parts); /* { dg-warning "'parts' is 0, unless other code rules that out" } */
  printf("%s: done with %u\n", disk->name, disk->size);
}

/* A mere formula leaves the test to its caller. */
unsigned quotient(unsigned total, unsigned parts) { return total / parts; }

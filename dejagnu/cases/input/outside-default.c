/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Without strict-divisors, a member that other files set is trusted, and a foreign result or
   global is not. */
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

extern unsigned alignment, stride;
void check(const struct disk *disk) {
  printf("%s: %u bytes, %u of them free\n", disk->name, disk->size, disk->size - disk->used);
  if (stride && disk->used % stride)
    printf("%s: a stripe is partly used\n", disk->name);
  if (disk->size % alignment) /* { dg-warning "'alignment' is 0, unless other code" } */
    printf("%s: not aligned\n", disk->name);
}

unsigned format_size(int format);
extern const unsigned powers[];
union cell { unsigned word; const char *text; };
void keep(union cell *cell);
void reset(void) {
  union cell cell;
  cell.word = 0;
  keep(&cell);
}
void quiet(const struct disk *disk, int format, const union cell *cell) {
  printf("%s: %u bytes, %u of them free\n", disk->name, disk->size, disk->size - disk->used);
  if (format_size(format) && disk->size / format_size(format) > 9)
    printf("%u thousand, %u cells\n", disk->size / powers[3], disk->size / cell->word);
}

unsigned device_sample_size(const void *device);
unsigned buffer_step(const void *buffer);
void consume(unsigned samples);

unsigned bug_equality_is_no_guard(const void *device, const void *buffer, unsigned length) {
  unsigned size = device_sample_size(device), samples = 0;
  for (; length > 4096; length -= 4096)
    consume(buffer_step(buffer) * 2 + 1);
  if (buffer_step(buffer) == size)
    samples = length / size; /* { dg-warning "'size' is 0" } */
  return samples + 1;
}

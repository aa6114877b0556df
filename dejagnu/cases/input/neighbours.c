/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A read into one member does not make input of the others. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <unistd.h>

struct volume { unsigned before, sectors, after; unsigned char label[8]; unsigned heads; };

void volume_init(struct volume *v) { v->before = v->after = v->heads = 4; }

int volume_read(struct volume *v, FILE *in, int fd) {
  if (fread(&v->sectors, sizeof v->sectors, 1, in) != 1)
    return -1;
  return read(fd, v->label, sizeof v->label) == sizeof v->label ? 0 : -1;
}

unsigned by_before(const struct volume *v) { return 512 / v->before; }
unsigned by_sectors(const struct volume *v) {
  return 512 / v->sectors; /* { dg-warning "division by zero: 'v->sectors' is 0" } */
}
unsigned by_after(const struct volume *v) { return 512 / v->after; }
unsigned by_heads(const struct volume *v) { return 512 / v->heads; }

struct pair { unsigned char key[4]; unsigned weight; };
unsigned weigh(FILE *in, unsigned weight) {
  struct pair p = {{0}, weight | 1};
  if (fread(p.key, 1, sizeof p.key, in) != sizeof p.key)
    return 0;
  unsigned sum = 100 / p.weight;
  return sum + 100 / p.key[3]; /* { dg-warning "division by zero" } */
}

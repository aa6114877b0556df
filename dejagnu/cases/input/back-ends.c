/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A reader that takes its bytes from a file, from memory or from a callback. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdio.h>
#include <string.h>

struct source {
  int kind;
  FILE *file;
  const unsigned char *memory;
  size_t (*pull)(void *user, void *into, size_t size);
  void *user;
};

static size_t take(struct source *s, void *into, size_t size) {
  if (s->kind == 0)
    return fread(into, 1, size, s->file);
  if (s->kind == 1)
    return s->pull(s->user, into, size);
  memcpy(into, s->memory, size);
  s->memory += size;
  return size;
}

static unsigned take_pair(struct source *s) {
  unsigned char bytes[2];
  return take(s, bytes, 2) == 2 ? (unsigned)bytes[0] << 8 | bytes[1] : 1;
}

unsigned tiles(struct source *s) {
  unsigned side = take_pair(s);
  return 4096 / side; /* { dg-warning "division by zero: 'side' is 0" } */
}
unsigned checked_tiles(struct source *s) {
  unsigned side = take_pair(s);
  return side ? 4096 / side : 0;
}

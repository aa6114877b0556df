/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input that leaves a function through va_arg, and input that enters one so. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdarg.h>
#include <stdio.h>

static int unpack_fields(FILE *in, int count, ...) {
  va_list list;
  va_start(list, count);
  while (count-- > 0)
    *va_arg(list, unsigned *) = getc(in) & 0xff;
  va_end(list);
  return ferror(in);
}

unsigned aspect(FILE *in) {
  unsigned width, height;
  if (unpack_fields(in, 2, &width, &height))
    return 0;
  return width / height; /* { dg-warning "division by zero: 'height' is 0" } */
}
unsigned checked_aspect(FILE *in) {
  unsigned width, height;
  if (unpack_fields(in, 2, &width, &height) || !height)
    return 0;
  return width / height;
}

struct codec { int strip, tile; };

static void set_strip(struct codec *c, ...) {
  va_list list;
  va_start(list, c);
  c->strip = va_arg(list, int);
  va_end(list);
}
static void set_tile(struct codec *c, ...) {
  va_list list;
  va_start(list, c);
  int tile = va_arg(list, int);
  if (tile > 0)
    c->tile = tile;
  va_end(list);
}

void configure(struct codec *c, FILE *in) {
  set_strip(c, getc(in) & 0xff);
  set_tile(c, getc(in) & 0xff);
}
int strips(const struct codec *c) {
  return 480 / c->strip; /* { dg-warning "division by zero: 'c->strip' is 0" } */
}
int tiles(const struct codec *c) { return 480 / c->tile; }

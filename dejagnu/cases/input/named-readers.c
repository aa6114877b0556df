/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A function without a body gives input if it is named like a reader. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>

struct stream;
unsigned read_u8(struct stream *s);
unsigned getBits(struct stream *s, int count);
int stream_read(struct stream *s, void *into, size_t size);
unsigned bytes_left(struct stream *s);
unsigned read_count(struct stream *s);
int palette[16];

int colour(struct stream *s) {
  unsigned entry = read_u8(s);
  return palette[entry]; /* { dg-warning "index out of bounds: 'entry' is 255" } */
}
int checked_colour(struct stream *s) {
  unsigned entry = read_u8(s);
  return entry < 16 ? palette[entry] : 0;
}

int wide_colour(struct stream *s) {
  return palette[getBits(s, 5)]; /* { dg-warning "index out of bounds.* is 31" } */
}
int narrow_colour(struct stream *s) { return palette[getBits(s, 4)]; }

unsigned mask(struct stream *s) {
  unsigned char depth[2];
  if (stream_read(s, depth, 2) != 2)
    return 0;
  return 1u << depth[1]; /* { dg-warning "shift past the width" } */
}

/* These tell of the stream, and not of what is in it. */
int by_rest(struct stream *s) { return palette[bytes_left(s)]; }
int by_count(struct stream *s) { return palette[read_count(s)]; }

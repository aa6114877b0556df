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

unsigned bits_read_int(struct stream *, int count, const char *label);
unsigned short file_read2(const char *bytes, int swap);
int weights[16];

int ok_count_gives_the_width(struct stream *s) { return weights[bits_read_int(s, 4, "kind")]; }
int bug_count_is_too_wide(struct stream *s) {
  return weights[bits_read_int(s, 5, "kind")]; /* { dg-warning "index out of bounds.* is 31" } */
}
int bug_width_in_bytes(const char *bytes) {
  return weights[file_read2(bytes, 0)]; /* { dg-warning "index out of bounds.* is 65535" } */
}

int slice_sev(struct stream *s);
struct picture { signed char quantiser; };
int bug_sum_in_the_check(struct stream *s, const struct picture *picture) {
  int delta = slice_sev(s);
  if (delta + picture->quantiser > 51) /* { dg-warning "overflow" } */
    return -1;
  return 0;
}

int own_getopt_long(int argc, char **argv, int *index);
int ok_option_parser(int argc, char **argv) {
  static const int flags[4] = {1, 2, 4, 8};
  int index = 0;
  return own_getopt_long(argc, argv, &index) == 0 ? flags[index] : 0;
}

struct archive;
int archive_read_u8(struct archive *from);
int archive_get_bytes(struct archive *from, unsigned char *to, int length);
int bug_title_of_any_length(struct archive *from) {
  unsigned char title[32];
  archive_get_bytes(from, title, archive_read_u8(from)); /* { dg-warning "'archive_get_bytes' needs 255 bytes" } */
  return title[0];
}
int ok_title_fits(struct archive *from) {
  unsigned char title[32];
  archive_get_bytes(from, title, archive_read_u8(from) & 31);
  return title[0];
}

int ok_scan_to_the_terminator(struct archive *from) {
  unsigned char name[16];
  int i;
  archive_get_bytes(from, name, sizeof name);
  for (i = 0; name[i]; i++)
    name[i] |= 32;
  return i;
}

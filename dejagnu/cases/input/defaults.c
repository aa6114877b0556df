/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A default that input can reach is more than a defence. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
struct stream;
unsigned get_bits(struct stream *stream, int count);

static int sample_size(int format) {
  switch (format) {
  case 0: return 1;
  case 1: return 2;
  case 2: return 3;
  case 3: return 4;
  default: return 0;
  }
}

int bug_unknown_format(struct stream *stream, int length) {
  return length / sample_size(get_bits(stream, 8)); /* { dg-warning "division by zero" } */
}

int ok_every_format_has_a_case(struct stream *stream, int length) {
  return length / sample_size(get_bits(stream, 2));
}

int ok_format_is_checked(struct stream *stream, int length) {
  unsigned format = get_bits(stream, 8);
  return format > 3 ? -1 : length / sample_size(format);
}

int ok_size_is_checked(struct stream *stream, int length) {
  int size = sample_size(get_bits(stream, 8));
  return size ? length / size : -1;
}

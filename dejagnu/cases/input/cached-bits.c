/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Readers whose cache hides what they give, and whose names do not. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stdint.h>

struct stream { uint64_t cache; unsigned left; };
int refill(struct stream *stream);

static int take(struct stream *stream, unsigned count, uint32_t *to) {
  if (stream->left < count && !refill(stream))
    return 0;
  *to = (uint32_t)(stream->cache >> (64 - count));
  stream->cache <<= count;
  stream->left -= count;
  return 1;
}

static int read_uint8(struct stream *stream, unsigned count, uint8_t *to) {
  uint32_t bits;
  if (!take(stream, count, &bits))
    return 0;
  *to = (uint8_t)bits;
  return 1;
}

static int read_int8(struct stream *stream, unsigned count, int8_t *to) {
  uint32_t bits;
  if (!take(stream, count, &bits))
    return 0;
  *to = (int8_t)((int32_t)(bits << (32 - count)) >> (32 - count));
  return 1;
}

static unsigned get_bits(struct stream *stream, unsigned count) {
  uint32_t bits = 1;
  take(stream, count, &bits);
  return bits;
}

static unsigned next_serial(struct stream *stream, unsigned count) {
  return stream->left += count;
}

int bug_code_may_be_zero(struct stream *stream) {
  uint8_t code;
  if (!read_uint8(stream, 4, &code))
    return -1;
  return 4096 / code; /* { dg-warning "'code' is 0, for some unchecked input" } */
}

int ok_four_bits_are_a_count(struct stream *stream) {
  uint8_t count;
  if (!read_uint8(stream, 4, &count))
    return -1;
  return 4096 >> count;
}

int bug_count_has_a_sign(struct stream *stream) {
  int8_t count;
  if (!read_int8(stream, 5, &count))
    return -1;
  return 4096 >> count; /* { dg-warning "'count' is -16" } */
}

int ok_sign_is_tested(struct stream *stream) {
  int8_t count;
  if (!read_int8(stream, 5, &count) || count < 0)
    return -1;
  return 4096 >> count;
}

unsigned bug_six_bits_are_too_many(struct stream *stream) {
  return 4096U >> get_bits(stream, 6); /* { dg-warning "is 63" } */
}

unsigned ok_is_no_reader(struct stream *stream) {
  return 4096U >> next_serial(stream, 6);
}

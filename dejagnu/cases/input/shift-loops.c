/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Loops that take a shift count too far. */
/* { dg-additional-options "-fplugin-arg-ipa-level=2" } */
#include <stddef.h>
#include <stdint.h>

void enable(int port);

int bug_guard_allows_64(uint64_t ports, int count) {
  if (count > 64)
    return -1;
  for (int i = 0; i < count; i++)
    if (ports & 1U << i) /* { dg-warning "shift past the width" } */
      enable(i);
  return 0;
}

void ok_wide_one(uint64_t ports) {
  for (int i = 0; i < 64; i++)
    if (ports & UINT64_C(1) << i)
      enable(i);
}

uint64_t bug_varint_of_any_length(const uint8_t *bytes, size_t size) {
  uint64_t value = 0;
  int shift = 0;
  for (size_t i = 0; i < size; i++, shift += 7) {
    value |= (uint64_t)(bytes[i] & 127) << shift; /* { dg-warning "shift past the width" } */
    if (!(bytes[i] & 128))
      break;
  }
  return value;
}

uint64_t ok_varint_is_limited(const uint8_t *bytes, size_t size) {
  uint64_t value = 0;
  int shift = 0;
  for (size_t i = 0; i < size && shift < 64; i++, shift += 7) {
    value |= (uint64_t)(bytes[i] & 127) << shift;
    if (!(bytes[i] & 128))
      break;
  }
  return value;
}

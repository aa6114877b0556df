/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/support/utf8.h"

#include <stdbool.h>
#include <stdint.h>

size_t utf8_length(const char *text, size_t size) {
  static const uint32_t LEAST_CODE[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] < 0x80)
    return 1;
  size_t length = 0;
  while (bytes[0] & (0x80 >> length))
    length++;
  if (length < 2 || length > 4 || length > size)
    return 0;
  uint32_t code = bytes[0] & (0x7fU >> length);
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (bytes[i] & 0x3f);
  }
  bool surrogate = code >= 0xd800 && code <= 0xdfff;
  return code >= LEAST_CODE[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

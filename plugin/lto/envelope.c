/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plugin/lto/envelope.h"

#include <stdio.h>
#include <string.h>

enum { VERSION_AT = 4, LENGTH_AT = 8, CHECKSUM_AT = 12 };

static const uint8_t magic[VERSION_AT] = {'I', 'P', 'A', 'G'};

static uint32_t get_word(const uint8_t *at) {
  return at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static void put_word(uint8_t *at, uint32_t word) {
  for (int i = 0; i < 4; i++)
    at[i] = (uint8_t)(word >> 8 * i);
}

/* The CRC-32 of gzip and PNG, over what follows the header. */
static uint32_t checksum(const uint8_t *data, size_t size) {
  uint32_t table[256];
  for (uint32_t i = 0; i < 256; i++) {
    table[i] = i;
    for (int bit = 0; bit < 8; bit++)
      table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320 : 0);
  }
  uint32_t crc = UINT32_MAX;
  for (size_t i = ENVELOPE_SIZE; i < size; i++)
    crc = crc >> 8 ^ table[(crc ^ data[i]) & 0xff];
  return ~crc;
}

void envelope_seal(uint8_t *data, uint32_t size) {
  memcpy(data, magic, sizeof magic);
  put_word(data + VERSION_AT, FORMAT_VERSION);
  put_word(data + LENGTH_AT, size);
  put_word(data + CHECKSUM_AT, checksum(data, size));
}

StoredState envelope_corrupt(char problem[PROBLEM_SIZE], const char *why) {
  snprintf(problem, PROBLEM_SIZE, "is corrupt (%s)", why);
  return STORED_CORRUPT;
}

StoredState envelope_check(const uint8_t *data, size_t size, char problem[PROBLEM_SIZE]) {
  if (size && memcmp(data, magic, size < sizeof magic ? size : sizeof magic) != 0)
    return envelope_corrupt(problem, "wrong magic number");
  /* A later version may change everything after this word. */
  if (size >= LENGTH_AT && get_word(data + VERSION_AT) > FORMAT_VERSION) {
    snprintf(problem, PROBLEM_SIZE, "has the newer format version %u (this plugin reads up to %d)",
             get_word(data + VERSION_AT), FORMAT_VERSION);
    return STORED_NEWER;
  }
  if (size < ENVELOPE_SIZE) {
    snprintf(problem, PROBLEM_SIZE, "is truncated (within its header)");
    return STORED_TRUNCATED;
  }
  uint32_t length = get_word(data + LENGTH_AT);
  if (size < length) {
    snprintf(problem, PROBLEM_SIZE, "is truncated (%zu of %u bytes)", size, length);
    return STORED_TRUNCATED;
  }
  if (get_word(data + VERSION_AT) == 0)
    return envelope_corrupt(problem, "version 0");
  if (size > length)
    return envelope_corrupt(problem, "longer than its header says");
  if (get_word(data + CHECKSUM_AT) != checksum(data, size))
    return envelope_corrupt(problem, "wrong checksum");
  return STORED_INTACT;
}

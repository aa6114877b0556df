/* SPDX-License-Identifier: GPL-3.0-or-later */
/* 64-bit FNV-1a, for hashes that are written to files and so must never change. */
#ifndef IPA_SUPPORT_HASH_H
#define IPA_SUPPORT_HASH_H

#include <stdint.h>

#define STABLE_HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t stable_hash_byte(uint64_t hash, char byte) {
  return (hash ^ (unsigned char)byte) * UINT64_C(0x100000001b3);
}

/* The terminator counts, so that "ab", "c" differs from "a", "bc". */
static inline uint64_t stable_hash(uint64_t hash, const char *text) {
  do
    hash = stable_hash_byte(hash, *text);
  while (*text++);
  return hash;
}

#endif

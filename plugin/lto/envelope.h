/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The header of a stored graph: a magic number, a version, a length and a checksum. */
#ifndef IPA_LTO_ENVELOPE_H
#define IPA_LTO_ENVELOPE_H

#include <stddef.h>
#include <stdint.h>

enum { FORMAT_VERSION = 3, ENVELOPE_SIZE = 16 };

typedef enum { STORED_INTACT, STORED_TRUNCATED, STORED_CORRUPT, STORED_NEWER } StoredState;

/* Fills in the first ENVELOPE_SIZE of `size` bytes to suit the rest. */
void envelope_seal(uint8_t *data, uint32_t size);

enum { PROBLEM_SIZE = 200 };

/* Unless the bytes are intact, writes a phrase that says what is wrong with them. */
StoredState envelope_check(const uint8_t *data, size_t size, char problem[PROBLEM_SIZE]);
/* Writes that phrase for damage found later, and returns STORED_CORRUPT. */
StoredState envelope_corrupt(char problem[PROBLEM_SIZE], const char *why);

#endif

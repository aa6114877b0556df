/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strings on one path. */
#ifndef IPA_SYMEX_MEMORY_STRINGS_H
#define IPA_SYMEX_MEMORY_STRINGS_H

#include "plugin/symex/memory/region.h"

/* Bytes that are all known. */
typedef struct {
  char bytes[MAX_TEXT_SCANNED + 1]; /* with a NUL after them */
  uint32_t length;
  SVal history; /* of the pointer, with the implicit flows into every byte */
} KnownString;

typedef enum { UP_TO_NUL, PAST_NULS } TextEnd;

/* Reads at most `most` bytes. If it meets an unknown one, it returns false and `known` holds those
   before it. */
bool string_read(Executor *executor, SVal pointer, int64_t most, TextEnd end, KnownString *known);
SVal string_byte(Executor *executor, SVal text, int64_t at);
/* In the offset type. */
SVal string_length(Executor *executor, SVal text);
/* The length that it cannot exceed, or `most` if that is less. */
int64_t string_longest(Executor *executor, SVal text, int64_t most);
/* It holds until the object is next written, or may have been. */
void string_set_length(Executor *executor, SVal text, TermId length);

#endif

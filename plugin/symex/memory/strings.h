/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strings on one path. */
#ifndef IPA_SYMEX_MEMORY_STRINGS_H
#define IPA_SYMEX_MEMORY_STRINGS_H

#include "plugin/symex/memory/region.h"

/* Bytes that are all known. */
typedef struct {
  char bytes[MAX_TEXT_SCANNED + 1]; /* with a NUL after them */
  uint32_t length;
  Datum history; /* of the pointer, with the doubts of every byte */
} KnownText;

typedef enum { UP_TO_NUL, PAST_NULS } TextEnd;

/* Reads at most `most` bytes. If it meets an unknown one, it returns false and `known` holds those
   before it. */
bool text_read(Replay *replay, Datum pointer, int64_t most, TextEnd end, KnownText *known);
Datum text_byte(Replay *replay, Datum text, int64_t at);
/* In the offset type. */
Datum text_length(Replay *replay, Datum text);
/* The length that it cannot exceed, or `most` if that is less. */
int64_t text_longest(Replay *replay, Datum text, int64_t most);
/* It holds until the object is next written, or may have been. */
void text_set_length(Replay *replay, Datum text, TermId length);

#endif

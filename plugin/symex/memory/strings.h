/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Strings on one path. */
#ifndef IPA_SYMEX_MEMORY_STRINGS_H
#define IPA_SYMEX_MEMORY_STRINGS_H

#include "plugin/symex/memory/region.h"

/* A `unit` is the bytes in one element of a string, and lengths count elements. */

/* Characters that are all known. Wide ones are known only within ASCII. */
typedef struct {
  char bytes[MAX_TEXT_SCANNED + 1]; /* with a NUL after them */
  uint32_t length;
  SVal history; /* of the pointer, with the implicit flows into every character */
} KnownString;

typedef enum { UP_TO_NUL, PAST_NULS } TextEnd;

/* Reads at most `most` characters. If it meets an unknown one, it returns false and `known` holds
   those before it. */
bool string_read(Executor *executor, SVal pointer, int unit, int64_t most, TextEnd end,
                 KnownString *known);
SVal string_element(Executor *executor, SVal text, int unit, int64_t at);

static inline SVal string_byte(Executor *executor, SVal text, int64_t at) {
  return string_element(executor, text, 1, at);
}

typedef enum {
  SCAN_FOUND,   /* what was sought */
  SCAN_LIMIT,   /* as many elements as it was allowed */
  SCAN_OUTSIDE, /* the end of the object */
  SCAN_UNKNOWN,
} ScanEnd;

typedef struct {
  ScanEnd end;
  int64_t length; /* of what it passed */
  SVal history;   /* as in KnownString */
  SVal last;      /* element that it passed; or blank */
} StringScan;

/* Passes over known elements until one is `sought[0]` or `sought[1]`. */
StringScan string_scan(Executor *executor, SVal text, int unit, int64_t most, const Bits sought[2]);
/* The elements from the pointer to the end of its object; negative if that is not known. */
int64_t string_room(Executor *executor, SVal text, int unit);
/* In the offset type. */
SVal string_length(Executor *executor, SVal text, int unit);
/* The length that a string of bytes cannot exceed, or `most` if that is less. */
int64_t string_longest(Executor *executor, SVal text, int64_t most);
/* These hold until the object is next written, or may have been. The second says that the first
   `bytes` bytes have no NUL if `condition`, a term of TRUTH_TYPE, holds. */
void string_set_length(Executor *executor, SVal text, int unit, TermId length);
void string_set_open(Executor *executor, SVal text, int64_t bytes, TermId condition);

#endif

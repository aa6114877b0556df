/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bits of Position.muted, .fatal and .lenient, which stored graphs fix for ever.

   Bits 0 to 6 are the first seven checks, and later ones count from bit 16. Bits 14 and 15 are the
   two options of the shift check. Muting the first seven, as -w does, mutes every check there will
   ever be, unless bit 7 says that the later bits are meant as they stand. */
#ifndef IPA_CHECK_MUTING_H
#define IPA_CHECK_MUTING_H

#include "plugin/check/finding.h"

enum {
  FIRST_CHECKS = 7,
  FIRST_CHECK_BITS = (1 << FIRST_CHECKS) - 1,
  LATER_CHECKS_LISTED = 1 << 7,
  SHIFT_OPTIONS_BIT = 14,
  LATER_CHECKS_BIT = 16,
};

/* The bit for what the GCC option of a check was set to. */
static inline uint64_t option_bit(CheckId check, bool negative_count) {
  unsigned bit = check;
  if (check == CHECK_SHIFT)
    bit = SHIFT_OPTIONS_BIT + negative_count;
  else if (bit >= FIRST_CHECKS)
    bit += LATER_CHECKS_BIT - FIRST_CHECKS;
  return UINT64_C(1) << bit;
}

/* `known` are the checks of the release that writes the bits. */
static inline uint64_t muted_bits(CheckSet muted, CheckSet known) {
  if ((muted & known) == known)
    return FIRST_CHECK_BITS;
  uint64_t first = muted & FIRST_CHECK_BITS;
  return first | (first == FIRST_CHECK_BITS ? LATER_CHECKS_LISTED : 0) |
         (uint64_t)((muted & known) >> FIRST_CHECKS) << LATER_CHECKS_BIT;
}

static inline CheckSet muted_checks(const Position *position) {
  uint64_t bits = position->muted;
  if ((bits & (FIRST_CHECK_BITS | LATER_CHECKS_LISTED)) == FIRST_CHECK_BITS)
    return ~(CheckSet)0;
  return (CheckSet)((bits & FIRST_CHECK_BITS) | bits >> LATER_CHECKS_BIT << FIRST_CHECKS);
}

#endif

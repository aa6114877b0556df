/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eight-element sign lattice: subsets of {-,0,+}. Join is `|` and meet is `&`. */
#ifndef IPA_LATTICE_SIGN_H
#define IPA_LATTICE_SIGN_H

#include "lattice/machine.h"

typedef enum {
  SIGN_NONE = 0,
  SIGN_NEGATIVE = 1 << 0,
  SIGN_ZERO = 1 << 1,
  SIGN_POSITIVE = 1 << 2,
  SIGN_NONZERO = SIGN_NEGATIVE | SIGN_POSITIVE,
  SIGN_NONPOSITIVE = SIGN_NEGATIVE | SIGN_ZERO,
  SIGN_NONNEGATIVE = SIGN_ZERO | SIGN_POSITIVE,
  SIGN_ANY = SIGN_NONZERO | SIGN_ZERO,
} SignSet;

SignSet sign_of(IntType type, Bits value);
/* The signs of the values from `low` up to `high`. */
SignSet sign_of_range(IntType type, Bits low, Bits high);
/* Such as "{0,+}". */
const char *sign_text(SignSet signs);

#endif

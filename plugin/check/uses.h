/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a function does with each integer, and how it made it. C defines conversions and unsigned
   arithmetic for all values, and only this tells a number that changed from bits that were meant
   to. */
#ifndef IPA_CHECK_USES_H
#define IPA_CHECK_USES_H

#include "plugin/check/check.h"

typedef enum {
  /* These hold if they do for what it is converted to, merged with, or a term of. */
  USE_BITS = 1 << 0,     /* masked, mixed, or shifted as a word */
  USE_NUMBER = 1 << 1,   /* in arithmetic, as a subscript, a bound or an argument; or returned */
  USE_KEPT = 1 << 2,     /* for more than an address, a comparison or the size in a library call */
  USE_BOUND = 1 << 3,    /* compared with a variable, or passed to the library */
  USE_COMPUTED = 1 << 4, /* in arithmetic, as a subscript or as a bound, in this function */
  /* These are about the variable itself. */
  USE_SPLIT = 1 << 5,       /* its higher bytes are shifted down, so it is taken apart */
  USE_FOLDED = 1 << 6,      /* GCC made it as part of a larger expression: see unfolding.h */
  USE_FIT_TEST = 1 << 7,    /* compared with what it was made from, to see whether that went well */
  USE_MODULAR = 1 << 8,     /* counts a loop down past zero, or is taken back to a signed type */
  USE_SIGN_TEST = 1 << 9,   /* compared with zero by size */
  MADE_BY_MIXING = 1 << 10, /* a hash, a checksum or a pseudo-random number */
  MADE_BY_SHIFTING = 1 << 11, /* or otherwise put together from bits */
} Use;

struct Uses {
  uint16_t *of; /* Use, by VariableId */
};

Uses uses_find(Arena *arena, const Effects *effects, FunctionId id);

static inline bool uses_have(const Uses *uses, VariableId variable, uint32_t any) {
  return uses->of[variable] & any;
}

#endif

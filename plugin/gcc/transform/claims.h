/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The proved facts about one function, in a form that its own code can test. */
#ifndef IPA_GCC_TRANSFORM_CLAIMS_H
#define IPA_GCC_TRANSFORM_CLAIMS_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

struct Claim {
  enum Kind { IN_RANGE, NOT_ZERO, BITS_CLEAR, UNREACHABLE };

  Kind kind;
  tree name;         /* a parameter, a call's result or a load; null for UNREACHABLE */
  basic_block block; /* UNREACHABLE */
  Bits low, high;    /* IN_RANGE; for BITS_CLEAR, `low` is the mask */
  StringId spelling;
  location_t location;
};

/* Appends them in the order of the code. */
void collect_claims(const Unit &unit, const Analysis *analysis, FunctionId function,
                    vec<Claim> *claims);
/* Such as "'count' is in [1, 5]", for the caller to free. */
char *describe(const Unit &unit, const Claim &claim);
/* An expression that is true if the claim is broken. */
tree violation(const Claim &claim);

} // namespace ipa

#endif

/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes claims into the code as `if (the claim is broken) ...`, for `annotate` and `verify`. */
#ifndef IPA_GCC_TRANSFORM_GUARDS_H
#define IPA_GCC_TRANSFORM_GUARDS_H

#include "plugin/gcc/transform/claims.h"

namespace ipa {

class ClaimUser {
public:
  /* Asked once for each claim, in the order of the code. */
  virtual bool wants(tree function, const Claim &claim) = 0;
  /* Called for each wanted claim, with its function current. */
  virtual void apply(const Claim &claim) = 0;

protected:
  ~ClaimUser() = default;
};

/* Afterwards the unit's way back to GIMPLE no longer holds. */
void apply_claims(const Unit &unit, const Analysis *analysis, ClaimUser &user);
/* `failure` runs if the claim is broken, and must not return. */
void insert_guard(const Claim &claim, gimple_seq failure);

} // namespace ipa

#endif

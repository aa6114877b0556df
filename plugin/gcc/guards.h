/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writes claims into the code as `if (the claim is broken) ...`, for `annotate` and `verify`. */
#ifndef IPA_GCC_GUARDS_H
#define IPA_GCC_GUARDS_H

#include "plugin/gcc/claims.h"

namespace ipa {

class GuardStyle {
public:
  /* Asked once for each claim, in the order of the code. */
  virtual bool wants(tree function, const Claim &claim) = 0;
  /* What follows a broken claim. It must not return. */
  virtual gimple_seq failure(const Claim &claim) = 0;

protected:
  ~GuardStyle() = default;
};

/* Afterwards the unit's way back to GIMPLE no longer holds. */
void insert_guards(const Unit &unit, const Analysis *analysis, GuardStyle &style);

} // namespace ipa

#endif

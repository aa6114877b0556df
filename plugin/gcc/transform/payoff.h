/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a claim makes cheaper in its own function. */
#ifndef IPA_GCC_TRANSFORM_PAYOFF_H
#define IPA_GCC_TRANSFORM_PAYOFF_H

#include "plugin/gcc/transform/claims.h"

namespace ipa {

/* A branch, a comparison or a mask whose result the claim fixes. */
struct Settled {
  gimple *statement;
  bool result;
};

struct Payoff {
  auto_vec<Settled> settled;
  /* A switch, a division, a minimum, a maximum or an absolute value gets simpler with the range. */
  bool simplifies = false;
};

/* Whether it is about a parameter that the only caller tests. GCC inlines such a function and then
   sees that test itself, so a mark would only disturb its other choices. */
bool inlining_reveals(tree function, const Claim &claim);
void find_payoff(const Claim &claim, Payoff *payoff);

} // namespace ipa

#endif

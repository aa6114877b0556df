/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options and attributes under which the proofs hold. */
#ifndef IPA_GCC_TRANSFORM_UNDERSTOOD_H
#define IPA_GCC_TRANSFORM_UNDERSTOOD_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* The name of something in this unit that may change what its code means in a way that the proofs
   do not model; or null. A fact crosses functions, so such a unit gets no claim at all. */
const char *find_obstacle_to_claims(const Unit &unit);

} // namespace ipa

#endif

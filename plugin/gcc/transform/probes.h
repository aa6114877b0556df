/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes the calls of `__ipa_show` out of the code. */
#ifndef IPA_GCC_TRANSFORM_PROBES_H
#define IPA_GCC_TRANSFORM_PROBES_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* May delete basic blocks, after which the unit's way back to GIMPLE no longer holds. */
void remove_probes(const Unit &unit);

} // namespace ipa

#endif

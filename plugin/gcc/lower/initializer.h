/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The initial values of globals. */
#ifndef IPA_GCC_LOWER_INITIALIZER_H
#define IPA_GCC_LOWER_INITIALIZER_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* Makes the global SYMBOL_DEFINED if its initial value is in this unit. */
void lower_initial_value(Unit &unit, GlobalId id);

} // namespace ipa

#endif

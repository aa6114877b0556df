/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the uses and the spelling of a signed left shift say about the bits that it may lose. */
#ifndef IPA_GCC_LOWER_SHIFTS_H
#define IPA_GCC_LOWER_SHIFTS_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

/* INSTRUCTION_WIDENED, INSTRUCTION_NO_OVERFLOW_CHECK or neither. */
uint8_t signed_shift_flags(Unit &unit, const gassign *shift, tree function);

} // namespace ipa

#endif

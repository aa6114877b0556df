/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compiles in a run-time test of every proved fact. */
#ifndef IPA_GCC_TRANSFORM_VERIFY_H
#define IPA_GCC_TRANSFORM_VERIFY_H

#include "plugin/gcc/lower/unit.h"

namespace ipa {

void verify(const Unit &unit, const Analysis *analysis);

} // namespace ipa

#endif
